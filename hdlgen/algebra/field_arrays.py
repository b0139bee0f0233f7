"""Arithmetic in GF(2^m) on whole arrays, by tables of logarithms."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra.field import Field

Symbols = NDArray[np.int32]


class FieldArrays:
    """
    >>> FieldArrays(4).times(np.array([8, 0]), np.array([2, 5])).tolist()
    [3, 0]
    """

    def __init__(self, bits: int) -> None:
        field, powers = Field(bits), [1]
        self._order = order = field.size - 1
        for _ in range(order - 1):
            powers.append(powers[-1] << 1 ^ field.modulus * (powers[-1] >> bits - 1))
        # Zero's logarithm is so large that every sum with it falls among the zeros at the end.
        self._powers = np.array(powers * 2 + [0] * (2 * order + 1), np.int32)
        self._logs = np.full(field.size, 2 * order, np.int32)
        self._logs[powers] = np.arange(order)

    def times(self, a: Symbols, b: Symbols) -> Symbols:
        return self._powers.take(self._logs.take(a) + self._logs.take(b))

    def inverse(self, a: Symbols) -> Symbols:
        """Zero for zero."""
        inverses: Symbols = self._powers.take(-self._logs.take(a) % self._order) * (a != 0)
        return inverses

    def eliminate(self, matrices: Symbols, columns: int) -> None:
        """Gauss-Jordan, in place, on each matrix's first columns: independent ones, then any zero ones."""
        each = np.arange(len(matrices))
        for step in range(columns):
            below = matrices[:, step:, step] != 0
            first = below.argmax(1)
            matrices[:, step] ^= matrices[each, step + first] * (first > 0)[:, None]
            pivot = self.times(matrices[:, step], self.inverse(matrices[:, step, step, None]))
            matrices ^= self.times(matrices[:, :, step, None], pivot[:, None])
            matrices[:, step] ^= pivot


@cache
def field_arrays(bits: int) -> FieldArrays:
    return FieldArrays(bits)
