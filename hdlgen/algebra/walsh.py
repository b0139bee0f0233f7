"""The Walsh-Hadamard transform, which turns sums of vectors over GF(2) into products."""

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]


def walsh(values: Integers) -> Integers:
    """Applied twice, it multiplies by the length."""
    for _ in range(len(values).bit_length() - 1):
        even, odd = values[::2], values[1::2]
        values = np.concatenate((even + odd, even - odd))
    return values
