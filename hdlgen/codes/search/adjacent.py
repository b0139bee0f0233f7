"""The search for an order of columns in which few pairs have the sum of two neighbours.

It decides a matrix, so it uses integers alone and must never change.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from hdlgen.algebra.chance import Chance
from hdlgen.algebra.walsh import Integers, walsh
from hdlgen.support.progress import track

_STEPS = 12_000
_BARRED = 1 << 40
_DOUBLE_PRICE = 4
"""How many ones in the matrix are worth one miscorrected double error."""


def miscorrected_doubles(columns: Sequence[int], check_bits: int) -> int:
    return _Order(np.array(columns), check_bits).miscorrected


def improve(columns: Sequence[int], check_bits: int) -> list[int]:
    """Every step keeps the order valid and the last `check_bits` columns in place."""
    return list(_improved(tuple(columns), check_bits))


@lru_cache(maxsize=64)
def _improved(columns: tuple[int, ...], check_bits: int) -> tuple[int, ...]:
    best = order = _Order(np.array(columns), check_bits)
    chance, movable = Chance(), len(columns) - check_bits
    for step in track(range(_STEPS), "searching"):
        place = int(chance.draw(1)[0]) % movable
        prices = order.reversal_prices(place, movable) if step % 2 else order.exchange_prices(place)
        noise = 1 + 6 * _DOUBLE_PRICE * (_STEPS - step) // _STEPS
        choice = int((prices + chance.draw(len(prices)) % noise).argmin())
        changed = order.columns.copy()
        if step % 2:
            changed[place : place + choice + 1] = changed[place : place + choice + 1][::-1]
        else:
            changed[place] = choice
        if (changed != order.columns).any():
            order = _Order(changed, check_bits)
            best = order if order.price < best.price else best
    return tuple(best.columns.tolist())


class _Order:
    def __init__(self, columns: Integers, check_bits: int) -> None:
        self.columns, size = columns, 1 << check_bits
        self._present = np.bincount(columns, minlength=size)
        self._sums = columns[1:] ^ columns[:-1]
        self._taken = np.bincount(self._sums, minlength=size)
        self._spectrum = walsh(self._present)
        self._pairs = walsh(self._spectrum**2) // (2 * size)
        self.miscorrected = int(self._pairs[self._sums].sum()) - len(self._sums)
        self.price = _DOUBLE_PRICE * self.miscorrected + int(np.bitwise_count(columns).sum())

    def exchange_prices(self, place: int) -> Integers:
        """For each value, nearly the price with that value at this place."""
        values, old = np.arange(len(self._present)), self.columns[place]
        neighbours = [self.columns[place + 1], *self.columns[place - 1 : place]]
        taken = self._taken.copy()
        taken[old ^ np.array(neighbours)] = 0
        doubles = walsh(walsh(taken) * self._spectrum) // len(values) - taken[values ^ old]
        barred = (self._present > 0) & (values != old) | (np.bitwise_count(values) % 2 == 0)
        for neighbour in neighbours:
            # The new column adds a pair to this sum, as the old one did to its own.
            doubles += self._pairs[values ^ neighbour] - self._present[values ^ neighbour ^ old]
            barred |= taken[values ^ neighbour] > 0
        prices: Integers = _DOUBLE_PRICE * doubles + np.bitwise_count(values) + _BARRED * barred
        return prices

    def reversal_prices(self, start: int, movable: int) -> Integers:
        """For each length from 1 up, the change in price if that many columns from `start` are reversed."""
        columns, pairs = self.columns, self._pairs
        ends = np.arange(start, movable)
        right = columns[start] ^ columns[ends + 1]
        change, barred = pairs[right] - pairs[self._sums[ends]], self._taken[right] > 0
        if start:
            left = columns[start - 1] ^ columns[ends]
            change += pairs[left] - pairs[self._sums[start - 1]]
            barred |= (self._taken[left] > 0) | (left == right)
        barred[0] = False
        prices: Integers = _DOUBLE_PRICE * change + _BARRED * barred
        return prices
