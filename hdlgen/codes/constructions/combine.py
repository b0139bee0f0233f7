"""Long codes from short ones."""

import re
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from math import prod
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.constructions.result import MAX_LENGTH, KeepOrder, check_length, constructed
from hdlgen.codes.family import Corrects, code_option
from hdlgen.codes.linear import LinearCode
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option


def span(
    rows: Annotated[tuple[str, ...], Option("Rows of 0 and 1, bit 0 first.", metavar="BITS,...")],
    nonsystematic: KeepOrder = False,
    correct: Corrects = None,
) -> LinearCode:
    """The code that some rows span, as a part for the other constructions.

    >>> span(("1100", "0110", "0011"))
    <linear code (4,3), distance 2>
    """
    if len(set(map(len, rows))) != 1 or not all(re.fullmatch("[01]+", row) for row in rows):
        raise InputError("--rows is not a matrix; give rows of 0 and 1 of one length, such as 110,011")
    return constructed([int(row[::-1], 2) for row in rows], len(rows[0]), nonsystematic, correct)


def kronecker(
    code: Annotated[tuple[LinearCode, ...], code_option("A factor.", many=True)],
    power: Annotated[int, Option("Repeat the factors this often.", 1, 9, metavar="M")] = 1,
    min_weight: Annotated[int, Option("Keep only rows this heavy.", 1, MAX_LENGTH, metavar="W")] = 1,
    nonsystematic: KeepOrder = False,
    correct: Corrects = None,
) -> LinearCode:
    """The Kronecker product of generator matrices.

    The distances multiply. The rows of weight 2^(m-r) or more of the m-th power of [11, 01] span RM(r,m).

    >>> kronecker((span(("11", "01"), nonsystematic=True),), power=4, min_weight=4)
    <linear code (16,11), distance 4>
    """
    factors = code * power
    length = prod(factor.n for factor in factors) if factors else 0
    check_length(length)
    rows = reduce(lambda a, b: [_spread(x, y, b.n) for x in a for y in b.g_rows], factors, [1])
    distance = prod(factor.d for factor in factors) if min_weight == 1 else None
    return constructed(
        [row for row in rows if row.bit_count() >= min_weight], length, nonsystematic, correct, distance
    )


def plotkin(
    u: Annotated[LinearCode, code_option("The code of u.")],
    v: Annotated[LinearCode, code_option("The code of v.")],
    nonsystematic: KeepOrder = False,
    correct: Corrects = None,
) -> LinearCode:
    """The |u|u+v| construction, of distance min(2 d_u, d_v).

    >>> from hdlgen.codes.families.parity import parity
    >>> plotkin(parity(3), span(("1111",)))
    <linear code (8,4), distance 4>
    """
    _check_one_length([u, v])
    rows = [row | row << u.n for row in u.g_rows] + [row << u.n for row in v.g_rows]
    return constructed(rows, 2 * u.n, nonsystematic, correct, min(2 * u.d, v.d))


def squaring(
    code: Annotated[tuple[LinearCode, ...], code_option("The next subcode of the chain.", many=True)],
    nonsystematic: KeepOrder = False,
    correct: Corrects = None,
) -> LinearCode:
    """Squaring of a chain C0, C1, ..., Cm of subcodes, in m levels.

    One level gives the words (a + x, b + x) for a and b in C1 and x in C0. Each further level squares the
    results for C0, ..., Cm-1 and for C1, ..., Cm. The distance is the least of 2^(m-i) d_i.

    >>> squaring((span(("10", "01")), span(("11",)), span(("00",))))
    <linear code (8,4), distance 4>
    """
    if len(code) < 2:
        raise InputError("squaring needs a code and a subcode; give --code for each of them")
    _check_one_length(code)
    length, levels = code[0].n, len(code) - 1
    check_length(length << min(levels, MAX_LENGTH.bit_length()))
    chain = [list(each.g_rows) for each in code]
    for number, (larger, smaller) in enumerate(pairwise(chain), 1):
        if gf2.rank(larger + smaller) > len(larger):
            raise InputError(
                f"code {number + 1} is no subcode of code {number}; list the largest first, "
                "and give each --nonsystematic so that their bit orders agree"
            )
    for level in range(levels):
        chain = [_square(larger, smaller, length << level) for larger, smaller in pairwise(chain)]
    distance = min(each.d << levels - index for index, each in enumerate(code))
    return constructed(chain[0], length << levels, nonsystematic, correct, distance)


def _square(larger: Sequence[int], smaller: Sequence[int], length: int) -> list[int]:
    basis = gf2.Basis(smaller)
    leaders = [row for row in larger if basis.add(row)]
    return [*smaller, *(row << length for row in smaller), *(row | row << length for row in leaders)]


def _spread(outer: int, inner: int, inner_length: int) -> int:
    return sum(inner << position * inner_length for position in gf2.ones(outer))


def _check_one_length(codes: Sequence[LinearCode]) -> None:
    if len({code.n for code in codes}) > 1:
        raise InputError(f"the codes have {' and '.join(str(code.n) for code in codes)} bits; use one length")
