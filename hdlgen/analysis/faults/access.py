"""One access to a memory: the codewords that it holds, and the cells that each kind of fault can strike.

A position counts through the codewords, each padded to whole limbs, and then through the unused cells.
"""

from dataclasses import dataclass, replace
from math import comb

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import words
from hdlgen.analysis.faults.model import ALL_DEVICES, Footprint, Geometry
from hdlgen.support.errors import InputError

MAX_CELLS = 1 << 16


@dataclass(frozen=True)
class Spots:
    """Where a fault may fall: in `picks` different groups, and in each on one of its spots."""

    cells: NDArray[np.int64]
    """Positions by group, spot and cell."""
    picks: int
    solid: bool = False
    """Whether all cells of a spot are wrong. Otherwise any of them are, but at least one."""

    @property
    def size(self) -> int:
        return int(self.cells.shape[2])

    @property
    def placements(self) -> int:
        groups, spots, _ = self.cells.shape
        return int(comb(groups, self.picks) * spots**self.picks)

    @property
    def patterns(self) -> int:
        return self.placements * (1 if self.solid else ((1 << self.size) - 1) ** self.picks)


class Access:
    def __init__(self, length: int, geometry: Geometry) -> None:
        beats, mux = geometry.beats, geometry.column_mux
        pins = geometry.pins or -(-length // ((geometry.devices or 1) * beats))
        devices = geometry.devices or -(-length // (pins * beats))
        self.cells = devices * pins * beats * mux
        _check(length, self.cells, beats, mux)
        self.length, self.devices, self.pins, self.beats = length, devices, pins, beats
        self.geometry = replace(geometry, devices=devices, pins=pins)
        span = next(b for b in range(1, beats + 1) if beats % b == 0 and b * devices * pins >= length)
        self.copies = beats // span * mux
        self.read_apart = mux > 1
        """Whether each codeword has a flag of its own. Otherwise one flag condemns the access."""
        self.stride = 64 * words.limbs(length)
        self.positions = self.copies * self.stride + self.cells - self.copies * length

        numbers = np.arange(span * devices * pins)
        by_device = numbers.reshape(devices, span, pins).transpose(1, 0, 2)
        bits = numbers.reshape(span, devices, pins) if geometry.order == "bus" else by_device
        places = bits + self.stride * np.arange(self.copies)[:, None, None, None]
        places[:, bits >= length] = np.arange(self.copies * self.stride, self.positions).reshape(
            self.copies, -1
        )
        self._places = places.reshape(mux, beats, devices, pins).transpose(2, 0, 1, 3)
        """By device, word of the row, beat and pin."""

    def spots(self, footprint: Footprint) -> Spots:
        if footprint.spoils == "adjacent":
            return self._adjacent(footprint.bits)
        if footprint.spoils == "bit" and footprint.devices == 1:
            self._need(footprint.bits, self.cells, "bits", "an access has")
            return Spots(self._places.reshape(-1, 1, 1), footprint.bits)
        self._need(footprint.devices, self.devices, "devices", "the geometry has")
        places = self._places.swapaxes(2, 3) if footprint.spoils == "pin" else self._places
        size = {
            "bit": 1,
            "pin": self.beats,
            "beat": self.pins,
            "word": self.beats * self.pins,
            "device": self.cells // self.devices,
        }[footprint.spoils]
        cells = places.reshape(self.devices, -1, size)
        if footprint.devices == ALL_DEVICES:
            return Spots(cells.swapaxes(0, 1).reshape(1, -1, self.devices * size), 1)
        return Spots(cells, footprint.devices)

    def _adjacent(self, bits: int) -> Spots:
        lines = self._places.transpose(2, 0, 3, 1).reshape(self.beats, -1)
        self._need(bits, lines.shape[1], "adjacent bits", "a row has")
        return Spots(np.lib.stride_tricks.sliding_window_view(lines, bits, axis=1), 1, solid=True)

    @staticmethod
    def _need(wanted: int, there: int, things: str, owner: str) -> None:
        if wanted > there:
            raise InputError(
                f"a fault strikes {wanted} {things}, but {owner} only {there}; remove that fault"
            )


def _check(length: int, cells: int, beats: int, mux: int) -> None:
    if cells < length * mux:
        raise InputError(
            f"a codeword has {length} bits, but the devices, pins and beats carry only {cells // mux}; "
            "use a wider geometry or a shorter code"
        )
    if cells > MAX_CELLS:
        raise InputError(
            f"an access has {cells} cells, past the limit of {MAX_CELLS}; use fewer devices, pins or beats, "
            "or a lower column mux"
        )
    if beats > 1 and mux > 1:
        raise InputError("a column mux is for a memory of one beat; leave out one of the two")
