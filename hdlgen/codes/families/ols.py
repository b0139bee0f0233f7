from typing import Annotated

from hdlgen.codes.family import DataBits
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.search.latin_squares import orthogonal_columns
from hdlgen.codes.structure import LatinSquares
from hdlgen.support.options import Option


def ols(
    data_bits: DataBits,
    correct: Annotated[int, Option("Bits to correct.", choices=(1, 2, 3))] = 1,
) -> LinearCode:
    """Orthogonal Latin squares: the fastest read, at the price of check bits.

    To correct t bits, each data bit enters 2t checks, and no two data bits share more than one. A data bit
    is flipped when more than t of its checks fail, without waiting for the flags. A square of m by m data
    bits takes 2tm check bits.

    >>> ols(64), ols(64, correct=2)
    (<linear code (80,64), distance 3>, <linear code (96,64), distance 5>)
    """
    columns, groups = orthogonal_columns(data_bits, 2 * correct)
    return systematic_code(columns, sum(groups), distance=2 * correct + 1, structure=LatinSquares(groups))
