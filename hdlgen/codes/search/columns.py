"""The data columns of Hsiao and Hamming parity-check matrices.

Users keep codewords for years, so the columns and their order must never change.
"""

from functools import lru_cache
from itertools import combinations

import numpy as np

from hdlgen.algebra.gf2 import mask
from hdlgen.codes.search.column_drafts import drafts, irregularity
from hdlgen.codes.search.column_pool import Choice, ColumnPool

_SLACK_PER_MILLE = 8
"""How many more light codewords than the greedy choice a regular choice may have."""


@lru_cache(maxsize=64)
def lightest_columns(check_bits: int, count: int, *, odd: bool) -> tuple[int, ...]:
    """Distinct columns with the fewest ones: of weight 3, 5, ... if odd, else of weight 2, 3, ...

    Row weights differ by at most one. The columns are sorted by weight, then by value. Of the heaviest
    weight only some are needed: those are picked for few codewords of the least weight and a small decoder.

    >>> [f"{column:04b}" for column in lightest_columns(4, 4, odd=True)]
    ['0111', '1011', '1101', '1110']
    """
    columns: list[int] = []
    for weight in range(3, check_bits + 1, 2) if odd else range(2, check_bits + 1):
        missing = count - len(columns)
        if missing <= 0:
            break
        offered = sorted(map(mask, combinations(range(check_bits), weight)))
        if missing < len(offered):
            pool = ColumnPool(check_bits, _identity(check_bits) + columns, offered, distance=4 if odd else 3)
            offered = pool.columns[_choose(pool, missing)].tolist()
        columns += offered
    if len(columns) != count:
        raise ValueError(f"{check_bits} check bits do not give {count} data columns")
    return tuple(columns)


def _choose(pool: ColumnPool, count: int) -> Choice:
    """The choice that is most regular among those with nearly as few light codewords as a greedy one."""
    nothing = np.zeros(len(pool.columns), dtype=np.bool_)
    # Dropping nearly all of a large pool one by one would take too long.
    starts = [nothing, ~nothing] if len(pool.columns) <= 4 * count else [nothing]
    choices = [pool.complete(start, count) for start in starts]
    allowed = min(map(pool.light_codewords, choices)) * (1000 + _SLACK_PER_MILLE) // 1000
    choices += [pool.complete(draft, count) for draft in drafts(pool, count)]
    rated = [(pool.light_codewords(choice), choice) for choice in choices]
    good = [(codewords, choice) for codewords, choice in rated if codewords <= allowed]
    return min(good, key=lambda entry: (irregularity(pool, entry[1]), entry[0]))[1]


def _identity(check_bits: int) -> list[int]:
    return [1 << row for row in range(check_bits)]
