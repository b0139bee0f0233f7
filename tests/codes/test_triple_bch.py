from math import comb
from random import Random

import pytest

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.algebra.field import MODULI
from hdlgen.codes.distance import minimum_distance
from hdlgen.codes.power_sums import points_of, triple_bch
from hdlgen.codes.promise import patterns_of_weight


@pytest.mark.parametrize(
    ("k", "n"), [(1, 7), (5, 15), (16, 31), (45, 63), (106, 127), (231, 255), (484, 511)]
)
def test_full_lengths_are_those_of_the_tables_of_bch_codes(k, n):
    assert (triple_bch(k, False).n, triple_bch(k, True).n) == (n, n + 1)


@pytest.mark.parametrize("extended", [False, True])
def test_codes_that_drop_checks_keep_their_points_and_their_distance(extended):
    for k in range(1, 21):
        code = triple_bch(k, extended)
        assert code.k == k and minimum_distance(code) >= 7 + extended
        assert sorted(points_of(code)) == list(range(1 - extended, code.n + 1 - extended))


@pytest.mark.parametrize(("k", "extended"), [(6, False), (6, True), (16, True)])
def test_the_model_corrects_the_promised_patterns_and_no_other_syndrome(k, extended):
    code = hdlgen.bch(k, correct=3, extended=extended)
    promised = [error for weight in range(4) for error in patterns_of_weight(code.n, weight)]
    leaders = {gf2.combine(code.columns, error): error for error in promised}
    decoded = code.decode([code.check_pattern(syndrome) for syndrome in range(1 << code.r)])
    assert decoded.error == [leaders.get(syndrome, 0) for syndrome in range(1 << code.r)]
    assert decoded.uncorrectable == [syndrome not in leaders for syndrome in range(1 << code.r)]


@pytest.mark.parametrize(("k", "m"), [(64, 7), (120, 8)])
def test_the_model_agrees_with_galois(k, m):
    """In galois, the bit at the point alpha^i is the coefficient of x^i, and bits not in use are zeros."""
    import galois

    field = galois.GF(2**m, irreducible_poly=MODULI[m], primitive_element=2, compile="python-calculate")
    outside = galois.BCH(2**m - 1, d=7, extension_field=field)
    code, random = hdlgen.bch(k, correct=3), Random(1)
    places = (outside.n - 1 - field(points_of(code)).log()).tolist()
    errors = [gf2.mask(random.sample(range(code.n), index % 7)) for index in range(70)]
    stored = [code.encode(random.getrandbits(k)) ^ error for error in errors]
    rows = galois.GF2.Zeros((len(stored), outside.n))
    rows[:, places] = [[word >> bit & 1 for bit in range(code.n)] for word in stored]
    mended, counts = outside.decode(rows, output="codeword", errors=True)
    decoded = code.decode(stored)
    for row, count, word, error, flagged in zip(
        mended.tolist(), counts, stored, decoded.error, decoded.uncorrectable, strict=True
    ):
        inside = gf2.mask(bit for bit, place in enumerate(places) if row[place])
        assert flagged == (count < 0 or inside.bit_count() != sum(row))
        assert flagged or inside == word ^ error


def miscorrected(code, weight):
    return sum(code.decode(list(patterns_of_weight(code.n, weight))).corrected)


def test_miscorrected_shares_follow_from_the_weights_of_the_31_16_code():
    """It has A7 = 155 and A8 = 465; extended, it has the weights of RM(2,5), with A8 = 620."""
    plain, extended = (hdlgen.bch(16, correct=3, extended=each) for each in (False, True))
    assert miscorrected(plain, 4) == 155 * comb(7, 4)
    assert miscorrected(plain, 5) == 155 * comb(7, 5) + 465 * comb(8, 5)
    assert miscorrected(extended, 4) == 0
    assert miscorrected(extended, 5) == 620 * comb(8, 5)


def test_the_share_of_four_bit_errors_that_the_127_106_code_miscorrects():
    """The code has 48,387 words of weight 7 (Kasami's distribution), and each draws in 35 errors."""
    random = Random(1)
    errors = [gf2.mask(random.sample(range(127), 4)) for _ in range(40_000)]
    corrected = hdlgen.bch(106, correct=3).decode(errors).corrected
    assert sum(corrected) / len(errors) == pytest.approx(48_387 * comb(7, 4) / comb(127, 4), abs=0.007)
