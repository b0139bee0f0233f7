"""The walk over the transposed network: a value is a set of rows, and the outputs are the columns.

Nodes, loads and pieces are those of `splits`, except that a node's two parents may overlap: what enters a
row twice cancels. The walk may pass through networks that are too deep, and pays a fine there.
"""

from collections import Counter, defaultdict

from hdlgen.algebra.chance import Chance
from hdlgen.logic.xor.anneal import GATE, LEAST_FINE, next_fine
from hdlgen.logic.xor.plan import Plan, Task
from hdlgen.logic.xor.splits import join
from hdlgen.logic.xor.triangles import Gates, Network, Node
from hdlgen.logic.xor.walk import Walk, Wiring

_PATIENCE = 16


def walk_columns(
    task: Task, deadlines: list[int], start: Plan, steps: int, heat: int, chance: Chance
) -> Plan | None:
    """The start may miss the rows' deadlines. None means that the walk never met them."""
    gates = _ColumnWalk(task, deadlines, _transposed(start), chance).run(steps, heat, chance)
    return None if gates is None else _built(task, gates)


def _transposed(plan: Plan) -> Gates:
    """A signal stands for the rows that it reaches, and each of its readers but the first for a gate."""
    gates: Gates = []
    reached: defaultdict[int, int] = defaultdict(int)

    def feed(signal: int, rows: int) -> None:
        if reached[signal] and rows:
            gates.append((reached[signal], rows))
        reached[signal] ^= rows

    for row, signal in enumerate(plan.outputs):
        feed(signal, 1 << row)
    for signal, operands in reversed(plan.live_gates()):
        for operand in operands:
            feed(operand, reached[signal])
    return gates


def _children_first(wiring: Wiring) -> list[int]:
    children = Counter(parent for gate in wiring.values() for parent in gate[:2])
    order = [value for value in wiring if not children[value]]
    for value in order:
        for parent in wiring[value][:2]:
            children[parent] -= 1
            if not children[parent] and parent in wiring:
                order.append(parent)
    return order


def _built(task: Task, wiring: Wiring) -> Plan:
    plan = Plan(task)
    members: defaultdict[int, list[int]] = defaultdict(list)
    for index, column in enumerate(task.columns):
        members[column].append(index)
    for value in _children_first(wiring):
        first, second, most_pieces = wiring[value]
        pieces = join(plan, _uncancelled(members[value]), most_pieces)
        members[first] += pieces
        members[second] += pieces
    plan.outputs = [plan.tree(_uncancelled(members[1 << row])) for row in range(len(task.rows))]
    return plan


def _uncancelled(signals: list[int]) -> list[int]:
    return [signal for signal, count in Counter(signals).items() if count % 2]


class _ColumnWalk(Walk):
    def __init__(self, task: Task, deadlines: list[int], gates: Gates, chance: Chance) -> None:
        self.task, self.chance, self.capacity = task, chance, task.capacity
        self.deadlines = deadlines
        self._touched: list[tuple[Node, int, int]] = []
        self._begin(gates)

    def _begin(self, gates: Gates) -> None:
        """A gate that is listed several times sends so many pieces."""
        self.network = Network(len(self.task.rows), gates, self.task.columns, self.chance)
        self.fine = LEAST_FINE
        self.pieces = self.excess = 0
        """The pieces that all nodes send, and the load beyond the rows' capacity."""
        self._before = 0, 0
        self._overloaded_batches = 0
        by_value = self.network.by_value
        for value, count in Counter(first ^ second for first, second in gates).items():
            if value in by_value:
                by_value[value].pieces = count
        for row, deadline in enumerate(self.deadlines):
            by_value[1 << row].load = self.capacity - (1 << deadline)
        for column, level in zip(self.task.columns, self.task.arrivals, strict=True):
            self._shift(by_value[column], 1 << level)
        self._settle(keep=True)

    def review(self, best: Wiring | None) -> None:
        """No fine undoes an overload that comes of cancelling terms, so a lasting one ends in a return."""
        self.fine = next_fine(self.fine, fits=not self.excess)
        self._overloaded_batches = self._overloaded_batches + 1 if self.excess else 0
        if best and self._overloaded_batches > _PATIENCE + len(best) // 16:
            order = reversed(_children_first(best))
            self._begin([best[value][:2] for value in order for _ in range(best[value][2])])

    def tune(self, node: Node, tolerance: int) -> None:
        """Send one piece more to relieve an overloaded row, or one fewer to save a gate."""
        node.pieces = pieces = node.sent.bit_count()
        if self.excess and node.sent > node.load and (pieces == 1 or tolerance & 1):
            node.pieces += 1
        elif pieces > 1:
            node.pieces -= 1
        else:
            return
        if not self._settle(self._shift(node, 0) <= tolerance):
            node.pieces = pieces

    def admit(self, node: Node, first: Node, second: Node, tolerance: int) -> bool:
        sent = node.sent
        # A parent sends at least what its child does, so only light nodes can lead back to this one.
        sources = [first, second]
        for source in sources:
            if source is node:
                return False
            if source.sent <= sent:
                sources += source.operands
        if not first.mates:
            first.pieces = sent.bit_count()
        shift, (left, right) = self._shift, node.operands
        rise = shift(left, -sent) + shift(right, -sent) + shift(first, sent) + shift(second, sent)
        return self._settle(rise <= tolerance)

    def rewired(self, node: Node) -> None:
        """The loads were moved when the step was admitted."""

    def _shift(self, node: Node, change: int) -> int:
        """Change a node's load, pass that on, and return the rise in cost."""
        before, sent = node.load, node.sent
        self._touched.append((node, before, sent))
        node.load = load = before + change
        if not node.operands:
            if load <= self.capacity >= before:
                return 0
            excess = max(load, self.capacity) - max(before, self.capacity)
            self.excess += excess
            return self.fine * excess
        while load.bit_count() > node.pieces:
            load += load & -load
        if load == sent:
            return 0
        node.sent = load
        pieces = load.bit_count() - sent.bit_count()
        self.pieces += pieces
        first, second = node.operands
        return GATE * pieces + self._shift(first, load - sent) + self._shift(second, load - sent)

    def _settle(self, keep: bool) -> bool:
        """Keep or undo the shifts since the last call."""
        if keep:
            self._before = self.pieces, self.excess
            self.size = None if self.excess else self.pieces
        else:
            self.pieces, self.excess = self._before
            for node, load, sent in reversed(self._touched):
                node.load, node.sent = load, sent
        self._touched.clear()
        return keep
