"""From a construction's generator rows to a code, and the options that all constructions share."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.general import found_distance, in_standard_form, spanned_by, with_promise
from hdlgen.codes.linear import LinearCode
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option

MAX_LENGTH = 512

KeepOrder = Annotated[bool, Option("Keep the construction's bit order and generator matrix.")]


def check_length(length: int) -> None:
    if not 0 < length <= MAX_LENGTH:
        raise InputError(f"a construction cannot have {length} bits; keep it between 1 and {MAX_LENGTH}")


def constructed(
    rows: Sequence[int], length: int, nonsystematic: bool, correct: int | None, distance: int | None = None
) -> LinearCode:
    """A code without data or without checks is allowed here: it can be a part, though not a design."""
    check_length(length)
    basis = gf2.Basis()
    code = spanned_by([row for row in rows if basis.add(row)], length)
    if not code.k:
        # Larger than any weight, as the formulas for the distance need.
        return replace(code, d=MAX_LENGTH + 1)
    code = with_promise(replace(code, d=distance or found_distance(code)), correct)
    return code if nonsystematic else in_standard_form(code)
