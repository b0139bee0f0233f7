"""How many cycles a RAM's accesses take."""

from typing import NamedTuple

from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design

STREAM_REGISTERS = 4
"""The command ring, two in the buffers, and the word that is about to retire."""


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


def token_tenure(design: Design) -> int:
    """The cycles for which one of two clocks may keep the right to write while the other waits."""
    return 1 << max(16, latencies(design).decoded + 2).bit_length()


def round_trip(design: Design) -> int:
    """Of stream storage: the cycles for which a request is outstanding, besides the memory's latency."""
    latency = latencies(design)
    return latency.encoder + STREAM_REGISTERS + latency.decoder + 1


def least_latency(design: Design) -> int:
    """Of a read. Stream storage adds its memory's cycles from taking a read to showing its word."""
    ram, latency = ram_of(design), latencies(design)
    if not ram.streams:
        return latency.response
    queued = ram.has("backpressure") and not ram.front
    return latency.encoder + STREAM_REGISTERS + latency.decoder + queued
