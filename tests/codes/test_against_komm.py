"""BCH and Reed-Solomon codewords, checked with komm's fields and codes."""

import komm
import numpy as np
import pytest

import hdlgen
from hdlgen.algebra.field import MODULI


@pytest.mark.parametrize(("k", "m"), [(7, 4), (32, 6), (64, 7)])
def test_bch_is_komms_code_shortened_and_reordered(k, m):
    ours, theirs = hdlgen.bch(k), komm.BCHCode(m, 5)
    assert int(theirs.field.modulus) == MODULI[m]
    exponent = {int(theirs.alpha**power): power for power in range(theirs.length)}
    places = [exponent[column % 2**m] for column in ours.columns]

    def widened(words):
        full = np.zeros((len(words), theirs.length), int)
        full[:, places] = words
        return full

    random = np.random.default_rng(1)
    stored = ours.encode(random.integers(0, 2, (30, k)))
    assert not theirs.check(widened(stored)).any()
    received = stored.copy()
    for word in received:
        word[random.choice(ours.n, 2, replace=False)] ^= 1
    repaired = theirs.encode(komm.BerlekampDecoder(theirs).decode(widened(received)))
    assert (repaired[:, places] == received ^ ours.decode(received).error).all()


@pytest.mark.parametrize(("k", "width", "checks"), [(64, 8, 2), (128, 8, 3), (60, 4, 3)])
def test_rs_check_symbols_are_the_power_sums_in_komms_field(k, width, checks):
    code, field = hdlgen.rs(k, width, checks), komm.FiniteBifield(width, MODULI[width])
    for data in [1, 2**k - 1, 3**k % 2**k]:
        symbols = [field(code.encode(data) >> start & 2**width - 1) for start in range(0, code.n, width)]
        for power, check in enumerate(symbols[-checks:]):
            terms = [
                symbol * field(x) ** power for symbol, x in zip(symbols, code.structure.points, strict=False)
            ]
            assert sum(terms, field(0)) == check


def test_rs_has_the_symbol_weights_of_a_reed_solomon_code():
    """An MDS code of n symbols and distance d has (q - 1) C(n, d) codewords of that weight."""
    code = hdlgen.rs(12, symbol_bits=4, check_symbols=3)
    stored = code.encode(list(range(2**12)))
    weights = [sum(word >> start & 15 != 0 for start in range(0, code.n, 4)) for word in stored]
    assert [weights.count(weight) for weight in range(5)] == [1, 0, 0, 0, 15 * 15]
