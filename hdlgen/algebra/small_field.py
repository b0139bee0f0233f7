"""GF(q) for any small prime power, as tables, and the vectors over it, as numbers in base q."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

Elements = NDArray[np.uint8]
Numbers = NDArray[np.int64]

MAX_PRIME = 251

# The Conway polynomials, as the prime and the coefficients below the leading one, lowest first.
_MODULI = {
    4: (2, (1, 1)),
    8: (2, (1, 1, 0)),
    9: (3, (2, 2)),
    16: (2, (1, 1, 0, 0)),
    25: (5, (2, 4)),
    27: (3, (1, 2, 0)),
    32: (2, (1, 0, 1, 0, 0)),
    49: (7, (3, 6)),
}


class SmallField:
    """An element's digits in base p are the coefficients of a polynomial.

    >>> int(SmallField(9).times[3, 3]), int(SmallField(7).plus[5, 4])
    (4, 2)
    """

    def __init__(self, q: int) -> None:
        prime = type(q) is int and 2 <= q <= MAX_PRIME and all(q % factor for factor in range(2, q))
        if not prime and (type(q) is not int or q not in _MODULI):
            powers = ", ".join(map(str, _MODULI))
            raise InputError(f"q cannot be {shown(q)}; use a prime up to {MAX_PRIME}, or one of {powers}")
        p, modulus = _MODULI.get(q, (q, (0,)))
        places = p ** np.arange(len(modulus))
        terms = np.arange(q)[:, None] // places % p
        shifted, products = terms, np.zeros((q, q, len(modulus)), np.int64)
        for coefficients in terms.T:
            products += coefficients[:, None, None] * shifted
            shifted = (np.pad(shifted[:, :-1], ((0, 0), (1, 0))) - shifted[:, -1:] * modulus) % p
        self.q = q
        self.plus: Elements = ((terms[:, None] + terms) % p @ places).astype(np.uint8)
        self.times: Elements = (products % p @ places).astype(np.uint8)

    def span(self, rows: Elements) -> Elements:
        """Every combination of the rows; entry i has the digits of i as its coefficients."""
        vectors = np.zeros((1, rows.shape[1]), np.uint8)
        for row in rows:
            vectors = self.plus[self.times[:, row][:, None], vectors].reshape(-1, rows.shape[1])
        return vectors

    def independent(self, rows: Elements) -> list[int]:
        """The indices of the rows that are no combination of earlier ones."""
        kept = []
        for index in range(len(rows)):
            row = rows[index]
            if row.any():
                kept.append(index)
                pivot = np.flatnonzero(row)[0]
                cancelling = (self.plus[:, self.times[:, row[pivot]]] == 0).argmax(1)
                rows = self.plus[rows, self.times[cancelling[rows[:, pivot]][:, None], row]]
        return kept

    def digits(self, number: int, count: int) -> Elements:
        return np.array([number // self.q**place % self.q for place in range(count)], np.uint8)

    def products(self, vector: int, dimension: int) -> Elements:
        """The inner product of this vector with every vector."""
        return self.span(self.digits(vector, dimension)[:, None])[:, 0]

    def cosets(self, vector: int, dimension: int) -> Numbers:
        """A column for each coset of the vector's multiples. The first row is a subspace, in order."""
        top = next(place for place in range(dimension) if vector < self.q ** (place + 1))
        leaders = _without_digit(self.q, dimension, top)
        if self.q == 2:
            return np.array([leaders, leaders ^ vector])
        places = self.q ** np.arange(dimension)
        multiples = self.times[:, self.digits(vector, dimension)]
        members: Numbers = self.plus[leaders[:, None] // places % self.q, multiples[:, None]] @ places
        return members


@cache
def _without_digit(q: int, dimension: int, place: int) -> Numbers:
    return np.flatnonzero(np.arange(q**dimension) // q**place % q == 0)
