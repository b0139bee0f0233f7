import numpy as np
import pytest
from helpers import design

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.cosets import cosets_of
from hdlgen.model.wagner import Wagner

PUBLISHED = {"8-6": (117, 125), "9-5-4": (173, 189), "9-5-8": (189, 205), "9-5-16": (205, 221)}


def received(length, count=150):
    """Reals, then integers that often tie, with erasures."""
    random = np.random.default_rng(length)
    integers = [random.integers(-top, top + 1, (count, length)) for top in (1, 3)]
    return np.vstack([random.normal(size=(count, length)), *integers, np.zeros((1, length))])


def brute_force(code, values):
    order = list(hdlgen.trellis(code).order)
    bits = np.array(gf2.span(code.g_rows))[:, None] >> np.arange(code.n) & 1
    ranked = np.array(sorted(range(2**code.k), key=lambda data: bits[data, order].tolist()))
    return ranked[(values @ (1 - 2 * bits[ranked]).T).argmax(axis=1)].tolist()


@pytest.mark.parametrize(
    ("family", "options", "sections"),
    [
        *(("e18", {"variant": variant}, None) for variant in PUBLISHED),
        *(("e18", {"nonsystematic": True}, sections) for sections in (1, 6, 18, [1, 10, 7])),
        ("e18", {"variant": "9-5-8", "data_bits": 6}, None),
        ("d4", {"length": 16}, None),
        ("golay", {}, None),
        ("rm", {"order": 1, "log_length": 5, "nonsystematic": True}, 4),
        ("parity", {"data_bits": 5}, None),
    ],
)
def test_viterbi_agrees_with_brute_force(family, options, sections):
    code = getattr(hdlgen, family)(**options)
    values = received(code.n)
    result = hdlgen.soft_decode(code, values, sections=sections)
    assert result.data.tolist() == brute_force(code, values)
    assert (result.codeword == code.encode(result.data)).all()


@pytest.mark.parametrize("variant", PUBLISHED)
def test_wagner_agrees_with_brute_force_in_fewer_operations_than_published(variant):
    code, values = hdlgen.e18(variant), received(18)
    result = hdlgen.soft_decode(code, values, method="wagner")
    assert result.data.tolist() == brute_force(code, values)
    assert result.operations.mean() < 0.8 * PUBLISHED[variant][0]
    assert result.operations.max() <= PUBLISHED[variant][1]


@pytest.mark.parametrize("variant", PUBLISHED)
def test_the_fixed_schedule_takes_the_published_operations(variant):
    """The least, plus one for each coset whose best signs are no codeword; all of them make the most."""
    code, values, (least, most) = (
        hdlgen.e18(variant, nonsystematic=True),
        received(18)[:60],
        PUBLISHED[variant],
    )
    cosets, codewords = cosets_of(code), set(gf2.span(code.g_rows))
    assert least + len(cosets) == most
    for row, data in zip(values, brute_force(code, values), strict=True):
        broken = 0
        for coset in cosets:
            signs = 1 - 2 * (np.array(coset.patterns)[:, None] >> np.arange(3) & 1)
            broken += coset.word(((row.reshape(6, 3) * signs).sum(1) < 0).tolist()) not in codewords
        assert Wagner(cosets, thrifty=False).decode(row.tolist()) == (code.encode(data), least + broken)


def test_wagner_counts_every_addition_that_it_performs():
    performed = []

    class Counted(float):
        def __add__(self, other):
            performed.append(1)
            return Counted(float(self) + float(other))

        def __lt__(self, other):
            assert other == 0
            return float(self) < 0

        def __neg__(self):
            return Counted(-float(self))

        def __abs__(self):
            return Counted(abs(float(self)))

        def __rmul__(self, factor):
            assert abs(factor) == 2
            return Counted(factor * float(self))

        __sub__ = __radd__ = __rsub__ = __le__ = __ge__ = None

    decoder = Wagner(cosets_of(hdlgen.e18("9-5-8")))
    assert sum(decoder.decode(list(map(Counted, row)))[1] for row in received(18, 10)) == len(performed)


def test_viterbi_operations_on_a_parity_code():
    """Two states: no work in the last section, 4 additions and 2 comparisons inside, 2 and 1 in the first."""
    assert hdlgen.soft_decode(hdlgen.parity(7), [1] * 8).operations == 6 * 6 + 3


def test_forms_wide_words_and_inversion():
    wide, data = design("hsiao", data_bits=80, invert=True), 3**50
    stored = hdlgen.Model(wide).encode(data)
    values = [(-1) ** (stored >> bit & 1) * (-0.2 if bit in (3, 50, 85) else 1) for bit in range(wide.code.n)]
    result = hdlgen.soft_decode(wide, values)
    assert (result.data, result.codeword) == (data, stored)
    for method in ("viterbi", "wagner"):
        assert hdlgen.soft_decode(hdlgen.e18(), np.zeros((0, 18)), method=method).data.shape == (0,)


@pytest.mark.parametrize(
    ("code", "values", "options", "message"),
    [
        (hdlgen.e18, [1] * 17, {}, "18 real numbers"),
        (hdlgen.e18, [[1] * 18, [1]], {}, "18 real numbers"),
        (hdlgen.e18, ["1"] * 18, {}, "18 real numbers"),
        (hdlgen.e18, [True] * 18, {}, "18 real numbers"),
        (hdlgen.e18, [np.nan] * 18, {}, "finite"),
        (hdlgen.e18, [np.inf] * 18, {}, "finite"),
        (hdlgen.e18, [1] * 18, {"method": "chase"}, "viterbi, wagner"),
        (hdlgen.e18, [1] * 18, {"method": "wagner", "sections": 3}, "own sections"),
        (hdlgen.golay, [1] * 24, {"method": "wagner"}, "for the e18 codes"),
        (lambda: hdlgen.hsiao(12), [1] * 18, {"method": "wagner"}, "for the e18 codes"),
        (lambda: hdlgen.rm(3, 7), [1] * 128, {}, "too many to decode"),
        (lambda: design("hsiao", data_bits=8, address_bits=2), [1] * 13, {}, "wrong address"),
    ],
)
def test_refusals(code, values, options, message):
    with pytest.raises(hdlgen.InputError, match=message):
        hdlgen.soft_decode(code(), values, **options)
