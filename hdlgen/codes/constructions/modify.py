"""Codes that differ from one other code in a simple way."""

from collections.abc import Sequence
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.constructions.result import KeepOrder, check_length, constructed
from hdlgen.codes.family import Corrects, code_option
from hdlgen.codes.linear import LinearCode
from hdlgen.support.options import Option
from hdlgen.support.positions import parse_positions

Source = Annotated[LinearCode, code_option("The code to start from.")]
Positions = Annotated[tuple[str, ...], Option("The codeword bits to remove, such as 0,4-6.", metavar="LIST")]


def dual(code: Source, nonsystematic: KeepOrder = False, correct: Corrects = None) -> LinearCode:
    """The dual code, whose generator matrix is the code's H.

    >>> from hdlgen.codes.families.hamming import hamming
    >>> dual(hamming(4))
    <linear code (7,3), distance 4>
    """
    return constructed(code.h_rows, code.n, nonsystematic, correct)


def extend(code: Source, nonsystematic: KeepOrder = False, correct: Corrects = None) -> LinearCode:
    """A code with an overall parity bit added, which makes an odd distance even."""
    rows = [row | row.bit_count() % 2 << code.n for row in code.g_rows]
    return constructed(rows, code.n + 1, nonsystematic, correct, code.d + code.d % 2)


def puncture(
    code: Source, positions: Positions, nonsystematic: KeepOrder = False, correct: Corrects = None
) -> LinearCode:
    """A code with some bits left out: the same data, and less distance."""
    kept = _kept(code, positions)
    return constructed([gf2.gather(row, kept) for row in code.g_rows], len(kept), nonsystematic, correct)


def shorten(
    code: Source, positions: Positions, nonsystematic: KeepOrder = False, correct: Corrects = None
) -> LinearCode:
    """The codewords that are zero in some bits, without those: less data, and no less distance."""
    kept = _kept(code, positions)
    stored = gf2.transpose(code.g_rows, code.n)
    data_words = gf2.null_space([stored[position] for position in gf2.others(kept, code.n)], code.k)
    rows = [gf2.gather(gf2.combine(code.g_rows, data), kept) for data in data_words]
    return constructed(rows, len(kept), nonsystematic, correct)


def _kept(code: LinearCode, positions: Sequence[str]) -> list[int]:
    check_length(code.n)
    return gf2.others(parse_positions(positions, code.n, "--positions"), code.n)
