"""Comparing one word with many constants: each part of the word is decoded once, and a match is one AND."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from hdlgen.algebra.gf2 import gather
from hdlgen.logic.netlist import ONE, Bit, Netlist

Span = tuple[int, int]
"""The bits from a start up to, but without, an end."""

_MOST_BITS_TO_REORDER = 12
_LONGEST_PATTERN = 16


def least_depth(depths: Iterable[int]) -> int:
    """Of a tree of two-input gates over signals of these depths (Kraft's inequality)."""
    return (sum(1 << depth for depth in depths) - 1).bit_length()


def pattern_name(stem: str, width: int, positions: Sequence[int], value: int) -> str:
    """For the test that these bits of a word have this value. An x stands for any other bit.

    >>> pattern_name("word", 7, [1, 2], 0b01), pattern_name("word", 20, [4, 5, 6], 0b011)
    ('word_xxxx01x', 'word_6to4_is_011')
    """
    digits = {position: str(value >> index & 1) for index, position in enumerate(positions)}
    low, high = (0, width - 1) if width <= _LONGEST_PATTERN else (min(positions), max(positions))
    pattern = "".join(digits.get(position, "x") for position in range(high, low - 1, -1))
    return f"{stem}_{pattern}" if len(pattern) == width else f"{stem}_{high}to{low}_is_{pattern}"


class Plan(NamedTuple):
    cost: int
    order: list[int]
    splits: dict[Span, int]


class Predecoder:
    """Splits the bits, and each part again, for the fewest gates that match `values` at the least depth."""

    def __init__(self, net: Netlist, bits: Sequence[Bit], values: Sequence[int], stem: str) -> None:
        self._net, self._stem = net, stem
        self._terms: dict[tuple[Span, int], Bit] = {}
        depths = [net.depth(bit) for bit in bits]
        plans = (_plan(order, depths, values) for order in _orders(depths))
        _, self._order, self._splits = min(filter(None, plans), key=lambda plan: plan.cost)
        self._bits = [bits[index] for index in self._order]

    def match(self, value: int) -> Bit:
        return self._term((0, len(self._bits)), gather(value, self._order)) if self._bits else ONE

    def _term(self, span: Span, value: int) -> Bit:
        start, end = span
        if end - start == 1:
            return self._bits[start] ^ value ^ 1
        if (span, value) not in self._terms:
            middle = self._splits[span]
            high, low = divmod(value, 1 << middle - start)
            term = self._net.and_(self._term((start, middle), low), self._term((middle, end), high))
            if end - start < len(self._bits):
                self._net.name(term, pattern_name(self._stem, len(self._bits), self._order[start:end], value))
            self._terms[span, value] = term
        return self._terms[span, value]


def _orders(depths: Sequence[int]) -> list[list[int]]:
    """Sorted by arrival, neighbours can always be joined at the least depth. Others may need fewer terms."""
    natural = list(range(len(depths)))
    turns = range(1, len(depths) if len(depths) <= _MOST_BITS_TO_REORDER else 0)
    orders = [natural, sorted(natural, key=depths.__getitem__), *(natural[n:] + natural[:n] for n in turns)]
    return [order for index, order in enumerate(orders) if order not in orders[:index]]


def _plan(order: list[int], depths: Sequence[int], values: Sequence[int]) -> Plan | None:
    """Where to split each span, or None if the least depth cannot be had with the bits in this order."""
    if len(order) < 2:
        return Plan(0, order, {})
    depths, values = [depths[index] for index in order], [gather(value, order) for value in values]

    @cache
    def terms(start: int, end: int) -> int:
        """A term with one user counts double: synthesis tends to trade it for a further level."""
        width = (1 << end - start) - 1
        users = list(Counter(value >> start & width for value in values).values())
        return len(users) + users.count(1)

    @cache
    def plan(start: int, end: int, deadline: int) -> tuple[int, dict[Span, int]] | None:
        if end - start == 1:
            return 0, {}
        middles = [
            middle
            for middle in sorted(range(start + 1, end), key=lambda middle: abs(2 * middle - start - end))
            if max(least_depth(depths[start:middle]), least_depth(depths[middle:end])) < deadline
        ]
        plans = []
        for middle in middles[:3]:  # Lopsided splits hardly ever pay.
            low, high = plan(start, middle, deadline - 1), plan(middle, end, deadline - 1)
            if low and high:
                plans.append(
                    (terms(start, end) + low[0] + high[0], low[1] | high[1] | {(start, end): middle})
                )
        return min(plans, key=lambda entry: entry[0], default=None)

    best = plan(0, len(depths), least_depth(depths))
    return Plan(best[0], order, best[1]) if best else None
