"""Tests on the number of ones among some bits."""

import heapq
from collections.abc import Callable, Sequence
from copy import deepcopy
from functools import cache

from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert

_MOST_SORTED = 40
"""Sorting more bits than this for a high threshold always takes too many gates."""
_LOW_THRESHOLD = 4


def at_least(net: Netlist, bits: Sequence[Bit], threshold: int) -> Bit:
    """By merged thresholds, which are shallow, or by adders where those are much smaller."""
    threshold -= list(bits).count(ONE)
    bits = sorted((bit for bit in bits if bit not in (ZERO, ONE)), key=net.depth)
    if not 0 < threshold <= len(bits):
        return ONE if threshold <= 0 else ZERO
    if 2 * threshold > len(bits) + 1:
        return invert(at_least(net, [invert(bit) for bit in bits], len(bits) - threshold + 1))
    return _best_method(len(bits), threshold)(net, bits, threshold)


Method = Callable[[Netlist, Sequence[Bit], int], Bit]


@cache
def _best_method(width: int, threshold: int) -> Method:
    def price(method: Method) -> int:
        net = Netlist()
        result = method(net, net.input("bits", width), threshold)
        return len(net.live_gates([result])) * net.depth(result)

    sortable = width <= _MOST_SORTED or threshold <= _LOW_THRESHOLD
    return min([_by_halves, _by_sorting, _by_adding] if sortable else [_by_adding], key=price)


def _by_sorting(net: Netlist, bits: Sequence[Bit], threshold: int) -> Bit:
    return thermometer(net, bits)[threshold - 1]


def _by_halves(net: Netlist, bits: Sequence[Bit], threshold: int) -> Bit:
    """Some number of ones in one half, and the rest in the other."""
    half = (len(bits) + 1) // 2
    first, second = (
        [ONE, *thermometer(net, part), *[ZERO] * threshold] for part in (bits[:half], bits[half:])
    )
    return net.or_tree(net.and_(first[share], second[threshold - share]) for share in range(threshold + 1))


def _by_adding(net: Netlist, bits: Sequence[Bit], threshold: int) -> Bit:
    """Add the constant that makes the threshold a power of two; any carry into that place decides."""
    places = (threshold - 1).bit_length()
    offset = (1 << places) - threshold
    column = list(bits)
    for place in range(places):
        _, column = _add_column(net, column + [ONE] * (offset >> place & 1))
    return net.or_tree(column)


def extremes(net: Netlist, bits: Sequence[Bit], margin: int) -> tuple[Bit, Bit]:
    """Whether there are at most `margin` ones, and whether there are at most that many zeros."""

    def by_adding(net: Netlist, bits: Sequence[Bit]) -> tuple[Bit, Bit]:
        count = count_ones(net, bits)
        return invert(number_at_least(net, count, margin + 1)), number_at_least(
            net, count, len(bits) - margin
        )

    def by_sorting(net: Netlist, bits: Sequence[Bit]) -> tuple[Bit, Bit]:
        flipped = [invert(bit) for bit in bits]
        return invert(_by_halves(net, bits, margin + 1)), invert(_by_halves(net, flipped, margin + 1))

    def price(method: Callable[[Netlist, Sequence[Bit]], tuple[Bit, Bit]]) -> int:
        """Gates times levels, with the logic that makes the bits."""
        scratch = deepcopy(net)
        results = method(scratch, bits)
        return len(scratch.live_gates(results)) * max(map(scratch.depth, results))

    bits = sorted(bits, key=net.depth)
    return min(by_sorting, by_adding, key=price)(net, bits)


def thermometer(net: Netlist, bits: Sequence[Bit]) -> list[Bit]:
    """The bits sorted, ones first: entry i says "more than i ones". Unused entries cost nothing."""
    if len(bits) < 2:
        return list(bits)
    if bits[0] & 1:  # so that a word and its complement share all their gates
        return [invert(bit) for bit in reversed(thermometer(net, [invert(bit) for bit in bits]))]
    half = (len(bits) + 1) // 2
    merged = merge(net, thermometer(net, bits[:half]), thermometer(net, bits[half:]))
    return [
        net.role(bit, f"over{ones}of{len(bits)}", f"upto{ones}of{len(bits)}")
        for ones, bit in enumerate(merged)
    ]


def merge(net: Netlist, first: Sequence[Bit], second: Sequence[Bit]) -> list[Bit]:
    """Batcher's odd-even merge of two thermometers."""
    if not first or not second:
        return [*first, *second]
    if len(first) == len(second) == 1:
        return [net.or_(first[0], second[0]), net.and_(first[0], second[0])]
    even, odd = merge(net, first[::2], second[::2]), merge(net, first[1::2], second[1::2])
    merged = [even[0]]
    for pair in zip(even[1:], odd, strict=False):
        merged += [net.or_(*pair), net.and_(*pair)]
    return merged + even[len(odd) + 1 :] + odd[len(even) - 1 :]


def count_ones(net: Netlist, bits: Sequence[Bit]) -> list[Bit]:
    """The count in binary, least significant bit first."""
    digits, column = [], list(bits)
    while column:
        digit, column = _add_column(net, column)
        digits.append(digit)
    return digits


def _add_column(net: Netlist, bits: Sequence[Bit]) -> tuple[Bit, list[Bit]]:
    """The sum bit and the carries, from adders that take the earliest bits first."""
    heap = sorted((net.depth(bit), bit) for bit in bits if bit != ZERO)
    carries = []
    while len(heap) > 1:
        a, b = heapq.heappop(heap)[1], heapq.heappop(heap)[1]
        c = heapq.heappop(heap)[1] if len(heap) % 2 else ZERO
        partial = net.role(net.xor(a, b), "sum", "sum")
        carries.append(net.role(net.or_(net.and_(a, b), net.and_(partial, c)), "carry", "no_carry"))
        total = net.role(net.xor(partial, c), "sum", "sum")
        heapq.heappush(heap, (net.depth(total), total))
    return heap[0][1] if heap else ZERO, carries


def number_at_least(net: Netlist, digits: Sequence[Bit], threshold: int) -> Bit:
    result = ONE
    for place, digit in enumerate(digits):
        result = net.and_(digit, result) if threshold >> place & 1 else net.or_(digit, result)
    return ZERO if threshold >> len(digits) else result
