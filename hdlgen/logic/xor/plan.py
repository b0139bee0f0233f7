"""The optimisers' common terms: the task, and a network that is not yet in a netlist."""

import heapq
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from hdlgen.algebra.gf2 import ones, transpose
from hdlgen.logic.xor.bounds import levels_for


@dataclass(frozen=True)
class Task:
    """A matrix with no zero row or column.

    Depth is a packing problem (Kraft's inequality). A signal at level d has the load fan_in ** d, and
    signals can be summed within the depth limit exactly if their loads add up to at most the capacity.
    """

    rows: tuple[int, ...]
    arrivals: tuple[int, ...]
    """The level of each input."""
    fan_in: int = 2
    extra_depth: int = 0
    forbidden: bytes = b""
    """If given, for each mask of rows, whether no gate may feed exactly those. See `guarded_plan`."""

    def forbids(self, rows: int) -> bool:
        return bool(self.forbidden and self.forbidden[rows])

    @property
    def width(self) -> int:
        return len(self.arrivals)

    @cached_property
    def columns(self) -> list[int]:
        return transpose(self.rows, self.width)

    @cached_property
    def ones(self) -> int:
        return sum(row.bit_count() for row in self.rows)

    @cached_property
    def row_loads(self) -> list[int]:
        loads = [self.fan_in**level for level in self.arrivals]
        return [sum(loads[index] for index in ones(row)) for row in self.rows]

    @cached_property
    def depth_limit(self) -> int:
        return levels_for(max(self.row_loads), self.fan_in) + self.extra_depth

    @property
    def capacity(self) -> int:
        return int(self.fan_in**self.depth_limit)

    @cached_property
    def core(self) -> "Task":
        """Without the inputs that only one row reads, if no row vanishes. Of [P | I] that leaves P."""
        kept = [index for index, column in enumerate(self.columns) if column.bit_count() > 1]
        rows = transpose([self.columns[index] for index in kept], len(self.rows))
        if not all(rows):
            return self
        return replace(self, rows=tuple(rows), arrivals=tuple(self.arrivals[index] for index in kept))


class Plan:
    """Signals are numbered: first the inputs, then the gates. Equal gates are merged."""

    def __init__(self, task: Task) -> None:
        self.task = task
        self.levels = list(task.arrivals)
        self.outputs: list[int] = []
        self._signals: dict[tuple[int, ...], int] = {}

    def gate(self, operands: Iterable[int]) -> int:
        key = tuple(sorted(operands))
        if key not in self._signals:
            self._signals[key] = len(self.levels)
            self.levels.append(1 + max(self.levels[operand] for operand in key))
        return self._signals[key]

    def tree(self, signals: Iterable[int]) -> int:
        """The sum, in the fewest gates and levels: shallowest first, and only the first gate is not full."""
        heap = sorted((self.levels[signal], signal) for signal in signals)
        size = 2 + (len(heap) - 2) % (self.task.fan_in - 1)
        while len(heap) > 1:
            joined = self.gate([heapq.heappop(heap)[1] for _ in range(size)])
            heapq.heappush(heap, (self.levels[joined], joined))
            size = self.task.fan_in
        return heap[0][1]

    def live_gates(self) -> list[tuple[int, tuple[int, ...]]]:
        """The signal and the operands of every gate that reaches an output, in topological order."""
        needed = set(self.outputs)
        live = []
        for operands, signal in reversed(self._signals.items()):
            if signal in needed:
                needed.update(operands)
                live.append((signal, operands))
        return live[::-1]

    @property
    def depth(self) -> int:
        return max(self.levels[signal] for signal in self.outputs)

    def size(self) -> tuple[int, int]:
        """Fewer gates are better, and then fewer levels."""
        return len(self.live_gates()), self.depth


def unshared(task: Task) -> Plan:
    plan = Plan(task)
    plan.outputs = [plan.tree(ones(row)) for row in task.rows]
    return plan


def extended(core: Plan, task: Task) -> Plan:
    """Keep the shared terms of a plan for the task's core, and add the other inputs. It may be too deep."""
    plan = Plan(task)
    signals = dict(enumerate(index for index, column in enumerate(task.columns) if column.bit_count() > 1))
    private = sum(1 << index for index, column in enumerate(task.columns) if column.bit_count() == 1)
    gates = dict(core.live_gates())
    readers = Counter([*core.outputs, *(operand for operands in gates.values() for operand in operands)])
    for signal, operands in gates.items():
        signals[signal] = plan.gate(signals[operand] for operand in operands)
    for row, output in zip(task.rows, core.outputs, strict=True):
        terms, pending = list(ones(row & private)), [output]
        while pending:
            signal = pending.pop()
            if signal in gates and readers[signal] == 1:
                pending += gates[signal]
            else:
                terms.append(signals[signal])
        plan.outputs.append(plan.tree(terms))
    return plan
