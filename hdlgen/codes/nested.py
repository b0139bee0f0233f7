"""A code whose first generator rows span ever stronger subcodes, for a data width that is set at run time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from hdlgen.algebra import gf2
from hdlgen.codes.general import MAX_PATTERNS
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import Promise
from hdlgen.codes.search.profile.optimum import distance_profile
from hdlgen.codes.structure import Bounded, Nearest, Nested, Structure
from hdlgen.support.errors import InputError

MAX_DATA_BITS = 16
MAX_LENGTH = 64
MAX_NEAREST_BITS = 8
"""The widest subcode whose codewords a circuit tries one by one."""

_STEPS = 20_000
"""Decides stored bits, so it must never change."""


@dataclass(frozen=True)
class Tier:
    """The widths that correct equally many errors, and so share a decoder."""

    widths: range
    code: LinearCode
    """That of the greatest width. Its structure names the decoder."""


def nested_code(code: LinearCode) -> LinearCode:
    """The same codewords, with the generator matrix of the distance profile in dictionary order.

    >>> from hdlgen.codes.families.hamming import hamming
    >>> distances_by_width(nested_code(hamming(4)))
    [4, 4, 4, 3]
    """
    _check(code)
    profile = distance_profile(code, steps=_STEPS)
    rows = tuple(sum(bit << position for position, bit in enumerate(row)) for row in profile.generator)
    promise = Promise.of_distance(profile.distances[0])
    own_decoder = not code.parts and promise.corrects == code.promise.corrects
    status = "is proved optimal" if profile.proved else "is the best that was found, and not proved optimal"
    distances = list(profile.distances[::-1])
    note = f"The distance profile ({', '.join(map(str, distances))}, from width 1 upwards) {status}."
    nested = replace(
        code,
        d=profile.distances[0],
        promise=promise,
        structure=Nested(code.structure if own_decoder else Structure(), distances),
        nonsystematic_rows=rows,
        parts=(),
        notes=(*(code.notes if own_decoder else ()), note),
    )
    tiers(nested)  # refuses a decoder that would be too large
    return nested


def _check(code: LinearCode) -> None:
    if code.k > MAX_DATA_BITS or code.n > MAX_LENGTH:
        raise InputError(
            f"the ({code.n},{code.k}) code is too large for --nested; "
            f"use one of at most {MAX_DATA_BITS} data bits and length {MAX_LENGTH}"
        )
    if code.promise.burst or code.promise.symbol_bits or code.lanes or code.structure.named_devices:
        raise InputError(
            "--nested decodes by distance alone, so this code would lose what it promises for lanes, "
            "bursts or symbols; use a code for random errors, without --interleave or --granule"
        )
    if isinstance(code.structure, Bounded):
        raise InputError(
            "--nested stores sums of data bits, which --bounded cannot keep apart; leave out one"
        )
    if code.options.get("correct") is not None and code.promise.corrects < (code.d - 1) // 2:
        raise InputError("--nested corrects all that each width allows; leave out --correct")


def is_nested(code: LinearCode) -> bool:
    return isinstance(code.structure, Nested)


def distances_by_width(code: LinearCode) -> Sequence[int]:
    """From width 1 upwards."""
    return code.structure.as_a(Nested).profile


def width_in_effect(code: LinearCode, value: int) -> int:
    """What a value of `width_i` means."""
    return value if 0 < value <= code.k else code.k


def subcode(code: LinearCode, width: int) -> LinearCode:
    """Its checks are the whole code's, and then one for each data bit that must be zero."""
    if width == code.k:
        return code
    rows, distance = code.g_rows[:width], distances_by_width(code)[width - 1]
    positions = tuple(gf2.row_reduce(rows, range(code.n))[1])
    checks = code.h_rows + code.data_rows[width:]
    return LinearCode(code.n, distance, checks, positions, Promise.of_distance(distance), Structure(), rows)


def tiers(code: LinearCode) -> list[Tier]:
    found = []
    for _, group in groupby(range(1, code.k + 1), lambda w: (distances_by_width(code)[w - 1] - 1) // 2):
        widths = list(group)
        found.append(Tier(range(widths[0], widths[-1] + 1), _with_decoder(subcode(code, widths[-1]))))
    return found


def _with_decoder(code: LinearCode) -> LinearCode:
    code = replace(code, structure=code.structure.full_width)
    if code.structure.kind:
        return code
    patterns = code.promise.count_correctable(code.n)
    # A distance to a codeword costs about as many gates as n matches of a syndrome.
    if code.k <= MAX_NEAREST_BITS and patterns > min(code.n << code.k, MAX_PATTERNS):
        return replace(code, structure=Nearest())
    if patterns > MAX_PATTERNS:
        raise InputError(
            f"at width {code.k} --nested would correct {code.promise.corrects} bits, which is over "
            f"{MAX_PATTERNS} error patterns and over {1 << MAX_NEAREST_BITS} codewords; "
            f"use a shorter code, or at most {MAX_NEAREST_BITS} data bits"
        )
    return code
