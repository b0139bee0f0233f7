"""Reed-Solomon codes and their model, against the definition, closed forms and galois."""

from math import comb
from random import Random

import galois
import numpy as np
import pytest

import hdlgen
from hdlgen.codes.promise import Promise, symbol_errors


def split(word, width, count):
    return [word >> width * index & (1 << width) - 1 for index in range(count)]


def damaged(code, random, count):
    """Words and erasures, from clean to well beyond the promise. Some erased symbols are right."""
    width = code.promise.symbol_bits
    length, checks, cases = code.n // width, code.r // width, []
    for _ in range(count):
        erased = random.randint(0, checks + 1) if code.erasure_input else 0
        wrong = min(random.randint(0, (checks - erased) // 2 + 2), length - erased)
        places = random.sample(range(length), erased + wrong)
        error = sum(
            random.randrange(1, 1 << width) << width * p for p in places[random.randint(0, erased) // 2 :]
        )
        cases.append((code.encode(random.getrandbits(code.k)) ^ error, sum(1 << p for p in places[:erased])))
    return cases


def decoded(code, cases):
    """For each case the codeword that the model arrives at, or None if it flags the word and leaves it."""
    words, marks = map(list, zip(*cases, strict=True))
    got = hdlgen.Model(code).decode(words, erased=marks if code.erasure_input else None)
    for error, corrected, flagged in zip(got.error, got.corrected, got.uncorrectable, strict=True):
        assert corrected == bool(error) and not (corrected and flagged)
    return [
        None if flag else word ^ e for word, e, flag in zip(words, got.error, got.uncorrectable, strict=True)
    ]


@pytest.mark.parametrize(("checks", "correct"), [(r, t) for r in range(2, 9) for t in range(r // 2 + 1)])
def test_the_rule_holds_against_a_search_of_all_codewords(checks, correct):
    code = hdlgen.rs(8, 4, checks, correct, erasures=True)
    codewords, length = code.encode(list(range(256))), 2 + checks
    symbols = np.array([split(word, 4, length) for word in codewords])
    cases, expected = damaged(code, Random(checks), 250), []
    for word, marks in cases:
        wrong = ((symbols != split(word, 4, length)) & (np.array(split(marks, 1, length)) == 0)).sum(1)
        near = np.flatnonzero((wrong <= correct) & (marks.bit_count() + 2 * wrong <= checks))
        assert len(near) <= 1
        expected.append(word if word in codewords else codewords[near[0]] if len(near) else None)
    assert decoded(code, cases) == expected
    assert 20 < expected.count(None) < 230


@pytest.mark.parametrize(
    ("width", "data", "checks", "erasures", "count"),
    [
        (4, 11, 4, False, 60),
        (4, 6, 5, True, 80),
        (4, 7, 8, True, 60),
        (8, 32, 4, False, 25),
        (8, 32, 8, True, 25),
    ],
)
def test_the_model_agrees_with_galois(width, data, checks, erasures, count):
    """Adding one constant to all points leaves the code as it is, and makes it a shortened cyclic one."""
    code, field = (
        hdlgen.rs(data * width, width, checks, erasures=erasures),
        galois.GF(2**width, compile="python-calculate"),
    )
    cyclic = galois.ReedSolomon(field.order - 1, d=checks + 1, field=field, c=0)
    offset = max(set(range(field.order)) - set(code.structure.points))
    places = cyclic.n - 1 - field([x ^ offset for x in code.structure.points]).log()
    cases, expected = damaged(code, Random(1), count), []
    for word, marks in cases:
        long, erased = field.Zeros(cyclic.n), np.zeros(cyclic.n, bool)
        long[places], erased[places] = split(word, width, len(places)), split(marks, 1, len(places))
        result, errors = cyclic.decode(long, erasures=erased, output="codeword", errors=True)
        fails = errors < 0 or cyclic.detect(result) or np.delete(np.array(result), places).any()
        fails = fails or 2 * ((result != long) & ~erased).sum() + erased.sum() > checks
        found = sum(int(symbol) << width * index for index, symbol in enumerate(result[places]))
        expected.append(word if not cyclic.detect(long) else None if fails else found)
    assert decoded(code, cases) == expected
    assert 0 < expected.count(None) < count


@pytest.mark.parametrize("checks", [2, 5])
def test_wide_symbols_have_the_power_sums_of_galois_and_are_restored(checks):
    code, field = hdlgen.rs(320, 16, checks, erasures=True), galois.GF(2**16, compile="python-calculate")
    points, random = field(code.structure.points), Random(1)
    word = random.getrandbits(code.n)
    symbols = field(split(word, 16, len(points)))
    assert split(code.decode(word).syndrome, 16, checks) == [
        (symbols * points**i).sum() for i in range(checks)
    ]
    stored = code.encode(random.getrandbits(code.k))
    for wrong in range(checks // 2 + 1):
        places = random.sample(range(len(points)), checks - wrong)
        error = sum(random.randrange(1, 1 << 16) << 16 * place for place in places)
        assert decoded(code, [(stored ^ error, sum(1 << place for place in places[wrong:]))]) == [stored]


@pytest.mark.parametrize(
    ("checks", "correct", "erased"),
    [(4, 2, 0), (4, 1, 0), (4, 2, 1), (4, 2, 2), (4, 2, 3), (3, 1, 1), (2, 1, 1)],
)
def test_the_share_of_syndromes_that_is_accepted(checks, correct, erased):
    """Which is the chance that a random word is miscorrected: the volume of the sphere over the space."""
    code, length = hdlgen.rs(32, 4, checks, correct, erasures=True), 8 + checks
    words = np.arange(1 << code.r, dtype=np.uint64) << 32
    flagged = hdlgen.Model(code).decode(words, erased=(1 << erased) - 1 << 7).uncorrectable
    radius = min(correct, (checks - erased) // 2)
    assert (~flagged).sum() == 16**erased * sum(comb(length - erased, t) * 15**t for t in range(radius + 1))


def test_one_error_too_many_is_miscorrected_only_inside_a_lightest_codeword():
    """An MDS code of distance d has C(n, d) (q - 1) words of weight d."""
    triples = np.fromiter(symbol_errors(24, 4, 3), np.uint64)
    assert len(triples) == comb(6, 3) * 15**3
    assert hdlgen.rs(8, 4, 4).decode(triples).corrected.sum() == comb(6, 5) * 15 * comb(5, 3)
    assert hdlgen.rs(8, 4, 4, correct=1).decode(triples).uncorrectable.all()


@pytest.mark.parametrize(
    ("length", "promise"), [(11, Promise(2, 2, 0, 3, 2, 2)), (16, Promise(2, 2, 6, 4, 2, 2))]
)
def test_a_promise_counts_what_it_lists(length, promise):
    def promised(error):
        touched = sum(map(bool, split(error, promise.symbol_bits, 6)))
        return touched <= 2 or (error // (error & -error)).bit_length() <= promise.burst

    expected = list(filter(promised, range(1, 1 << length)))
    assert sorted(promise.correctable(length)) == expected
    assert promise.count_correctable(length) == len(expected)


@pytest.mark.parametrize("checks", [2, 3, 6])
def test_the_decoders_options_leave_the_stored_bits(checks):
    codes = [hdlgen.rs(64, 8, checks, **options) for options in ({}, {"correct": 0}, {"erasures": True})]
    assert len({(code.h_rows, code.g_rows) for code in codes}) == 1


def test_lanes_share_a_bit_of_erased_i_and_granules_have_their_own():
    wide = hdlgen.rs(32, 4, 2, erasures=True, interleave=2)
    assert wide.erasure_input.masks == [0xFF << 8 * symbol for symbol in range(6)]
    assert decoded(wide, [(wide.encode(5) ^ 0xC3_00_00_00_7E_00, 0b100010)]) == [wide.encode(5)]
    apart = hdlgen.rs(16, 4, 2, erasures=True, granule=8)
    assert apart.erasure_input.masks == [0xF << 4 * symbol for symbol in range(8)]
    assert decoded(apart, [(apart.encode(5) ^ 0x9F21, 0b1111)]) == [apart.encode(5)]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: hdlgen.rs(64, check_symbols=5, correct=3), "cannot correct 3"),
        (lambda: hdlgen.rs(52, 4, 4), "at most 48 data bits"),
        (lambda: hdlgen.rs(72, 16), "use 80"),
        (lambda: hdlgen.Model(hdlgen.rs(64, erasures=True), detect_only=True), "erased_i has no meaning"),
        (lambda: hdlgen.Model(hdlgen.rs(64)).decode(0, erased=1), "no erased input"),
        (lambda: hdlgen.Model(hdlgen.rs(64, erasures=True)).decode(0, erased=1 << 10), "10 bits"),
        (lambda: hdlgen.product(hdlgen.rs(8, 4, erasures=True), hdlgen.parity(2)), "erasures"),
    ],
)
def test_refusals(make, words):
    with pytest.raises(hdlgen.InputError, match=words):
        make()
