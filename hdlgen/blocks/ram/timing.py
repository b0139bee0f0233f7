"""How many cycles a RAM's accesses take."""

from typing import NamedTuple

from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design


class Latencies(NamedTuple):
    encoder: int
    storage: int
    decoder: int
    register: int
    """1 if a response passes a register after the decoder."""

    @property
    def decoded(self) -> int:
        """From the cycle that starts a read to the one in which the decoder shows its word."""
        return self.encoder + self.storage + self.decoder

    @property
    def response(self) -> int:
        """From the cycle that takes a request to the first that shows its response."""
        return self.decoded + self.register

    @property
    def merge_response(self) -> int:
        """A read-modify-write is answered in the cycle in which its word reaches the storage."""
        return self.decoded + 1 + self.encoder

    @property
    def merge_cycles(self) -> int:
        """From a read-modify-write to the next request."""
        return self.decoded + 2


def latencies(design: Design) -> Latencies:
    timing, ram = design.timing, ram_of(design)
    return Latencies(
        timing.latency("encoder"),
        ram.read_latency,
        timing.latency("decoder"),
        int(ram.response == "registered"),
    )
