"""Random numbers that are the same on every machine and with every library version.

Matrices depend on them, so they must never change.
"""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")


class Chance:
    """The SplitMix64 generator, cut to 31 bits."""

    def __init__(self, stream: int = 0) -> None:
        self._drawn = stream << 40

    def draw(self, count: int) -> NDArray[np.int64]:
        state = np.arange(self._drawn + 1, self._drawn + 1 + count, dtype=np.uint64)
        self._drawn += count
        state *= np.uint64(0x9E3779B97F4A7C15)
        state = (state ^ state >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
        state = (state ^ state >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
        return (state >> np.uint64(33)).astype(np.int64)

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return [items[index] for index in np.argsort(self.draw(len(items)), kind="stable").tolist()]
