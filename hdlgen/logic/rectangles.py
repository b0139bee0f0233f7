"""Covering a truth table with rectangles: a set of low halves times a set of high halves.

A truth table is an integer whose bit w is the function's value on the word w.
"""

from collections.abc import Iterator
from functools import cache, lru_cache, reduce
from operator import or_
from typing import NamedTuple

from hdlgen.algebra.gf2 import mask, ones, transpose


class Grid(NamedTuple):
    """A word cut in two. Its table is a matrix with one row for each high half."""

    low_bits: int
    high_bits: int

    def rows(self, table: int) -> list[int]:
        full = everything(self.low_bits)
        return [table >> (high << self.low_bits) & full for high in range(1 << self.high_bits)]

    def rectangle(self, lows: int, highs: int) -> int:
        return lows * _spread(highs, self.low_bits)

    def lows_in(self, table: int) -> int:
        for step in reversed(range(self.low_bits, self.low_bits + self.high_bits)):
            table |= table >> (1 << step)
        return table & everything(self.low_bits)

    def highs_in(self, table: int) -> int:
        for step in range(self.low_bits):
            table |= table >> (1 << step)
        # Now the lowest bit of each row says whether the row has a one.
        return int(f"{table:b}"[::-1][:: 1 << self.low_bits][::-1], 2)


def everything(width: int) -> int:
    """The table of the constant 1."""
    return (1 << (1 << width)) - 1


@cache
def weight_classes(width: int) -> list[int]:
    """The tables of "exactly w ones", for each w."""
    return [mask(word for word in range(1 << width) if word.bit_count() == w) for w in range(width + 1)]


@lru_cache(maxsize=1 << 14)
def covers(grid: Grid, on: int, off: int) -> list[list[int]]:
    """A few lists of rectangles that cover `on` and avoid `off`. They are cached: do not change them."""
    on_rows, off_rows = grid.rows(on), grid.rows(off)
    on_columns, off_columns = (transpose(rows, 1 << grid.low_bits) for rows in (on_rows, off_rows))
    by_weight = [grid.rectangle(*sides) for sides in _weight_rectangles(off_rows, *grid)]
    widest = [grid.rectangle(lows, highs) for lows, highs in _widest(on_rows, off_rows, grid.low_bits)]
    widest += [
        grid.rectangle(lows, highs) for highs, lows in _widest(on_columns, off_columns, grid.high_bits)
    ]
    first, second = _greedy(on, [by_weight + widest]), _greedy(on, [by_weight, widest])
    return [first] if first == second else [first, second]


def _weight_rectangles(off_rows: list[int], low_bits: int, high_bits: int) -> Iterator[tuple[int, int]]:
    """Rectangles whose sides depend on weights alone."""
    off_by_weight = [0] * (high_bits + 1)
    for high, row in enumerate(off_rows):
        off_by_weight[high.bit_count()] |= row
    classes = list(zip(weight_classes(high_bits), off_by_weight, strict=True))
    for lows in _weight_ranges(low_bits):
        yield lows, sum([words for words, barred in classes if not barred & lows])


def _widest(on_rows: list[int], off_rows: list[int], width: int) -> Iterator[tuple[int, int]]:
    """Rectangles that cannot grow, as a set of columns and a set of rows, from several seeds."""
    needed = [(index, row) for index, row in enumerate(off_rows) if on_rows[index]]
    full = everything(width)
    for seed in dict.fromkeys([*on_rows, *(full & ~row for _, row in needed), *_weight_ranges(width)]):
        rows = barred = 0
        for index, row in needed:
            if not row & seed and on_rows[index] & seed:
                rows |= 1 << index
                barred |= row
        if rows:
            yield full & ~barred, rows


@cache
def _weight_ranges(width: int) -> list[int]:
    classes = weight_classes(width)
    return [sum(classes[start:end]) for start in range(width + 1) for end in range(start + 1, width + 2)]


def _greedy(on: int, tiers: list[list[int]]) -> list[int]:
    """Take the rectangle that covers most, tier by tier, then drop those that others made needless."""
    chosen = []
    left = on
    for tier in tiers:
        offered = list(dict.fromkeys(tier))
        while offered := [rectangle for rectangle in offered if rectangle & left]:
            gains = [(rectangle & left).bit_count() for rectangle in offered]
            chosen.append(offered[gains.index(max(gains))])
            left &= ~chosen[-1]
    for index in reversed(range(len(chosen))):
        if not on & ~reduce(or_, chosen[:index] + chosen[index + 1 :], 0):
            del chosen[index]
    return chosen


@lru_cache(maxsize=1 << 12)
def _spread(highs: int, low_bits: int) -> int:
    return mask(high << low_bits for high in ones(highs))
