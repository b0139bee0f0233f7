"""Regular sets of columns, which a decoder recognises with few gates.

Cut the rows into two or three groups. A box is every column whose part in each group lies in a given set,
so it costs one small function per group and an AND. Sets that are closed under rotation load the rows of
their group alike, which leaves little to repair.

Every step here decides released matrices, ties included, and must never change.
"""

from itertools import accumulate, product
from math import prod
from typing import NamedTuple

import numpy as np

from hdlgen.algebra.walsh import Integers
from hdlgen.codes.search.column_pool import Choice, ColumnPool

MOST_CHECK_BITS = 14
"""Enough for 4096 data bits. With more there are no drafts."""
_BEAM = 2048
_DRAFTS_PER_CUT = 96


class Box(NamedTuple):
    choice: Choice
    cost: int
    ones: list[int]
    """In each group of rows."""


def drafts(pool: ColumnPool, count: int) -> list[Choice]:
    """Unions of boxes that come close to `count` columns and to level rows."""
    if pool.check_bits > MOST_CHECK_BITS:
        return []
    cuts = [[(pool.check_bits + index) // groups for index in range(groups)] for groups in (2, 3)]
    return [draft for widths in cuts if widths[0] for draft in _unions(pool, widths, count)]


def irregularity(pool: ColumnPool, choice: Choice) -> int:
    """Over every cut between two rows, the different sets of parts that one side allows the other.

    This is the size of the set's decision diagram, read from either end: a fixed stand-in for gates.
    """
    if pool.check_bits > MOST_CHECK_BITS:
        return 0
    table = np.zeros(1 << pool.check_bits, dtype=np.bool_)
    table[pool.columns[choice]] = True
    grids = [table.reshape(-1, 1 << cut) for cut in range(1, pool.check_bits)]
    lines = (side[side.any(axis=1)] for grid in grids for side in (grid, grid.T))
    return sum(len({line.tobytes() for line in side}) for side in lines)


def _unions(pool: ColumnPool, widths: list[int], count: int) -> list[Choice]:
    """A beam search that takes at most one box from each block of columns with the same group weights."""
    starts = accumulate(widths, initial=0)
    parts = [pool.columns >> start & (1 << width) - 1 for start, width in zip(starts, widths, strict=False)]
    weights = np.bitwise_count(parts).astype(np.int64)
    blocks = [_boxes(parts, widths, profile) for profile in sorted(set(map(tuple, weights.T.tolist())))]
    blocks.sort(key=lambda block: -max(sum(box.ones) for box in block))

    ones, costs = np.zeros((1, len(widths)), dtype=np.int64), np.zeros(1, dtype=np.int64)
    picks = np.zeros((1, 0), dtype=np.int64)
    share = np.zeros(len(widths), dtype=np.int64)
    for done, block in enumerate(blocks, start=1):
        ones = (ones[:, None] + np.array([box.ones for box in block])).reshape(-1, len(widths))
        costs = np.add.outer(costs, [box.cost for box in block]).ravel()
        # Stay near the ones that an even share of the blocks so far would bring: at the end, level rows.
        share += max((box.ones for box in block), key=sum)
        astray = np.abs(ones * len(pool.columns) - share * count).sum(axis=1) // len(pool.columns)
        last = done == len(blocks)
        kept = np.argsort(astray + costs, kind="stable")[: _DRAFTS_PER_CUT if last else _BEAM]
        ones, costs = ones[kept], costs[kept]
        picks = np.column_stack((picks[kept // len(block)], kept % len(block)))
    return [
        np.any([block[pick].choice for block, pick in zip(blocks, row, strict=True)], axis=0) for row in picks
    ]


def _boxes(parts: list[Integers], widths: list[int], profile: tuple[int, ...]) -> list[Box]:
    """The empty box and those whose parts have these weights. Taking only part of a block costs."""
    sides = [_sides(width, weight) for width, weight in zip(widths, profile, strict=True)]
    boxes = [Box(np.zeros(len(parts[0]), dtype=np.bool_), 0, [0] * len(widths))]
    for box in product(*sides):
        choice = np.all([np.isin(part, side) for part, side in zip(parts, box, strict=True)], axis=0)
        cost = sum(width for width, side, every in zip(widths, box, sides, strict=True) if side != every[0])
        boxes.append(Box(choice, cost, [prod(map(len, box)) * weight for weight in profile]))
    return boxes


def _sides(width: int, weight: int) -> list[list[int]]:
    """Sets of words of one weight that are closed under rotation, the whole class first."""
    by_least_rotation: dict[int, list[int]] = {}
    for word in range(1 << width):
        if word.bit_count() == weight:
            least = min(((word << width | word) >> shift) % (1 << width) for shift in range(width))
            by_least_rotation.setdefault(least, []).append(word)
    orbits = list(by_least_rotation.values())
    leading = [[word for orbit in orbits[:end] for word in orbit] for end in range(len(orbits), 0, -1)]
    return leading + orbits[1:][-1:]
