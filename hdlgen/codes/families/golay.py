from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.family import ShortenedBits, shortened_width
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.structure import Golay
from hdlgen.support.options import Option


def golay(
    length: Annotated[int, Option("24 also detects four errors.", choices=(23, 24))] = 24,
    data_bits: ShortenedBits = None,
) -> LinearCode:
    """Golay: corrects three bits in a word of up to 12 data bits.

    H = [P | I] for the symmetric, self-inverse matrix P that is built from the squares modulo 11. The
    perfect (23,12) code lacks the last check bit, and shortening drops the highest data bits.

    >>> golay().d, golay(23).d, golay(data_bits=8).n
    (8, 7, 20)
    """
    k = shortened_width(data_bits, 12, "the Golay code")
    check_bits = length - 12
    columns = [row % (1 << check_bits) for row in golay_matrix()[:k]]
    return systematic_code(columns, check_bits, distance=length - 16, structure=Golay())


def golay_matrix() -> list[int]:
    """P: left shifts of the word that marks zero and the non-squares modulo 11, bordered with ones."""
    squares = {x * x % 11 for x in range(1, 11)}
    shifts = [gf2.mask(j for j in range(11) if (i + j + 1) % 11 not in squares) for i in range(11)]
    return [row | 1 << 11 for row in shifts] + [(1 << 11) - 1]
