from fractions import Fraction
from math import comb, prod

import komm
import numpy as np
import pytest

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.families.golay import golay_matrix
from hdlgen.codes.weights import weight_distribution

# Lin and Costello, Table 4.1: (n, k) and the ones in H. The book's (12,8) row is no SEC-DED code, and its
# 157 for (47,40) is a misprint: 7 + 3 * 35 + 5 * 5 is 137.
HSIAO_TABLE = {
    (14, 9): 32, (15, 10): 35, (16, 11): 40, (22, 16): 54, (26, 20): 66, (30, 24): 86, (39, 32): 103,
    (43, 36): 117, (47, 40): 137, (55, 48): 177, (72, 64): 216, (80, 72): 256, (88, 80): 296, (96, 88): 336,
    (104, 96): 376, (112, 104): 416, (120, 112): 456, (128, 120): 512, (130, 121): 446, (137, 128): 481,
}  # fmt: skip


def distance(code):
    return next(w for w, count in enumerate(weight_distribution(code, code.d)) if w and count)


def bit_rows(rows, width):
    return np.array([[row >> j & 1 for j in range(width)] for row in rows])


@pytest.mark.parametrize(("n", "k"), HSIAO_TABLE)
def test_hsiao_has_the_published_number_of_ones(n, k):
    code = hdlgen.hsiao(k)
    weights = [row.bit_count() for row in code.h_rows]
    assert (code.n, sum(weights), distance(code)) == (n, HSIAO_TABLE[n, k], 4)
    assert max(weights) - min(weights) <= 1


def test_hsiao_with_spare_check_bits_has_only_light_columns():
    code = hdlgen.hsiao(64, check_bits=9)
    assert code.n == 73
    assert {column.bit_count() for column in code.columns[:64]} == {3}


@pytest.mark.parametrize("m", range(2, 8))
def test_hamming_has_the_closed_form_weight_enumerator(m):
    n = 2**m - 1
    # ((1 + z)^n + n (1 - z) (1 - z^2)^((n - 1) / 2)) / (n + 1)
    second = [(-1) ** (w // 2 + w % 2) * comb((n - 1) // 2, w // 2) for w in range(n + 1)]
    expected = [(comb(n, w) + n * second[w]) // (n + 1) for w in range(n + 1)]
    assert weight_distribution(hdlgen.hamming(n - m)) == expected


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (lambda: hdlgen.hamming(11, extended=True), lambda: komm.HammingCode(4, extended=True)),
        (lambda: hdlgen.golay(23), komm.GolayCode),
        (hdlgen.golay, lambda: komm.GolayCode(extended=True)),
        (lambda: hdlgen.rm(1, 5), lambda: komm.ReedMullerCode(1, 5)),
        (lambda: hdlgen.parity(7), lambda: komm.SingleParityCheckCode(8)),
    ],
)
def test_weight_distribution_agrees_with_komm(ours, theirs):
    assert weight_distribution(ours()) == list(theirs().codeword_weight_distribution())


def test_golay_matrix_is_symmetric_and_its_own_inverse():
    p = bit_rows(golay_matrix(), 12)
    assert (p == p.T).all()
    assert (p @ p % 2 == np.eye(12)).all()
    assert (p[1, :11] == np.roll(p[0, :11], -1)).all()


def test_rm_2_5_has_the_weights_of_example_4_6():
    counts = {w: count for w, count in enumerate(weight_distribution(hdlgen.rm(2, 5))) if count}
    assert counts == {0: 1, 8: 620, 12: 13888, 16: 36518, 20: 13888, 24: 620, 32: 1}


@pytest.mark.parametrize(
    ("r", "m"), [(r, m) for m in range(1, 8) for r in range(m) if (r, m) not in {(2, 7), (3, 7), (4, 7)}]
)
def test_rm_has_the_minimum_weight_words_of_equation_4_72(r, m):
    expected = 2**r * prod(Fraction(2 ** (m - i) - 1, 2 ** (m - r - i) - 1) for i in range(m - r))
    d = 2 ** (m - r)
    assert weight_distribution(hdlgen.rm(r, m), d)[1:] == [0] * (d - 1) + [expected]


@pytest.mark.parametrize(("r", "m"), [(2, 4), (2, 7), (3, 7), (4, 7)])
def test_nonsystematic_rm_spans_komms_code(r, m):
    code = hdlgen.rm(r, m, nonsystematic=True)
    theirs = komm.ReedMullerCode(r, m)
    assert gf2.rank(code.g_rows) == theirs.dimension
    assert not (bit_rows(code.g_rows, code.n) @ theirs.check_matrix.T % 2).any()
    assert not (bit_rows(code.h_rows, code.n) @ theirs.generator_matrix.T % 2).any()


def test_nonsystematic_rm_has_the_rows_of_equation_4_5():
    rows = [f"{row:08b}"[::-1] for row in hdlgen.rm(2, 3, nonsystematic=True).g_rows]
    assert rows == ["11111111", "01010101", "00110011", "00001111", "00010001", "00000101", "00000011"]


@pytest.mark.parametrize("k", range(1, 12))
def test_shortening_keeps_the_distance_and_the_check_bits(k):
    for code, r in [
        (hdlgen.golay(24, k), 12),
        (hdlgen.golay(23, k), 11),
        (hdlgen.rm(2, 5, k), 16),
        (hdlgen.rm(2, 5, k, nonsystematic=True), 16),
    ]:
        assert (code.k, code.n, distance(code)) == (k, k + r, code.d)
        assert not any(gf2.apply(code.h_rows, row) for row in code.g_rows)
    assert (distance(hdlgen.hamming(k)), distance(hdlgen.hamming(k, extended=True))) == (3, 4)
