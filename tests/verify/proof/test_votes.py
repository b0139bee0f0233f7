from random import Random

import pytest
from helpers import design, edit, write

import hdlgen
from hdlgen.circuits.decoder import build_decoder
from hdlgen.design.model import Model
from hdlgen.logic.netlist import Op
from hdlgen.model.locators import defining_locator
from hdlgen.verify.proof.comparison import Comparison, Refuted
from hdlgen.verify.proof.votes import follows_the_votes


@pytest.mark.parametrize(
    "options",
    [
        {"k": 280, "outputs": "position,codeword,mask"},
        {"k": 81, "correct": 2, "stages": 2, "detect_only_input": True, "address_bits": 3, "invert": True},
        {"k": 25, "correct": 3, "target": "lut6", "invert_mask": "55aa55aa55"},
        {"k": 50, "correct": 2, "granule": 25},
    ],
    ids=str,
)
def test_long_codes_are_proved_whole(options, tmp_path):
    proof = hdlgen.prove(write(design("ols", **options), tmp_path))
    assert proof.passed, str(proof)


@pytest.mark.parametrize("output", ["corrected_o", "uncorrectable_o", r"data_o\[3\]"])
def test_a_fault_on_one_heavy_syndrome_is_never_proved(tmp_path, output):
    manifest = write(design("ols", "x", k=289), tmp_path)
    trigger = " & ".join(f"{'~' * (row % 3 == 0)}syndrome_{row}" for row in range(34))
    edit(tmp_path / "x_dec.v", rf"(assign {output} = )([^;]*);", rf"\1(\2) ^ ({trigger});")
    assert not hdlgen.prove(manifest).passed


@pytest.mark.parametrize("options", [{"k": 14}, {"k": 6, "correct": 2}, {"k": 8, "interleave": 2}], ids=str)
def test_no_mutant_that_differs_on_some_syndrome_is_accepted(options):
    made, random = design("ols", outputs="position,codeword,mask", **options), Random(1)
    net, model = build_decoder(made)[0], Model(made, defining_locator(made.code))
    assert follows_the_votes(Comparison(net, model, "decoder", {}))
    every = [made.code.check_pattern(syndrome) for syndrome in range(1 << made.code.r)]
    faulty = 0
    for node in random.sample(net.live_gates(), 40):
        good = net.nodes[node]
        first, *rest = good.operands
        other = Op.AND if good.op is Op.XOR else Op.XOR
        net.nodes[node] = random.choice([good._replace(op=other), good._replace(operands=(first ^ 1, *rest))])
        comparison = Comparison(net, model, "decoder", {})
        try:
            comparison.check([comparison.batch({"code_i": every})])
        except Refuted:
            faulty += 1
            assert not follows_the_votes(comparison)
        net.nodes[node] = good
    assert faulty > 25
