"""The ports of a RAM through which requests come: one, or two."""

from typing import NamedTuple

from hdlgen.blocks.ram.options import RamOptions


class RamSide(NamedTuple):
    prefix: str
    domain: str
    reads: bool
    writes: bool

    def port_name(self, standard: str) -> str:
        """From the name that the port has in a single-port RAM."""
        if (self.reads and self.writes) or standard.startswith("sram_"):
            return self.prefix + standard
        if standard.startswith("req_"):
            return self.prefix + standard.removeprefix("req_").replace("wdata", "data")
        return standard if self.reads else self.prefix + standard


SINGLE = RamSide("", "sync", True, True)


def sides(ram: RamOptions) -> list[RamSide]:
    """Of two, the first initialises the words and the second scrubs them."""
    both = {
        "single": [SINGLE],
        "simple-dual": [RamSide("wr_", "write", False, True), RamSide("rd_", "read", True, False)],
        "true-dual": [RamSide("a_", "a", True, True), RamSide("b_", "b", True, True)],
    }[ram.ports]
    return [side._replace(domain="sync") if ram.clocks == 1 else side for side in both]
