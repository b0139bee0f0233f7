"""A netlist as a list of steps on a few planes, so that the planes in use stay in the processor's cache."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from hdlgen.logic.netlist import Bit, Netlist, Op, node_of

AND, XOR, TALLY = range(3)


class Step(NamedTuple):
    kind: int
    target: int
    """The plane to write, which is none of the operands, or the number of the tally."""
    operands: list[int]
    """Twice a plane's number, plus one to invert it. Those of an XOR are never inverted."""


class Program(NamedTuple):
    """Plane 0 is zero, and plane 1 + i is input i."""

    inputs: int
    planes: int
    tallies: int
    steps: list[Step]


def program_for(net: Netlist, watched: Sequence[Bit]) -> Program:
    inputs = [node_of(bit) for bits in net.inputs.values() for bit in bits]
    gates = _widened_gates(net, watched)
    reads = Counter(node_of(bit) for operands in gates.values() for bit in operands)
    reads.update(map(node_of, watched))
    plane_of = {node: plane for plane, node in enumerate([0, *inputs])}
    planes, free, steps = len(plane_of), list[int](), []

    def placed(bit: Bit) -> int:
        return 2 * plane_of[node_of(bit)] | bit & 1

    for node, operands in gates.items():
        if not free:
            free.append(planes)
            planes += 1
        plane_of[node] = free.pop()
        kind = XOR if net.nodes[node].op is Op.XOR else AND
        steps.append(Step(kind, plane_of[node], [placed(bit) for bit in operands]))
        for source in map(node_of, operands):
            reads[source] -= 1
            if not reads[source] and source in gates:
                free.append(plane_of[source])
    steps += [Step(TALLY, index, [placed(bit)]) for index, bit in enumerate(watched)]
    return Program(len(inputs), planes, len(watched), steps)


def _widened_gates(net: Netlist, watched: Sequence[Bit]) -> dict[int, list[Bit]]:
    """A gate that only feeds one of its own kind becomes part of it, which saves storing its plane."""
    live = net.live_gates(watched)
    reads = Counter(node_of(bit) for node in live for bit in net.nodes[node].operands)
    reads.update(map(node_of, watched))
    gates: dict[int, list[Bit]] = {}
    for node in live:
        op, operands, _, _ = net.nodes[node]
        gates[node] = []
        for bit in operands:
            absorbed = not bit & 1 and reads[node_of(bit)] == 1 and net.nodes[node_of(bit)].op is op
            gates[node] += gates.pop(node_of(bit)) if absorbed else [bit]
    return gates
