"""Counts and levels of the marked LUTs of a netlist."""

from collections.abc import Container
from dataclasses import dataclass

from hdlgen.logic.netlist import Netlist, Op, node_of


@dataclass(frozen=True)
class LutSize:
    count: int
    levels: int
    stage_levels: list[int]
    """Of the logic before each rank of registers, and after the last."""


def lut_size(net: Netlist) -> LutSize:
    """A port or a register that needs a signal's other polarity costs a LUT for the inverter."""
    gates, inverted, depths = net.live_gates(), net.printed_inverted(), lut_levels(net)
    ranks = [0] * len(net.nodes)
    for node in gates:
        op, operands, _, _ = net.nodes[node]
        ranks[node] = max(ranks[node_of(bit)] for bit in operands) + (op is Op.REGISTER)
    inverters = {node_of(bit) for bit in net.ends() if node_of(bit) and bit & 1 != (node_of(bit) in inverted)}
    stage_levels = [0] * (max(ranks) + 1)
    for node, (rank, depth) in enumerate(zip(ranks, depths, strict=True)):
        stage_levels[rank] = max(stage_levels[rank], depth + (node in inverters))
    return LutSize(sum(node in net.luts for node in gates) + len(inverters), max(stage_levels), stage_levels)


def lut_levels(net: Netlist) -> list[int]:
    """For each live gate, the level of its LUT; for one inside several, that of the earliest."""
    gates = [node for node in net.live_gates() if net.nodes[node].op is not Op.REGISTER]
    levels = [0] * len(net.nodes)
    for node in gates:
        levels[node] = max(levels[node_of(bit)] for bit in net.nodes[node].operands) + (node in net.luts)
    inner = {node: len(net.nodes) for node in gates if node not in net.luts and node not in net.fences}
    for node in reversed(gates):
        levels[node] = inner.get(node, levels[node])
        for operand in _among(inner, net, node):
            inner[operand] = min(inner[operand], levels[node])
    return levels


def lut_inputs(net: Netlist) -> dict[int, list[int]]:
    """For each live LUT, the nodes that it reads."""
    inside: dict[int, set[int]] = {}
    inputs = {}
    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        read = set().union(*(inside.get(node_of(bit), {node_of(bit)}) for bit in operands))
        if node in net.luts:
            inputs[node] = sorted(read)
        elif op is not Op.REGISTER and node not in net.fences:
            inside[node] = read
    return inputs


def inner_luts(net: Netlist) -> set[int]:
    """The LUTs that other LUTs read. Only their wires need to be kept from synthesis."""
    gates = (node for node in net.live_gates() if net.nodes[node].op is not Op.REGISTER)
    return {operand for node in gates if node not in net.fences for operand in _among(net.luts, net, node)}


def kept_wires(net: Netlist) -> set[int]:
    """The gates whose wires synthesis is told to keep."""
    live = set(net.live_gates())
    return inner_luts(net) | net.fences & live if net.luts else net.sealed & live


def _among(nodes: Container[int], net: Netlist, reader: int) -> list[int]:
    return [node_of(bit) for bit in net.nodes[reader].operands if node_of(bit) in nodes]
