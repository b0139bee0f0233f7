"""A proof holds for every tool's reading of the file, and says which parts of the design it leaves out."""

import os
import re

import pytest
from helpers import design, edit, write

import hdlgen
from hdlgen.support import yosys

FIRST_BIT = r"assign data_o\[0\] = ([^;]*);"


@pytest.fixture
def manifest(tmp_path):
    return write(design("hsiao", "d", k=8), tmp_path)


def line_of(path, text):
    return next(number for number, line in enumerate(path.read_text().splitlines(), 1) if text in line)


@pytest.mark.parametrize(
    ("new", "culprit"),
    [
        (r"\n`ifdef SYNTHESIS\n\g<0>\n`else\nassign data_o[0] = \1 ^ (code_i == 9);\n`endif\n", "`ifdef"),
        (r"assign #1000 data_o[0] = \1;", "#1000"),
        (r"reg b;\nalways @(syndrome_o) b = \1;\nassign data_o[0] = b;", "always"),
        (r"reg b, t;\nalways @* begin\nb = t;\nt = \1; end assign data_o[0] = b;", "b = t"),
        (r"assign data_o[0] = \1\n// synopsys translate_off\n^ &code_i\n// synopsys translate_on\n;", "_off"),
        (r'\g<0>\n`include "/no/such/file.vh"\n', "`include"),
    ],
)
def test_gates_that_are_right_do_not_prove_a_file_that_tools_read_differently(cli, manifest, new, culprit):
    decoder = manifest.with_name("d_dec.v")
    edit(decoder, FIRST_BIT, new)
    result, line = cli("prove", manifest), line_of(decoder, culprit)
    assert result.status == 1 and result.out.endswith("\nNOT PROVED d\n")
    assert f"d_dec: not proved: d_dec.v:{line}: " in result.out and "d_dec: proved" not in result.out
    first = hdlgen.prove(manifest).as_dict()["findings"][0]
    assert (first["file"], first["line"]) == ("d_dec.v", line)


def test_a_counterexample_is_reported_beside_a_finding(manifest):
    edit(manifest.with_name("d_dec.v"), FIRST_BIT, r"assign #1 data_o[0] = ~(\1);")
    proof = hdlgen.prove(manifest)
    assert proof.verdict == "refuted" and "delay" in str(proof) and "data_o: RTL" in str(proof)


@pytest.mark.parametrize(
    "new",
    [
        r"reg b; always @* case (\1) 1'b0: b = 0; 1'b1: b = 1; endcase assign data_o[0] = b;",
        r"logic b; always_comb begin b = 0; for (int i = 0; i < 3; i++) b ^= \1; end assign data_o[0] = b;",
        r"function f(input v); f = ~v; endfunction assign data_o[0] = f(f(\1));",
        r'(* keep *) (* dont_touch = "true", syn_keep = 1 *) wire b = \1; assign data_o[0] = b;',
    ],
)
def test_a_correct_hand_edit_is_proved(manifest, new):
    edit(manifest.with_name("d_dec.v"), FIRST_BIT, new)
    proof = hdlgen.prove(manifest)
    assert proof.passed, str(proof)


def test_a_submodule_is_proved_unless_the_other_file_defines_it_too(manifest):
    helper = (
        "endmodule\n(* keep_hierarchy *) module pass (input wire i, output wire o); assign o = {}; endmodule"
    )
    edit(manifest.with_name("d_dec.v"), FIRST_BIT, r"pass u (\1, data_o[0]);")
    edit(manifest.with_name("d_dec.v"), "endmodule", helper.format("i"))
    assert hdlgen.prove(manifest).passed
    edit(manifest.with_name("d_enc.v"), "endmodule", helper.format("~i"))
    proof = hdlgen.prove(manifest)
    assert proof.verdict == "not proved" and "defined twice" in str(proof)


def test_a_loop_that_drives_nothing_is_not_proved(manifest):
    edit(manifest.with_name("d_dec.v"), "endmodule", "wire ring; assign ring = ~ring & code_i[0]; endmodule")
    proof = hdlgen.prove(manifest)
    assert proof.verdict == "not proved" and "loop" in str(proof)


def test_a_register_that_stays_undefined_is_not_proved(tmp_path):
    manifest = write(design("hsiao", "d", k=4, register=["output"]), tmp_path)
    stuck = r"reg r; always @(posedge clk_i) r <= r; wire [1:0] s = {r, \1} + 2'd2; assign data_o[0] = s[0];"
    edit(tmp_path / "d_dec.v", FIRST_BIT, stuck)
    proof = hdlgen.prove(manifest)
    assert proof.verdict == "not proved" and "undefined value" in str(proof)
    assert "X" in hdlgen.simulate(manifest, sim="icarus", quick=True).modules["d_dec"].failure


@pytest.mark.parametrize(
    ("command", "part", "file"),
    [
        ("ram hsiao -k 8 --depth 16", "RAM", "d_ram.v"),
        ("generate e18 --soft-bits 2", "soft decoder", "d_soft.v"),
        ("generate hsiao -k 8 --emit vhdl", "VHDL", "d_dec.vhd"),
        ("generate hsiao -k 8 --emit c", "C code", "d.h"),
    ],
)
def test_a_part_outside_the_proof_is_named_and_must_exist(cli, command, part, file):
    assert cli(f"{command} --name d -o .").status == 0
    result = cli("prove d.json")
    assert result.status == 0
    assert re.fullmatch(rf"PROVED d \(only the codec.* the {part}\)", result.out.splitlines()[-1])
    (outside,) = cli("prove d.json --json").json()["outside_proof"]
    assert outside["name"] == part and file in outside["files"]
    os.remove(file)
    assert cli("prove d.json").refuses(f"{file} is missing")


def test_a_codec_alone_has_nothing_outside_the_proof(manifest):
    proof = hdlgen.prove(manifest)
    assert str(proof).endswith("\nPROVED d") and proof.as_dict()["outside_proof"] == []


def test_an_installed_yosys_spares_compiling_the_bundled_one(manifest, monkeypatch):
    monkeypatch.setattr(yosys, "_bundled_yosys", lambda: pytest.fail("the bundled Yosys was started"))
    assert hdlgen.prove(manifest).passed


@pytest.mark.parametrize("script", [None, "echo Yosys 0.9", '[ "$1" = -V ] && echo Yosys 0.40'])
def test_the_bundled_yosys_stands_in_for_one_that_is_missing_old_or_broken(manifest, monkeypatch, script):
    if script:
        manifest.with_name("yosys").write_text(f"#!/bin/sh\n{script}\n")
        manifest.with_name("yosys").chmod(0o755)
    monkeypatch.setenv("PATH", str(manifest.parent))
    assert hdlgen.prove(manifest).passed
