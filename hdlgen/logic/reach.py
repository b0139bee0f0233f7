"""Which bits of an output port a wrong gate flips."""

from collections import defaultdict

from hdlgen.logic.netlist import Netlist, Op, node_of

Reach = int | None
"""A mask of the port's bits, or None where an AND gate on the way makes it depend on the inputs."""


def summed(first: Reach, second: Reach) -> Reach:
    return None if first is None or second is None else first ^ second


def reaches(net: Netlist, port: str) -> dict[int, Reach]:
    """For every gate and register behind the port.

    >>> net = Netlist()
    >>> a, b, c = net.input("x_i", 3)
    >>> net.output("y_o", [net.xor(net.xor(a, b), c), c, net.xor(a, b)])
    >>> list(reaches(net, "y_o").values())
    [5, 1]
    """
    found: defaultdict[int, Reach] = defaultdict(int)
    for index, bit in enumerate(net.outputs[port]):
        found[node_of(bit)] = summed(found[node_of(bit)], 1 << index)
    gates = net.live_gates(net.outputs[port])
    for node in reversed(gates):
        op, operands, _, _ = net.nodes[node]
        masks = op is Op.AND and node not in net.fences
        for bit in operands:
            found[node_of(bit)] = None if masks else summed(found[node_of(bit)], found[node])
    return {node: found[node] for node in gates}
