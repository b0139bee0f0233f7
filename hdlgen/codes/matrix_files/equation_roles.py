"""Whether a signal is a codeword, a syndrome or check bits, and the matrix that follows."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.matrix_files.numbering import may_start_at
from hdlgen.codes.matrix_files.written import EQUATIONS, WrittenMatrix, check_size
from hdlgen.hdl.excerpt.signals import Signal
from hdlgen.support.errors import InputError


class Given(NamedTuple):
    """The bits of a signal that nothing assigns."""

    signal: Signal
    indices: list[int]


class Computed(NamedTuple):
    signal: Signal
    rows: dict[int, int]
    """By index, the given bits whose XOR each assigned bit is."""
    inverted: list[int]


def matrix_of(result: Computed, given: Sequence[Given], wanted: str) -> WrittenMatrix:
    signal = result.signal
    for index in result.inverted:
        raise InputError(
            f"line {signal.lines[index]} inverts {signal.bit(index)}, which a matrix cannot express; "
            "use hdlgen adopt on the encoder"
        )
    for each in given:
        if each.signal is signal and len(given) > 1:
            raise _missing(each.signal, each.indices[0])
    if given[0].signal is signal and len(given) == 1:
        result = _in_place(result, given[0])
    else:
        for each in given:
            _check_no_gaps(each.signal, each.indices)
    width, indices = sum(len(each.indices) for each in given), list(result.rows)
    rows = list(result.rows.values())
    check_size(0, max(width, len(rows)))
    _check_complete(result, rows, width)
    notes = [f"The rows are {signal.span(indices)}, over {' and '.join(map(_span, given))}."]
    notes += [
        f"{each.signal.name} is not declared, and is taken to end at bit {each.indices[-1]}."
        for each in given
        if each.signal.inferred
    ]
    matrix = WrittenMatrix(tuple(rows), width, EQUATIONS, "right", notes=tuple(notes))
    if len(given) > 1:
        return _of_data_and_checks(matrix, given, wanted)
    if wanted == "G" or len(rows) > width:
        return _of_codeword(matrix, signal, given[0].signal, wanted)
    if given[0].signal.counts_up:
        source = given[0].signal
        mirrored = tuple(gf2.gather(row, range(width)[::-1]) for row in rows)
        doubt = f"{source.name} on line {source.line} counts upwards, so its index 0 is its left end"
        return replace(matrix, rows=mirrored, order_doubt=doubt if source.indexed else None)
    return matrix


def _span(given: Given) -> str:
    return given.signal.span(given.indices)


def _missing(signal: Signal, index: int) -> InputError:
    near = min(signal.lines, key=lambda other: abs(other - index))
    return InputError(
        f"the bits of {signal.name} near line {signal.lines[near]} are numbered, "
        f"but number {index} is missing; add it"
    )


def _check_no_gaps(signal: Signal, indices: list[int]) -> None:
    for index in sorted(set(range(indices[0], indices[-1])) - set(indices)):
        raise _missing(signal, index)


def _in_place(result: Computed, given: Given) -> Computed:
    """Check bits that are assigned within the word which they check."""
    rows = result.rows | {index: 1 << place for place, index in enumerate(given.indices)}
    return result._replace(rows=dict(sorted(rows.items())))


def _check_complete(result: Computed, rows: list[int], width: int) -> None:
    signal, indices = result.signal, list(result.rows)
    _check_no_gaps(signal, indices)
    above_data = indices[0] >= width or (indices[0] > 1 and may_start_at(indices[0], len(rows), width))
    if not may_start_at(indices[0], len(rows), width):
        raise _missing(signal, indices[0] - 1)
    if not signal.inferred:
        for index in signal.wires:
            if index > indices[-1] or (index < indices[0] and not above_data):
                raise _missing(signal, index)


def _of_data_and_checks(matrix: WrittenMatrix, given: Sequence[Given], wanted: str) -> WrittenMatrix:
    """A syndrome over the data and the stored check bits, which come in two signals."""
    columns, count = gf2.transpose(matrix.rows, matrix.width), len(matrix.rows)
    split = len(given[0].indices)
    orders = [(columns[:split], columns[split:], 1), (columns[split:], columns[:split], 0)]
    fitting = [order for order in orders if len(order[1]) == gf2.rank(order[1]) == count]
    if len(fitting) > 1:
        fitting = [order for order in fitting if order[1] == [1 << row for row in range(count)]]
    if len(given) > 2 or len(fitting) != 1 or wanted == "G" or any(each.signal.counts_up for each in given):
        raise InputError(
            f"line {given[1].signal.line} uses {given[1].signal.name} beside {given[0].signal.name}, and the "
            "order of their bits is unclear; put them into one vector [N:0], or use hdlgen adopt"
        )
    data, checks, which = fitting[0]
    note = f"{given[which].signal.name} is taken as the check bits, stored above the data."
    return replace(
        matrix,
        rows=tuple(gf2.transpose(data + checks, count)),
        data_positions=tuple(range(len(data))),
        complete=True,
        notes=(*matrix.notes, note),
    )


def _of_codeword(matrix: WrittenMatrix, word: Signal, data: Signal, wanted: str) -> WrittenMatrix:
    rows, width = matrix.rows, matrix.width
    if len(rows) <= width:
        raise InputError(
            f"{word.name} on line {word.line} is too short for a codeword; "
            "drop --generator, and add --data-only if it is the check bits"
        )
    for signal in (word, data):
        if signal.counts_up:
            raise InputError(
                f"{signal.name} on line {signal.line} counts upwards, so bit 0 is unclear; "
                "declare it [N:0], or use hdlgen adopt"
            )
    if wanted == "G":
        return replace(matrix, rows=tuple(gf2.transpose(rows, width)), width=len(rows))
    if not all(1 << bit in rows for bit in range(width)):
        doubt = f"{word.name} on line {word.line} is longer than {data.name} but does not hold it"
        return replace(matrix, role_doubt=doubt)
    positions = [rows.index(1 << bit) for bit in range(width)]
    checks = [1 << check | gf2.scatter(rows[check], positions) for check in gf2.others(positions, len(rows))]
    return replace(
        matrix,
        rows=tuple(checks),
        width=len(rows),
        data_positions=tuple(positions),
        complete=True,
        notes=(*matrix.notes, f"{word.name} is taken as the whole codeword."),
    )
