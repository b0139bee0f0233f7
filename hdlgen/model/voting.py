"""Codes whose checks are orthogonal: the errors, found one at a time, and the vote that `data_o` follows."""

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Flags, Words
from hdlgen.codes.linear import LinearCode

_MOST_CELLS = 1 << 22
"""Words times bits in one step."""


def _steps(count: int, code: LinearCode) -> list[slice]:
    size = max(1, _MOST_CELLS // code.n)
    return [slice(start, start + size) for start in range(0, count, size)]


class BitFlipping:
    """Gallager's method: flip the data bit with the most failed checks, update the syndrome, and repeat.

    What is left of the syndrome is blamed on the check bits. The circuit decides all bits at once instead.
    """

    def __init__(self, code: LinearCode) -> None:
        self._code = code
        self._checks = np.array([list(gf2.ones(code.columns[p])) for p in code.data_positions])

    def __call__(self, received: Words, syndromes: Words) -> tuple[Words, Flags]:
        error = np.zeros_like(received)
        for step in _steps(len(received), self._code):
            error[step] = self._explain(words.to_bits(syndromes[step], self._code.r))
        found = words.weights(error) <= self._code.promise.corrects
        return error * found[:, None], found

    def _explain(self, failed: NDArray[np.uint8]) -> Words:
        data = np.zeros((len(failed), self._code.k), np.uint8)
        for _ in range(self._code.promise.corrects):
            counts = sum(failed[:, checks] for checks in self._checks.T)
            worst = np.argmax(counts, axis=1)
            (gaining,) = np.nonzero(2 * np.max(counts, axis=1) > self._checks.shape[1])
            data[gaining, worst[gaining]] ^= 1
            failed[gaining[:, None], self._checks[worst[gaining]]] ^= 1
        return words.from_bits(np.concatenate([data, failed], axis=1))


class Votes:
    """From syndromes to those of the code's `voted_positions` at which more than half of the checks fail."""

    def __init__(self, code: LinearCode) -> None:
        self._code = code
        self._by_weight: dict[int, list[int]] = {}
        for position in code.voted_positions:
            self._by_weight.setdefault(code.columns[position].bit_count(), []).append(position)
        self._checks = {
            weight: np.array([list(gf2.ones(code.columns[position])) for position in positions]).T
            for weight, positions in self._by_weight.items()
        }

    def __call__(self, syndromes: Words) -> Words:
        code = self._code
        flips = words.zeros(len(syndromes), code.n)
        for step in _steps(len(syndromes), code):
            failed = words.to_bits(syndromes[step], code.r)
            bits = np.zeros((len(failed), code.n), np.uint8)
            for weight, positions in self._by_weight.items():
                bits[:, positions] = 2 * sum(failed[:, checks] for checks in self._checks[weight]) > weight
            flips[step] = words.from_bits(bits)
        return flips
