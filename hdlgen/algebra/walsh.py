"""The Walsh-Hadamard transform, which turns sums of vectors over GF(2) into products."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

_MOST_BITS_BY_MATRIX = 9
"""Up to this size, two products of matrices are quicker than a step for each bit."""


def walsh(values: Integers) -> Integers:
    """Applied twice, it multiplies by the length."""
    bits = len(values).bit_length() - 1
    if bits <= _MOST_BITS_BY_MATRIX and values.ndim == 1 and values.dtype == np.int64:
        rows, columns = _hadamard(bits // 2), _hadamard(bits - bits // 2)
        return (rows @ values.reshape(len(rows), -1) @ columns).ravel()
    for _ in range(bits):
        even, odd = values[::2], values[1::2]
        values = np.concatenate((even + odd, even - odd))
    return values


@cache
def _hadamard(bits: int) -> Integers:
    indices = np.arange(1 << bits)
    return np.where(np.bitwise_count(indices[:, None] & indices) & 1, -1, 1).astype(np.int64)
