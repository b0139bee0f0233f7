from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.family import ShortenedBits
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.sectioned import Nonsystematic, sectioned_code
from hdlgen.codes.trellis import trellis_oriented
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option

MAX_LENGTH = 1024


def d4(
    length: Annotated[int, Option("Length of the code, a multiple of 4.", 4, MAX_LENGTH, metavar="4L")],
    data_bits: ShortenedBits = None,
    nonsystematic: Nonsystematic = False,
) -> LinearCode:
    """The largest SEC-DED code of length 4L, in a form with a regular trellis.

    Esmaeili and Gulliver's R_L(1,2) + C_{L,4}: a quasi-cyclic code on L blocks of four bits, plus the
    largest code of length L and distance 4 on the first bit of each block.

    >>> d4(24)
    <linear code (24,18), distance 4>
    """
    if length % 4:
        raise InputError(
            f"--length {length} is no multiple of 4; use {length + -length % 4}, and -k to shorten"
        )
    rows = quasi_cyclic_rows(length // 4) + leading_bit_rows(length // 4)
    return sectioned_code(rows, length, 4, data_bits, nonsystematic)


def quasi_cyclic_rows(blocks: int) -> list[int]:
    """R_L(1,2): 1111 in each block, and 1100 or 1010 in each two neighbours."""
    repeats = ((0b1111, blocks), (0b0011_0011, blocks - 1), (0b0101_0101, blocks - 1))
    return [pattern << 4 * block for pattern, count in repeats for block in range(count)]


def leading_bit_rows(blocks: int) -> list[int]:
    """C_{L,4}: the rows of C(L,4), with each bit followed by three zeros."""
    return [gf2.scatter(row, range(0, 4 * blocks, 4)) for row in optimal_rows(blocks)]


def optimal_rows(length: int) -> list[int]:
    """C(n,4), trellis-oriented: the even sets of positions whose numbers XOR to zero."""
    checks = gf2.transpose([2 * position + 1 for position in range(length)], length.bit_length() + 1)
    return list(trellis_oriented(gf2.null_space(checks, length)))
