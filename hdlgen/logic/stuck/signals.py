"""The value of a wire in many cases at once, and for all data.

A plane is an integer with a bit for each case, such as each error pattern. The data stays symbolic: in a
codec a wire depends on it only through a few parities, so a small table of planes is exact.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.logic.stuck import tables

MOST_PARITIES = 8


class TooWide(Exception):
    """A wire depends on more than MOST_PARITIES parities of the data."""


class Mixed(NamedTuple):
    """The parity of the data under `mask`, XOR the plane that its parities under `basis` select."""

    mask: int
    basis: tuple[int, ...]
    planes: tuple[int, ...]


Signal = int | Mixed
"""An integer is a plane: a wire that does not depend on the data."""


def affine(mask: int, plane: int) -> Signal:
    return Mixed(mask, (), (plane,)) if mask else plane


def apply(table: int, operands: Sequence[Signal], ones: int) -> Signal:
    """
    >>> a, b = affine(0b01, 0), affine(0b10, 1)
    >>> apply(tables.XOR, [apply(tables.AND, [a, b], 1), apply(tables.OR, [a, b], 1)], 1)
    Mixed(mask=3, basis=(), planes=(1,))
    """
    if table == tables.XOR and len(operands) == 2:
        return differ(operands[0], operands[1], ones)
    return _applied(table, operands, ones)


def _applied(table: int, operands: Sequence[Signal], ones: int) -> Signal:
    function = tables.function_of(table, len(operands))
    planes = [each for each in operands if isinstance(each, int)]
    if len(planes) == len(operands):
        return function(planes, ones)
    mixed = list(map(_as_mixed, operands))
    mask = 0
    if tables.is_affine(table, len(mixed)):
        for each in mixed:
            mask ^= each.mask
        if not any(each.basis for each in mixed):
            return affine(mask, function([each.planes[0] for each in mixed], ones))
        mixed = [each._replace(mask=0) for each in mixed]
    basis, columns = _on_one_basis(mixed, ones)
    return _reduced(mask, basis, [function(row, ones) for row in zip(*columns, strict=True)], ones)


def both(first: Signal, second: Signal, ones: int) -> Signal:
    if first == 0 or second == ones:
        return first
    return apply(tables.AND, (first, second), ones)


def differ(first: Signal, second: Signal, ones: int) -> Signal:
    """By far the commonest gate, and nearly always on affine signals."""
    if isinstance(first, int):
        if isinstance(second, int):
            return first ^ second
        first, second = second, first
    mask, basis, planes = first
    if not basis:
        if isinstance(second, int):
            return tuple.__new__(Mixed, (mask, (), (planes[0] ^ second,)))  # twice as fast as Mixed(...)
        if not second.basis:
            plane = planes[0] ^ second.planes[0]
            return plane if mask == second.mask else Mixed(mask ^ second.mask, (), (plane,))
    return _applied(tables.XOR, (first, second), ones)


def negated(signal: Signal, ones: int) -> Signal:
    if isinstance(signal, int):
        return signal ^ ones
    return signal._replace(planes=tuple(plane ^ ones for plane in signal.planes))


def any_of(signals: Iterable[Signal], ones: int) -> list[Signal]:
    """Fewer signals with the same OR, none of them zero. Joining them all might take too many parities."""
    plane = 0
    groups: dict[tuple[int, tuple[int, ...]], Signal] = {}
    for signal in signals:
        if isinstance(signal, int):
            plane |= signal
        else:
            key = signal.mask, signal.basis
            groups[key] = apply(tables.OR, (groups[key], signal), ones) if key in groups else signal
    return [signal for signal in (plane, *groups.values()) if signal != 0]


def cases_where(signal: Signal, ones: int) -> int:
    """The plane of the cases in which some data makes it 1."""
    if isinstance(signal, int):
        return signal
    found = 0
    for plane in _on_one_basis([signal], ones)[1][0]:
        found |= plane
    return found


def witness(signal: Signal, ones: int) -> tuple[int, int]:
    """A case and data for which a signal that is not zero is 1."""
    basis, (planes,) = _on_one_basis([_as_mixed(signal)], ones)
    parities, plane = next((index, plane) for index, plane in enumerate(planes) if plane)
    columns = gf2.Basis(gf2.transpose(basis, max(basis, default=0).bit_length()))
    return next(gf2.ones(plane)), columns.solve(parities) or 0


def joint_values(signals: Sequence[Signal], ones: int) -> list[tuple[int, Signal]]:
    """Each word but zero that the signals can spell, with the condition for it."""
    groups: list[tuple[int, Signal]] = [(0, ones)]
    for index, signal in enumerate(signals):
        sides = (0, negated(signal, ones)), (1 << index, signal)
        split = ((word | bit, both(side, when, ones)) for word, when in groups for bit, side in sides)
        groups = [(word, when) for word, when in split if when != 0]
    return [(word, when) for word, when in groups if word]


def _as_mixed(signal: Signal) -> Mixed:
    return Mixed(0, (), (signal,)) if isinstance(signal, int) else signal


def _on_one_basis(signals: Sequence[Mixed], ones: int) -> tuple[list[int], list[list[int]]]:
    """Independent parities that decide all the signals, and each signal's plane for each of their values."""
    basis: list[int] = []
    coordinates = {0: 0}
    for signal in signals:
        for mask in (*signal.basis, signal.mask):
            if mask not in coordinates:
                if len(basis) == MOST_PARITIES:
                    raise TooWide
                step = 1 << len(basis)
                coordinates |= {known ^ mask: place | step for known, place in coordinates.items()}
                basis.append(mask)
    columns = []
    for mask, own, planes in signals:
        rows = [coordinates[each] for each in (*own, mask)]
        selections = [0]
        for index in range(len(basis)):
            step = sum((row >> index & 1) << place for place, row in enumerate(rows))
            selections += [each ^ step for each in selections]
        extended = planes + tuple(plane ^ ones for plane in planes) if mask else planes
        columns.append([extended[each] for each in selections])
    return basis, columns


def _reduced(mask: int, basis: list[int], planes: list[int], ones: int) -> Signal:
    """Drop each direction along which the planes stay the same, or are all inverted."""
    direction = 1
    while direction < len(planes):
        change = planes[direction] ^ planes[0]
        if change not in (0, ones) or any(
            planes[row ^ direction] ^ plane != change for row, plane in enumerate(planes)
        ):
            direction += 1
            continue
        pivot = direction.bit_length() - 1
        mask ^= basis[pivot] if change else 0
        basis = [each ^ basis[pivot] * (direction >> i & 1) for i, each in enumerate(basis) if i != pivot]
        planes = [plane for row, plane in enumerate(planes) if not row >> pivot & 1]
        direction = 1
    return Mixed(mask, tuple(basis), tuple(planes)) if basis else affine(mask, planes[0])
