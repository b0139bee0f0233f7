"""Gates that tell whether a word is in a set. A set is an integer whose bit v stands for the word v."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from hdlgen.algebra import gf2
from hdlgen.logic.match import is_one_of, match_values
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.logic.planes import bit_sets


def support(members: int, width: int) -> list[int]:
    """The bits that membership depends on."""
    return [i for i, ones in enumerate(bit_sets(width)) if (members ^ members << (1 << i)) & ones]


def as_pattern(members: int, width: int) -> tuple[tuple[int, ...], int] | None:
    """The bits and their value, if the set is that of the words in which some bits have one value.

    >>> as_pattern(0b1100, 2), as_pattern(0b0110, 2)
    (((1,), 1), None)
    """
    bits = support(members, width)
    if members.bit_count() != 1 << width - len(bits):
        return None
    return tuple(bits), gf2.gather(members.bit_length() - 1, bits)


class Membership:
    """The lowest `low_bits` of the word are decoded apart from the others, which select among the results."""

    def __init__(self, net: Netlist, bits: Sequence[Bit], low_bits: int, stem: str) -> None:
        self._net, self._bits, self._low_bits, self._stem = net, bits, low_bits, stem
        self._known = {0: ZERO, (1 << (1 << len(bits))) - 1: ONE}

    def expect(self, sets: Iterable[int]) -> None:
        """Patterns over the same bits share their terms if they are announced together."""
        groups: dict[tuple[int, ...], dict[int, int]] = defaultdict(dict)
        for members in sets:
            if members not in self._known and (pattern := as_pattern(members, len(self._bits))):
                groups[pattern[0]][members] = pattern[1]
        for places, values in groups.items():
            bits = [self._bits[place] for place in places]
            matches = match_values(self._net, bits, list(values.values()), self._stem)
            self._known.update(zip(values, matches, strict=True))

    def of(self, members: int) -> Bit:
        self.expect([members])
        if members not in self._known:
            size, net = 1 << self._low_bits, self._net
            low, high = self._bits[: self._low_bits], self._bits[self._low_bits :]
            selections: dict[int, int] = defaultdict(int)
            for value in range(1 << len(high)):
                selections[members >> value * size & (1 << size) - 1] |= 1 << value
            self._known[members] = net.or_tree(
                net.and_(_member(net, low, part), _member(net, high, when))
                for part, when in selections.items()
                if part
            )
        return self._known[members]


def _member(net: Netlist, word: Sequence[Bit], members: int) -> Bit:
    width = len(word)
    if members & 1:
        return invert(_member(net, word, members ^ (1 << (1 << width)) - 1))
    places, odd = support(members, width), 0
    for place, ones in enumerate(bit_sets(width)):
        if place in places:
            odd ^= ones
        else:
            members &= ~ones
    bits = [word[place] for place in places]
    if not members & ~odd and 2 * members.bit_count() >= 1 << len(places):
        return net.xor_tree(bits)
    if members.bit_count() == (1 << len(places)) - 1:
        return net.or_tree(bits)
    values = [gf2.gather(value, places) for value in gf2.ones(members)]
    return is_one_of(net, bits, values) if values else ZERO
