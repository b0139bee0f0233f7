"""Gate counts and depths of a netlist. Inverters count as neither gates nor levels."""

from dataclasses import dataclass

from hdlgen.logic.netlist import Netlist, Op, node_of


@dataclass(frozen=True)
class Size:
    gates: int
    gates_by_kind: dict[str, int]
    xor_gates: int
    xor_depth: int
    """The most XOR gates on one path."""
    depth: int


def measure(net: Netlist, xor_fan_in: int = 2) -> Size:
    """A gate with more inputs than allowed (two for AND and OR) counts as a balanced tree."""
    kinds = {"xor": 0, "and": 0, "or": 0}
    depth, xor_depth = [0] * len(net.nodes), [0] * len(net.nodes)
    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        fan_in = xor_fan_in if op is Op.XOR else 2
        kind = "or" if op is Op.AND and net.reads_inverted(node) else op.value
        kinds[kind] += -(-(len(operands) - 1) // (fan_in - 1))
        levels = next(count for count in range(1, len(operands)) if fan_in**count >= len(operands))
        depth[node] = max(depth[node_of(bit)] for bit in operands) + levels
        xor_depth[node] = max(xor_depth[node_of(bit)] for bit in operands) + levels * (op is Op.XOR)
    return Size(sum(kinds.values()), kinds, kinds["xor"], max(xor_depth), max(depth))
