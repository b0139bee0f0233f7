"""An AXI4 burst, and where its beats go by the standard's formulas."""

from enum import IntEnum
from typing import NamedTuple

PAGE_BYTES = 4096
"""No burst leaves its page."""


class BurstType(IntEnum):
    FIXED = 0
    INCR = 1
    WRAP = 2


class Beat(NamedTuple):
    word: int
    """Its address, in whole transfers."""
    lanes: int
    """A bit for each byte of the bus that it may use."""


class Burst(NamedTuple):
    address: int
    length: int
    beat_bytes: int
    type: BurstType

    def beats(self, bus_bytes: int) -> list[Beat]:
        found = []
        for address in map(self._address_of, range(self.length)):
            word, first = divmod(address, bus_bytes)
            end = first - first % self.beat_bytes + self.beat_bytes
            found.append(Beat(word, (1 << end) - (1 << first)))
        return found

    def _address_of(self, beat: int) -> int:
        if beat == 0 or self.type is BurstType.FIXED:
            return self.address
        address = (self.address // self.beat_bytes + beat) * self.beat_bytes
        if self.type is BurstType.INCR:
            return address
        span = self.length * self.beat_bytes
        return self.address // span * span + address % span
