"""Ceilings on the designed LUTs, and that Yosys keeps them. Lower the ceilings when the mapper improves."""

import importlib

import pytest
from helpers import ROOT, assert_lints_clean, assert_netlists_match_model, design, edit, lut_inputs, write

import hdlgen
from hdlgen.circuits.codec import modules


def luts(facts, role):
    return facts[role]["luts"]["count"], facts[role]["luts"]["levels"]


def assert_within(found, ceiling):
    assert found[0] <= ceiling[0] and found[1] <= ceiling[1], found


@pytest.mark.parametrize(
    ("target", "k", "encoder", "parity_flags", "exact_flags"),
    [
        ("lut4", 16, (13, 2), (44, 5), (46, 6)),
        ("lut4", 32, (24, 2), (77, 4), (79, 5)),
        ("lut4", 64, (48, 3), (138, 5), (138, 6)),
        ("lut4", 128, (96, 3), (258, 6), (265, 6)),
        ("lut4", 256, (193, 4), (488, 7), (499, 8)),
        ("lut6", 16, (9, 2), (28, 4), (28, 4)),
        ("lut6", 32, (17, 2), (56, 4), (56, 4)),
        ("lut6", 64, (29, 2), (108, 4), (110, 4)),
        ("lut6", 128, (60, 3), (205, 5), (208, 6)),
        ("lut6", 256, (114, 3), (386, 5), (392, 6)),
    ],
)
def test_hsiao_ceilings(target, k, encoder, parity_flags, exact_flags):
    code = hdlgen.hsiao(k)
    exact, cheap = hdlgen.figures(code, target=target), hdlgen.figures(code, target=target, flags="parity")
    assert_within(luts(exact, "encoder"), encoder)
    assert_within(luts(cheap, "decoder"), parity_flags)
    assert_within(luts(exact, "decoder"), exact_flags)


@pytest.mark.parametrize(
    ("target", "family", "options", "encoder", "decoder"),
    [
        ("lut4", "hamming", {"k": 64}, (42, 3), (136, 6)),
        ("lut4", "daec", {"k": 32}, (24, 3), (136, 8)),
        ("lut4", "rs", {"k": 64}, (48, 3), (191, 7)),
        ("lut4", "bch", {"k": 32, "extended": True}, (40, 3), (381, 12)),
        ("lut4", "golay", {}, (20, 2), (430, 9)),
        ("lut4", "rm", {"order": 2, "log_length": 5}, (24, 2), (266, 17)),
        ("lut6", "hamming", {"k": 64}, (25, 2), (104, 5)),
        ("lut6", "daec", {"k": 32}, (16, 2), (95, 5)),
        ("lut6", "rs", {"k": 64}, (33, 2), (149, 6)),
        ("lut6", "bch", {"k": 32, "extended": True}, (29, 2), (274, 10)),
        ("lut6", "golay", {}, (16, 2), (310, 8)),
        ("lut6", "rm", {"order": 2, "log_length": 5}, (22, 2), (175, 11)),
    ],
)
def test_ceilings(target, family, options, encoder, decoder):
    codec = design(family, target=target, **options)
    facts = hdlgen.figures(codec)
    assert_within(luts(facts, "encoder"), encoder)
    assert_within(luts(facts, "decoder"), decoder)
    for module in modules(codec):
        assert max(map(len, lut_inputs(module.net).values())) == int(target[-1])


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"register": "input,output"},
        {"register": "syndrome"},
        {"detect_only_input": True},
        {"poison": True},
    ],
    ids=str,
)
@pytest.mark.parametrize(("family", "k", "target"), [("hsiao", 29, "lut4"), ("daec", 20, "lut6")])
def test_rewired_flags_are_right_for_every_syndrome(family, k, target, options, tmp_path):
    codec = design(family, "x", k=k, target=target, **options)
    assert max(map(len, lut_inputs(modules(codec)[1].net).values())) == int(target[-1])
    assert hdlgen.prove(write(codec, tmp_path)).passed


@pytest.mark.parametrize("stages", [2, 3, 5])
@pytest.mark.parametrize(("family", "target"), [("hsiao", "lut4"), ("bch", "lut6")])
def test_stages_share_the_levels_evenly(family, target, stages):
    whole = hdlgen.figures(design(family, k=21, target=target))["decoder"]["luts"]["levels"]
    piped = design(family, k=21, target=target, stages=stages, stall=True)
    assert max(hdlgen.figures(piped)["decoder"]["luts"]["stage_levels"]) <= -(-whole // stages)
    assert_netlists_match_model(piped)


@pytest.mark.parametrize(("flow", "target"), [("ice40", "lut4"), ("xc7", "lut6")])
def test_yosys_keeps_the_designed_luts(flow, target, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    codec = design("hsiao", "x", k=27, target=target, invert=True)
    file = write(codec, tmp_path).with_name("x_dec.v")
    cost = importlib.import_module("fpga").measure([file], "x_dec", flow)
    assert cost.luts == luts(hdlgen.figures(codec), "decoder")[0]


@pytest.mark.parametrize(
    ("keep", "mark"), [("modules", "keep_hierarchy"), ("wires", "syn_keep"), ("none", "")]
)
def test_each_way_of_keeping_is_proved_and_simulated(keep, mark, tmp_path, cli):
    options = {"k": 9, "target": "lut4", "keep": keep, "emit": "vhdl", "rename": "data_o=lut_syndrome_0"}
    manifest = write(design("hsiao", "x", **options), tmp_path)
    for file in ("x_dec.v", "x_dec.vhd"):
        text = (tmp_path / file).read_text().replace("--keep", "")
        assert mark in text and ("keep_hierarchy" in text, "syn_keep" in text) == (
            keep == "modules",
            bool(mark),
        )
    assert_lints_clean(tmp_path / "x_dec.v")
    assert cli(f"prove {manifest}").status == cli(f"verify {manifest} --sim ghdl").status == 0


def test_the_proof_looks_inside_the_module_that_ends_a_lut(tmp_path, cli):
    manifest = write(design("hsiao", "x", k=9, target="lut4"), tmp_path)
    edit(tmp_path / "x_dec.v", "assign o = kept", "assign o = ~kept")
    assert cli(f"prove {manifest}").status == 1


def test_the_data_and_the_flags_have_their_own_depths():
    facts = hdlgen.figures(design("hsiao", k=64, style="plain", flags="parity"))["decoder"]
    # A tree over 27 bits; then a match of 8 and the flip, or a parity of 8 and the AND with "not zero".
    assert (facts["data_depth"], facts["flag_depth"]) == (5 + 3 + 1, 5 + 3 + 1)
    exact = hdlgen.figures(design("hsiao", k=64, style="plain"))["decoder"]
    assert (exact["data_depth"], exact["flag_depth"]) == (5 + 3 + 1, 5 + 3 + 7 + 1)
    assert "luts" not in hdlgen.figures(design("hsiao", k=8, style="plain", target="lut4"))["decoder"]
