import komm
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hdlgen
from hdlgen.algebra import words


def bits(rows, width):
    return words.to_bits(words.from_ints(rows, width), width)


def noisy_codewords(code, most_errors, count=300):
    random = np.random.default_rng(1)
    data = random.integers(0, 2, (count, code.k))
    errors = np.zeros((count, code.n), np.uint8)
    for index, row in enumerate(errors):
        row[random.choice(code.n, index % (most_errors + 1), replace=False)] = 1
    return data, code.encode(data), errors


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"k": 11}),
        ("hsiao", {"k": 8}),
        ("hamming", {"k": 7}),
        ("golay", {"length": 23}),
        ("golay", {"k": 5}),
        ("rm", {"order": 1, "log_length": 4}),
        ("rm", {"order": 1, "log_length": 4, "k": 3}),
        ("rm", {"order": 2, "log_length": 4, "nonsystematic": True}),
        ("parity", {"k": 5}),
    ],
)
def test_the_decoder_table_agrees_with_komms_nearest_codeword(family, options):
    code = getattr(hdlgen, family)(**options)
    theirs = komm.BlockCode(generator_matrix=bits(code.g_rows, code.n))
    data, stored, errors = noisy_codewords(code, code.d)
    assert (stored == theirs.encode(data)).all()

    received = stored ^ errors
    nearest = komm.SyndromeTableDecoder(theirs).decode(received)
    away = (theirs.encode(nearest) != received).sum(axis=1)
    within = away <= (code.d - 1) // 2
    decoded = code.decode(received)
    assert (decoded.uncorrectable == ~within).all()
    assert (decoded.corrected == (within & (away > 0))).all()
    assert (decoded.data[within] == nearest[within]).all()
    assert (decoded.syndrome == received.astype(int) @ bits(code.h_rows, code.n).T % 2).all()
    if code.systematic:
        assert (decoded.data[~within] == received[~within, : code.k]).all()


@pytest.mark.parametrize("order", range(7))
def test_long_reed_muller_codes_keep_their_promise(order):
    code = hdlgen.rm(order, 7)
    data, stored, errors = noisy_codewords(code, code.d // 2)
    decoded = code.decode(stored ^ errors)
    within = errors.sum(axis=1) < code.d // 2
    assert (decoded.uncorrectable == ~within).all()
    assert (decoded.data[within] == data[within]).all()
    assert (decoded.error[within] == errors[within]).all()


def test_parity_flags_call_every_odd_syndrome_corrected():
    code = hdlgen.hsiao(8)
    model = hdlgen.Model(code, flags="parity")
    for syndrome in range(32):
        decoded = model.decode(syndrome << 8)
        odd = syndrome.bit_count() % 2 == 1
        assert (decoded.corrected, decoded.uncorrectable) == (odd, syndrome != 0 and not odd)
        assert decoded.data == (1 << code.columns.index(syndrome) if syndrome in code.columns[:8] else 0)


@given(st.lists(st.integers(0, 2**64 - 1), max_size=5))
def test_every_form_of_batch_gives_the_same_words(values):
    code = hdlgen.hsiao(64)
    expected = [
        value | sum((row & value).bit_count() % 2 << 64 + i for i, row in enumerate(code.h_rows))
        for value in values
    ]
    assert [code.encode(value) for value in values] == code.encode(values) == expected
    stored = code.encode(np.array(values, np.uint64))
    assert stored.tolist() == expected
    assert code.decode(stored).data.tolist() == values
    assert (code.encode(bits(values, 64)) == bits(expected, 72)).all()


@pytest.mark.parametrize(
    "word",
    [-1, 256, 1.0, "ff", [1.5], np.array([-1]), np.array([1.0]), np.ones((2, 7), int), np.full((1, 8), 2)],
)
def test_a_word_that_does_not_fit_is_refused(word):
    with pytest.raises(hdlgen.InputError):
        hdlgen.hsiao(8).encode(word)
