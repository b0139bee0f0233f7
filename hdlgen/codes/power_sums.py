"""The BCH codes for three errors, whose checks are the power sums S1, S3 and S5 of the wrong bits' points."""

from dataclasses import replace

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.codes.linear import LinearCode, code_of_columns
from hdlgen.codes.structure import TripleBch

EXPONENTS = (1, 3, 5)


def triple_bch(data_bits: int, extended: bool) -> LinearCode:
    """Over the smallest field that has room. In short codes, a check that follows from others is left out."""
    field, columns = next(filter(None, (_shortest(Field(m), data_bits) for m in range(3, 11))))
    basis = gf2.Basis()
    rows = [row for row in gf2.transpose(columns, len(EXPONENTS) * field.bits) if basis.add(row)]
    columns = gf2.transpose(rows, len(columns))
    if extended:
        columns = [column | 1 << len(rows) for column in (0, *columns)]
    return replace(code_of_columns(columns, distance=7 + extended), structure=TripleBch(field.bits))


def points_of(code: LinearCode) -> list[int]:
    """The field element of each codeword bit. The first rows of H are always those of S1."""
    return [column % (1 << code.structure.as_a(TripleBch).field_bits) for column in code.columns]


def power_sum_rows(code: LinearCode) -> list[list[int]]:
    """For each power sum and each of its bits, the codeword bits whose XOR that is."""
    field = Field(code.structure.as_a(TripleBch).field_bits)
    return [gf2.transpose([field.power(x, e) for x in points_of(code)], field.bits) for e in EXPONENTS]


def _shortest(field: Field, data_bits: int) -> tuple[Field, list[int]] | None:
    basis, columns = gf2.Basis(), []
    for x in range(1, field.size):
        columns.append(sum(field.power(x, e) << index * field.bits for index, e in enumerate(EXPONENTS)))
        basis.add(columns[-1])
        if len(columns) - len(basis) == data_bits:
            return field, columns
    return None
