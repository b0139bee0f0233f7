from typing import Annotated

from hdlgen.codes.family import ShortenedBits
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.sectioned import Nonsystematic, sectioned_code
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option

BLOCKS, BLOCK_BITS, LENGTH = 6, 3, 18
SOFT_STAGES = 6

PRODUCT_ROWS = tuple(0b111_111 << BLOCK_BITS * block for block in range(BLOCKS - 1))
"""The product code [6,5,2] x [3,1,3]: an even number of blocks are 111."""

# The rows that extend it, bit 0 leftmost.
_VARIANTS = {
    "8-6": ("000 110 001 100 010 001", "110 010 000 001 010 010", "100 100 100 100 100 010"),
    "9-5-4": (
        *("001 001 011 001 000 100", "000 000 001 001 011 001"),
        *("100 100 110 100 010 000", "000 011 010 001 001 010"),
    ),
    "9-5-8": (
        *("001 010 010 010 010 001", "000 000 001 001 011 001"),
        *("100 100 110 100 010 000", "000 011 010 001 001 010"),
    ),
    "9-5-16": (
        *("011 001 001 000 100 001", "001 000 000 011 001 001"),
        *("110 100 100 010 000 100", "010 011 000 001 010 001"),
    ),
}


def e18(
    variant: Annotated[
        str, Option("Data bits, distance, and parallel subtrellises.", choices=tuple(_VARIANTS))
    ] = "8-6",
    data_bits: ShortenedBits = None,
    nonsystematic: Nonsystematic = False,
    soft_bits: Annotated[
        int | None, Option("Add a soft-input decoder with Q bits for each stored bit.", 1, 8, metavar="Q")
    ] = None,
    soft_stages: Annotated[int, Option("Its latency in cycles.", 1, 32, metavar="N")] = SOFT_STAGES,
) -> LinearCode:
    """Length 18: corrects two bits, and has a cheap soft-input decoder.

    The (18,8,6) and (18,9,5) codes of Esmaeili, Yazdani and Gulliver. Each is 8 or 16 cosets of a product
    of a parity and a repetition code, which Wagner's rule decodes.

    >>> e18().d, e18("9-5-4").k
    (6, 9)
    """
    rows = [*PRODUCT_ROWS, *(int(row.replace(" ", "")[::-1], 2) for row in _VARIANTS[variant])]
    code = sectioned_code(rows, LENGTH, 2 * BLOCK_BITS, data_bits, nonsystematic)
    if soft_bits and code.n < LENGTH:
        raise InputError("the soft decoder needs all 18 bits; leave out -k, and tie spare data bits to zero")
    if not soft_bits and soft_stages != SOFT_STAGES:
        raise InputError("--soft-stages is for the soft decoder; add --soft-bits")
    return code
