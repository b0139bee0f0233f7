"""Random numbers that are the same on every machine and with every library version.

Matrices depend on them, so they must never change.
"""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")

_AHEAD = 1024
"""Numbers made before they are asked for, since a few take nearly as long as many."""


class Chance:
    """The SplitMix64 generator, cut to 31 bits."""

    def __init__(self, stream: int = 0) -> None:
        self._drawn = stream << 40
        self._ahead = np.zeros(0, np.int64)

    def draw(self, count: int) -> NDArray[np.int64]:
        if count > len(self._ahead):
            self._ahead = self._next(count + _AHEAD)
        numbers, self._ahead = self._ahead[:count], self._ahead[count:]
        self._drawn += count
        return numbers

    def _next(self, count: int) -> NDArray[np.int64]:
        state = np.arange(self._drawn + 1, self._drawn + 1 + count, dtype=np.uint64)
        state *= np.uint64(0x9E3779B97F4A7C15)
        state = (state ^ state >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
        state = (state ^ state >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
        return (state >> np.uint64(33)).astype(np.int64)

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return [items[index] for index in np.argsort(self.draw(len(items)), kind="stable").tolist()]
