"""The options that put a RAM around a codec."""

from dataclasses import dataclass
from typing import Annotated

from hdlgen.blocks.ram.buses.registry import BUSES
from hdlgen.design.design import Design
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, Options

MAX_DEPTH = 1 << 24
MAX_INFERRED_DEPTH = 1 << 20


@dataclass(frozen=True)
class RamOptions(Options):
    depth: Annotated[int, Option("Number of words.", 2, MAX_DEPTH, metavar="N")]
    storage: Annotated[
        str, Option("An array in the module, or a port for an SRAM.", choices=("inferred", "external"))
    ] = "inferred"
    read_latency: Annotated[int, Option("Cycles that an external SRAM takes to read.", 1, 8, metavar="N")] = 1
    init_on_reset: Annotated[bool, Option("Write zero to every word after each reset.")] = False
    counter_bits: Annotated[int, Option("Width of the error counters.", 1, 32, metavar="N")] = 16
    bus: Annotated[str, Option("A bus, with the controls as registers.", choices=("none", *BUSES))] = "none"

    def __post_init__(self) -> None:
        if self.inferred and self.read_latency != 1:
            raise InputError("inferred storage reads in one cycle; add --storage external for --read-latency")
        if self.inferred and self.depth > MAX_INFERRED_DEPTH:
            raise InputError(
                f"inferred storage holds at most {MAX_INFERRED_DEPTH} words; use --storage external"
            )

    @property
    def inferred(self) -> bool:
        return self.storage == "inferred"

    @property
    def address_width(self) -> int:
        return (self.depth - 1).bit_length()


def ram_of(design: Design) -> RamOptions:
    assert design.wrapper is not None and isinstance(design.wrapper.options, RamOptions)
    return design.wrapper.options
