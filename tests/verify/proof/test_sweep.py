"""Codes whose syndromes go through the kernel, and not through the model's table."""

import pytest
from helpers import design, edit, simulate_inputs, write

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.circuits.codec import decoder_module
from hdlgen.design.model import Model
from hdlgen.logic.netlist import ZERO
from hdlgen.verify.proof.comparison import Comparison, Refuted
from hdlgen.verify.proof.plain_gates import equals
from hdlgen.verify.proof.prover import module_claims, read_module
from hdlgen.verify.proof.sweep import Sweep

EVERY_OUTPUT = {"outputs": "codeword,mask,position"}
SMALL = [
    ({"family": "bch", "k": 9, "extended": True, "invert": True, "address_bits": 2, **EVERY_OUTPUT}, {}),
    ({"family": "bch", "k": 6, "correct": 3, "extended": True}, {}),
    ({"family": "rs", "k": 8, "symbol_bits": 4, "check_symbols": 4}, {}),
    ({"family": "daec", "k": 8, **EVERY_OUTPUT}, {}),
    ({"family": "rs", "k": 16, "symbol_bits": 4, "check_symbols": 3}, {}),
    ({"family": "hsiao", "k": 10, "granule": 5, "flags": "parity", **EVERY_OUTPUT}, {}),
    ({"family": "hsiao", "k": 9, "detect_only_input": True}, {"detect_only_i": 0}),
    ({"family": "hsiao", "k": 9, "detect_only_input": True}, {"detect_only_i": 1}),
    ({"family": "product", "rows": "hamming -k 3", "columns": "parity -k 2"}, {}),
    ({"family": "rm", "order": 1, "log_length": 4}, {}),
    ({"family": "rm", "order": 1, "log_length": 4, "nested": True}, {"width_i": 2}),
]


def tied_decoder(made, tied):
    whole = decoder_module(made).net
    net = type(whole)()
    inputs = {
        port: [tied[port] >> i & 1 for i in range(len(bits))] if port in tied else net.input(port, len(bits))
        for port, bits in whole.inputs.items()
    }
    net.outputs = net.include(whole, inputs)
    return net


def sweep(net, made, tied):
    comparison = Comparison(net, Model(made), "decoder", tied)
    return Sweep(comparison, comparison.code.check_positions).check()


@pytest.mark.parametrize(("options", "tied"), SMALL, ids=str)
def test_the_rule_passes_the_decoder_and_catches_one_wrong_bit_for_one_word(options, tied):
    made = design(**options)
    net = tied_decoder(made, tied)
    assert sweep(net, made, tied) == [0]
    code = Comparison(net, Model(made), "decoder", tied).code
    for syndrome in (0, code.columns[0], code.columns[0] ^ code.columns[3], (1 << code.r) - 2):
        word = code.check_pattern(syndrome) ^ made.invert
        trigger = equals(net, net.inputs["code_i"], word)
        for port, bits in net.outputs.items():
            faulty = net.with_outputs(net.outputs | {port: [net.xor(bits[0], trigger), *bits[1:]]})
            with pytest.raises(Refuted) as caught:
                sweep(faulty, made, tied)
            assert int(caught.value.counterexample.inputs["code_i"], 16) == word


@pytest.mark.parametrize("lanes", [1, 2])
def test_a_decoder_that_neatly_flags_one_promised_pattern_is_caught_by_the_count(lanes):
    made = design("bch", k=6 * lanes, interleave=lanes)
    code, net, pattern = made.code, tied_decoder(made, {}), 0b10001 << lanes - 1
    own = code.lane_rows[-1] if code.lanes else range(code.r)
    syndrome = gf2.gather(gf2.combine(code.columns, pattern), own)
    missed = equals(net, [net.outputs["syndrome_o"][row] for row in own], syndrome)
    data = zip(net.outputs["data_o"], net.inputs["code_i"], strict=False)
    net.outputs |= {
        "data_o": [net.mux(missed * (pattern >> i & 1), raw, bit) for i, (bit, raw) in enumerate(data)],
        "corrected_o": [net.mux(missed, ZERO, *net.outputs["corrected_o"])],
        "uncorrectable_o": [net.or_(missed, *net.outputs["uncorrectable_o"])],
    }
    with pytest.raises(Refuted) as caught:
        sweep(net, made, {})
    assert int(caught.value.counterexample.inputs["code_i"], 16) == pattern


def test_a_fault_of_one_syndrome_in_2_to_the_27_is_refuted(tmp_path):
    manifest = write(design("hsiao", "x", k=8, check_bits=27), tmp_path)
    assert "each of the 2^27 syndromes" in str(proof := hdlgen.prove(manifest)) and proof.passed
    decoder = tmp_path / "x_dec.v"
    edit(decoder, r"(assign data_o\[5\] = )([^;]*);", r"\1(\2) ^ (syndrome_o == 27'h7edbeef);")
    example = hdlgen.prove(manifest).claims[-1].counterexample
    (simulated,) = simulate_inputs(decoder, {"code_i": [int(example.inputs["code_i"], 16)]}, example.actual)
    assert (simulated["syndrome_o"], simulated["data_o"]) == (0x7EDBEEF, 1 << 5)


@pytest.mark.parametrize(
    "fault", ["", "(syndrome_o & 38'h1555555555) == 38'h1451145114", "lane0_error_1 & lane1_error_2"]
)
def test_long_lanes_are_swept_one_by_one(tmp_path, fault):
    manifest = write(design("hsiao", "x", k=8, check_bits=19, interleave=2), tmp_path)
    if fault:
        edit(tmp_path / "x_dec.v", r"(assign corrected_o = )([^;]*);", rf"\1(\2) ^ ({fault});")
    assert hdlgen.prove(manifest).verdict == ("refuted" if fault else "proved")


def test_running_out_of_time_is_not_a_proof(tmp_path):
    made = design("hsiao", "x", k=8, check_bits=32)
    circuit = read_module("x_dec", write(made, tmp_path).with_name("x_dec.v").read_bytes())
    last = module_claims(Model(made), "decoder", circuit, seconds=0)[-1]
    assert last.verdict == "not proved" and "time ran out" in last.detail and last.sampled
