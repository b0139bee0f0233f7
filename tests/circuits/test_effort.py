"""Ceilings on what --effort reaches. Lower them when the optimiser improves."""

import pytest
from helpers import assert_netlists_match_model, design

import hdlgen
from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.measure import measure


def mix_columns(word, bits=8, polynomial=0x11B):
    """FIPS 197, section 5.1.3, with the first symbol lowest. Small-scale AES has four bits to a symbol."""
    s = [word >> bits * index & 2**bits - 1 for index in range(4)]
    twice = [value << 1 ^ (polynomial if value >> bits - 1 else 0) for value in s]
    return sum((twice[i] ^ twice[i - 3] ^ s[i - 3] ^ s[i - 2] ^ s[i - 1]) << bits * i for i in range(4))


def from_function(function, width, folder, **options):
    images = [function(1 << index) for index in range(width)]
    lines = ("".join(str(image >> row & 1) for image in images) for row in range(width))
    (folder / "matrix.txt").write_text("\n".join(lines))
    return design("matrix", file=folder / "matrix.txt", data_only=True, correct=0, **options)


def size(module):
    measured = measure(module.net)
    return measured.gates, measured.depth


@pytest.mark.parametrize(("extra_depth", "gates"), [(0, 101), (6, 91)])
def test_aes_mix_columns(extra_depth, gates, tmp_path):
    encoder = encoder_module(from_function(mix_columns, 32, tmp_path, extra_depth=extra_depth))
    assert size(encoder)[0] <= gates and size(encoder)[1] <= 3 + extra_depth
    # The first column of the first round in appendix B of FIPS 197, and then a basis.
    words = [0x305DBFD4, *(1 << index for index in range(32))]
    mixed = [word >> 32 for word in evaluate(encoder.net, {"data_i": words})["code_o"]]
    assert mixed == [0xE5816604, *map(mix_columns, words[1:])]


def test_a_dense_matrix_file_gets_one_round_unless_told_otherwise(tmp_path):
    none, default, one = (
        from_function(lambda word: mix_columns(word, 4, 0x13), 16, tmp_path, effort=n) for n in (0, None, 1)
    )
    assert size(encoder_module(default)) == size(encoder_module(one)) <= (47, 3) < size(encoder_module(none))
    assert size(decoder_module(default)) < size(decoder_module(none))
    assert_netlists_match_model(default)


@pytest.mark.parametrize(
    ("family", "options", "encoder", "decoder"),
    [
        ("golay", {}, 38, 864),
        ("bch", {"k": 32, "extended": True}, 93, 727),
        ("rs", {"k": 32, "symbol_bits": 4, "check_symbols": 3}, 70, 299),
    ],
)
def test_a_round_saves_gates_and_changes_nothing_else(family, options, encoder, decoder):
    default, tuned = design(family, **options), design(family, **options, effort=1)
    assert (tuned.code.h_rows, tuned.fingerprint) == (default.code.h_rows, default.fingerprint)
    before, after = hdlgen.figures(default), hdlgen.figures(tuned)
    for role, gates in ("encoder", encoder), ("decoder", decoder):
        assert after[role]["gates"] <= gates < before[role]["gates"]
        assert after[role]["depth"] <= before[role]["depth"]
    assert_netlists_match_model(tuned)


def test_a_module_never_gets_worse():
    options = {"order": 2, "log_length": 5}
    before, after = (size(decoder_module(design("rm", **options, effort=n))) for n in (0, 1))
    assert after[0] <= before[0] and after[1] <= before[1]
