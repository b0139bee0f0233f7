"""Simulated annealing over each node's parents and pieces, in integers alone."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra.chance import Chance
from hdlgen.algebra.gf2 import ones
from hdlgen.logic.xor.plan import Task
from hdlgen.logic.xor.splits import ANY_PIECES, PartIndex, Split, Splits, heaviest_first, round_up
from hdlgen.support.progress import track

GATE = 1000
"""The cost of one gate. Temperatures are on the same scale."""
LEAST_FINE, _MOST_FINE = 300, 2500
"""The cost of each unit of load beyond a row's capacity. It rises for as long as a row is overloaded."""
MILD, HOT = 85, 150
"""Starting temperatures: one keeps a good cover, the other can rebuild a poor one."""
_COLD = 45
_BATCH = 1000
_PIECE_LIMITS = np.array([1, 1, 1, 2, 2, 2, 3, ANY_PIECES])
# 64 * -log2(u) for evenly spaced u, so that a rise of one temperature is accepted half the time.
_TOLERANCES = np.array([12 * 64 + 1 - (u**64).bit_length() for u in range(1, 4097)])


def tolerances(luck: NDArray[np.int64], temperature: int) -> NDArray[np.int64]:
    """The rise in cost that is accepted, for each random number."""
    rises: NDArray[np.int64] = _TOLERANCES[luck & 4095] * temperature >> 6
    return rises


def next_fine(fine: int, *, fits: bool) -> int:
    return max(fine * 7 // 8, LEAST_FINE) if fits else min(fine * 5 // 4, _MOST_FINE)


class Result(NamedTuple):
    gates: int
    splits: Splits


class _Snapshot(NamedTuple):
    gates: int
    parents: list[tuple[int, int]]
    sent: list[int]


class Annealer:
    """Nodes are numbered, the outputs first. A node without load is not built and costs nothing."""

    def __init__(self, task: Task, start: Splits) -> None:
        self.task = task
        self.outputs = len(task.rows)
        units = [1 << row for row in range(self.outputs)]
        pairs = {units[a] | units[b] for node in start if node.bit_count() < 6 for a, b in _pairs(node)}
        self.nodes = units + heaviest_first(start.keys() | pairs)
        self.number = {node: number for number, node in enumerate(self.nodes)}
        index = PartIndex(self.number.keys())
        choices = [self._choices(node, index) for node in self.nodes]
        self.choices = [choice for own in choices for choice in own]
        """The pairs of parents that each node can have, node after node."""
        self._choice_counts = np.array([len(own) for own in choices])
        self._first_choices = self._choice_counts.cumsum() - self._choice_counts
        self.parents = [own[0] if own else (0, 0) for own in choices]
        self.most_pieces = [1] * len(self.nodes)
        for node, (parent, most_pieces) in start.items():
            self.parents[self.number[node]] = (self.number[parent], self.number[node ^ parent])
            self.most_pieces[self.number[node]] = most_pieces
        self.loads = [0] * len(self.nodes)
        self.sent = [0] * len(self.nodes)
        """Each node's load as its parents feel it."""
        self._weigh()
        self.best = self._snapshot() if self._fits() else self._snapshot_without_waste()

    def run(self, moves: int, heat: int, chance: Chance, enough: int = 0) -> Result:
        """Cool once, or until the network has only `enough` gates. The result meets the depth limit."""
        batches = -(-moves // _BATCH)
        fine = LEAST_FINE
        for batch in track(range(batches), "sharing XOR terms"):
            if self.best.gates <= enough:
                break
            temperature = heat + (_COLD - heat) * (2 * batch + 1) // (2 * batches)
            self._try_moves(self._moves(temperature, chance), fine)
            fine = next_fine(fine, fits=self._fits())
        state = zip(self.nodes, self.best.parents, self.best.sent, strict=True)
        splits = {node: Split(self.nodes[a], sent.bit_count()) for node, (a, _), sent in state if sent}
        return Result(self.best.gates, splits)

    def _choices(self, node: int, index: PartIndex) -> list[tuple[int, int]]:
        number = self.number
        inside = index.parts(node)
        if forbidden := self.task.forbidden:
            inside = [a for a in inside if not (forbidden[a] or forbidden[node ^ a])]
        return [(number[a], number[node ^ a]) for a in inside if a > node ^ a and node ^ a in number]

    def _weigh(self) -> None:
        self.loads[:] = [0] * len(self.nodes)
        for column, level in zip(self.task.columns, self.task.arrivals, strict=True):
            self.loads[self.number[column]] += 1 << level
        for node in range(self.outputs, len(self.nodes)):
            self.sent[node] = round_up(self.loads[node], self.most_pieces[node])
            for parent in self.parents[node]:
                self.loads[parent] += self.sent[node]

    def _snapshot_without_waste(self) -> _Snapshot:
        limits, self.most_pieces = self.most_pieces, [self.task.depth_limit + 1] * len(self.nodes)
        self._weigh()
        result = self._snapshot()
        self.most_pieces = limits
        self._weigh()
        return result

    def _fits(self) -> bool:
        return max(self.loads[: self.outputs]) <= self.task.capacity

    def _gates(self) -> int:
        return self.task.width + sum(map(int.bit_count, self.sent)) - self.outputs

    def _snapshot(self) -> _Snapshot:
        return _Snapshot(self._gates(), self.parents.copy(), self.sent.copy())

    def _moves(self, temperature: int, chance: Chance) -> Iterator[tuple[int, int, int]]:
        """A node, a change, and the rise in cost that is accepted.

        The change is the index of new parents among the choices, or else minus a new limit on pieces.
        """
        first, second = chance.draw(2 * _BATCH).reshape(2, -1)
        nodes = self.outputs + (first >> 12) % (len(self.nodes) - self.outputs)
        counts, luck = self._choice_counts[nodes], second >> 3
        keeps_parents = (counts == 1) | (second & 7 == 0)
        changes = np.where(
            keeps_parents, -_PIECE_LIMITS[luck & 7], self._first_choices[nodes] + luck % counts
        )
        return zip(nodes.tolist(), changes.tolist(), tolerances(first, temperature).tolist(), strict=True)

    def _try_moves(self, moves: Iterator[tuple[int, int, int]], fine: int) -> None:
        outputs, capacity = self.outputs, self.task.capacity
        loads, sent, parents, most_pieces = self.loads, self.sent, self.parents, self.most_pieces
        choices = self.choices
        kept_loads, kept_sent = loads.copy(), sent.copy()
        touched: list[int] = []
        touch = touched.append

        def undo() -> None:
            for node in touched:
                loads[node], sent[node] = kept_loads[node], kept_sent[node]
            touched.clear()

        def keep() -> None:
            for node in touched:
                kept_loads[node], kept_sent[node] = loads[node], sent[node]
            touched.clear()

        def add(node: int, change: int) -> int:
            """Change a node's load, pass that on, and return the rise in cost."""
            before = loads[node]
            loads[node] = load = before + change
            touch(node)
            if node < outputs:
                if load > capacity:
                    return fine * (change if before > capacity else load - capacity)
                return fine * (capacity - before) if before > capacity else 0
            while load.bit_count() > most_pieces[node]:
                load += load & -load
            before = sent[node]
            if load == before:
                return 0
            sent[node] = load
            a, b = parents[node]
            change = load - before
            return GATE * (load.bit_count() - before.bit_count()) + add(a, change) + add(b, change)

        cost = GATE * self._gates() + fine * sum(max(load - capacity, 0) for load in loads[:outputs])
        record = GATE * self.best.gates
        for node, change, tolerance in moves:
            load = sent[node]
            if change < 0:
                limit = most_pieces[node]
                most_pieces[node] = pieces = -change
                if pieces == limit or (load == loads[node] and load.bit_count() <= pieces):
                    continue  # The node sends what it sent before.
                rise = add(node, 0)
                if rise > tolerance:
                    most_pieces[node] = limit
                    undo()
                    continue
            else:
                a, b = parents[node]
                c, d = choice = choices[change]
                if c == a or c == b:  # noqa: SIM109 (a tuple would slow the innermost loop)
                    continue
                if not load:
                    parents[node] = choice
                    continue
                if tolerance < GATE and not (loads[c] and loads[d]) and loads[a] != load != loads[b]:
                    continue  # A new node, and no old one is freed.
                rise = add(a, -load) + add(b, -load) + add(c, load) + add(d, load)
                if rise > tolerance:
                    undo()
                    continue
                parents[node] = choice
            keep()
            cost += rise
            if cost < record and self._fits():
                self.best = self._snapshot()
                record = GATE * self.best.gates


def _pairs(node: int) -> Iterator[tuple[int, int]]:
    return combinations(ones(node), 2)
