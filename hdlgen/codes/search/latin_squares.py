"""The data columns of orthogonal Latin square codes (Hsiao, Bossen and Chien, 1970).

Users keep codewords for years, so the columns and their order must never change.
"""

from collections import Counter
from itertools import count

from hdlgen.algebra.field import Field
from hdlgen.algebra.small_field import SmallField

Line = tuple[int, int]
"""A group of parallel lines, and one of them. Each line is a check."""
Cell = tuple[Line, ...]
"""A data bit, as the line through it in each group."""


def orthogonal_columns(data_bits: int, groups: int) -> tuple[list[int], tuple[int, ...]]:
    """Columns with a one in each group of checks, of which no two share two ones; and the groups' sizes.

    >>> columns, sizes = orthogonal_columns(4, 2)
    >>> [f"{column:04b}" for column in columns], sizes
    (['0101', '1001', '0110', '1010'], (2, 2))
    """
    order = next(q for q in count(max(3, groups - 1)) if q * q >= data_bits and _is_prime_power(q))
    cells = _shortened(_square(order, groups), data_bits)
    rows = {line: row for row, line in enumerate(sorted(_loads(cells)))}
    sizes = Counter(group for group, _ in rows)
    return [sum(1 << rows[line] for line in cell) for cell in cells], tuple(sizes.values())


def _is_prime_power(number: int) -> bool:
    prime = next(factor for factor in range(2, number + 1) if number % factor == 0)
    return pow(prime, number, number) == 0


def _square(order: int, groups: int) -> list[Cell]:
    """Row by row. Cell (y, x) is in row y, and on the line x + ay for each slope a; 0 gives the columns."""
    cells = [(y, x) for y in range(order) for x in range(order)]
    slopes = range(groups - 1)
    if order % 2:
        odd = SmallField(order)
        places = [[y, *(int(odd.plus[x, odd.times[a, y]]) for a in slopes)] for y, x in cells]
    else:
        even = Field(order.bit_length() - 1)
        places = [[y, *(x ^ even.multiply(a, y) for a in slopes)] for y, x in cells]
    return [tuple(enumerate(each)) for each in places]


def _loads(cells: list[Cell]) -> Counter[Line]:
    return Counter(line for cell in cells for line in cell)


def _shortened(cells: list[Cell], wanted: int) -> list[Cell]:
    """Whole lines go first, as each saves a check bit; then the cells on the longest lines. Last on a tie."""
    while len(cells) > wanted:
        loads = _loads(cells)
        shortest = max(loads, key=lambda line: (-loads[line], line))
        if len(cells) - loads[shortest] >= wanted:
            cells = [cell for cell in cells if shortest not in cell]
        else:
            cells.remove(max(cells, key=lambda cell: (sum(loads[line] for line in cell), cell)))
    return cells
