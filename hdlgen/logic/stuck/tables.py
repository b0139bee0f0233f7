"""Truth tables as integers: bit i is the output when the operands spell i, the first one lowest."""

from collections.abc import Callable, Sequence
from functools import cache

from hdlgen.logic.planes import bit_sets

Function = Callable[[Sequence[int], int], int]
"""Takes a plane of bits for each operand and the plane of all ones."""

BUFFER, INVERTER, AND, OR, XOR = 0b10, 0b01, 0b1000, 0b1110, 0b0110


def all_ones(count: int) -> int:
    return (1 << (1 << count)) - 1


@cache
def cofactor(table: int, count: int, index: int, value: int) -> int:
    """The table of the other operands while this one has the value."""
    rows = (row for row in range(1 << count) if row >> index & 1 == value)
    return sum((table >> row & 1) << place for place, row in enumerate(rows))


@cache
def is_affine(table: int, count: int) -> bool:
    """Whether it is the XOR of all operands, or its complement."""
    parity = 0
    for each in bit_sets(count):
        parity ^= each
    return table in (parity, parity ^ all_ones(count))


_COMMON: dict[tuple[int, int], Function] = {
    (BUFFER, 1): lambda x, ones: x[0],
    (AND, 2): lambda x, ones: x[0] & x[1],
    (OR, 2): lambda x, ones: x[0] | x[1],
    (XOR, 2): lambda x, ones: x[0] ^ x[1],
    (0b0001, 2): lambda x, ones: (x[0] | x[1]) ^ ones,
    (0b0010, 2): lambda x, ones: x[0] & (x[1] ^ ones),
    (0b0100, 2): lambda x, ones: x[1] & (x[0] ^ ones),
    (0b0111, 2): lambda x, ones: x[0] & x[1] ^ ones,
    (0b1001, 2): lambda x, ones: x[0] ^ x[1] ^ ones,
}


@cache
def function_of(table: int, count: int) -> Function:
    """
    >>> bin(function_of(0b11101000, 3)([0b0011, 0b0101, 0b1001], 0b1111))
    '0b1'
    """
    if table in (0, all_ones(count)):
        return (lambda x, ones: ones) if table else (lambda x, ones: 0)
    if common := _COMMON.get((table, count)):
        return common
    last = count - 1
    when_zero = table & all_ones(last)
    change = when_zero ^ table >> (1 << last)
    low, toggle = function_of(when_zero, last), function_of(change, last)
    if not change:
        return low
    if change == all_ones(last):
        return lambda x, ones: low(x, ones) ^ x[last]
    return lambda x, ones: low(x, ones) ^ x[last] & toggle(x, ones)
