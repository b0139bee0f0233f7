"""Ceilings on gates and levels as written. Lower them when the optimiser improves."""

import pytest
from helpers import assert_lints_clean, assert_netlists_match_model, design, write

import hdlgen
from hdlgen.circuits.codec import decoder_module


def size(facts):
    return facts["gates"], facts["depth"]


@pytest.mark.parametrize(
    ("family", "options", "encoder", "decoder"),
    [
        ("golay", {}, (39, 4), (875, 18)),
        ("golay", {"length": 23}, (42, 3), (805, 18)),
        ("rm", {"order": 1, "log_length": 4}, (14, 3), (207, 26)),
        ("rm", {"order": 1, "log_length": 5}, (31, 3), (586, 35)),
        ("rm", {"order": 2, "log_length": 5}, (59, 4), (659, 39)),
        ("bch", {"k": 32, "extended": True}, (97, 5), (730, 21)),
        ("bch", {"k": 64, "extended": True}, (213, 6), (1466, 23)),
        ("rs", {"k": 64}, (121, 5), (433, 14)),
    ],
)
def test_ceilings(family, options, encoder, decoder):
    facts = hdlgen.figures(design(family, **options))
    for role, (gates, depth) in (("encoder", encoder), ("decoder", decoder)):
        assert facts[role]["gates"] <= gates and facts[role]["depth"] <= depth, (role, size(facts[role]))


@pytest.mark.parametrize(
    ("k", "encoder", "parity_flags", "exact_flags"),
    [
        (16, (31, 3), (98, 8), (103, 9)),
        (32, (66, 4), (177, 8), (187, 10)),
        (64, (132, 5), (323, 9), (332, 10)),
        (128, (263, 6), (606, 11), (631, 13)),
        (256, (522, 7), (1146, 12), (1170, 14)),
        (512, (1038, 8), (2213, 13), (2261, 16)),
    ],
)
def test_hsiao_ceilings(k, encoder, parity_flags, exact_flags):
    code = hdlgen.hsiao(k)
    exact, cheap = hdlgen.figures(code), hdlgen.figures(code, flags="parity")
    sizes = [size(exact["encoder"]), size(cheap["decoder"]), size(exact["decoder"])]
    for (gates, depth), ceiling in zip(sizes, [encoder, parity_flags, exact_flags], strict=True):
        assert gates <= ceiling[0] and depth <= ceiling[1], sizes


def test_plain_style_shares_nothing():
    facts = hdlgen.figures(design("hsiao", k=64, style="plain"))
    assert size(facts["encoder"]) == (8 * 25, 5)


def test_three_input_gates_give_the_textbooks_syndrome_trees():
    net = decoder_module(design("hsiao", k=64, style="plain", xor_fan_in=3)).net
    trees = {(len(net.live_gates([bit])), net.depth(bit)) for bit in net.outputs["syndrome_o"]}
    assert trees == {(13, 3)}


def test_extra_depth_buys_gates():
    least, relaxed = (hdlgen.figures(design("golay", length=23, extra_depth=n))["encoder"] for n in (0, 2))
    assert relaxed["gates"] < least["gates"] and least["depth"] < relaxed["depth"] <= least["depth"] + 2


@pytest.mark.parametrize(
    "options",
    [{"style": "plain"}, {"target": "lut4"}, {"target": "lut6"}, {"xor_fan_in": 3}, {"extra_depth": 2}],
)
@pytest.mark.parametrize(
    ("family", "code"),
    [
        ("hsiao", {"k": 33}),
        ("hsiao", {"k": 2, "flags": "parity"}),
        ("hamming", {"k": 1}),
        ("golay", {"k": 4}),
    ],
)
def test_circuit_options_change_neither_matrix_nor_behaviour(family, code, options, tmp_path):
    tuned, default = design(family, "x", **code, **options), design(family, **code)
    assert (tuned.code.h_rows, tuned.fingerprint) == (default.code.h_rows, default.fingerprint)
    assert_netlists_match_model(tuned)
    assert_lints_clean(write(tuned, tmp_path).with_name("x_dec.v"))
