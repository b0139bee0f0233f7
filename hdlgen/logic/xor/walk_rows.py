"""The walk over a network as it is built: a value is a set of inputs, and the outputs are the rows."""

from hdlgen.algebra.chance import Chance
from hdlgen.logic.xor.plan import Plan, Task
from hdlgen.logic.xor.triangles import Gates, Network, Node
from hdlgen.logic.xor.walk import Walk


def walk_rows(
    task: Task, deadlines: list[int], start: Plan, steps: int, heat: int, chance: Chance
) -> Plan | None:
    """The start must meet the rows' deadlines, and no step misses one."""
    network = Network(task.width, _by_value(start), task.rows, chance)
    gates = _RowWalk(task, deadlines, network).run(steps, heat, chance)
    if gates is None:
        return None
    plan = Plan(task)
    signals = {1 << index: index for index in range(task.width)}

    def signal(value: int) -> int:
        if value not in signals:
            signals[value] = plan.gate(map(signal, gates[value][:2]))
        return signals[value]

    plan.outputs = [signal(row) for row in task.rows]
    return plan


def _by_value(plan: Plan) -> Gates:
    """The shallowest come first, so that they replace later gates of the same value."""
    values = {index: 1 << index for index in range(plan.task.width)}
    gates: Gates = []
    for signal, (first, second) in sorted(plan.live_gates(), key=lambda gate: plan.levels[gate[0]]):
        values[signal] = values[first] ^ values[second]
        if values[first] and values[second]:
            gates.append((values[first], values[second]))
    return gates


class _RowWalk(Walk):
    def __init__(self, task: Task, deadlines: list[int], network: Network) -> None:
        self.network = network
        self.limit = task.depth_limit
        rows = (network.by_value[row] for row in task.rows)
        self.deadlines = {
            row: level for row, level in zip(rows, deadlines, strict=True) if level < self.limit
        }
        self.size = len(network.nodes)
        for node, level in zip(network.nodes, task.arrivals, strict=False):
            node.level = level
        for node in network.nodes[task.width :]:
            _update_level(node)

    def admit(self, node: Node, first: Node, second: Node, tolerance: int) -> bool:
        sources: tuple[Node, ...] = (first, second)
        if not first.mates:
            _update_level(first)
            sources = (*first.operands, second)
        level = 1 + max(first.level, second.level)
        # Follow the delay downstream. If it comes back to a source, the step would close a loop.
        delayed = {node: None} if level > node.level else {}
        while delayed:
            if level > self.limit or not delayed.keys().isdisjoint(sources):
                return False
            if self.deadlines and any(level > self.deadlines.get(late, level) for late in delayed):
                return False
            delayed = {user: None for late in delayed for user in late.users if user.level <= level}
            level += 1
        return True

    def rewired(self, node: Node) -> None:
        self.size = len(self.network.nodes)
        _update_level(node)


def _update_level(node: Node) -> None:
    first, second = node.operands
    level = 1 + max(first.level, second.level)
    if level != node.level:
        node.level = level
        for user in node.users:
            _update_level(user)
