"""A FIFO's sizes and delays."""

from dataclasses import dataclass

from hdlgen.blocks.fifo.options import FifoOptions
from hdlgen.design.options import TimingOptions

SYNCHRONISER_CYCLES = 2
RESET_GAP = 12
"""Cycles of the slower clock that outlast a reset's handshake, which crosses three times."""


@dataclass(frozen=True)
class Shape:
    fifo: FifoOptions
    timing: TimingOptions

    @property
    def write_stages(self) -> int:
        return self.timing.latency("encoder")

    @property
    def read_stages(self) -> int:
        return self.fifo.read_latency + self.timing.latency("decoder")

    @property
    def latency(self) -> int:
        """From the cycle that writes into an empty FIFO to the first that shows the word, at equal clocks."""
        return self.write_stages + 1 + SYNCHRONISER_CYCLES * (self.fifo.clocks == 2) + self.read_stages

    @property
    def words(self) -> int:
        """Of the storage. A shallow FIFO gets as many as one word in every cycle needs."""
        if self.fifo.clocks == 1:
            return max(self.fifo.depth, self.latency + 1)
        round_trip = self.write_stages + 2 * (1 + SYNCHRONISER_CYCLES) + 2
        return max(self.fifo.depth, 1 << (round_trip - 1).bit_length())

    @property
    def capacity(self) -> int:
        """The words that it is sure to take. With two clocks, the one on show has left the storage."""
        return self.words + (self.fifo.clocks == 2)

    @property
    def most(self) -> int:
        """The other reading stages hold words only if those came without a gap."""
        return self.words + self.read_stages * (self.fifo.clocks == 2)

    @property
    def address_width(self) -> int:
        return (self.words - 1).bit_length()
