from typing import Annotated

from hdlgen.codes.family import DataBits
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.search.columns import lightest_columns
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option

MAX_CHECK_BITS = 32


def hsiao(
    data_bits: DataBits,
    check_bits: Annotated[
        int | None, Option("Check bits, if more than the fewest.", 1, MAX_CHECK_BITS, metavar="R")
    ] = None,
) -> LinearCode:
    """Hsiao SEC-DED: corrects one bit and detects two, with the least logic.

    The columns of H are distinct and odd, so no three sum to zero and the distance is 4. They are the
    lightest such columns, chosen so that the row weights differ by at most one.

    >>> code = hsiao(64)
    >>> code.n, {row.bit_count() for row in code.h_rows}
    (72, {27})
    """
    fewest = fewest_check_bits(data_bits)
    if check_bits is not None and check_bits < fewest:
        raise InputError(
            f"{check_bits} check bits are too few for {data_bits} data bits; "
            f"use --check-bits {fewest} or more"
        )
    check_bits = check_bits or fewest
    return systematic_code(lightest_columns(check_bits, data_bits, odd=True), check_bits, distance=4)


def fewest_check_bits(data_bits: int) -> int:
    """The least r that gives distance 4: there are 2^(r-1) odd columns."""
    return next(r for r in range(3, MAX_CHECK_BITS) if 2 ** (r - 1) - r >= data_bits)
