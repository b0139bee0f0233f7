"""Proofs that a subcode cannot exist."""

from functools import cache
from math import comb


@cache
def may_exist(length: int, dimension: int, distance: int, q: int) -> bool:
    """False if sphere packing rules out the code or one of its residuals, which includes Griesmer's bound.

    >>> may_exist(24, 5, 12, 2), may_exist(24, 6, 12, 2), may_exist(15, 7, 6, 2)
    (True, False, False)
    """
    if dimension == 0 or distance > length:
        return dimension == 0
    punctured = length - (distance + 1) % 2
    sphere = sum(comb(punctured, weight) * (q - 1) ** weight for weight in range((distance + 1) // 2))
    if sphere * q**dimension > q**punctured:
        return False
    return may_exist(length - distance, dimension - 1, -(-distance // q), q)


def least_energy(length: int, dimension: int, first_weight: int, q: int) -> int:
    """A floor under the sum of ((q - 1) n - q weight)^2 over a code that has a word of the given weight.

    By Parseval that sum is q^dimension times the sum of the squared counts of equal vectors among the
    multiples of the generator's columns. The word fixes one coordinate; at best the rest spread evenly.
    """
    cells: int = q ** (dimension - 1)

    def squares(count: int) -> int:
        each, fuller = divmod(count, cells)
        return cells * each**2 + fuller * (2 * each + 1)

    return q * cells * (squares((q - 1) * (length - first_weight)) + (q - 1) * squares(first_weight))
