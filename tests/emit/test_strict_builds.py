"""Generated Verilog beside a user's strict files, and flags that can drive an interrupt."""

import json
import re
import shutil
import subprocess

import pytest
from helpers import ROOT, assert_lints_clean, design, edit, slang_complaints, write

import hdlgen

TOP = """`timescale 1ns/1ps
`default_nettype none
module top (input wire [7:0] d, output wire [12:0] q);
  m_enc u (.data_i(d), .code_o(q));
endmodule
"""


def test_a_timescale_lets_the_files_join_a_build_that_has_one(cli, tmp_path):
    (tmp_path / "top.sv").write_text(TOP)
    cli("generate hsiao -k 8 --name m -o .")
    assert "time scale" in slang_complaints(tmp_path / "top.sv", tmp_path / "m_enc.v")
    cli("generate hsiao -k 8 --name m -o . --timescale", "1 NS / 1 ps")
    assert_lints_clean(tmp_path / "top.sv", tmp_path / "m_enc.v")


@pytest.mark.parametrize("timescale", ["1ns", "2ns/1ps", "1ps/1ns", "1ns/1ps\nmodule", ""])
def test_a_bad_timescale_is_refused(cli, timescale):
    assert cli("generate hsiao -k 8 --timescale", timescale).refuses("--timescale cannot be .*1ns/1ps")


@pytest.mark.parametrize("timescale", ["1us/1us", "1ps/1fs"])
def test_every_module_gets_the_timescale_and_verifies(cli, tmp_path, timescale):
    cli(f"ram hsiao -k 4 --depth 4 --name m -o . --timescale {timescale}")
    assert [f"\n`timescale {timescale}\n" in path.read_text() for path in tmp_path.glob("*.v")] == [True] * 3
    assert hdlgen.simulate(tmp_path / "m.json", quick=True).passed


def test_implicit_nets_are_off_inside_a_file_and_on_after_it(tmp_path):
    write(design("hsiao", "m", k=8, depth=4), tmp_path)
    (tmp_path / "loose.v").write_text("module loose (output o); assign x = 1; assign o = x; endmodule\n")

    def compiles(*files):
        return subprocess.run(["iverilog", "-t", "null", *files], cwd=tmp_path).returncode == 0

    for name in ("m_ram.v", "m_dec.v", "m_enc.v"):
        others = sorted({"m_enc.v", "m_dec.v"} - {name})
        assert compiles(*others, name, "loose.v")
        edit(tmp_path / name, "endmodule", "assign undeclared = 1'b0; endmodule")
        assert not compiles(*others, name)
        edit(tmp_path / name, "assign undeclared = 1'b0; ", "")


@pytest.mark.parametrize("length", range(0, 84, 7))
def test_no_comment_starts_with_a_users_name(length, tmp_path):
    name = "synopsys_" + "x" * (length + 1)
    rename = f"soft_i=verilator_{'y' * (length + 1)},encoder=pragma_a"
    write(design("e18", name, soft_bits=2, depth=4, rename=rename, emit="vhdl"), tmp_path)
    for path in tmp_path.glob("*.v*"):
        assert not re.search(r"(//|--)\s*(synopsys|verilator|pragma|xx|yy)", path.read_text()), path.name


IDLE_BENCH = """module bench;
  reg clk = 0, rst_n = 0;
  m_dec dut (.clk_i(clk), .rst_ni(rst_n), .valid_i(1'b0), .code_i(13'bx));
  initial repeat (6) begin
    #1 clk = 1;
    #1 clk = 0;
    rst_n = 1;
    $write("%b%b", dut.corrected_o, dut.uncorrectable_o);
  end
endmodule
"""


@pytest.mark.parametrize(
    "options", ["--register input", "--register output --reset-style sync", "--stages 3"]
)
def test_flags_are_zero_without_a_word(cli, tmp_path, options):
    cli(f"generate hsiao -k 8 --name m -o . {options}")
    (tmp_path / "bench.v").write_text(IDLE_BENCH)
    subprocess.run(["iverilog", "-o", "bench", "bench.v", "m_dec.v"], check=True)
    assert subprocess.check_output(["vvp", "bench"], text=True) == "00" * 6


@pytest.mark.parametrize("flag", ["corrected_o", "uncorrectable_o"])
def test_both_checks_notice_a_flag_that_ignores_valid(cli, tmp_path, flag):
    cli("generate hsiao -k 8 --name m -o . --register output")
    edit(tmp_path / "m_dec.v", rf"(assign {flag} = .*)valid_q1", r"\g<1>1'b1")
    assert cli("verify m.json --quick").status == 1
    assert f"{flag} is not 0 while valid_o is low" in cli("prove m.json").out


def test_pipelines_from_before_that_promise_still_pass(cli, tmp_path):
    shutil.copytree(ROOT / "tests/release/pinned/rtl1", tmp_path / "old")
    assert "rtl_revision" not in json.loads((tmp_path / "old/piped.json").read_text())
    assert cli("verify old/piped.json --quick").status == 0
    assert cli("prove old/piped.json").status == 0
