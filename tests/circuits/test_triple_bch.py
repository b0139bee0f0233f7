import pytest
from helpers import assert_lints_clean, assert_netlists_match_model, design, write

import hdlgen


@pytest.mark.parametrize(
    ("k", "extended"), [(1, True), (2, False), (5, True), (6, False), (17, True), (47, False)]
)
def test_every_syndrome_is_decoded_rightly_where_the_field_changes(tmp_path, k, extended):
    proof = hdlgen.prove(write(design("bch", k=k, correct=3, extended=extended), tmp_path))
    assert proof.passed, str(proof)


@pytest.mark.parametrize(("k", "gates", "depth"), [(64, 2800, 42), (256, 9400, 49)])
def test_ceilings_and_even_stages(k, gates, depth):
    decoder = hdlgen.figures(design("bch", k=k, correct=3, extended=True, stages=4))["decoder"]
    stages = decoder["stage_depths"][:4]
    assert decoder["gates"] <= gates and sum(stages) <= depth and max(stages) - min(stages) <= 1


@pytest.mark.parametrize(
    "options",
    [
        {"invert": True, "address_bits": 3, "poison": True, "detect_only_input": True},
        {"outputs": "check,codeword,mask,position", "extended": True, "style": "plain"},
        {"target": "lut6", "register": "syndrome"},
        {"interleave": 2, "erased_valid": True, "xor_fan_in": 3},
        {"nested": True},
    ],
    ids=str,
)
def test_options_lint_and_are_proved(tmp_path, options):
    made = design("bch", "x", k=4, correct=3, **options)
    assert_netlists_match_model(made)
    proof = hdlgen.prove(write(made, tmp_path))
    assert proof.passed, str(proof)
    assert_lints_clean(tmp_path / "x_dec.v")
