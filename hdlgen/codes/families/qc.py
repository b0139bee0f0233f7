import re
from collections.abc import Sequence
from typing import Annotated

from hdlgen.algebra import gf2, polynomials
from hdlgen.codes.family import Corrects, ShortenedBits, shortened_width
from hdlgen.codes.general import from_generator, in_standard_form
from hdlgen.codes.linear import LinearCode
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, shown

MAX_LENGTH = 1024


def qc(
    circulant: Annotated[int, Option("Size of each circulant block.", 2, MAX_LENGTH, metavar="M")],
    polys: Annotated[
        tuple[str, ...],
        Option("One polynomial for each block, in octal; bit i is the term x^i.", metavar="OCTAL,..."),
    ],
    data_bits: ShortenedBits = None,
    nonsystematic: Annotated[bool, Option("Store the circulant form, not {check, data}.")] = False,
    correct: Corrects = None,
) -> LinearCode:
    """Quasi-cyclic: a row of circulants, for short words at a large distance.

    Row i of the generator holds x^i c(x) modulo x^M - 1 for each polynomial c. If all of them share a
    factor of degree r with x^M - 1, the code is degenerate and has M - r data bits.
    `hdlgen search qc` finds good polynomials.

    >>> qc(8, ("1", "27")), qc(7, ("13", "35"))
    (<linear code (16,8), distance 5>, <linear code (14,4), distance 7>)
    """
    blocks = [read_octal(word, "--polys") for text in polys for word in text.split()]
    _check_blocks(circulant, blocks)
    rows, length = generator_rows(circulant, blocks), circulant * len(blocks)
    k = shortened_width(data_bits, len(rows), "this quasi-cyclic code")
    if nonsystematic:
        if k < len(rows):
            raise InputError("a shortened code has no circulant form; remove -k or --nonsystematic")
        return from_generator(rows, length, correct)
    reduced, pivots = gf2.row_reduce(rows, range(length))
    kept = gf2.others(pivots[k:], length)
    return in_standard_form(
        from_generator([gf2.gather(row, kept) for row in reduced[:k]], len(kept), correct)
    )


def generator_rows(circulant: int, blocks: Sequence[int]) -> list[int]:
    """The independent rows of the circulants side by side, the first block in the lowest bits."""
    common = polynomials.gcd([polynomials.cyclic_modulus(circulant), *blocks])
    return [
        sum(polynomials.rotated(c, row, circulant) << index * circulant for index, c in enumerate(blocks))
        for row in range(circulant - polynomials.degree(common))
    ]


def read_octal(text: str, option: str) -> int:
    if not re.fullmatch(r"(0[oO])?[0-7]+", text):
        raise InputError(f"{option} cannot hold {shown(text)}; write octal digits, as 13 for x^3 + x + 1")
    if not (polynomial := int(text, 8)):
        raise InputError(f"{option} cannot hold 0, whose bits would never change; give a nonzero polynomial")
    return polynomial


def check_length(circulant: int, blocks: int) -> None:
    if circulant * blocks > MAX_LENGTH:
        raise InputError(
            f"{blocks} blocks of {circulant} bits pass the limit of {MAX_LENGTH} bits; use fewer blocks"
        )


def _check_blocks(circulant: int, blocks: Sequence[int]) -> None:
    if not blocks:
        raise InputError("--polys is empty; give one octal polynomial for each block, as 1,27")
    check_length(circulant, len(blocks))
    if (highest := polynomials.degree(max(blocks))) >= circulant:
        raise InputError(
            f"the polynomial {shown(format(max(blocks), 'o'))} has degree {highest}, too high for "
            f"--circulant {circulant}; raise that, or look for a missing comma"
        )
