from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from math import comb, expm1

import komm
import numpy as np
import pytest
from helpers import design

import hdlgen
from hdlgen.algebra.chance import Chance
from hdlgen.analysis import counting, patterns, trials
from hdlgen.analysis.estimate import Estimate
from hdlgen.analysis.outcomes import OUTCOMES
from hdlgen.design.model import Model

SMALL = [
    ("hsiao", {"k": 9}),
    ("hsiao", {"k": 7, "flags": "parity"}),
    ("hsiao", {"k": 6, "check_bits": 8, "flags": "parity"}),
    ("hsiao", {"k": 8, "detect_only": True, "invert": True}),
    ("hamming", {"k": 11}),
    ("parity", {"k": 6}),
    ("daec", {"k": 8}),
    ("s4ed", {"k": 8}),
    ("rs", {"k": 8, "symbol_bits": 4}),
    ("rs", {"k": 4, "symbol_bits": 4, "check_symbols": 3}),
    ("bch", {"k": 6, "extended": True}),
    ("golay", {"k": 4}),
    ("rm", {"order": 1, "log_length": 4, "nonsystematic": True}),
    ("hamming", {"k": 7, "interleave": 2, "extended": True}),
    ("hamming", {"k": 6, "interleave": 2, "detect_only": True}),
    ("interleaved", {"lane": ["hsiao -k 4", "parity -k 7"]}),
    ("hsiao", {"k": 7, "granule": 5}),
    ("hsiao", {"k": 7, "granule": 5, "flags": "parity"}),
    ("hamming", {"k": 6, "granule": 4, "interleave": 2}),
    ("product", {"rows": "parity -k 3", "columns": "parity -k 3"}),
    ("product", {"rows": "hamming -k 2", "columns": "hamming -k 1"}),
    ("product", {"rows": "hamming -k 2", "columns": "hamming -k 2", "incomplete": True}),
    ("product", {"rows": "hamming -k 1", "columns": "parity -k 1", "interleave": 2}),
]


def outcome_of_every_error(subject):
    model = Model(subject)
    result = model.decode(np.arange(1 << subject.code.n, dtype=np.uint64) ^ np.uint64(model.encode(1)))
    flagged, corrected = result.uncorrectable.astype(bool), result.corrected.astype(bool)
    right = result.data == 1
    cases = [right & ~flagged, flagged, ~right & corrected, result.syndrome == 0]
    return np.select(cases, OUTCOMES, "impossible")


def counts(row):
    return Counter({outcome: row[outcome]["count"] for outcome in OUTCOMES})


@pytest.mark.parametrize(("family", "options"), SMALL, ids=str)
def test_every_figure_equals_brute_force(family, options):
    subject = design(family, **options)
    n, facts, outcome = subject.code.n, hdlgen.analyze(subject, ber=0.25), outcome_of_every_error(subject)
    errors = np.arange(1, 1 << n)
    outcome, weights = outcome[1:], np.bitwise_count(errors).astype(int)
    spans = np.frexp(errors // (errors & -errors))[1]
    assert (
        facts["weight_distribution"][1:]
        == np.bincount(weights[outcome == "unseen"], minlength=n + 1)[1:].tolist()
    )
    assert facts["d"] == weights[outcome == "unseen"].min()
    for row in facts["random_errors"]:
        assert counts(row) == Counter(outcome[weights == row["bits"]])
    for row in facts["bursts"]:
        assert counts(row) == Counter(outcome[spans == row["bits"]])
    for row in facts["symbols"]:
        masks = [(1 << row["bits"]) - 1 << start for start in range(0, n, row["bits"])]
        assert counts(row) == Counter(outcome[np.any([errors & ~mask == 0 for mask in masks], axis=0)])
    chances = 0.25**weights * 0.75 ** (n - weights)
    kinds = {name: [name] for name in OUTCOMES} | {"silent": OUTCOMES[2:], "failed": OUTCOMES[1:]}
    for name, members in kinds.items():
        figure, truth = facts["probabilities"][0][name], chances[np.isin(outcome, members)].sum()
        assert figure["low"] * (1 - 1e-12) <= truth <= figure["high"] * (1 + 1e-12)
        assert figure["method"] == "exact" or family == "product"


@pytest.mark.parametrize("k", [64, 128, 1024])
def test_each_weight_four_codeword_miscorrects_four_triples(k):
    code = hdlgen.hsiao(k)
    sums = Counter(a ^ b for a, b in combinations(code.columns, 2))
    a4 = sum(comb(count, 2) for count in sums.values()) // 3
    facts = hdlgen.analyze(code, ber=1e-9)
    assert facts["random_errors"][2]["miscorrected"]["value"] == pytest.approx(
        4 * a4 / comb(code.n, 3), 1e-14
    )
    assert facts["random_errors"][3]["unseen"]["count"] == a4
    assert sum(facts["weight_distribution"]) == 1 << k
    assert all(row["samples"] == 0 for kind in ("random_errors", "bursts", "symbols") for row in facts[kind])


@pytest.mark.parametrize("m", [3, 5, 7])
@pytest.mark.parametrize("rate", ["0.5", "1e-2", "1e-15", "1e-200"])
def test_undetected_errors_of_hamming_codes(m, rate):
    """Lin and Costello, equation 4.3."""
    p, n = Fraction(rate), 2**m - 1
    expected = (1 + n * (1 - 2 * p) ** 2 ** (m - 1)) / 2**m - (1 - p) ** n
    figure = hdlgen.analyze(hdlgen.hamming(n - m), ber=rate)["probabilities"][0]["unseen"]
    assert abs(Fraction(figure["value"]) / expected - 1) < 1e-14


@pytest.mark.parametrize(
    ("code", "reference"),
    [
        (hdlgen.golay(), komm.GolayCode(extended=True)),
        (hdlgen.bch(7), komm.BCHCode(4, 5)),
        (hdlgen.rm(2, 5), komm.ReedMullerCode(2, 5)),
    ],
)
def test_weights_equal_komm(code, reference):
    assert hdlgen.analyze(code)["weight_distribution"] == list(reference.codeword_weight_distribution())


@pytest.mark.parametrize("checks", [2, 3])
def test_wide_reed_solomon_counts_equal_a_listing(checks):
    code = hdlgen.rs(64, check_symbols=checks)
    result = code.decode([sum(bits) for bits in combinations([1 << i for i in range(code.n)], 3)])
    row = hdlgen.analyze(code)["random_errors"][2]
    assert row["flagged"]["count"] == sum(result.uncorrectable)
    assert row["corrected"]["count"] == code.n // 8 * comb(8, 3)


def test_weights_through_the_walsh_transform(monkeypatch):
    expected = hdlgen.analyze(hdlgen.bch(128))["weight_distribution"]
    monkeypatch.setattr(counting, "_QUICK_LIMBS", 0)
    assert counting.codewords.__wrapped__(hdlgen.bch(128)) == expected


def test_samples_agree_with_the_listing_and_repeat(monkeypatch):
    subject = design("product", rows="hamming -k 3", columns="hamming -k 2")
    monkeypatch.setattr(trials, "_MOST_LISTED", 150_000)  # enough for five of the 30 bits
    listed = hdlgen.analyze(subject, samples=1000)["random_errors"][4]
    monkeypatch.setattr(trials, "_MOST_LISTED", 10)
    first, again, other = (
        hdlgen.analyze(subject, samples=5000, seed=s)["random_errors"][4] for s in (1, 1, 2)
    )
    assert first == again != other
    for outcome in OUTCOMES[:3]:
        assert (listed[outcome]["method"], first[outcome]["method"]) == ("exact", "sampled")
        assert (
            abs(first[outcome]["value"] - listed[outcome]["value"])
            < first[outcome]["high"] - first[outcome]["low"]
        )


def test_random_patterns_are_uniform():
    drawn = Counter(map(frozenset, patterns.random_of_weight(6, 3, 20000, Chance()).tolist()))
    assert set(drawn) == set(map(frozenset, combinations(range(6), 3)))
    assert all(880 < count < 1120 for count in drawn.values())


@pytest.mark.parametrize(("hits", "samples", "ends"), [(81, 263, (0.2553, 0.3662)), (0, 20, (0, 0.1611))])
def test_wilson_interval(hits, samples, ends):
    """Newcombe, Statistics in Medicine 17 (1998), table II."""
    share = Estimate.sampled(hits, samples)
    assert (float(share.low), float(share.high)) == pytest.approx(ends, abs=1e-4)


def test_a_code_too_large_to_count():
    facts = hdlgen.analyze(hdlgen.rm(3, 7), samples=200, ber=1e-15)
    chances = facts["probabilities"][0]
    assert (facts["weight_distribution"], facts["d"], facts["d_method"]) == (None, 16, "construction")
    assert "too large to count" in facts["notes"][0]
    assert chances["failed"]["method"] == "exact"
    assert chances["failed"]["value"] / (comb(128, 8) * 1e-120) == pytest.approx(1)
    assert chances["miscorrected"]["value"] is None and chances["miscorrected"]["high"] > 0
    # RM(3,7) has 94488 words of weight 16.
    assert chances["unseen"]["value"] is None and 94488e-240 < chances["unseen"]["high"] < 1e-220


@pytest.mark.parametrize("rate", ["1e-30", "1000", "1e12"])
def test_reliability_of_one_parity_bit(rate):
    """Two stored bits: one upset is flagged and two are silent."""
    memory = hdlgen.analyze(hdlgen.parity(1), upset_rate=rate, memory_size="1Mbit", scrub_interval="2d")[
        "reliability"
    ]
    p = -expm1(-2 * 48 * float(rate) / 2**20 / 1e9) / 2
    for kind, chance in (("uncorrectable", 2 * p * (1 - p)), ("silent", p * p)):
        hourly = 2**20 * chance / 48
        assert memory[kind]["fit"]["value"] / (hourly * 1e9) == pytest.approx(1, 1e-12)
        assert memory[kind]["mttf_hours"]["value"] * hourly == pytest.approx(1, 1e-12)


def test_figures_beyond_a_float_are_strings():
    figure = hdlgen.analyze(hdlgen.golay(), ber="1e-100")["probabilities"][0]["unseen"]
    assert Decimal(figure["value"]) == Decimal("759e-800")
