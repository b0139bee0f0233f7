from dataclasses import replace
from typing import Annotated

from hdlgen.algebra.field import Field
from hdlgen.codes.general import with_true_distance
from hdlgen.codes.linear import LinearCode, code_of_columns
from hdlgen.codes.power_sums import triple_bch
from hdlgen.codes.structure import Bch
from hdlgen.support.options import Option

MAX_DATA_BITS = 512


def bch(
    data_bits: Annotated[int, Option("Width of the data word.", 1, MAX_DATA_BITS, short="k", metavar="K")],
    correct: Annotated[int, Option("Bits to correct.", choices=(2, 3))] = 2,
    extended: Annotated[bool, Option("Add an overall parity bit, to detect one error more.")] = False,
) -> LinearCode:
    """BCH: corrects any two or three bits; extended, it also detects one more.

    Each bit has a point X of GF(2^m), and its column of H is (X, X^3), or (X, X^3, X^5) for three
    errors, followed by a 1 if the code is extended. Shortening keeps the points that are the smallest
    integers; X = 0 is the extension's. The first points whose columns are independent hold the check bits.

    >>> [bch(k, extended=True).n for k in (32, 64, 128)]
    [45, 79, 145]
    >>> [bch(k, correct=3).n for k in (5, 64, 256)]
    [15, 85, 283]
    """
    if correct == 3:
        return with_true_distance(triple_bch(data_bits, extended))
    m = next(m for m in range(3, 11) if 2**m - 1 >= data_bits + 2 * m)
    field = Field(m)
    points = range(0 if extended else 1, data_bits + 2 * m + 1)
    columns = [x | field.power(x, 3) << m | extended << 2 * m for x in points]
    code = code_of_columns(columns, distance=2 * correct + 1 + extended)
    return with_true_distance(replace(code, structure=Bch(m)))
