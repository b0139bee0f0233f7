"""Columns of H that keep miscorrection inside a block of data bits, and the test of that property.

Each block's columns lie in a coset of its own of one subspace V. Any sum of them is then in that coset or in
V, and no other column is in either. Users keep codewords for years, so the choice must never change.
"""

from collections.abc import Iterator
from itertools import islice

from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import patterns_of_weight


def fits(check_bits: int, data_bits: int, block_bits: int) -> bool:
    """Of the cosets, one is V and one holds the check bits' columns for each dimension outside V.

    >>> [block for block in (8, 16, 32, 64) if fits(8, 128, block)]
    [8, 16, 32]
    """
    outside = max(0, check_bits - _dimension(data_bits, block_bits))
    return bool(2**outside - 1 - outside >= -(-data_bits // block_bits))


def bounded_columns(check_bits: int, data_bits: int, block_bits: int) -> list[int]:
    """V is the even words on the low rows, one more than its dimension. A block has its lightest columns."""
    low_rows = _dimension(data_bits, block_bits) + 1
    lightest = sorted(range(1 << low_rows), key=lambda low: (low.bit_count(), low))
    by_parity = [[low for low in lightest if low.bit_count() % 2 == odd][:block_bits] for odd in (0, 1)]
    cosets = _free_cosets(check_bits - low_rows)
    return list(islice((high << low_rows | low for high, odd in cosets for low in by_parity[odd]), data_bits))


def _dimension(data_bits: int, block_bits: int) -> int:
    return (min(block_bits, data_bits) - 1).bit_length()


def _free_cosets(high_rows: int) -> Iterator[tuple[int, int]]:
    """The high rows' bits and the low rows' parity, lightest first, of the cosets with no unit vector."""
    for weight in range(1, high_rows + 1):
        for odd in (1,) if weight == 1 else (0, 1):
            yield from ((high, odd) for high in patterns_of_weight(high_rows, weight))


def escape(code: LinearCode, block_bits: int) -> tuple[int, int] | None:
    """An error inside one block, and a bit outside the block that has its syndrome; None if there is none."""
    position_of = {column: position for position, column in enumerate(code.columns)}
    for start in range(0, code.k, block_bits):
        block = code.data_positions[start : start + block_bits]
        basis, inside = gf2.Basis(), set(block)
        spanning = [code.columns[position] for position in block if basis.add(code.columns[position])]
        for syndrome in gf2.span(spanning) if 1 << len(spanning) < code.n else code.columns:
            position = position_of.get(syndrome)
            if position is not None and position not in inside and (error := basis.solve(syndrome)):
                return gf2.scatter(error, block), position
    return None
