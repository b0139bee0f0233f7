"""The few circuits that the prover builds for itself. They are kept plain, and apart from the generator's."""

from collections.abc import Iterable, Sequence
from functools import reduce

from hdlgen.algebra import gf2
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert

_GROUP = 4


def sums(net: Netlist, rows: Iterable[int], bits: Sequence[Bit]) -> list[Bit]:
    """For each row, the XOR of the bits in it. Rows that agree on a group of bits share its gate."""
    groups = [bits[start : start + _GROUP] for start in range(0, len(bits), _GROUP)]

    def part(row: int, index: int) -> Bit:
        return net.xor(*(groups[index][each] for each in gf2.ones((row >> _GROUP * index) % (1 << _GROUP))))

    return [net.xor(*(part(row, index) for index in range(len(groups)))) for row in rows]


def more_than(net: Netlist, bits: Iterable[Bit], bound: int) -> Bit:
    return at_least(net, bits, bound + 1)[-1]


def at_least(net: Netlist, bits: Iterable[Bit], most: int) -> list[Bit]:
    """Entry i is whether i or more of the bits are set."""
    reached = [ONE, *[ZERO] * most]
    for bit in bits:
        reached[1:] = [net.or_(reached[i + 1], net.and_(reached[i], bit)) for i in range(most)]
    return reached


def equals(net: Netlist, bits: Sequence[Bit], value: int) -> Bit:
    return net.and_(*(bit ^ (~value >> index & 1) for index, bit in enumerate(bits)))


def differ(net: Netlist, first: Iterable[Bit], second: Iterable[Bit]) -> Bit:
    """A chain, so that no difference is kept for long."""
    return reduce(net.or_, (net.xor(*pair) for pair in zip(first, second, strict=True)), ZERO)


def lowest_set(net: Netlist, bits: Sequence[Bit]) -> list[Bit]:
    """The number of the lowest bit that is set, or 0."""
    seen, firsts = ZERO, []
    for bit in bits:
        firsts.append(net.and_(bit, invert(seen)))
        seen = net.or_(seen, bit)
    return sums(net, gf2.transpose(range(len(bits)), (len(bits) - 1).bit_length()), firsts)
