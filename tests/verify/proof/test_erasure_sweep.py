import json

import pytest
from helpers import design, edit, write

import hdlgen
from hdlgen.circuits.codec import decoder_module
from hdlgen.design.model import Model
from hdlgen.logic.netlist import ZERO
from hdlgen.verify.proof.comparison import Comparison, Refuted
from hdlgen.verify.proof.erasures import check_erasures
from hdlgen.verify.proof.plain_gates import equals

SHORT = {"k": 12, "symbol_bits": 4, "erasures": True}


@pytest.mark.parametrize(
    "options",
    [
        {"check_symbols": 2, "outputs": "mask,position", "invert": True},
        {"check_symbols": 3, "correct": 0},
        {"check_symbols": 4, "detect_only_input": True},
    ],
    ids=str,
)
def test_every_value_of_erased_i_is_proved(tmp_path, options):
    proof = hdlgen.prove(write(design("rs", **SHORT, **options), tmp_path))
    assert proof.passed and "every other value of erased_i" in str(proof), str(proof)


@pytest.mark.parametrize("erased", [0b0100101, 0b1111101], ids=["promised", "too many"])
def test_a_fault_of_one_syndrome_beside_one_set_of_erasures_is_refuted(tmp_path, erased):
    manifest = write(design("rs", "x", **SHORT, check_symbols=4), tmp_path)
    trigger = f"(syndrome_o == 16'hbeef && erased_i == 7'd{erased})"
    edit(tmp_path / "x_dec.v", r"(assign corrected_o = )([^;]*);", rf"\1(\2) ^ {trigger};")
    example = hdlgen.prove(manifest).claims[-1].counterexample
    assert (example.actual["syndrome_o"], int(example.inputs["erased_i"], 16)) == ("beef", erased)


def test_a_decoder_that_neatly_flags_one_promised_mix_is_caught_by_the_count():
    made = design("rs", **SHORT, check_symbols=3)
    net = decoder_module(made).net
    stored, error = net.inputs["code_i"], 0x90700
    word = made.code.check_pattern(Model(made).decode(error).syndrome)
    syndrome = equals(net, net.outputs["syndrome_o"], Model(made).decode(word).syndrome)
    missed = net.and_(syndrome, equals(net, net.inputs["erased_i"], 0b100))
    outputs = net.outputs | {
        "data_o": [net.mux(missed, *pair) for pair in zip(stored, net.outputs["data_o"], strict=False)],
        "corrected_o": [net.mux(missed, ZERO, *net.outputs["corrected_o"])],
        "uncorrectable_o": [net.or_(missed, *net.outputs["uncorrectable_o"])],
    }
    with pytest.raises(Refuted) as caught:
        check_erasures(Comparison(net.with_outputs(outputs), Model(made), "decoder", {}))
    assert {int(value, 16) for value in caught.value.counterexample.inputs.values()} == {error, 0b100}


def test_a_long_port_is_sampled_and_the_verdict_says_so(cli, tmp_path):
    result = cli("prove --json", write(design("rs", k=144, erasures=True), tmp_path))
    report = json.loads(result.out)
    *proved, last = report["claims"]
    assert (result.status, report["verdict"], last["verdict"]) == (1, "not proved", "not proved")
    assert {claim["verdict"] for claim in proved} == {"proved"} and "erased_i is zero" in proved[-1]["detail"]
    assert "only sampled: its 20 bits and the 16 check bits" in last["detail"]
    assert any(group["label"].startswith("2 marked") and group["applied"] for group in last["sampled"])
