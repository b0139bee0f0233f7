"""Paar's greedy method, with a depth limit and wide gates: make the term that most rows share, and repeat."""

import heapq

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra.chance import Chance
from hdlgen.algebra.gf2 import ones, transpose
from hdlgen.logic.xor.plan import Plan, Task

Words = NDArray[np.uint64]


def paar(task: Task, chance: Chance, *, thrifty: bool = False) -> Plan:
    """A thrifty run first makes all terms that waste no depth, and only then the others."""
    search = _Search(task, chance)
    if thrifty:
        search.share(may_waste=False)
    search.share(may_waste=True)
    return search.finish()


class _Search:
    def __init__(self, task: Task, chance: Chance) -> None:
        self.task = task
        self.plan = Plan(task)
        self.signals = list(range(task.width))
        self.words = -(-len(task.rows) // 64)
        most = task.width + task.ones // 2 + 1
        self.users = np.zeros((self.words, most), np.uint64)
        """For each term, the rows that still have to add it."""
        packed = b"".join(column.to_bytes(8 * self.words, "little") for column in task.columns)
        self.users[:, : task.width] = np.frombuffer(packed, "<u8").reshape(task.width, -1).T
        self.levels = np.zeros(most, np.int64)
        self.levels[: task.width] = task.arrivals
        self.luck = chance.draw(most) & 0xFFFF
        self.loads = [task.fan_in**level for level in range(task.depth_limit + 2)]
        self.slack = np.zeros(64 * self.words, np.int64 if self.loads[-1] < 2**62 else object)
        self.slack[: len(task.rows)] = [task.capacity - load for load in task.row_loads]
        self._roomy_rows: dict[int, Words] = {}
        self._roomy_by_level: dict[tuple[int, int, int], Words] = {}
        self._may_waste = True

    def share(self, *, may_waste: bool) -> None:
        """Savings only shrink, so each term waits in a heap under the last saving seen for it."""
        self._may_waste = may_waste
        self._forget_room()
        heap = sorted(self._entry(term, self._most_saving(term)) for term in range(len(self.signals)))
        while heap and heap[0][0] < 0:
            term = heapq.heappop(heap)[-1]
            saving, group, rows = self._best_group(term)
            if saving > 0 and (not heap or saving >= -heap[0][0]):
                made = self._make(group, rows)
                heapq.heappush(heap, self._entry(made, self._most_saving(made)))
                saving = min(saving, self._most_saving(term))
            if saving > 0:
                heapq.heappush(heap, self._entry(term, saving))

    def finish(self) -> Plan:
        users = [_as_integer(self.users[:, term]) for term in range(len(self.signals))]
        for terms in transpose(users, len(self.task.rows)):
            self.plan.outputs.append(self.plan.tree(self.signals[term] for term in ones(terms)))
        return self.plan

    def _entry(self, term: int, saving: int) -> tuple[int, int, int, int]:
        return -saving, int(self.levels[term]), int(self.luck[term]), term

    def _most_saving(self, term: int) -> int:
        return (_as_integer(self.users[:, term]).bit_count() - 1) * (self.task.fan_in - 1)

    def _best_group(self, term: int) -> tuple[int, list[int], Words]:
        """Grow a gate's operands from one term. The saving is counted in operands."""
        count, fan_in = len(self.signals), self.task.fan_in
        users, levels = self.users[:, :count], self.levels[:count]
        group, rows = [term], users[:, term]
        top = int(levels[term])
        load = self.loads[top]
        best = (0, group, rows)
        preference = (self.luck[:count] ^ self.luck[term]) - (np.abs(levels - top) << 16)
        for size in range(2, fan_in + 1):
            common = users & rows[:, None] & self._room(top, load, fan_in - size).take(levels, axis=1)
            shared = np.bitwise_count(common).sum(axis=0, dtype=np.int64)
            shared[group] = 0
            partner = int(((shared << 32) + preference).argmax())
            if shared[partner] < 2:
                break
            group, rows = [*group, partner], common[:, partner]
            top, load = max(top, int(levels[partner])), load + self.loads[levels[partner]]
            fitting = rows & self._rows_with_room(self.loads[top + 1] - load)
            saving = _as_integer(fitting).bit_count() * (size - 1) - (fan_in - 1)
            if saving > best[0]:
                best = (saving, group, fitting)
        return best

    def _room(self, top: int, load: int, still_free: int) -> Words:
        """For a partner of each level, the rows that can afford the gate if its free inputs fill well."""
        key = (top, load, still_free)
        if key not in self._roomy_by_level:
            filled = self.task.fan_in - still_free
            wastes = (filled * max(self.loads[top], other) - load - other for other in self.loads)
            self._roomy_by_level[key] = np.array([self._rows_with_room(waste) for waste in wastes]).T
        return self._roomy_by_level[key]

    def _rows_with_room(self, waste: int) -> Words:
        if waste not in self._roomy_rows:
            needed = waste if self._may_waste or not waste else self.task.capacity
            roomy = self.slack >= min(needed, self.task.capacity)
            self._roomy_rows[waste] = np.packbits(roomy, bitorder="little").view("<u8")
        return self._roomy_rows[waste]

    def _forget_room(self) -> None:
        self._roomy_rows.clear()
        self._roomy_by_level.clear()

    def _make(self, group: list[int], rows: Words) -> int:
        made = len(self.signals)
        self.signals.append(self.plan.gate(self.signals[term] for term in group))
        self.levels[made] = self.plan.levels[self.signals[made]]
        self.users[:, made] = rows
        for term in group:
            self.users[:, term] ^= rows
        if waste := self.loads[self.levels[made]] - sum(self.loads[self.levels[term]] for term in group):
            charged = list(ones(_as_integer(rows)))
            self.slack[charged] -= waste
            least = self.slack[charged].min()
            if any(least < known < self.task.capacity for known in self._roomy_rows):
                self._forget_room()
        return made


def _as_integer(words: Words) -> int:
    return int.from_bytes(words.astype("<u8").tobytes(), "little")
