"""Comparisons shaped for look-up tables, where a gate costs the same for any number of inputs that fit."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, combinations_with_replacement, pairwise, product
from typing import NamedTuple

from hdlgen.algebra.gf2 import gather
from hdlgen.logic.netlist import ZERO, Bit, Netlist
from hdlgen.logic.predecode import pattern_name

_MOST_VALUES_WEIGHED = 600
"""Past this, the few LUTs that all values share no longer matter."""


class _Term(NamedTuple):
    """One LUT's test of the bits from `low` to below `high`: for a pattern, or for a number of ones."""

    low: int
    high: int
    by_weight: bool
    value: int


class _Way(NamedTuple):
    """How to recognise a value: all its terms hold, and the raw bits at these places are the value's."""

    terms: frozenset[_Term]
    raw: tuple[int, ...]


def equals(net: Netlist, bits: Sequence[Bit], value: int) -> Bit:
    """One wide gate."""
    return net.and_(*(bit ^ (~value >> index & 1) for index, bit in enumerate(bits)))


def match_in_luts(
    net: Netlist, bits: Sequence[Bit], values: Sequence[int], needed: Sequence[int], size: int, stem: str
) -> list[Bit]:
    """For each value, whether the bits equal it: one AND, which leaves a LUT input free for its reader.

    The shared terms are chosen for the `needed` values. Given a group's weight, its ones (or its zeros)
    settle the rest, so one term serves all patterns of that weight.
    """
    width, slots = len(bits), size - 1
    groups, terms = _groups(width, slots), set[_Term]()
    if slots < width <= size * slots and len(needed) <= _MOST_VALUES_WEIGHED:
        choices = ((each, _fewest_terms(each, needed, slots)) for each in _partitions(width, size))
        groups, terms = min(choices, key=lambda choice: len(choice[1]))
    made: dict[_Term, Bit] = {}

    def signal(term: _Term) -> Bit:
        if term not in made:
            own = bits[term.low : term.high]
            if term.by_weight:
                name = f"{stem}_{term.high - 1}to{term.low}_weighs_{term.value}"
                made[term] = net.name(_weighs(net, own, term.value), name)
            else:
                name = pattern_name(stem, width, range(term.low, term.high), term.value)
                made[term] = net.name(equals(net, own, term.value), name)
        return made[term]

    def match(value: int) -> Bit:
        way = min(_ways(groups, value, slots), key=lambda way: (len(way.terms - terms), len(way.raw)))
        raw = (bits[index] ^ (~value >> index & 1) for index in way.raw)
        return net.and_(*map(signal, sorted(way.terms)), *raw)

    return [match(value) for value in values]


def in_luts(join: Callable[..., Bit], bits: Sequence[Bit], size: int) -> Bit:
    """Join the bits in even groups, so that two such trees over the same bits can end in one LUT."""
    groups = _groups(len(bits), -(-len(bits) // size))
    return join(*(join(*(bits[index] for index in group)) for group in groups))


def _groups(width: int, count: int) -> list[range]:
    """Groups of even size have the fewest patterns in all."""
    edges = [-(-width * index // count) for index in range(count + 1)]
    return [range(start, end) for start, end in pairwise(edges) if start < end]


def _partitions(width: int, size: int) -> Iterator[list[range]]:
    fewest = -(-width // size)
    for count in range(fewest, min(fewest + 2, size)):
        for sizes in combinations_with_replacement(range(1, size + 1), count):
            for order in dict.fromkeys([sizes[::-1], sizes]) if sum(sizes) == width else ():
                yield [range(start, end) for start, end in pairwise([0, *accumulate(order)])]


def _ways(groups: Sequence[range], value: int, slots: int) -> list[_Way]:
    """Those that need at most so many signals."""
    spare = slots - len(groups)
    ways = []
    for parts in product(*(_ways_in(group, gather(value, group), spare) for group in groups)):
        terms = frozenset().union(*(part.terms for part in parts))
        raw = tuple(index for part in parts for index in part.raw)
        if len(terms) + len(raw) <= slots:
            ways.append(_Way(terms, raw))
    return ways


def _ways_in(group: range, pattern: int, spare: int) -> Iterator[_Way]:
    if len(group) <= 1 + spare:
        yield _Way(frozenset(), tuple(group))
    if len(group) > 1:
        yield _Way(frozenset([_Term(group.start, group.stop, False, pattern)]), ())
    ones, zeros = (tuple(i for i in group if pattern >> i - group.start & 1 == level) for level in (1, 0))
    if len(group) > 2 and 0 < len(fewer := min(ones, zeros, key=len)) <= spare:
        yield _Way(frozenset([_Term(group.start, group.stop, True, len(ones))]), fewer)


def _fewest_terms(groups: Sequence[range], values: Sequence[int], slots: int) -> set[_Term]:
    """Start with all, and drop the least useful first while each value still has a way."""
    ways = [[way.terms for way in _ways(groups, value, slots)] for value in values]
    users: dict[_Term, list[int]] = {}
    for index, own in enumerate(ways):
        for term in frozenset().union(*own):
            users.setdefault(term, []).append(index)
    kept = set()
    for term in sorted(users, key=lambda term: (len(users[term]), term)):
        left = {index: [way for way in ways[index] if term not in way] for index in users[term]}
        if all(left.values()):
            for index, own in left.items():
                ways[index] = own
        else:
            kept.add(term)
    return kept


def _weighs(net: Netlist, bits: Sequence[Bit], weight: int) -> Bit:
    if not 0 <= weight <= len(bits):
        return ZERO
    if weight in (0, len(bits)):
        return equals(net, bits, -1 if weight else 0)
    if len(bits) == 2:
        return net.xor(*bits)
    low, high = bits[: len(bits) // 2], bits[len(bits) // 2 :]
    return net.or_(
        *(net.and_(_weighs(net, low, ones), _weighs(net, high, weight - ones)) for ones in range(weight + 1))
    )
