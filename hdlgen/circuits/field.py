"""Arithmetic in GF(2^m) as gates. An element is a signal for each of its coordinates over a basis."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.algebra.tower import tower
from hdlgen.circuits.linear import xor_rows
from hdlgen.design.options import CircuitOptions
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, node_of

Element = Sequence[Bit]


class _Term(NamedTuple):
    """One AND gate of a multiplier: the bits whose XOR it takes of each factor, and what it is worth."""

    left: int
    right: int
    weight: int


class FieldLogic:
    """By itself, over the basis 1, x, x^2, ... Constants are always written as `Field` writes them."""

    def __init__(
        self, net: Netlist, field: Field, options: CircuitOptions, basis: Sequence[int] = ()
    ) -> None:
        self.net, self.field, self.options = net, field, options
        self.basis = list(basis) or field.images(1)
        self.zero: Element = [ZERO] * len(self.basis)
        self._span = gf2.Basis(self.basis)

    def coordinates(self, constant: int) -> int:
        coordinates = self._span.solve(constant)
        assert coordinates is not None
        return coordinates

    def constant(self, value: int, when: Bit = ONE) -> Element:
        return self.chosen([(when, value)])

    def chosen(self, choices: Iterable[tuple[Bit, int]]) -> Element:
        """The constant whose signal is set. At most one may be."""
        own = [(bit, self.coordinates(value)) for bit, value in choices]
        return [self.net.or_tree(bit for bit, value in own if value >> i & 1) for i in range(len(self.basis))]

    def add(self, *elements: Element) -> Element:
        return [self.net.xor_tree(bits) for bits in zip(self.zero, *elements, strict=True)]

    def gated(self, element: Element, enable: Bit) -> Element:
        return [self.net.and_(bit, enable) for bit in element]

    def select(self, choices: Iterable[tuple[Bit, Element]]) -> Element:
        """The element whose signal is set. At most one may be."""
        gated = (self.gated(element, bit) for bit, element in choices)
        return [self.net.or_tree(bits) for bits in zip(self.zero, *gated, strict=True)]

    def nonzero(self, element: Element) -> Bit:
        return self.net.or_tree(element)

    def weighted(self, bits: Sequence[Bit], weights: Sequence[int], late: Sequence[int] = ()) -> Element:
        """The sum of the constants whose bits are set. `late` says by how many levels each bit usually is."""
        return self._linear(gf2.transpose(list(map(self.coordinates, weights)), len(self.basis)), bits, late)

    def scale(self, element: Element, factor: int) -> Element:
        return self.weighted(element, [self.field.multiply(unit, factor) for unit in self.basis])

    def square(self, element: Element, factor: int = 1) -> Element:
        """Times a constant."""
        multiply = self.field.multiply
        return self.weighted(element, [multiply(multiply(unit, unit), factor) for unit in self.basis])

    def multiply(self, left: Element, right: Element) -> Element:
        return self.dot([(left, right)])

    def dot(self, pairs: Iterable[tuple[Element, Element]]) -> Element:
        """A sum of products, which are added before they are reduced."""
        net, squares = self.net, []
        by_weight: dict[int, list[Bit]] = {term.weight: [] for term in self._terms}
        for left, right in pairs:
            if list(left) == list(right):
                squares.append(left)
                continue
            for term in self._terms:
                both = net.and_(self._sum(left, term.left), self._sum(right, term.right))
                by_weight[term.weight].append(net.role(both, "product"))
        sums = list(map(net.xor_tree, by_weight.values()))
        late = {term.weight: (term.left.bit_count() - 1).bit_length() for term in self._terms}
        return self.add(self.weighted(sums, list(late), list(late.values())), self.square(self.add(*squares)))

    @cached_property
    def _terms(self) -> list[_Term]:
        units = list(enumerate(self.basis))
        return [_Term(1 << i, 1 << j, self.field.multiply(a, b)) for (i, a), (j, b) in product(units, units)]

    def _sum(self, element: Element, mask: int) -> Bit:
        """By halves, so that the sums of one element share their gates."""
        if mask.bit_count() == 1:
            return element[mask.bit_length() - 1]
        low = gf2.mask(list(gf2.ones(mask))[: mask.bit_count() // 2])
        return self.net.xor(self._sum(element, low), self._sum(element, mask ^ low))

    def _linear(self, rows: Sequence[int], bits: Sequence[Bit], late: Sequence[int] = ()) -> list[Bit]:
        if not any(bits):
            return [ZERO] * len(rows)
        network = _network(tuple(rows), tuple(late or [0] * len(bits)), self.options)
        copies = {0: ZERO} | dict(zip(map(node_of, network.inputs["in"]), bits, strict=True))
        for node in network.live_gates():
            copies[node] = self.net.xor(*(copies[node_of(bit)] for bit in network.nodes[node].operands))
        return [copies[node_of(bit)] for bit in network.outputs["out"]]


class TowerLogic(FieldLogic):
    """For m a power of two. An element is two halves in the field of half as many bits, and so on down.

    A product takes three products of halves (Karatsuba), and an inverse one inverse of a half.
    """

    def __init__(self, net: Netlist, field: Field, options: CircuitOptions, levels: int | None = None):
        self._steps = tower(field.bits)[:levels]
        basis = [1]
        for step in self._steps:
            basis = [field.multiply(unit, factor) for factor in step for unit in basis]
        super().__init__(net, field, options, basis)

    def from_standard(self, bits: Sequence[Bit]) -> Element:
        """From the coordinates over 1, x, x^2, ..."""
        return self.weighted(bits, self.field.images(1))

    def to_standard(self, element: Element) -> list[Bit]:
        return self._linear(gf2.transpose(self.basis, self.field.bits), element)

    def inverse(self, element: Element) -> Element:
        """Zero for zero."""
        if len(element) <= 2:
            return element[::-1]
        return self._over_norm(self._conjugate(element), element)

    def divide(self, dividend: Element, divisor: Element) -> Element:
        """Zero if the divisor is. The dividend meets the divisor's conjugate while the norm is inverted."""
        return self._over_norm(self.multiply(dividend, self._conjugate(divisor)), divisor)

    def _over_norm(self, dividend: Element, divisor: Element) -> Element:
        half, (low, high) = self._half, _halves(divisor)
        square = half.square(half.add(low, high), self.field.multiply(*self._steps[-1]))
        scale = half.inverse(half.add(half.multiply(low, high), square))
        return [bit for part in _halves(dividend) for bit in half.multiply(part, scale)]

    def _conjugate(self, element: Element) -> Element:
        low, high = _halves(element)
        return [*high, *low]

    @cached_property
    def _half(self) -> "TowerLogic":
        return TowerLogic(self.net, self.field, self.options, len(self._steps) - 1)

    @cached_property
    def _terms(self) -> list[_Term]:
        """(a u + b v)(c u + d v) = a c u + b d v + (a + b)(c + d) u v, as u + v = 1."""
        terms = [(1, 1)]
        for level, (u, v) in enumerate(self._steps):
            high = 1 << (1 << level)
            parts = ((1, u), (high, v), (high + 1, self.field.multiply(u, v)))
            terms = [(mask * at, self.field.multiply(w, by)) for at, by in parts for mask, w in terms]
        return [_Term(mask, mask, weight) for mask, weight in terms]


def _halves(element: Element) -> tuple[Element, Element]:
    return element[: len(element) // 2], element[len(element) // 2 :]


@lru_cache(maxsize=1024)
def _network(rows: tuple[int, ...], depths: tuple[int, ...], options: CircuitOptions) -> Netlist:
    """A decoder uses a few small matrices very often, so each is optimised once and copied."""
    net = Netlist()
    net.output("out", xor_rows(net, rows, net.late_input("in", depths), options))
    return net
