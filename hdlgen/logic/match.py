"""Questions about one word: which constant it equals, and whether it is in a set.

Ask `match_values` first: the other functions reuse its gates.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hdlgen.algebra.gf2 import mask
from hdlgen.logic.decompose import Decomposer
from hdlgen.logic.netlist import ONE, Bit, Netlist, Op, invert, node_of
from hdlgen.logic.predecode import Predecoder, least_depth
from hdlgen.logic.rectangles import everything, weight_classes

_MOST_TABLE_BITS = 14
"""A set of longer words is recognised as the OR of its matches."""
_MOST_BITS_FOR_BROAD_SEARCH = 11
_MOST_GATES_FOR_BROAD_SEARCH = 100
_GATES_PER_LATE_LEVEL = 30
_GATES_FOR_PARALLEL = 4


class Verdict(NamedTuple):
    member: Bit
    stranger: Bit
    """Neither a member nor zero."""


def match_values(net: Netlist, bits: Sequence[Bit], values: Sequence[int], stem: str = "word") -> list[Bit]:
    """For each value, whether the bits equal it. The stem names the tests of their parts."""
    predecoder = Predecoder(net, bits, values, stem)
    return [predecoder.match(value) for value in values]


def is_zero(net: Netlist, bits: Sequence[Bit]) -> Bit:
    """Starts from the widest gates that already say that some of the bits are zero."""
    groups = {invert(bit): {bit} for bit in bits}
    for node, (op, operands, _, _) in enumerate(net.nodes):
        if op is Op.AND and all(bit in groups for bit in operands):
            groups[2 * node] = set().union(*(groups[bit] for bit in operands))
    left, parts = set(bits), []
    for part in sorted(groups, key=lambda part: (-len(groups[part]), net.depth(part))):
        if groups[part] <= left:
            left -= groups[part]
            parts.append(part)
    return net.and_tree(parts)


def parity(net: Netlist, bits: Sequence[Bit]) -> Bit:
    """In a long word, pairs bits from opposite halves.

    Synthesis would rebuild the XOR of two neighbours from their match terms, at the cost of a level. Up to
    six bits that was measured to do no harm, and neighbours map to faster cells.
    """

    def dealt(hand: Sequence[Bit]) -> Bit:
        return net.xor(dealt(hand[::2]), dealt(hand[1::2])) if len(hand) > 1 else hand[0]

    together = len(set(map(net.depth, bits))) == 1
    return dealt(bits) if together and len(bits) > 6 else net.xor_tree(bits)


def is_one_of(net: Netlist, bits: Sequence[Bit], values: Sequence[int]) -> Bit:
    """Whether the bits equal any of the values."""
    return _best_verdict(net, bits, values, outputs=1)[0]


def classify(net: Netlist, bits: Sequence[Bit], values: Sequence[int]) -> Verdict:
    """Like `is_one_of`, but also tells the other non-zero words, often in the same number of levels."""
    return Verdict(*_best_verdict(net, bits, values, outputs=2))


def _best_verdict(net: Netlist, bits: Sequence[Bit], values: Sequence[int], outputs: int) -> list[Bit]:
    decomposer = Decomposer(net, bits)
    scratch = decomposer.scratch
    # Allow two levels more than a match and the XOR that it steers.
    deadline = least_depth(map(net.depth, bits)) + 3

    def gates(verdict: Verdict) -> int:
        return (decomposer.cone(verdict[0]) | decomposer.cone(verdict[outputs - 1])).bit_count()

    def price(verdict: Verdict) -> tuple[int, int]:
        depth = max(map(scratch.depth, verdict[:outputs]))
        # Synthesis tends to deepen the member's logic, and an output behind it then pays as well.
        behind = node_of(verdict[0]) in scratch.live_gates(verdict[1:outputs]) and depth >= deadline
        return gates(verdict) + _GATES_FOR_PARALLEL * behind + _GATES_PER_LATE_LEVEL * max(
            0, depth - deadline
        ), depth

    for breadth in (3, 8) if len(bits) <= _MOST_BITS_FOR_BROAD_SEARCH else (3,):
        decomposer.breadth = breadth
        best = min(_verdicts(decomposer, sorted(set(values)), deadline), key=price)
        if price(best)[0] <= 4 * len(bits) and price(best)[1] <= deadline:
            break  # Little is left to gain.
        if gates(best) > _MOST_GATES_FOR_BROAD_SEARCH:
            break  # The set has no structure to find.
    return [decomposer.export(bit) for bit in best[:outputs]]


def _verdicts(decomposer: Decomposer, values: Sequence[int], deadline: int) -> Iterator[Verdict]:
    net, bits = decomposer.scratch, decomposer.inputs
    zero = is_zero(net, bits)
    member = net.or_tree(match_values(net, bits, values))
    yield Verdict(member, invert(net.or_(member, zero)))
    if not 2 < len(bits) <= _MOST_TABLE_BITS or 0 in values:
        return

    # Zero counts as inside, so that one circuit serves both outputs. If all values are odd, it may say
    # what it likes about the other even words.
    span, inside = (0, len(bits)), mask(values) | 1
    if all(value.bit_count() & 1 for value in values):
        odd = parity(net, bits)
        outside, guards = sum(weight_classes(len(bits))[1::2]) & ~inside, (odd, net.or_(odd, zero))
    else:
        outside, guards = everything(len(bits)) & ~inside, (invert(zero), ONE)
    if not decomposer.is_regular(inside, outside):
        return
    for slack in (0, 2, 1):
        decomposer.find(span, inside, outside, deadline - 1 + slack, decomposer.cone(guards[0]))
    for found, _ in decomposer.fitting(span, inside, outside):
        member, member_or_zero = (decomposer.product([found, guard]) for guard in guards)
        yield Verdict(member, invert(member_or_zero))
        yield Verdict(member, invert(net.or_(member, zero)))
