"""Tests on the number of ones among some bits."""

import heapq
from collections.abc import Sequence

from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert

_MOST_UNARY = 4
"""Above this threshold, adders are smaller than merged thresholds."""


def at_least(net: Netlist, bits: Sequence[Bit], threshold: int) -> Bit:
    threshold -= list(bits).count(ONE)
    bits = [bit for bit in bits if bit not in (ZERO, ONE)]
    if not 0 < threshold <= len(bits):
        return ONE if threshold <= 0 else ZERO
    if 2 * threshold > len(bits) + 1:
        return invert(at_least(net, [invert(bit) for bit in bits], len(bits) - threshold + 1))
    if threshold <= _MOST_UNARY:
        return thermometer(net, bits)[threshold - 1]
    return number_at_least(net, count_ones(net, bits), threshold)


def thermometer(net: Netlist, bits: Sequence[Bit]) -> list[Bit]:
    """The bits sorted, ones first: entry i says "more than i ones". Unused entries cost nothing."""
    if len(bits) < 2:
        return list(bits)
    half = (len(bits) + 1) // 2
    return merge(net, thermometer(net, bits[:half]), thermometer(net, bits[half:]))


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
    """The count in binary, least significant bit first, from adders that take the earliest bits first."""
    digits = []
    column = [bit for bit in bits if bit != ZERO]
    while column:
        heap = sorted((net.depth(bit), bit) for bit in column)
        column = []
        while len(heap) > 1:
            a, b = heapq.heappop(heap)[1], heapq.heappop(heap)[1]
            c = heapq.heappop(heap)[1] if len(heap) % 2 else ZERO
            partial = net.xor(a, b)
            column.append(net.or_(net.and_(a, b), net.and_(partial, c)))
            total = net.xor(partial, c)
            heapq.heappush(heap, (net.depth(total), total))
        digits.append(heap[0][1])
    return digits


def number_at_least(net: Netlist, digits: Sequence[Bit], threshold: int) -> Bit:
    result = ONE
    for place, digit in enumerate(digits):
        result = net.and_(digit, result) if threshold >> place & 1 else net.or_(digit, result)
    return ZERO if threshold >> len(digits) else result
