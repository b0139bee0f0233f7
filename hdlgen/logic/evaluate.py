"""Bit-parallel evaluation of a netlist."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import and_, xor

from hdlgen.algebra.gf2 import transpose
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of


def evaluate(net: Netlist, inputs: Mapping[str, Sequence[int]]) -> dict[str, list[int]]:
    """The words on every output port, for equally many words on every input port."""
    count = len(next(iter(inputs.values())))
    ones = (1 << count) - 1
    values = [0] * len(net.nodes)
    for port, bits in net.inputs.items():
        for bit, lane in zip(bits, transpose(inputs[port], len(bits)), strict=True):
            values[node_of(bit)] = lane

    def read(bit: Bit) -> int:
        return values[node_of(bit)] ^ ones if bit & 1 else values[node_of(bit)]

    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        values[node] = reduce(and_ if op is Op.AND else xor, map(read, operands))
    return {port: transpose([read(bit) for bit in bits], count) for port, bits in net.outputs.items()}
