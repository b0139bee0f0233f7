"""A netlist in many cases at once. A signal is a plane: an integer with a bit for each case.

`every` is the plane of all cases. Registers are looked through.
"""

import heapq
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from hdlgen.logic.netlist import Bit, Netlist, Op, node_of

Values = list[int] | dict[int, int]
"""Planes by node."""


@cache
def bit_sets(width: int) -> tuple[int, ...]:
    """With a case for each word of this width: for each bit, the words in which it is set.

    >>> [bin(words) for words in bit_sets(2)]
    ['0b1010', '0b1100']
    """
    sets: list[int] = []
    for index in range(width):
        half = 1 << index
        sets = [words | words << half for words in sets] + [(1 << half) - 1 << half]
    return tuple(sets)


def propagate(net: Netlist, gates: Iterable[int], values: Values, every: int) -> None:
    """Work out these gates in turn, each from the values of its operands."""
    nodes, conjunction = net.nodes, Op.AND
    for node in gates:
        op, operands, _, _ = nodes[node]
        plane = None
        for bit in operands:
            operand = values[bit >> 1] ^ every if bit & 1 else values[bit >> 1]
            plane = operand if plane is None else plane & operand if op is conjunction else plane ^ operand
        values[node] = plane or 0


def read(values: Values, bits: Iterable[Bit], every: int) -> list[int]:
    return [values[bit >> 1] ^ every if bit & 1 else values[bit >> 1] for bit in bits]


def outputs_for(net: Netlist, inputs: Mapping[int, int], every: int, roots: Sequence[Bit]) -> list[int]:
    """The planes of the roots, from those of the input nodes."""
    values = {0: 0, **inputs}
    propagate(net, net.live_gates(roots), values, every)
    return read(values, roots, every)


class Planes:
    """The logic behind some output ports, to be run many times."""

    def __init__(self, net: Netlist, ports: Iterable[str]) -> None:
        self._net = net
        self._gates = net.live_gates(bit for port in ports for bit in net.outputs[port])
        self._values, self._every = [0] * len(net.nodes), 0

    def run(self, inputs: Mapping[str, Sequence[int]], cases: int) -> None:
        """An input that is not given is zero."""
        self._every = (1 << cases) - 1
        for port, bits in self._net.inputs.items():
            for bit, plane in zip(bits, inputs.get(port, [0] * len(bits)), strict=True):
                self._values[node_of(bit)] = plane
        propagate(self._net, self._gates, self._values, self._every)

    def output(self, port: str) -> list[int]:
        return read(self._values, self._net.outputs[port], self._every)

    def when_inverted(self, wrong: Iterable[int], bits: Sequence[Bit]) -> Iterator[list[int]]:
        """For each of these gates in turn, the planes of the bits while it is wrong."""
        sound, readers = self._values, self._net.readers(self._gates)

        def due(first: int, values: list[int]) -> Iterator[int]:
            """Each gate that reads a changed value. It is worked out before the next is chosen."""
            pending, last = list(readers[first]), first
            while pending:
                if (node := heapq.heappop(pending)) != last:
                    yield (last := node)
                    for reader in readers[node] if values[node] != sound[node] else ():
                        heapq.heappush(pending, reader)

        for gate in wrong:
            values = list(sound)
            values[gate] ^= self._every
            propagate(self._net, due(gate, values), values, self._every)
            yield read(values, bits, self._every)
