"""Lists of bit positions as users write them, such as 0,4-6."""

import re
from collections.abc import Sequence
from itertools import groupby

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
