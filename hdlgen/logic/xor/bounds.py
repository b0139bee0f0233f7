"""What no XOR network can beat."""

from collections.abc import Sequence

from hdlgen.algebra.gf2 import transpose


def levels_for(load: int, fan_in: int) -> int:
    """The depth of the shallowest tree with this many leaves. A leaf d levels late counts fan_in ** d."""
    levels, leaves = 0, 1
    while leaves < load:
        levels, leaves = levels + 1, leaves * fan_in
    return levels


def least_gates(rows: Sequence[int], width: int) -> int:
    """A lower bound on two-input XORs at any depth: 2k - r for k distinct columns of two or more ones.

    Each distinct row of two or more ones needs a gate of its own. So does each such column in the
    transposed network, whose size differs by exactly the inputs less the outputs.

    >>> least_gates([0b1011, 0b1101, 0b1110], 4)
    5
    """
    sums = sorted({row for row in rows if row.bit_count() > 1})
    columns = [column for column in transpose(sums, width) if column]
    shared = {column for column in columns if column.bit_count() > 1}
    heaviest = max((row.bit_count() for row in sums), default=1)
    return max(len(sums), heaviest - 1, len(shared) + len(columns) - len(sums))
