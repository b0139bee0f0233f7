"""Each family's promise over all of its patterns, from H alone where that settles it."""

from itertools import combinations, product
from math import comb

import numpy as np
import pytest

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.distance import minimum_distance
from hdlgen.codes.promise import patterns_of_weight
from hdlgen.codes.weights import weight_distribution


def in_symbols(length, width):
    return [
        value << start
        for start in range(0, length, width)
        for value in range(1, 2 ** min(width, length - start))
    ]


def assert_corrects(code, patterns):
    patterns, stored = list(patterns), code.encode(2**code.k // 3)
    decoded = code.decode([stored ^ pattern for pattern in patterns])
    assert decoded.error == patterns and all(decoded.corrected) and set(decoded.data) == {2**code.k // 3}


@pytest.mark.parametrize(("k", "most"), [(32, 1071), (64, 6654), (128, 45424), (256, 330341)])
def test_panchenko_has_few_weight_four_words_and_hsiaos_length(k, most):
    code = hdlgen.panchenko(k)
    counts = weight_distribution(code, 4)
    assert code.n == hdlgen.hsiao(k).n and counts[:4] == [1, 0, 0, 0] and counts[4] <= most
    assert {column % 16 for column in code.columns} == {1, 2, 4, 8, 15}


def test_panchenko_miscorrects_the_stated_share_of_triples():
    decoded = hdlgen.panchenko(64).decode(list(patterns_of_weight(72, 3)))
    assert round(100 * sum(decoded.corrected) / comb(72, 3), 1) == 44.6


@pytest.mark.parametrize(("k", "n"), [(32, 45), (64, 79), (128, 145)])
def test_extended_bch_corrects_two_and_flags_three(k, n):
    code = hdlgen.bch(k, extended=True)
    assert code.n == n
    assert_corrects(code, [*patterns_of_weight(n, 1), *patterns_of_weight(n, 2)])
    assert all(code.decode(list(patterns_of_weight(n, 3))).uncorrectable)


@pytest.mark.parametrize("k", [1, 2, 7, 8, 21, 22, 51, 52, 113, 114, 239, 240, 493, 494, 512])
def test_bch_has_its_distance_where_the_field_changes(k):
    code = hdlgen.bch(k)
    assert code.k == k and code.r == 2 * code.structure.field_bits
    assert minimum_distance(code) == code.d >= 5


@pytest.mark.parametrize(("k", "n"), [(1, 5), (16, 22), (25, 31), (32, 39), (64, 72), (128, 137)])
def test_daec_corrects_neighbours_and_states_what_it_miscorrects(k, n):
    code = hdlgen.daec(k)
    assert code.n == n
    assert_corrects(code, [*patterns_of_weight(n, 1), *(3 << start for start in range(n - 1))])
    apart = code.decode([1 << i | 1 << j for i, j in combinations(range(n), 2) if j > i + 1])
    assert all(apart.syndrome)
    assert f"not adjacent, {sum(apart.corrected)} (" in code.notes[0]
    if k >= 32:  # a random order would miscorrect the share of even syndromes that neighbours take
        assert sum(apart.corrected) / len(apart.corrected) < 0.87 * (n - 1) / (2 ** (n - k - 1) - 1)


@pytest.mark.parametrize(
    ("k", "n"), [(1, 7), (16, 22), (19, 26), (32, 39), (64, 72), (66, 74), (104, 112), (128, 137)]
)
def test_s4ed_flags_every_error_in_a_device(k, n):
    code = hdlgen.s4ed(k)
    assert code.n == n
    assert_corrects(code, patterns_of_weight(n, 1))
    in_devices = [pattern for pattern in in_symbols(n, 4) if pattern.bit_count() > 1]
    assert all(code.decode([*in_devices, *patterns_of_weight(n, 2)]).uncorrectable)


@pytest.mark.parametrize(
    ("k", "width", "checks", "n"), [(64, 8, 2, 80), (128, 8, 2, 144), (60, 4, 2, 68), (64, 8, 3, 88)]
)
def test_rs_corrects_any_symbol(k, width, checks, n):
    code = hdlgen.rs(k, symbol_bits=width, check_symbols=checks)
    assert (code.n, minimum_distance(code)) == (n, code.d)
    assert_corrects(code, in_symbols(n, width))


@pytest.mark.parametrize(("k", "width"), [(60, 4), (128, 8)])
def test_any_three_symbols_of_rs_are_independent_so_two_are_flagged(k, width):
    code = hdlgen.rs(k, symbol_bits=width, check_symbols=3)
    symbols = [code.columns[start : start + width] for start in range(0, code.n, width)]
    assert all(gf2.rank(a + b + c) == 3 * width for a, b, c in combinations(symbols, 3))
    assert all(code.decode([a | b << 5 * width for a, b in product(range(1, 16), repeat=2)]).uncorrectable)


@pytest.mark.parametrize(
    ("code", "span"),
    [
        (lambda: hdlgen.hsiao(66, interleave=4), 4),
        (lambda: hdlgen.golay(data_bits=32, interleave=3), 9),
        (lambda: hdlgen.rm(1, 4, nonsystematic=True, interleave=2), 6),
        (lambda: hdlgen.daec(17, interleave=2), 4),
        (lambda: hdlgen.interleaved(["golay --length 23", "bch -k 13"]), 4),
    ],
)
def test_lanes_correct_every_burst_across_data_and_check_bits(code, span):
    code = code()
    shapes = range(1, 2**span, 2)
    assert code.promise.burst == span
    assert_corrects(code, [s << start for s in shapes for start in range(code.n - s.bit_length() + 1)])


def test_lanes_keep_the_data_in_the_low_bits_and_are_corrected_apart():
    code = hdlgen.hsiao(32, interleave=2)
    assert (code.n, code.d, code.encode(0xDEADBEEF) % 2**32) == (44, 4, 0xDEADBEEF)
    decoded = code.decode(0b0111)  # two errors in lane 0, one in lane 1
    assert (decoded.data, decoded.corrected, decoded.uncorrectable) == (0b0101, False, True)


@pytest.mark.parametrize("incomplete", [False, True])
@pytest.mark.parametrize(
    ("rows", "columns"), list(product(["parity -k 2", "hamming -k 3", "hsiao -k 2"], repeat=2))
)
def test_a_product_has_the_textbooks_size_and_keeps_its_promise(rows, columns, incomplete):
    (n1, k1, d1), (n2, k2, d2) = (
        {"parity": (3, 2, 2), "hamming": (6, 3, 3), "hsiao": (6, 2, 4)}[spec.split()[0]]
        for spec in (rows, columns)
    )
    code = hdlgen.product(rows, columns, incomplete=incomplete)
    expected = (k1 * n2 + k2 * n1 - k1 * k2, d1 + d2 - 1) if incomplete else (n1 * n2, d1 * d2)
    assert (code.n, minimum_distance(code), code.d, code.k) == (*expected, expected[1], k1 * k2)
    assert_corrects(code, code.promise.correctable(code.n))


def test_example_4_8_the_product_of_two_parity_codes():
    code = hdlgen.product(hdlgen.parity(4), hdlgen.parity(4))
    array = np.array([[1, 0, 1, 1], [0, 0, 0, 1], [0, 1, 0, 1], [1, 1, 0, 1]])
    stored = code.encode(array.reshape(1, 16))[0]
    assert (code.n, code.d) == (25, 4)
    assert stored[16:].tolist() == [*(array.sum(1) % 2), *(array.sum(0) % 2), array.sum() % 2]
    assert_corrects(code, patterns_of_weight(25, 1))
    assert all(code.decode(list(patterns_of_weight(25, 2))).uncorrectable)


def test_rows_then_columns_fails_on_the_corners_of_a_rectangle():
    code = hdlgen.product("hamming -k 4", "hamming -k 4")
    assert (code.d, code.promise.corrects) == (9, 3)
    assert code.decode(0b0011_0011).data != 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("bch -k 513", "1 to 512"),
        ("bch -k 32 --correct 4", "one of 2, 3"),
        ("rs -k 30", "use 32"),
        ("rs -k 64 --symbol-bits 4", "at most 60.*--interleave"),
        ("panchenko -k 64 --flags parity", "--flags exact"),
        ("s4ed -k 64 --flags parity", "--flags exact"),
        ("hsiao -k 2 --interleave 3", "do not fill"),
        ("hsiao -k 23 --interleave 2", "use -k 24"),
        ("golay -k 32 --interleave 2", "at most 12"),
        ("product --rows 'hamming' --columns 'parity -k 2'", "hamming needs --data-bits"),
        ("product --rows 'hamming --k 4' --columns 'parity -k 2'", "in the options of hamming"),
        ("product --rows '' --columns 'parity -k 2'", "is not a code"),
        ("product --rows 'parity -k 100' --columns 'parity -k 100'", "passes the limit"),
        ("interleaved --lane 'parity -k 2' --lane 'parity -k 9'", "one length"),
    ],
)
def test_what_cannot_be_built_is_refused(cli, arguments, message):
    assert cli(f"generate {arguments}").refuses(message)
