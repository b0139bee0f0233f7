"""The words that a block starts with, and what the model makes of a word."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from hdlgen.algebra import gf2
from hdlgen.design.design import Design
from hdlgen.design.ports import erasure_ports
from hdlgen.model.codec import Model

DENSE_BITS = 256
"""A simulator's time goes with the width times the bits that change, so wider words are mostly zero."""

REDESIGN = 3
"""The RTL revision that brought today's RAM."""

_SPREAD = 0x9E3779B97F4A7C15


def sparse(data: int, width: int, place: int) -> int:
    """All of a narrow word, or 32 bits of a wide one."""
    return data if width <= DENSE_BITS else data & 0xFFFFFFFF << place % (width - 31)


@dataclass(frozen=True)
class Reading:
    data: int
    syndrome: int
    corrected: bool
    uncorrectable: bool
    devices: int = 0

    @property
    def flagged(self) -> bool:
        return self.corrected or self.uncorrectable


CLEAN = Reading(0, 0, False, False)
"""For an access that reads nothing."""


class Codec:
    def __init__(self, design: Design) -> None:
        self._design, self._model = design, Model(design)
        self._reading = lru_cache(1 << 12)(self._decode)
        self._encoded = lru_cache(1 << 12)(self._encode)
        self._erased = 0
        code, by_lane = design.code, design.codec.flags == "parity" and design.rtl_revision >= REDESIGN
        lanes = zip(code.lane_rows, code.lane_positions, strict=True) if by_lane and code.lanes else ()
        self._lanes = [(gf2.mask(rows), gf2.mask(bits)) for rows, bits in lanes]

    def erase(self, value: int) -> dict[str, int]:
        """Decodes with these erasures from now on. Returns the input to drive, if the design has one."""
        self._erased = value
        self._reading.cache_clear()
        return {port.name: value for port in erasure_ports(self._design)}

    def first_words(self, addresses: Sequence[int]) -> list[int]:
        """A valid word of its own for each address."""
        k = self._design.code.k
        spread = sum(_SPREAD << low for low in range(0, k, 64))
        data = [sparse((address + 1) * spread % (1 << k), k, address * _SPREAD) for address in addresses]
        return list(
            self._model.encode(data, address=list(addresses) if self._design.codec.address_bits else None)
        )

    def encode(self, data: int, address: int, poison: int = 0) -> int:
        return self._encoded(data, self._marked(address), poison or None)

    def decode(self, word: int, address: int, detect_only: int = 0) -> Reading:
        return self._reading(word, self._marked(address), detect_only or None)

    def _marked(self, address: int) -> int | None:
        return address if self._design.codec.address_bits else None

    def _encode(self, data: int, address: int | None, poison: int | None) -> int:
        return int(self._model.encode(data, address=address, poison=poison))

    def _decode(self, word: int, address: int | None, detect_only: int | None) -> Reading:
        result = self._model.decode(
            word, address=address, detect_only=detect_only, erased=self._erased or None
        )
        # Parity flags call a lane corrected for any odd syndrome, even one that changes no bit.
        left = any(result.syndrome & rows and not result.error & bits for rows, bits in self._lanes)
        corrected = bool(result.corrected and result.error and not result.uncorrectable and not left)
        flagged = bool(result.corrected or result.uncorrectable)
        return Reading(result.data, result.syndrome, corrected, flagged and not corrected, result.device or 0)
