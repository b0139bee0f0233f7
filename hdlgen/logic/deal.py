"""Telling the first, second, third ... of the set bits apart."""

from collections.abc import Sequence

from hdlgen.logic.netlist import Bit, Netlist, invert


def deal(net: Netlist, bits: Sequence[Bit], hands: int) -> list[list[Bit]]:
    """While no more bits are set than there are hands, hand h keeps set bit number h alone, counting from 0.

    However many are set, hand h is empty exactly if at most h are. Each round parts every hand into its
    odd and its even members, by running parities.
    """
    dealt = [list(bits)]
    while len(dealt) < hands:
        marks = [list(zip(hand, _parities(net, hand), strict=True)) for hand in dealt]
        dealt = [[net.and_(bit, odd) for bit, odd in hand] for hand in marks]
        dealt += [[net.and_(bit, invert(odd)) for bit, odd in hand] for hand in marks]
    return dealt[:hands]


def more_than(net: Netlist, bits: Sequence[Bit], count: int) -> Bit:
    """Shares its gates with `deal`."""
    return net.or_tree(deal(net, bits, count + 1)[count])


def _parities(net: Netlist, bits: Sequence[Bit]) -> list[Bit]:
    """Of each bit with all before it, in the least depth."""
    if len(bits) < 2:
        return list(bits)
    half = 1 << (len(bits) - 1).bit_length() - 1
    low = _parities(net, bits[:half])
    return low + [net.role(net.xor(low[-1], bit), "parity") for bit in _parities(net, bits[half:])]
