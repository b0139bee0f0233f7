"""Gate counts and depths. Every network measured here is also checked against its matrix."""

import random
from itertools import combinations

import pytest

from hdlgen.algebra.gf2 import gather, mask, transpose
from hdlgen.codes.search.columns import lightest_columns
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist
from hdlgen.logic.xor import portfolio
from hdlgen.logic.xor.network import XorGoal, multiply


def build(rows, width, **goal):
    net = Netlist()
    net.output("y", multiply(net, rows, net.input("x", width), XorGoal(**goal)))
    return net


def measure(rows, width, **goal):
    net = build(rows, width, **goal)
    assert evaluate(net, {"x": [1 << index for index in range(width)]})["y"] == transpose(rows, width)
    return len(net.live_gates()), max(map(net.depth, net.outputs["y"]))


def with_identity(rows, width):
    return [row | 1 << width + index for index, row in enumerate(rows)], width + len(rows)


def two_input_depth(rows):
    return (max(row.bit_count() for row in rows) - 1).bit_length()


def hsiao(k):
    r = next(r for r in range(3, 20) if 2 ** (r - 1) >= k + r)
    return transpose(lightest_columns(r, k, odd=True), r)


def hamming(k):
    r = next(r for r in range(2, 20) if 2**r > k + r)
    return transpose(lightest_columns(r, k, odd=False), r)


def extended_hamming(k):
    rows = hamming(k)
    parity = 2**k - 1
    for row in rows:
        parity ^= row
    return [*rows, parity]


def cyclic(generator, k):
    """The check rows of a systematic cyclic code."""
    r = generator.bit_length() - 1
    columns = [generator ^ 1 << r]
    while len(columns) < k:
        shifted = columns[-1] << 1
        columns.append(min(shifted, shifted ^ generator))
    return transpose(columns, r)


@pytest.mark.parametrize(
    ("k", "gates", "levels"),
    [(16, 31, 3), (32, 66, 4), (64, 132, 5), (128, 263, 6), (256, 522, 7), (512, 1038, 8)],
)
def test_hsiao_ceilings(k, gates, levels):
    rows = hsiao(k)
    encoder, syndrome = measure(rows, k), measure(*with_identity(rows, k))
    assert encoder[0] <= gates and encoder[1] == levels
    assert syndrome[0] <= gates + len(rows)
    assert syndrome[1] == two_input_depth(with_identity(rows, k)[0])


# At 36, 73, 148, 304 and 628 bits a Hsiao row is full; 26, 57, 120 and 247 use every column.
WIDTHS = [17, 26, 27, 36, 45, 57, 73, 100, 120, 148, 200, 247, 304]


@pytest.mark.parametrize(
    ("family", "k"),
    [(family, k) for family in (hsiao, hamming, extended_hamming) for k in WIDTHS]
    + [(hsiao, 628), (hsiao, 1024), (hamming, 1024)],
)
def test_every_width_is_near_the_bound_at_the_least_depth(family, k):
    rows = family(k)
    gates, levels = measure(rows, k)
    assert 100 * gates <= (110 if k >= 128 else 125) * (2 * k - len(rows))
    assert levels == two_input_depth(rows)


def test_the_order_of_rows_and_columns_hardly_matters():
    columns = [mask(rows) for rows in combinations(range(8), 3)]
    columns += [(0b11111 * 0x101 >> turn) & 0xFF for turn in range(8)]
    random.Random(1).shuffle(columns)
    assert measure(transpose(columns, 8), 64) <= (132, 5)


@pytest.mark.parametrize(("fan_in", "gates", "levels"), [(3, 80, 3), (4, 52, 3), (6, 34, 2)])
def test_wide_gates_for_the_72_64_encoder(fan_in, gates, levels):
    measured = measure(hsiao(64), 64, fan_in=fan_in)
    assert measured[0] <= gates and measured[1] == levels


def test_without_sharing_each_row_has_its_own_tree():
    rows = [0b10111111, 0b11111110]
    assert measure(rows, 8, share=False) == (12, 3)
    assert measure(rows, 8) == (8, 3)


def test_golay():
    rows = cyclic(0xC75, 12)
    rows.append(
        mask(index for index, column in enumerate(transpose(rows, 12)) if column.bit_count() % 2 == 0)
    )
    gates, levels = measure(rows, 12)
    assert gates <= 42 and levels == 3


def test_bch_with_21_check_bits():
    rows = cyclic(0o4014167 << 1 ^ 0o4014167, 512)
    encoder, syndrome = measure(rows, 512), measure(*with_identity(rows, 512))
    assert encoder[0] <= 1800 and encoder[1] == 9
    assert syndrome[0] <= encoder[0] + 21


@pytest.mark.parametrize("m", [3, 5, 7])
def test_the_reed_muller_butterfly_is_found_in_any_order(m):
    n = 2**m
    order = random.Random(m).sample(range(n), n)
    rows = [gather(mask(term for term in range(n) if term & point == term), order) for point in order]
    assert measure(rows, n) == (m * n // 2, m)


def test_extra_depth_saves_gates():
    prefixes = [2**length - 1 for length in range(2, 9)]
    assert measure(prefixes, 8, extra_depth=4) == (7, 7)
    assert measure(prefixes, 8) == (12, 3)  # as in the Sklansky prefix network


def test_earlier_calls_do_not_change_a_network():
    def forget():
        for cached in portfolio.best_plan, portfolio._annealed, portfolio.best_paar:
            cached.cache_clear()

    forget()
    alone = build(*with_identity(hsiao(35), 35)).nodes
    forget()
    build(hsiao(35), 35)
    assert build(*with_identity(hsiao(35), 35)).nodes == alone
