"""The weight matrix of Gulliver and Bhargava: one row and one column for each class of cyclic shifts."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import gf2, polynomials

_ROWS_AT_ONCE = 16


@dataclass(frozen=True, eq=False)
class Classes:
    polynomials: tuple[int, ...]
    """The least member of each class of nonzero multiples of the common factor. The factor comes first."""
    weights: NDArray[np.uint8]
    """Entry (i, j) is the weight of polynomial i times message j, which is polynomial j over the factor.

    The sum of some rows lists every weight of the code that has their polynomials.
    """


def classes_of(circulant: int, factor: int) -> Classes:
    """For a divisor of x^circulant - 1, and circulants of up to 64 bits.

    >>> classes = classes_of(3, 1)
    >>> classes.polynomials, classes.weights.tolist()
    ((1, 3, 7), [[1, 2, 3], [2, 2, 0], [3, 0, 3]])
    """

    def rotated(values: NDArray[np.uint64], places: int) -> NDArray[np.uint64]:
        wrapped = values << np.uint64(places) | values >> np.uint64(circulant - places)
        return wrapped & np.uint64((1 << circulant) - 1)

    dimension = circulant - polynomials.degree(factor)
    multiples = np.array(gf2.span([factor << shift for shift in range(dimension)]), np.uint64)
    least = multiples
    for places in range(1, circulant):
        least = np.minimum(least, rotated(multiples, places))
    messages = np.flatnonzero(least == multiples)[1:]
    members = multiples[messages]

    terms = [(messages >> shift & 1).astype(np.uint64) for shift in range(dimension)]
    shifted = [rotated(members, shift)[:, None] for shift in range(dimension)]
    weights = np.empty((len(members), len(members)), np.uint8)
    for start in range(0, len(members), _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        products = np.zeros(weights[rows].shape, np.uint64)
        for member, term in zip(shifted, terms, strict=True):
            products ^= member[rows] * term
        weights[rows] = np.bitwise_count(products)
    return Classes(tuple(members.tolist()), weights)
