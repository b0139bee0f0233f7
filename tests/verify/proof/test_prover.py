import re
from dataclasses import replace

import pytest
from helpers import RTL_OUT, design, edit, simulate_inputs, write

import hdlgen
from hdlgen.support.yosys import run_yosys
from hdlgen.verify.proof.prover import prove


@pytest.fixture
def manifest(tmp_path):
    return write(design("hsiao", "x", k=64), tmp_path)


def refutation(proof):
    assert proof.verdict == "refuted", str(proof)
    return next(claim.counterexample for claim in proof.claims if claim.verdict == "refuted")


@pytest.mark.parametrize("path", sorted(RTL_OUT.glob("*.json")), ids=lambda path: path.stem)
def test_every_ready_made_design_is_proved(cli, path):
    assert cli("prove --json", path).json()["verdict"] == "proved"


def test_wire_names_and_the_form_of_an_xor_do_not_matter(manifest):
    for path in manifest.parent.glob("*.v"):
        text = re.sub(r"\b(in_check|in_syndrome|error|syndrome|check)_(\d+)", r"w\2_\1", path.read_text())
        text = re.sub(r"= (code_i\[\d+\]) \^ (\w+);", r"= \2 ? ~\1 : \1;", text)
        path.write_text(re.sub(r"\((data_i\[\d+\]) \^ (data_i\[\d+\])\)", r"(\1 & ~\2 | ~\1 & \2)", text))
    assert hdlgen.prove(manifest).verdict == "proved"


def test_a_fault_of_one_syndrome_is_refuted_with_a_word_that_fails_in_simulation(cli, tmp_path):
    manifest = write(design("rm", "x", order=2, log_length=5), tmp_path)
    decoder = tmp_path / "x_dec.v"
    edit(decoder, r"assign corrected_o = ([^;]*);", r"assign corrected_o = (\1) ^ (syndrome_o == 16'hbeef);")
    example = refutation(hdlgen.prove(manifest))
    (simulated,) = simulate_inputs(decoder, {"code_i": [int(example.inputs["code_i"], 16)]}, example.actual)
    assert simulated == {port: int(value, 16) for port, value in example.actual.items()}
    assert simulated["syndrome_o"] == 0xBEEF
    assert example.actual["corrected_o"] != example.expected["corrected_o"]
    result = cli("prove", manifest)
    assert result.status == 1 and f"code_i = 0x{example.inputs['code_i']}" in result.out


@pytest.mark.parametrize(
    ("file", "output", "port"),
    [("x_enc.v", r"code_o\[66\]", "data_i"), ("x_dec.v", r"data_o\[9\]", "code_i")],
)
def test_a_fault_of_one_data_word_is_refuted(manifest, file, output, port):
    trigger = f"({port}[63:0] == 64'h0123456789abcdef)"
    edit(manifest.with_name(file), rf"(assign {output} = )([^;]*);", rf"\1(\2) ^ {trigger};")
    assert refutation(hdlgen.prove(manifest)).inputs[port].endswith("0123456789abcdef")


def test_a_fault_too_well_hidden_to_find_is_still_never_proved(cli, manifest):
    trigger = "(code_i[31:0] + code_i[63:32] == 32'h9e3779b9)"
    edit(manifest.with_name("x_dec.v"), r"(assign data_o\[9\] = )([^;]*);", rf"\1(\2) ^ {trigger};")
    result = cli("prove", manifest)
    assert result.status == 1 and "data_o may depend on more than the syndrome" in result.out


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (r"assign data_o\[3\] = [^;]*;", "", "undriven"),
        (r"(assign corrected_o = [^;]*);", r"\1 | 1'bx;", "an x"),
        (r"(assign corrected_o = )([^;]*);", r"wire u = 1'bx; \1(\2) ^ (u ^ u);", "an x"),
        ("endmodule", "assign corrected_o = 1'b0; endmodule", "two drivers"),
        (r"(wire syndrome_0 = )", r"\1 (corrected_o & ~corrected_o) ^ ", "loop"),
        (
            r"assign corrected_o = ([^;]*);",
            r"reg l; always @* if (\1) l = \1; assign corrected_o = l;",
            "latch",
        ),
        (r"\[71:0\] code_i", "[72:0] code_i", "no input code_i of 72 bits"),
        (r"\[71:0\] code_i", "[71:0] code_i, input wire test_i", "a port test_i"),
        ("endmodule", "", "syntax error"),
    ],
)
def test_what_cannot_be_reasoned_about_is_not_proved(manifest, old, new, reason):
    edit(manifest.with_name("x_dec.v"), old, new)
    proof = hdlgen.prove(manifest)
    assert proof.verdict == "not proved" and reason in str(proof), str(proof)


def test_code_that_only_yosys_would_see_does_not_count(tmp_path):
    manifest = write(design("hsiao", "x", k=4), tmp_path)
    two_faced = "\n`ifdef YOSYS\n\\g<0>\n`else\nassign corrected_o = 1'b0;\n`endif\n"
    edit(tmp_path / "x_dec.v", r"assign corrected_o = [^;]*;", two_faced)
    assert refutation(hdlgen.prove(manifest)).actual["corrected_o"] == "0"


def test_a_false_distance_is_refuted(tmp_path):
    honest = design("hamming", k=8)
    write(honest, tmp_path)
    proof = prove(replace(honest, code=replace(honest.code, d=4)), tmp_path)
    assert proof.verdict == "refuted" and "codewords of 3 ones" in str(proof)


def test_a_long_code_is_proved_in_part_and_says_what_is_left(cli, tmp_path):
    result = cli("prove", write(design("rm", order=2, log_length=6), tmp_path))
    assert result.status == 1 and result.out.endswith("NOT PROVED rm_64_22\n")
    for statement in (
        "syndrome is right for all 2^64",
        "up to 4 bits",
        "only sampled: 42 check bits",
        "7-bit errors: sampled",
    ):
        assert statement in result.out


def test_a_sat_solver_agrees_that_the_optimised_decoder_equals_the_plain_one(tmp_path):
    for name, style in (("ours", "shared"), ("plain", "plain")):
        assert hdlgen.prove(write(design("hsiao", name, k=8, style=style), tmp_path)).passed
    files = {path.name: path.read_text() for path in tmp_path.glob("*_dec.v")}
    script = ["read_verilog ours_dec.v plain_dec.v", "miter -equiv -flatten ours_dec plain_dec miter"]
    log = run_yosys([*script, "tee -o sat.txt sat -prove trigger 0 miter"], files, ["sat.txt"], seconds=60)
    assert "SUCCESS" in log["sat.txt"]
