"""A random walk over a few LUTs that are functions of one short word, towards fewer of them.

A step feeds one LUT from other signals that say the same where it matters. Now and then one is left unread.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from random import Random

Table = int
"""Bit v is a signal's value when the word is v."""

_Conflicts = list[tuple[Table, Table]]
"""Words that need a 1 and words that need a 0, which the inputs so far do not tell apart."""


@dataclass(frozen=True)
class Lut:
    inputs: tuple[int, ...]
    values: tuple[bool, ...]
    """By the inputs' value, with the first input as the highest bit."""


class Rewiring:
    def __init__(
        self,
        tables: Mapping[int, Table],
        every_word: Table,
        given: Mapping[int, int],
        inputs: Mapping[int, Sequence[int]],
        deadlines: Mapping[int, int],
    ) -> None:
        """`given` signals are free, and come at these levels. Those with `deadlines` keep their function."""
        self.tables, self._every_word = dict(tables), every_word
        self._given, self._deadlines = given, deadlines
        self.luts = {node: self._lut(each, tables[node]) for node, each in inputs.items()}
        self.order = self._live()
        """The LUTs that are still read, each after its inputs."""

    def walk(self, size: int, steps: int) -> None:
        random = Random(1)
        for _ in range(steps):
            self._step(random.choice(self.order), size, random)

    def _step(self, node: int, size: int, random: Random) -> None:
        flipped = self._with(node, self.tables[node] ^ self._every_word)
        matters = 0
        for end in self._deadlines.keys() & flipped.keys():
            matters |= flipped[end] ^ self.tables[end]
        ones, zeros = self.tables[node] & matters, ~self.tables[node] & matters
        old = self.luts[node].inputs
        dropped, *others = random.sample(old, len(old)) or [node]
        inputs = others[: random.randint(0, len(others))]
        offered = [each for each in self._in_time_for(node) if each not in flipped and each != dropped]
        conflicts: _Conflicts = [(ones, zeros)] if ones and zeros else []
        for each in inputs:
            conflicts = self._split(conflicts, each)

        def badness(each: int) -> tuple[float, bool, float]:
            left = sum(a.bit_count() * b.bit_count() for a, b in self._split(conflicts, each))
            return left * (1 + random.random()), each in self.luts, random.random()

        while conflicts and offered and len(inputs) < size:
            inputs.append(min(offered, key=badness))
            offered.remove(inputs[-1])
            conflicts = self._split(conflicts, inputs[-1])
        if not conflicts:
            values = (
                bool(cell & ones) or (not cell & zeros and random.random() < 0.5)
                for cell in self._cells(inputs, self.tables)
            )
            self.luts[node] = Lut(tuple(inputs), tuple(values))
            self.order = self._live()
            self.tables |= self._with(node, self._table(self.luts[node], self.tables))

    def _with(self, node: int, table: Table) -> dict[int, Table]:
        """The tables of the node and of all that it feeds, if it had this one."""
        tables, changed = self.tables | {node: table}, {node: table}
        for each in self.order:
            if not changed.keys().isdisjoint(self.luts[each].inputs):
                tables[each] = changed[each] = self._table(self.luts[each], tables)
        return changed

    def _in_time_for(self, node: int) -> list[int]:
        levels, due = dict(self._given), dict(self._deadlines)
        for each in self.order:
            levels[each] = 1 + max((levels[source] for source in self.luts[each].inputs), default=0)
        for each in reversed(self.order):
            for source in self.luts[each].inputs:
                due[source] = min(due.get(source, due[each]), due[each] - 1)
        return [each for each, level in levels.items() if level < due[node]]

    def _split(self, conflicts: _Conflicts, signal: int) -> _Conflicts:
        high = self.tables[signal]
        sides = (high, high ^ self._every_word)
        return [(a, b) for ones, zeros in conflicts for s in sides if (a := ones & s) and (b := zeros & s)]

    def _cells(self, inputs: Sequence[int], tables: Mapping[int, Table]) -> list[Table]:
        """For each value of the inputs, the words that give it."""
        cells = [self._every_word]
        for each in inputs:
            high = tables[each]
            cells = [half for cell in cells for half in (cell & ~high, cell & high)]
        return cells

    def _lut(self, inputs: Sequence[int], table: Table) -> Lut:
        return Lut(tuple(inputs), tuple(bool(cell & table) for cell in self._cells(inputs, self.tables)))

    def _table(self, lut: Lut, tables: Mapping[int, Table]) -> Table:
        cells = self._cells(lut.inputs, tables)
        return sum(cell for cell, value in zip(cells, lut.values, strict=True) if value)

    def _live(self) -> list[int]:
        order: dict[int, None] = {}

        def visit(node: int) -> None:
            if node in self.luts and node not in order:
                for source in self.luts[node].inputs:
                    visit(source)
                order[node] = None

        for end in self._deadlines:
            visit(end)
        return list(order)
