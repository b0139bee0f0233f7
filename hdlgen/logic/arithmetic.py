"""Unsigned numbers as lists of bits, least significant first."""

from collections.abc import Sequence
from itertools import zip_longest

from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert

Number = Sequence[Bit]


def add(net: Netlist, first: Number, second: Number, width: int, carry: Bit = ZERO) -> list[Bit]:
    """Modulo 2^width. Carries ripple, since those of chained sums overlap in time."""
    digits = []
    for place in range(width):
        terms = [*first[place : place + 1], *second[place : place + 1], carry, ZERO, ZERO][:3]
        a, b, latest = sorted(terms, key=lambda bit: (net.depth(bit), bit))
        partial = net.role(net.xor(a, b), "sum", "sum")
        digits.append(net.role(net.xor(partial, latest), "sum", "sum"))
        if a in (ZERO, ONE):
            carry = net.or_(b, latest) if a == ONE else net.and_(b, latest)
        else:
            carry = net.or_(net.and_(a, b), net.and_(partial, latest))
        net.role(carry, "carry", "no_carry")
    return digits


def greater(net: Netlist, first: Number, second: Number) -> Bit:
    """Whether the first is the larger, in logarithmic depth."""

    def compare(places: Sequence[tuple[Bit, Bit]]) -> tuple[Bit, Bit]:
        """Whether these places decide for the first, and whether they leave it a chance."""
        if len(places) == 1:
            a, b = places[0]
            return net.and_(a, invert(b)), net.or_(a, invert(b))
        half = len(places) // 2
        (low_wins, low_open), (high_wins, high_open) = compare(places[:half]), compare(places[half:])
        return net.or_(high_wins, net.and_(high_open, low_wins)), net.and_(high_open, low_open)

    return net.role(compare(list(zip_longest(first, second, fillvalue=ZERO)))[0], "greater")


def choose(net: Netlist, select: Bit, when_one: Number, when_zero: Number) -> list[Bit]:
    return [
        net.role(net.mux(select, one, zero), "chosen") for one, zero in zip(when_one, when_zero, strict=True)
    ]
