"""Which columns of a user's parity-check matrix hold check bits."""

import re
from collections.abc import Sequence
from itertools import groupby

from hdlgen.algebra import gf2
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown


def parse_positions(items: Sequence[str], length: int, option: str) -> list[int]:
    """
    >>> parse_positions(["2", "6-4"], 7, "--data-positions")
    [2, 6, 5, 4]
    """
    positions: list[int] = []
    for item in items:
        found = re.fullmatch(r"([0-9]{1,9})(?:\s*-\s*([0-9]{1,9}))?", item)
        if not found or max(int(found[1]), int(found[2] or 0)) >= length:
            raise InputError(f"{option} cannot hold {shown(item)}; use bits or ranges within 0-{length - 1}")
        first, last = int(found[1]), int(found[2] or found[1])
        step = 1 if first <= last else -1
        added = range(first, last + step, step)
        if twice := set(positions).intersection(added):
            raise InputError(f"{option} lists bit {min(twice)} twice; remove one")
        positions += added
    return positions


def as_ranges(positions: Sequence[int]) -> str:
    """
    >>> as_ranges([0, 1, 2, 3, 7])
    '0-3,7'
    """
    runs = [[p for _, p in run] for _, run in groupby(enumerate(positions), lambda pair: pair[1] - pair[0])]
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def others(positions: Sequence[int], length: int) -> list[int]:
    return sorted(set(range(length)) - set(positions))


def evident_check_positions(rows: Sequence[int], length: int) -> list[int]:
    """For each row, the column that only it checks. A row of all ones does not count against the others."""
    columns = gf2.transpose(rows, length)
    overall = gf2.mask(index for index, row in enumerate(rows) if row.bit_count() == length)
    top = range(length - len(rows), length)
    if all(columns[position] == 1 << index for index, position in enumerate(top)):
        return list(top)
    positions = []
    for index in range(len(rows)):
        own = [position for position, column in enumerate(columns) if column == overall | 1 << index]
        if len(own) != 1:
            cause = f"columns {own[0]} and {own[1]} both belong" if own else "no column belongs"
            example = f" (the top bits would be {as_ranges(top)})"
            raise InputError(
                f"it is unclear which bits are data, since {cause} to row {index} alone; give "
                f"--check-positions{example if gf2.rank(columns[top.start :]) == len(rows) else ''}, "
                "or --data-only if the file leaves out the check bits"
            )
        positions += own
    return sorted(positions)


def check_solvable(rows: Sequence[int], length: int, checks: Sequence[int]) -> None:
    """An encoder exists only if the check bits' columns are independent."""
    if len(checks) != len(rows):
        raise InputError(
            f"the positions leave {len(checks)} check bits, but the matrix has {len(rows)} rows; "
            f"list {len(rows)} check positions or {length - len(rows)} data positions"
        )
    columns, basis = gf2.transpose(rows, length), gf2.Basis()
    for position in checks:
        if not basis.add(columns[position]):
            raise InputError(
                f"column {position} is a sum of other check columns, so the data does not determine the "
                "check bits; choose other positions"
            )
