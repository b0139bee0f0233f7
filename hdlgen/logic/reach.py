"""Which bits of an output port a wrong gate flips."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from operator import and_, xor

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


class Planes:
    """Many cases at once: a signal is an integer with a bit for each case. Registers are looked through."""

    def __init__(self, net: Netlist, ports: Sequence[str]) -> None:
        self._net = net
        self._gates = net.live_gates(bit for port in ports for bit in net.outputs[port])
        self._values, self._every = [0] * len(net.nodes), 0

    def run(self, inputs: Mapping[str, Sequence[int]], cases: int) -> None:
        """An input that is not given is zero."""
        values, nodes = self._values, self._net.nodes
        self._every = every = (1 << cases) - 1
        for port, bits in self._net.inputs.items():
            for bit, plane in zip(bits, inputs.get(port, [0] * len(bits)), strict=True):
                values[node_of(bit)] = plane
        for node in self._gates:
            op, operands, _, _ = nodes[node]
            planes = [values[bit >> 1] ^ every if bit & 1 else values[bit >> 1] for bit in operands]
            values[node] = reduce(and_ if op is Op.AND else xor, planes)

    def output(self, port: str) -> list[int]:
        return [self._values[node_of(bit)] ^ self._every * (bit & 1) for bit in self._net.outputs[port]]

    def flips(self, wrong: Iterable[int], port: str) -> Iterator[list[int]]:
        """For each of these gates in turn, the cases in which its being wrong flips each bit of the port."""
        values, every, readers = self._values, self._every, defaultdict(list)
        for node in self._gates:
            for bit in self._net.nodes[node].operands:
                readers[node_of(bit)].append(node)
        for first in wrong:
            changes, pending = {first: every}, sorted(readers[first])
            while pending:
                if (node := heapq.heappop(pending)) not in changes:
                    op, operands, _, _ = self._net.nodes[node]
                    planes = (values[b >> 1] ^ changes.get(b >> 1, 0) ^ every * (b & 1) for b in operands)
                    changes[node] = reduce(and_ if op is Op.AND else xor, planes) ^ values[node]
                    for reader in readers[node]:
                        heapq.heappush(pending, reader)
            yield [changes.get(node_of(bit), 0) for bit in self._net.outputs[port]]
