"""Small circuits for a function of a few bits that is given by the words where it is 1 and where it is 0.

The function, or its complement, is an OR of rectangles over a cut of the bits, and the sides of each
rectangle are found in the same way. Everything ever tried stays on offer, priced at the gates that it would
add to those already paid for, which is how terms come to be shared.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import islice
from operator import or_
from typing import NamedTuple

from hdlgen.logic import shallow
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, Op, invert, node_of
from hdlgen.logic.predecode import Span, least_depth
from hdlgen.logic.rectangles import Grid, covers, everything, weight_classes

_GATES_PER_LATE_LEVEL = 16
_MOST_RECTANGLES = 64
_MOST_REQUESTS = 3000
"""After so many searches only the first cover of each function is tried, which bounds the time."""


class Signal(NamedTuple):
    bit: Bit
    """In the scratch netlist."""
    table: int
    """Over the span for which it was made."""


class Decomposer:
    """Tries circuits in a scratch netlist, in which the gates that `net` has over `bits` are free."""

    def __init__(self, net: Netlist, bits: Sequence[Bit]) -> None:
        self.scratch = Netlist()
        self.inputs = self.scratch.late_input("bits", list(map(net.depth, bits)))
        self.breadth = 3
        """How many covers of each function are tried."""
        self._net = net
        self._exported = {0: ZERO}
        self._cones = [0] * len(self.scratch.nodes)
        self._offers: dict[Span, dict[Bit, int]] = {}
        self._covers: dict[tuple[int, int, int], list[tuple[Grid, bool, list[int]]]] = {}
        self._fitting: dict[tuple[Span, int, int], tuple[int, list[Signal]]] = {}
        self._tried: set[tuple[Span, int, int, int, int]] = set()
        self._import(bits)

    def find(self, span: Span, on: int, off: int, deadline: int, paid: int = 0) -> Signal:
        """A signal that is 1 on `on` and 0 on `off`, if possible no deeper than `deadline`."""
        width = span[1] - span[0]
        # Asking for less than a match needs changes little, so such requests count as one.
        soonest = least_depth(map(self.scratch.depth, self.inputs[slice(*span)]))
        request = span, on, off, self.breadth, max(deadline, soonest)
        price, best = self._cheapest(span, on, off, deadline, paid)
        if best and (price <= 1 or width <= 2 or request in self._tried):
            return best
        self._tried.add(request)
        breadth = self.breadth if len(self._tried) < _MOST_REQUESTS else 1
        if width <= shallow.MOST_BITS:
            for formula, table in shallow.shallow_formulas(width, on, off):
                self._offers[span][formula.build(self.scratch, self.inputs[slice(*span)])] = table
        for grid, flip, cover in self._short_covers(width, on, off)[:breadth]:
            wanted = (off, on) if flip else (on, off)
            bit, table = self._sum_of_rectangles(span[0], grid, *wanted, cover, deadline, paid)
            self._offers[span][bit ^ flip] = table ^ everything(width) * flip
        _, best = self._cheapest(span, on, off, deadline, paid)
        assert best
        return best

    def is_regular(self, on: int, off: int) -> bool:
        """Whether a function of all the bits has so few rectangles that a search is worth its time."""
        return len(self._short_covers(len(self.inputs), on, off)[0][2]) <= _MOST_RECTANGLES

    def fitting(self, span: Span, on: int, off: int) -> list[Signal]:
        """The signals made so far that are 1 on `on` and 0 on `off`."""
        offers, care = self._offered(span), on | off
        checked, signals = self._fitting.get((span, on, off), (0, []))
        for bit, table in islice(offers.items(), checked, None):
            if table & care == on:
                signals.append(Signal(bit, table))
            elif table & care == off:
                signals.append(Signal(invert(bit), table ^ everything(span[1] - span[0])))
        self._fitting[span, on, off] = len(offers), signals
        return signals

    def product(self, factors: list[Bit]) -> Bit:
        """The AND of the factors. The deepest are taken apart where that saves a level."""
        depth, nodes = self.scratch.depth, self.scratch.nodes
        choices = [factors]
        while factors and len(choices) < 8:
            deepest = max(factors, key=lambda bit: (depth(bit), ~bit & 1))
            op, operands, _, _ = nodes[node_of(deepest)]
            if op is not Op.AND or deepest & 1:
                break
            factors = list(dict.fromkeys([*(bit for bit in factors if bit != deepest), *operands]))
            choices.append(factors)
        return self.scratch.and_tree(min(choices, key=lambda bits: least_depth(map(depth, bits))))

    def _parity(self, span: Span) -> Bit:
        start, end = span
        if end - start == 1:
            return self.inputs[start]
        middle = (start + end) // 2
        return self.scratch.xor(self._parity((start, middle)), self._parity((middle, end)))

    def cone(self, bit: Bit) -> int:
        """The new gates that a signal needs, as a mask of nodes."""
        self._extend_cones()
        return self._cones[node_of(bit)]

    def export(self, bit: Bit) -> Bit:
        """Copy a signal into the real netlist."""
        node = node_of(bit)
        if node not in self._exported:
            op, operands, _, _ = self.scratch.nodes[node]
            join = self._net.and_ if op is Op.AND else self._net.xor
            self._exported[node] = join(*map(self.export, operands))
        return self._exported[node] ^ bit & 1

    def _cheapest(self, span: Span, on: int, off: int, deadline: int, paid: int) -> tuple[int, Signal | None]:
        """The price of the best signal made so far, and the signal."""
        signals = self.fitting(span, on, off)
        self._extend_cones()
        cones, nodes, unpaid = self._cones, self.scratch.nodes, ~paid
        prices = [
            ((cones[node] & unpaid).bit_count() + (late > 0) * late * _GATES_PER_LATE_LEVEL, late)
            for bit, _ in signals
            for node in [bit >> 1]
            for late in [nodes[node].depth - deadline]
        ]
        if not prices:
            return 0, None
        least = min(prices)
        return least[0], signals[prices.index(least)]

    def _extend_cones(self) -> None:
        for node in range(len(self._cones), len(self.scratch.nodes)):
            cone = 1 << node
            for bit in self.scratch.nodes[node].operands:
                cone |= self._cones[bit >> 1]
            self._cones.append(cone)

    def _short_covers(self, width: int, on: int, off: int) -> list[tuple[Grid, bool, list[int]]]:
        """The shortest covers, over every cut, of the function or (flipped) its complement."""
        if (width, on, off) not in self._covers:
            found = [
                (grid, flip, cover)
                for grid in _cuts(width)
                for flip in (False, True)
                for cover in (covers(grid, off, on) if flip else covers(grid, on, off))
            ]
            found.sort(key=lambda entry: len(entry[2]))
            self._covers[width, on, off] = [each for each in found if len(each[2]) <= len(found[0][2]) + 1]
        return self._covers[width, on, off]

    def _sum_of_rectangles(
        self, start: int, grid: Grid, on: int, off: int, cover: list[int], deadline: int, paid: int
    ) -> Signal:
        middle = start + grid.low_bits
        low_span, high_span = (start, middle), (middle, middle + grid.high_bits)
        deadline -= len(cover).bit_length()
        terms, covered = [], 0
        for index, rectangle in enumerate(cover):
            needed = on & rectangle & ~reduce(or_, cover[index + 1 :], covered)
            if not needed:
                continue
            # Each side may grow wherever the other keeps it clear of `off`.
            highs = grid.highs_in(needed)
            barred = grid.lows_in(off & grid.rectangle(everything(grid.low_bits), highs))
            low = self.find(low_span, grid.lows_in(needed), barred, deadline, paid)
            barred = grid.highs_in(off & grid.rectangle(low.table, everything(grid.high_bits)))
            high = self.find(high_span, highs, barred, deadline, paid)
            terms.append(self.product([low.bit, high.bit]))
            covered |= grid.rectangle(low.table, high.table)
            paid |= self.cone(terms[-1])
        return Signal(invert(self.product([invert(term) for term in terms])), covered)

    def _offered(self, span: Span) -> dict[Bit, int]:
        if span not in self._offers:
            start, end = span
            odd = sum(weight_classes(end - start)[1::2])
            offers = self._offers[span] = {ONE: everything(end - start), self._parity(span): odd}
            if end - start == 2:
                low, high = self.inputs[start:end]
                offers |= {low: 0b1010, high: 0b1100}
                for word in range(4):
                    offers[self.scratch.and_(low ^ ~word & 1, high ^ ~word >> 1 & 1)] = 1 << word
        return self._offers[span]

    def _import(self, bits: Sequence[Bit]) -> None:
        imported: dict[int, Bit] = {}
        for bit, stand_in in zip(bits, self.inputs, strict=True):
            self._exported[node_of(stand_in)] = bit
            imported[node_of(bit)] = stand_in ^ bit & 1
        for node, (op, operands, _, _) in enumerate(self._net.nodes):
            if operands and node not in imported and all(node_of(bit) in imported for bit in operands):
                join = self.scratch.and_ if op is Op.AND else self.scratch.xor
                imported[node] = join(*(imported[node_of(bit)] ^ bit & 1 for bit in operands))
        self._cones = [0] * len(self.scratch.nodes)


def _cuts(width: int) -> list[Grid]:
    """Near the middle and near the thirds."""
    third = width // 3
    lengths = [width // 2, (width + 1) // 2]
    if width > 4:
        lengths += [third, width - third]
    if 4 < width < 12:
        lengths += [third + 1, width - third - 1]
    return [Grid(length, width - length) for length in dict.fromkeys(lengths)]
