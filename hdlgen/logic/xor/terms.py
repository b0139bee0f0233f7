"""A network of wide gates as rows and shared terms, in a form that is quick to change."""

from collections import Counter, defaultdict
from functools import reduce
from operator import xor

from hdlgen.algebra.gf2 import mask, ones
from hdlgen.logic.xor.plan import Plan, Task

Changes = dict[int, int]
"""New operands for some nodes."""


class Terms:
    """Nodes are numbered: the inputs, the rows, and then the shared terms. Sets of nodes are masks.

    A row or term is the sum of any number of operands of lower levels. Its own tree of gates is left
    open, since the number of operands gives its size and their load gives its depth.
    """

    def __init__(self, task: Task, plan: Plan) -> None:
        self.task = task
        self.first_term = task.width + len(task.rows)
        self.rows = range(task.width, self.first_term)
        gates = dict(plan.live_gates())
        readers = Counter([*plan.outputs, *(operand for operands in gates.values() for operand in operands)])
        shared = [signal for signal in gates if readers[signal] > 1]
        self.levels = [*task.arrivals, *[task.depth_limit] * len(task.rows)]
        self.levels += [plan.levels[signal] for signal in shared]
        sums = {signal: 1 << signal for signal in range(task.width)}
        sums |= {signal: 1 << node for node, signal in enumerate(shared, self.first_term)}
        own = {}
        for signal, operands in gates.items():
            own[signal] = reduce(xor, (sums[operand] for operand in operands))
            sums.setdefault(signal, own[signal])
        self.operands = [0] * task.width + [sums[signal] for signal in plan.outputs]
        self.operands += [own[signal] for signal in shared]
        self.users: list[list[int]] = [[] for _ in self.operands]
        for node, summed in enumerate(self.operands):
            for operand in ones(summed):
                self.users[operand].append(node)
        self.live = list(range(self.first_term, len(self.operands)))
        """The terms that exist."""
        self.below = [
            mask(node for node, level in enumerate(self.levels) if level < limit)
            for limit in range(task.depth_limit + 2)
        ]
        """For each level, the nodes of lower levels."""
        self._spare: list[int] = []
        self._feeds = defaultdict(int, {node: 1 << row for row, node in enumerate(self.rows)})
        """The rows that each row or term enters, if the task forbids some."""
        if task.forbidden:
            for term in reversed(self.live):
                self._feeds[term] = reduce(xor, (self._feeds[user] for user in self.users[term]), 0)

    def admit(self, changes: Changes) -> bool:
        """Whether no term comes to feed forbidden rows. If none does, the changes must be applied next."""
        if not self.task.forbidden:
            return True
        feeds, first = self._feeds, self.first_term
        pending, after = {node: feeds[node] for node in changes}, {}
        while pending:
            node = max(pending, key=self.levels.__getitem__)
            after[node] = rows = pending.pop(node)
            if rows != feeds[node] and self.task.forbids(rows):
                return False
            old, new = self.operands[node] >> first, changes.get(node, self.operands[node]) >> first
            for term in ones(old ^ new if rows == feeds[node] else old | new):
                change = feeds[node] * (old >> term & 1) ^ rows * (new >> term & 1)
                pending[first + term] = pending.get(first + term, feeds[first + term]) ^ change
        feeds.update(after)
        return True

    def spare(self, level: int) -> int:
        """A term without operands or users."""
        if not self._spare:
            self._spare.append(len(self.operands))
            self.operands.append(0)
            self.users.append([])
            self.levels.append(self.task.depth_limit)
        node = self._spare[-1]
        if level != self.levels[node]:
            self.levels[node] = level
            for limit, nodes in enumerate(self.below):
                self.below[limit] = nodes | 1 << node if level < limit else nodes & ~(1 << node)
        return node

    def apply(self, changes: Changes) -> None:
        if self._spare and self._spare[-1] in changes:
            self.live.append(self._spare.pop())
        for node, operands in changes.items():
            before, self.operands[node] = self.operands[node], operands
            for operand in ones(before ^ operands):
                if operands >> operand & 1:
                    self.users[operand].append(node)
                else:
                    self.users[operand].remove(node)
        for node, operands in changes.items():
            if not operands and not self.users[node]:
                self.live.remove(node)
                self._spare.append(node)

    def load(self, operands: int) -> int:
        """The operands' share of a row's capacity."""
        fan_in, load = self.task.fan_in, 0
        weight, rest = 1, operands.bit_count()
        for lower in self.below[1:]:
            later = (operands & ~lower).bit_count()
            load += weight * (rest - later)
            if not later:
                break
            weight, rest = weight * fan_in, later
        return load


def plan_of(task: Task, operands: list[int], levels: list[int]) -> Plan:
    """The gates for a copy of the operands and levels of some `Terms`."""
    plan = Plan(task)
    signals = {node: {node} for node in range(task.width)}
    rows = range(task.width, task.width + len(task.rows))
    for node in [*sorted(range(rows.stop, len(operands)), key=levels.__getitem__), *rows]:
        # Two terms may have become the same gate, and then they cancel.
        summed: set[int] = reduce(xor, (signals[operand] for operand in ones(operands[node])), set())
        signals[node] = {plan.tree(summed)} if summed else summed
    plan.outputs = [min(signals[row]) for row in rows]
    return plan
