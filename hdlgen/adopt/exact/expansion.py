"""Turning gates into polynomials."""

from collections.abc import Iterable, Mapping
from functools import reduce

from hdlgen.adopt.exact.polynomials import Polynomial, Space, Sum, plus, product
from hdlgen.algebra import gf2
from hdlgen.hdl.drift import node_drifts
from hdlgen.hdl.hunt import unit_directions
from hdlgen.logic.netlist import Bit, Netlist, Op, invert, node_of
from hdlgen.logic.planes import propagate

Value = Sum | Polynomial | None
"""None if the polynomial is too long."""


class Expansion:
    """The signals of a netlist whose inputs, given by node, are sums of a space's variables."""

    def __init__(self, net: Netlist, space: Space, inputs: Mapping[int, Sum]) -> None:
        self.net, self.space, self.inputs = net, space, inputs
        self._values: dict[int, Value] = {0: 0, **inputs}

    def polynomial(self, bit: Bit) -> Polynomial | None:
        value = self.value(bit)
        return None if value is None else self.space.polynomial(value)

    def value(self, bit: Bit) -> Value:
        pending = [node_of(bit)]
        while pending:
            node = pending.pop()
            if node not in self._values:
                choice = _as_choice(self.net, node)
                operands = choice or self.net.nodes[node].operands
                if missing := [node_of(each) for each in operands if node_of(each) not in self._values]:
                    pending += [node, *missing]
                else:
                    self._values[node] = self._gate(node, list(map(self._known, operands)), bool(choice))
        return self._known(bit)

    def find_hidden_sums(self, roots: Iterable[Bit]) -> None:
        """Start again from the XORs that only a truth table shows, such as those of four NANDs."""
        view = self.net.with_outputs({"roots": list(roots)})
        drifts = node_drifts(view, unit_directions(view))
        nodes = [node_of(bit) for bits in view.inputs.values() for bit in bits]
        at_zero = dict.fromkeys((0, *nodes), 0)
        propagate(view, view.live_gates(view.outputs["roots"]), at_zero, 1)
        sums = [self.inputs[node] for node in nodes]
        self._values = {node: value for node, value in self._values.items() if value is not None}
        self._values |= {node: gf2.combine(sums, drift) ^ at_zero[node] for node, drift in drifts.items()}

    def _known(self, bit: Bit) -> Value:
        return self._plus(self._values[node_of(bit)], 1) if bit & 1 else self._values[node_of(bit)]

    def _gate(self, node: int, operands: list[Value], is_choice: bool) -> Value:
        if not is_choice:
            return reduce(self._times if self.net.nodes[node].op is Op.AND else self._plus, operands)
        select, when_one, when_zero = operands
        if select in (0, 1):
            return when_one if select else when_zero
        return self._plus(when_zero, self._times(select, self._plus(when_one, when_zero)))

    def _plus(self, first: Value, second: Value) -> Value:
        if first is None or second is None:
            return None
        if isinstance(first, int) and isinstance(second, int):
            return first ^ second
        return self._simplest(plus(self.space.polynomial(first), self.space.polynomial(second)))

    def _times(self, first: Value, second: Value) -> Value:
        if 0 in (first, second):
            return 0
        if first is None or second is None:
            return None
        if first == 1 or first == second:
            return second
        if second == 1:
            return first
        return self._simplest(product(self.space.polynomial(first), self.space.polynomial(second)))

    def _simplest(self, polynomial: Polynomial | None) -> Value:
        if polynomial == {}:
            return 0
        return 1 if polynomial == {0: self.space.all_keys} else polynomial


def _as_choice(net: Netlist, node: int) -> tuple[Bit, Bit, Bit] | None:
    """The select and the two arms, if the node is a multiplexer. Its inner ANDs would be far longer."""
    op, operands, _, _ = net.nodes[node]
    if op is not Op.AND or len(operands) != 2 or not operands[0] & operands[1] & 1:
        return None
    first, second = (net.nodes[node_of(bit)] for bit in operands)
    if first.op is second.op is Op.AND and len(first.operands) == len(second.operands) == 2:
        for select, arm in (first.operands, first.operands[::-1]):
            if invert(select) in second.operands:
                return select, invert(arm), invert(second.operands[second.operands[0] == invert(select)])
    return None
