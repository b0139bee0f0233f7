"""What a decoder for a code undertakes to correct and to flag."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from math import comb


def patterns_of_weight(length: int, weight: int) -> Iterator[int]:
    return map(sum, combinations([1 << position for position in range(length)], weight))


@dataclass(frozen=True)
class Promise:
    corrects: int
    """Any error of up to this many bits is corrected."""
    detects: int
    """Any other error of up to this many bits is flagged."""

    @classmethod
    def of_distance(cls, distance: int) -> "Promise":
        corrects = (distance - 1) // 2
        return cls(corrects, distance - 1 - corrects)

    @property
    def flips_one_bit(self) -> bool:
        """Whether single errors are all that is corrected."""
        return self.corrects == 1

    def correctable(self, length: int) -> Iterator[int]:
        """Every non-zero pattern that is corrected."""
        for weight in range(1, self.corrects + 1):
            yield from patterns_of_weight(length, weight)

    def count_correctable(self, length: int) -> int:
        return sum(comb(length, weight) for weight in range(1, self.corrects + 1))

    def __str__(self) -> str:
        """
        >>> print(Promise.of_distance(4))
        corrects any 1-bit error and detects any 2-bit error
        """
        parts = [f"corrects any {_errors(1, self.corrects)}"] if self.corrects else []
        if self.detects > self.corrects:
            parts.append(f"detects any {_errors(self.corrects + 1, self.detects)}")
        return " and ".join(parts)


def _errors(fewest: int, most: int) -> str:
    return f"{most}-bit error" if fewest == most else f"error of up to {most} bits"
