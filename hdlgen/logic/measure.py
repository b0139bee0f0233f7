"""Gate counts and depths of a netlist. Inverters count as neither gates nor levels."""

from dataclasses import dataclass

from hdlgen.logic.netlist import Netlist, Op, node_of
from hdlgen.logic.xor.bounds import levels_for


@dataclass(frozen=True)
class Size:
    gates: int
    gates_by_kind: dict[str, int]
    xor_gates: int
    xor_depth: int
    """The most XOR gates on one path."""
    depth: int
    latency: int
    flip_flops: int
    stage_depths: list[int]
    """Of the logic before each rank of registers, and after the last."""


def measure(net: Netlist, xor_fan_in: int = 2) -> Size:
    """A gate with more inputs than allowed (two for AND and OR) counts as a balanced tree."""
    kinds, flip_flops = {"xor": 0, "and": 0, "or": 0}, 0
    depths, stages = levels(net, xor_fan_in), [0] * len(net.nodes)
    inverted = net.printed_inverted()
    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        stages[node] = max(stages[node_of(bit)] for bit in operands) + (op is Op.REGISTER)
        if op is Op.REGISTER:
            flip_flops += 1
        else:
            kind = "or" if op is Op.AND and node in inverted else op.value
            kinds[kind] += -(-(len(operands) - 1) // (xor_fan_in - 1 if op is Op.XOR else 1))
    stage_depths = [0] * (max(stages) + 1)
    for stage, depth in zip(stages, depths, strict=True):
        stage_depths[stage] = max(stage_depths[stage], depth)
    xor_depth = max(levels(net, xor_fan_in, xors_only=True))
    return Size(
        sum(kinds.values()),
        kinds,
        kinds["xor"],
        xor_depth,
        max(depths),
        max(stages),
        flip_flops,
        stage_depths,
    )


def levels(net: Netlist, xor_fan_in: int = 2, *, xors_only: bool = False) -> list[int]:
    """For each live node, the most gates on a path to it from an input or a register."""
    depths = [0] * len(net.nodes)
    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        if op is not Op.REGISTER:
            own = levels_for(len(operands), xor_fan_in if op is Op.XOR else 2)
            depths[node] = max(depths[node_of(bit)] for bit in operands) + own * (
                op is Op.XOR or not xors_only
            )
    return depths
