from dataclasses import replace
from math import comb
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.codes.general import with_true_distance
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.promise import Promise
from hdlgen.codes.search.adjacent import improve, miscorrected_doubles
from hdlgen.support.options import Option

MAX_DATA_BITS = 1012


def daec(
    data_bits: Annotated[int, Option("Width of the data word.", 1, MAX_DATA_BITS, short="k", metavar="K")],
) -> LinearCode:
    """Corrects any one bit and any two adjacent bits.

    The columns are odd and distinct, and so are the sums of neighbours among themselves. The columns
    (1, x^i) of Abramson's code have that property; a search then exchanges and reorders them, so that few
    other pairs have the sum of two neighbours, since those are miscorrected.

    >>> [daec(k).n for k in (16, 32)]
    [22, 39]
    """
    r = next(r for r in range(4, 12) if 2 ** (r - 1) - 1 >= data_bits + r)
    field, powers = Field(r - 1), [1]
    while len(powers) < data_bits + r:
        powers.append(field.multiply(powers[-1], 2))
    start = [power << 1 | 1 for power in powers]
    columns = improve(gf2.over_basis(start, start[-r:]), r)
    others = comb(len(columns) - 1, 2)
    wrong = miscorrected_doubles(columns, r)
    note = (
        f"Of the {others} double errors that are not adjacent, {wrong} ({wrong / others:.1%}) are "
        "miscorrected and the others flagged."
    )
    code = systematic_code(columns[:data_bits], r, distance=4, promise=Promise(1, 1, burst=2))
    return with_true_distance(replace(code, notes=(note,)))
