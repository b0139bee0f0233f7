import hashlib
from functools import reduce
from itertools import combinations
from math import comb
from operator import xor

import numpy as np
import pytest

from hdlgen.codes.families.hsiao import hsiao
from hdlgen.codes.search.column_pool import ColumnPool
from hdlgen.codes.search.columns import lightest_columns
from hdlgen.codes.weights import weight_distribution


def least_check_bits(count, odd):
    return next(r for r in range(2, 20) if (2 ** (r - 1) - r if odd else 2**r - r - 1) >= count)


def fewest_ones(check_bits, count, odd):
    total = 0
    for weight in range(3, check_bits + 1, 2) if odd else range(2, check_bits + 1):
        taken = min(count, comb(check_bits, weight))
        total, count = total + taken * weight, count - taken
    return total


def row_weights(columns, check_bits):
    return [sum(column >> row & 1 for column in columns) for row in range(check_bits)]


def zero_sums(columns, size):
    return sum(reduce(xor, subset) == 0 for subset in combinations(columns, size))


def of_weight(check_bits, weight):
    return [column for column in range(1 << check_bits) if column.bit_count() == weight]


def checked_columns(check_bits, count, odd):
    columns = lightest_columns(check_bits, count, odd=odd)
    assert len(set(columns)) == count
    assert list(columns) == sorted(columns, key=lambda column: (column.bit_count(), column))
    assert all(column.bit_count() > 1 and (column.bit_count() % 2 or not odd) for column in columns)
    rows = row_weights(columns, check_bits)
    assert sum(rows) == sum(map(int.bit_count, columns)) == fewest_ones(check_bits, count, odd)
    assert max(rows) - min(rows) <= 1
    return columns


def fingerprint(shapes, odd):
    text = repr([checked_columns(check_bits, count, odd) for check_bits, count in shapes])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def tight(counts, odd):
    return [(least_check_bits(count, odd), count) for count in counts]


NARROW = range(1, 73)
WIDE = [80, 96, 120, 121, 128, 137, 200, 247, 248, 256, 300, 503, 512, 1000, 1024, 2048, 4096]
SPARE = [(8, 16), (8, 32), (9, 64), (12, 64), (14, 128), (15, 512), (16, 64), (17, 800), (24, 256), (32, 64)]


@pytest.mark.parametrize(
    ("shapes", "odd", "expected"),
    [
        (tight(NARROW, True), True, "cd5ecd686389fdfd"),
        (tight(WIDE, True), True, "6582b1ea4048a19a"),
        (SPARE, True, "fff3ec2ac61dd9e8"),
        (tight(NARROW, False), False, "0d7e8016a69078fd"),
        (tight(WIDE, False), False, "dc1df44fa62e068c"),
        (SPARE, False, "830fb9ff3206d892"),
    ],
)
def test_columns_are_lightest_level_and_never_change(shapes, odd, expected):
    """A new hash would make stored codewords unreadable: mend the code, never these values."""
    assert fingerprint(shapes, odd) == expected


@pytest.mark.parametrize(
    ("count", "best_peer"), [(16, 250), (32, 1363), (64, 8395), (128, 56354), (256, 407170)]
)
def test_weight4_codewords_are_within_a_percent_of_opentitan_and_bedrock(count, best_peer):
    assert 100 * weight_distribution(hsiao(count), up_to=4)[4] <= 101 * best_peer


@pytest.mark.parametrize(("weight", "distance"), [(2, 3), (3, 4)])
def test_pool_counts_light_codewords(weight, distance):
    pool = ColumnPool(7, of_weight(7, 1), of_weight(7, weight), distance)
    choice = np.arange(len(pool.columns)) % 3 > 0
    assert pool.light_codewords(choice) == zero_sums(
        of_weight(7, 1) + pool.columns[choice].tolist(), distance
    )


def test_the_most_lopsided_draft_is_levelled():
    pool = ColumnPool(9, of_weight(9, 1), of_weight(9, 5), 4)
    for count in range(1, len(pool.columns)):
        columns = pool.columns[pool.complete(np.arange(len(pool.columns)) < count, count)].tolist()
        rows = row_weights(columns, 9)
        assert len(columns) == count
        assert max(rows) - min(rows) <= 1


def test_too_few_check_bits_are_refused():
    with pytest.raises(ValueError, match="6 check bits do not give 27"):
        lightest_columns(6, 27, odd=True)
