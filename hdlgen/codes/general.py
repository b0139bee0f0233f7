"""Codes that come as a bare matrix: find the distance, and promise what a bounded decoder can keep."""

from collections.abc import Sequence
from dataclasses import replace

from hdlgen.algebra import gf2
from hdlgen.codes.distance import minimum_distance
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.promise import Promise
from hdlgen.codes.weights import MAX_DIMENSION
from hdlgen.support.errors import InputError

MAX_PATTERNS = 5000
"""The most error patterns that a decoder matches one by one."""

_FEW_DATA_BITS = 16


def from_check_matrix(
    h_rows: Sequence[int], length: int, data_positions: Sequence[int], corrects: int | None = None
) -> LinearCode:
    """The rows must be independent on the other positions. By default all that can be is corrected."""
    return measured(LinearCode(length, 0, tuple(h_rows), tuple(data_positions), Promise(0, 0)), corrects)


def from_generator(g_rows: Sequence[int], length: int, corrects: int | None = None) -> LinearCode:
    return measured(spanned_by(g_rows, length), corrects)


def spanned_by(g_rows: Sequence[int], length: int) -> LinearCode:
    """The code that independent rows span, with data bit i selecting row i, and the bit order as given."""
    stored = gf2.transpose(g_rows, length)
    units = [1 << index for index in range(len(g_rows))]
    systematic = set(units) <= set(stored)
    positions = list(map(stored.index, units)) if systematic else gf2.row_reduce(g_rows, range(length))[1]
    reduced, _ = gf2.row_reduce(g_rows, positions)
    checks = gf2.others(positions, length)
    columns = gf2.transpose(reduced, length)
    h_rows = tuple(1 << check | gf2.scatter(columns[check], positions) for check in checks)
    rows = None if systematic else tuple(g_rows)
    return LinearCode(length, 0, h_rows, tuple(positions), Promise(0, 0), nonsystematic_rows=rows)


def in_standard_form(code: LinearCode) -> LinearCode:
    """The same code with its bits reordered to {check, data}, and the data stored as it is."""
    rows, _ = gf2.row_reduce(code.g_rows, code.data_positions)
    columns = [gf2.gather(row, code.check_positions) for row in rows]
    return replace(systematic_code(columns, code.r, code.d, promise=code.promise), notes=code.notes)


def measured(code: LinearCode, corrects: int | None = None) -> LinearCode:
    """The code with its true distance and its promise."""
    code = replace(code, d=found_distance(code) if code.k else 0)
    check_usable(code)
    return with_promise(code, corrects)


def found_distance(code: LinearCode) -> int:
    distance = minimum_distance(code) if all(code.columns) else 1
    if distance is None:
        raise InputError(
            f"the distance of this ({code.n},{code.k}) code is too costly to find; "
            f"use a code with at most {MAX_DIMENSION} data bits or check bits"
        )
    return distance


def check_usable(code: LinearCode) -> None:
    """Some codes serve only as parts of a construction."""
    if not code.k or not code.r:
        raise InputError(
            f"the code has {code.k} data bits and {code.r} check bits; give one with some of each"
        )
    if code.d < 2:
        raise InputError("the code has distance 1, so some errors are never seen; check every bit")


def with_promise(code: LinearCode, corrects: int | None = None) -> LinearCode:
    """Correct as asked, or else all that the distance allows; past the limit, only detect and say so."""
    most = (code.d - 1) // 2
    affordable = max(t for t in range(most + 1) if Promise(t, t).count_correctable(code.n) <= MAX_PATTERNS)
    if corrects is not None and corrects > affordable:
        cause = (
            f"the distance is {code.d}" if corrects > most else f"that is over {MAX_PATTERNS} error patterns"
        )
        raise InputError(f"cannot correct {corrects} bits: {cause}; use --correct {affordable} or less")
    notes = code.notes
    if corrects is None:
        corrects = most if affordable == most else 0
        if corrects < most:
            notes += (
                f"The decoder only detects: correcting {most} bits means more than {MAX_PATTERNS} error "
                f"patterns, which is the limit. --correct {affordable} fits.",
            )
    return replace(code, promise=Promise(corrects, code.d - 1 - corrects), notes=notes)


def with_true_distance(code: LinearCode) -> LinearCode:
    """With few data bits, a code can have more than its family's distance. The promise stays."""
    return replace(code, d=minimum_distance(code) or code.d) if code.k <= _FEW_DATA_BITS else code
