"""Determinants and polynomials whose entries are signals. A polynomial is its coefficients, lowest first."""

from collections.abc import Sequence
from functools import cache

from hdlgen.algebra import gf2
from hdlgen.circuits.field import Element, FieldLogic
from hdlgen.circuits.linear import xor_rows

Polynomial = Sequence[Element]


def null_vector(logic: FieldLogic, rows: Sequence[Sequence[Element]]) -> list[Element]:
    """Of a matrix with one more column than rows: the determinants that leave out each column (Cramer)."""

    @cache
    def minor(columns: int) -> Element:
        row = rows[columns.bit_count() - 1]
        if columns.bit_count() == 1:
            return row[columns.bit_length() - 1]
        return logic.dot((row[column], minor(columns ^ 1 << column)) for column in gf2.ones(columns))

    every = (2 << len(rows)) - 1
    return [minor(every ^ 1 << column) for column in range(len(rows) + 1)]


def window(logic: FieldLogic, polynomial: Polynomial, sequence: Sequence[Element]) -> Element:
    """The sum of the products, as far as both go."""
    return logic.dot(zip(polynomial, sequence, strict=False))


def product(logic: FieldLogic, first: Polynomial, second: Polynomial, most: int) -> list[Element]:
    """For factors whose degrees are known to add up to at most `most`."""
    return [
        logic.dot((a, second[degree - i]) for i, a in enumerate(first) if 0 <= degree - i < len(second))
        for degree in range(min(most + 1, len(first) + len(second) - 1))
    ]


def at_points(
    logic: FieldLogic, polynomial: Polynomial, points: Sequence[int], basis: FieldLogic | None = None
) -> list[Element]:
    """The values, over another basis if one is given, at points that are linear in their index.

    As a function of the index's bits, x^i is a sum of products of no more bits than i has ones. So only the
    few coefficients of those products need multipliers, and the rest is additions.
    """
    field, width, target = logic.field, logic.field.bits, basis or logic
    factors = [_by_products([field.power(x, power) for x in points]) for power in range(len(polynomial))]
    bits = [bit for coefficient in polynomial for bit in coefficient]
    rows = [
        row
        for each in zip(*factors, strict=True)
        for row in gf2.transpose(
            [target.coordinates(field.multiply(factor, unit)) for factor in each for unit in logic.basis],
            width,
        )
    ]
    sums = xor_rows(logic.net, rows, bits, logic.options)
    return _sums_of_subsets(logic, [sums[start : start + width] for start in range(0, len(sums), width)])


def _by_products(values: list[int]) -> list[int]:
    """The coefficients of the products of index bits that add up to these values: the Moebius transform."""
    for bit in range(len(values).bit_length()):
        values = [v ^ values[index ^ 1 << bit] if index >> bit & 1 else v for index, v in enumerate(values)]
    return values


def _sums_of_subsets(logic: FieldLogic, terms: Sequence[Element]) -> list[Element]:
    if len(terms) < 2:
        return list(terms)
    half = 1 << (len(terms) - 1).bit_length() - 1
    low = _sums_of_subsets(logic, terms[:half])
    return low + list(map(logic.add, low, _sums_of_subsets(logic, terms[half:])))
