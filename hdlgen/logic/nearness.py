"""Whether a word is within two bits of each of several constants, with the counting shared between them."""

from collections.abc import Sequence
from itertools import combinations

from hdlgen.algebra import gf2
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.logic.threshold import thermometer

_GROUP = 4


def within_two(net: Netlist, bits: Sequence[Bit], centres: Sequence[int], enable: Bit = ONE) -> list[Bit]:
    """For each centre, whether the bits differ from it in at most two places, and `enable` is set."""
    groups = _grouping(len(bits), centres)
    results = []
    for centre in centres:
        counts = [
            [*thermometer(net, [bits[index] ^ (centre >> index & 1) for index in group]), ZERO, ZERO][:3]
            for group in groups
        ]
        # The last group joins last, so the enable costs no level there.
        counts[-1][2] = net.or_(counts[-1][2], invert(enable))
        total = counts[0]
        for count in counts[1:]:
            total = _add(net, total, count)
        results.append(invert(total[2]))
    return results


def _add(net: Netlist, a: Sequence[Bit], b: Sequence[Bit]) -> list[Bit]:
    """Add two counts, each given as "at least one", "at least two" and "at least three"."""
    both = net.role(net.and_(a[0], b[0]), "some_in_both")
    either_two = net.role(net.or_(a[1], b[1]), "two_in_either")
    three = net.or_tree([a[2], b[2], net.and_(both, either_two)])
    return [net.or_(a[0], b[0]), net.or_(both, either_two), three]


def _grouping(width: int, centres: Sequence[int]) -> list[tuple[int, ...]]:
    """Groups of bits on which the centres show few patterns; a pattern and its complement share gates."""

    def patterns(group: Sequence[int]) -> int:
        seen = {gf2.gather(centre, group) for centre in centres}
        classes = {min(pattern, pattern ^ (1 << len(group)) - 1) for pattern in seen}
        return 4 * len(classes) + len(seen)

    left, groups = list(range(width)), []
    while left:
        groups.append(min(combinations(left, min(_GROUP, len(left))), key=patterns))
        left = [index for index in left if index not in groups[-1]]
    return groups
