"""Proving that gates have an old module's behaviour, for every key at once.

The inputs are written in terms of the key's bits and of as many free pins as are left. A signal is then a
sum of terms, each a set of keys times an XOR of free pins. Sums and products of such signals are exact as
long as, for each key, one factor of a product is free of the pins. That holds for hdlgen's own circuits.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.hdl.behaviour import Behaviour, OutputBit
from hdlgen.hdl.circuit import Unsupported
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of
from hdlgen.logic.planes import bit_sets


class _Signal(NamedTuple):
    ones: int
    """The keys for which it is 1 while the free pins are 0."""
    terms: Mapping[int, int]
    """By set of keys, the free pins that are added there."""


class Difference(NamedTuple):
    port: str
    inputs: dict[str, int]


def first_difference(
    net: Netlist, undefined: Mapping[str, Sequence[Bit]], behaviour: Behaviour
) -> Difference | None:
    """Inputs for which an output is wrong or undefined, though the old one was defined."""
    space = _Space(behaviour)
    values = {0: _Signal(0, {})}
    for pin, signal in zip(behaviour.inputs, space.pins, strict=True):
        values[node_of(net.inputs[pin.port][pin.bit])] = signal

    def value(bit: Bit) -> _Signal:
        if node_of(bit) not in values:
            raise Unsupported("an output depends on an input that the old module's did not")
        signal = values[node_of(bit)]
        return _Signal(signal.ones ^ space.every_key, signal.terms) if bit & 1 else signal

    roots = [bit for side in (net.outputs, undefined) for bits in side.values() for bit in bits]
    for node in net.live_gates(roots):
        op, operands, _, _ = net.nodes[node]
        values[node] = _sum(map(value, operands)) if op is Op.XOR else reduce(_product, map(value, operands))
    for port, bits in behaviour.outputs.items():
        for bit, actual, unknown in zip(bits, net.outputs[port], undefined[port], strict=True):
            for fault in (value(unknown), _sum([value(actual), space.expected(bit)])):
                if inputs := space.witness(fault, space.reachable & ~bit.undefined):
                    return Difference(port, inputs)
    return None


class _Space:
    def __init__(self, behaviour: Behaviour) -> None:
        self._roles, key = behaviour.inputs, behaviour.key
        self.every_key = self.reachable = (1 << (1 << len(key))) - 1
        sums = [ones ^ self.every_key * one for ones, (_, one) in zip(bit_sets(len(key)), key, strict=True)]
        basis = gf2.Basis()
        for (mask, _), ones in zip(key, sums, strict=True):
            if (earlier := basis.solve(mask)) is not None:
                self.reachable &= ~(ones ^ gf2.combine(sums, earlier))
            basis.add(mask)
        self.pins = []
        for index in range(len(self._roles)):
            basis.add(1 << index)
            free, keyed = divmod(basis.solve(1 << index) or 0, 1 << len(key))
            self.pins.append(_Signal(gf2.combine(sums, keyed), {self.every_key: free} if free else {}))

    def expected(self, bit: OutputBit) -> _Signal:
        return _sum(
            _product(_sum(self.pins[i] for i in gf2.ones(pins)), _Signal(keys, {}))
            if pins
            else _Signal(keys, {})
            for pins, keys in bit.terms
        )

    def witness(self, signal: _Signal, keys: int) -> dict[str, int] | None:
        """Inputs with one of these keys that make the signal 1."""
        for free, where in [(0, signal.ones), *_by_pin(signal).items()]:
            if where & keys:
                key, inputs = next(gf2.ones(where & keys)), defaultdict[str, int](int)
                for role, pin in zip(self._roles, self.pins, strict=True):
                    level = pin.ones >> key & 1 ^ bool(pin.terms.get(self.every_key, 0) & free)
                    inputs[role.port] |= level << role.bit
                return dict(inputs)
        return None


def _sum(signals: Iterable[_Signal]) -> _Signal:
    ones, terms = 0, defaultdict[int, int](int)
    for signal in signals:
        ones ^= signal.ones
        for keys, pins in signal.terms.items():
            terms[keys] ^= pins
    return _Signal(ones, {keys: pins for keys, pins in terms.items() if keys and pins})


def _product(a: _Signal, b: _Signal) -> _Signal:
    if a.terms and b.terms and reduce(or_, _by_pin(a).values()) & reduce(or_, _by_pin(b).values()):
        raise Unsupported("a gate combines two signals that both depend on the data")
    scaled = [
        _Signal(0, {keys & other.ones: pins})
        for one, other in ((a, b), (b, a))
        for keys, pins in one.terms.items()
    ]
    return _sum([_Signal(a.ones & b.ones, {}), *scaled])


def _by_pin(signal: _Signal) -> dict[int, int]:
    """For each free pin, as a mask, the keys for which the signal depends on it."""
    keys_of = defaultdict[int, int](int)
    for keys, pins in signal.terms.items():
        for pin in gf2.ones(pins):
            keys_of[1 << pin] ^= keys
    return keys_of
