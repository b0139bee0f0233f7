"""GF(2^m), for m a power of two, as a tower of fields that each double the one below."""

from functools import cache

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field


@cache
def tower(bits: int) -> tuple[tuple[int, int], ...]:
    """For GF(4), GF(16) and so on, two conjugates that sum to 1: a normal basis over the field below.

    >>> tower(4)
    ((6, 7), (2, 3))
    """
    field, steps = Field(bits), []
    for level in range(bits.bit_length() - 1):
        below = 1 << (1 << level)
        generator = field.power(2, (field.size - 1) // (below**2 - 1))
        element = generator
        while field.power(element, below) != element ^ 1:
            element = field.multiply(element, generator)
        steps.append((element, element ^ 1))
    return tuple(steps)


def cantor_basis(bits: int) -> list[int]:
    """1, and then each time the smaller root of x^2 + x = the one before. It spans the subfields in turn.

    >>> cantor_basis(4)
    [1, 6, 2, 10]
    """
    field, basis = Field(bits), [1]
    images = gf2.Basis(field.multiply(unit, unit ^ 1) for unit in field.images(1))
    while len(basis) < bits:
        basis.append(images.solve(basis[-1]) or 0)
    return basis
