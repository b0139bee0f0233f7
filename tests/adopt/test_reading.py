"""Macros, parameters, ties and undefined values in old Verilog."""

import json
import subprocess
from pathlib import Path

import pytest

from hdlgen.hdl.macros import preprocess
from hdlgen.hdl.pins import tied_pins
from hdlgen.hdl.reading.module import Parameter, Port
from hdlgen.hdl.reading.modules import read_modules
from hdlgen.hdl.sources import gather_sources
from hdlgen.logic.evaluate import evaluate

ADOPT = "adopt old.sv --synth-timeout 0 --name mine"
CHECKS = "{^(@ & 4'he), ^(@ & 4'hd), ^(@ & 4'hb)}"
PAIR = f"""
module enc #(parameter K = 2) (input [K-1:0] d, output [K+2:0] q);
  assign q = {{{CHECKS.replace("@", "d")}, d}};
endmodule
module dec #(parameter N = 5, localparam K = N - 3) (input en, input [N-1:0] w, output [K-1:0] d);
  wire [2:0] s = (w[N-1:K] ^ {CHECKS.replace("@", "w[3:0]")}) & {{3{{en}}}};
  assign d = w[K-1:0] ^ {{s == 7, s == 6, s == 5, s == 3}};
endmodule
"""
WITH_MACROS = """module old (input [3:0] d, output [4:0] q);
`ifdef ODD
  assign q = {~^d, d};
`elsif OTHER
  assign q = {d, ^d};
`else
  assign q = {^d, d};
`endif
  // synthesis translate_off
  assign q = 0;
  // synthesis translate_on
endmodule
module `CELL (input a, output y); assign y = a; endmodule
"""


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(text, parameters=()):
    Path("old.sv").write_text(text)
    return read_modules(gather_sources([Path("old.sv")]), {"--top": "old"}, parameters, [], 60)[0]


def test_each_parameter_and_tie_reaches_the_module_that_has_it(cli):
    Path("old.sv").write_text(PAIR)
    command = f"{ADOPT} --top enc --decoder dec --param K=4"
    facts = cli(f"{command} --param N=7 --tie en=1 --json").json()
    assert {name: read["parameters"] for name, read in facts["read"].items()} == {
        "enc": {"K": "4"},
        "dec": {"N": "7"},
    }
    cli(f"{command} --param M=7").refuses("neither enc nor dec has a parameter 'M'")
    cli(f"{command} --param enc.N=7").refuses("parameter 'enc.N'")
    cli(f"{command} --param enc.K=7").refuses("gives K twice")


def test_ties_of_a_name_that_both_modules_have():
    modules = [{"d": range(4), "en": range(1)}, {"d": range(7), "en": range(1)}]
    names = [("enc", "encoder"), ("dec", "decoder")]
    assert tied_pins(modules, ["d[3]=1", "en=0"], names) == [{("d", 3): 1, ("en", 0): 0}, {("en", 0): 0}]
    assert tied_pins(modules, ["dec.d[6]=1", "encoder.en=1"], names) == [{("en", 0): 1}, {("d", 6): 1}]
    with pytest.raises(ValueError, match="neither module has an input 'e'"):
        tied_pins(modules, ["e=1"], names)


def test_the_view_that_was_proved_is_reported_and_kept(cli):
    Path("old.sv").write_text(WITH_MACROS)
    cli(f"{ADOPT} --top old").refuses("old.sv:13 uses the macro CELL, which is not defined.*-D CELL=VALUE")
    facts = cli(f"{ADOPT} --top old -D CELL=wire_cell -D ODD -D OD --json").json()
    assert facts["invert"] == "10"
    assert facts["read"]["old"]["macros"] == {"ODD": True}
    assert facts["read"]["old"]["translate_off"] == ["old.sv:9"]
    manifest = json.dumps(json.loads(Path("rtl_out/mine.json").read_text()))
    assert all(text in manifest for text in ("with ODD defined", "old.sv:9", "No source mentions OD;"))
    assert "with ODD, OTHER undefined" in cli(f"{ADOPT} --top old -D CELL=wire_cell --force").out


@pytest.mark.parametrize("macro", ["1A", "A=b\n`define C", "A=b\\", "A=/*", 'A=`include "x"', "A B"])
def test_refused_macros(cli, macro):
    Path("old.sv").write_text(PAIR)
    cli(f"{ADOPT} -D", macro).refuses("-D cannot be")


def test_the_preprocessor_is_followed_through_includes_and_nesting():
    Path("set.svh").write_text("`ifndef GUARD\n`define GUARD\n`define A `LATER\n`endif\n")
    Path("old.sv").write_text(
        '`include "set.svh"\n`include "set.svh"\n// `ifdef COMMENT\n`timescale 1ns/1ps\n'
        "`ifndef A `ifdef HIDDEN `NEVER `else `NEVER `endif `elsif B `NEVER `else `USED `endif\n"
        '`undef GIVEN\n`ifdef GIVEN `endif "`TEXT"'
    )
    found = preprocess(gather_sources([Path("old.sv")], macros=["GIVEN"]), [])
    assert found.tested == {"A": True, "B": False, "GIVEN": False}
    assert found.undefined == {"USED": "old.sv:5"}


def test_the_header_keeps_order_ranges_and_defaults():
    old = read(
        """package p; localparam [71:0] M = 72'h80_0000_0000_0000_0001; endpackage
        module old #(parameter int K = 2, N = K + 1, parameter [71:0] M = p::M,
                     parameter S = "a", localparam L = 1)
          (output [N:1] q, input signed [0:K-1] d, input [0:0] e);
          assign q = {^d, d};
        endmodule""",
        ["K=4", 'S="bc"'],
    )
    assert old.header.ports == (
        Port("q", "output", 5, (5, 1)),
        Port("d", "input", 4, (0, 3), True),
        Port("e", "input", 1, (0, 0)),
    )
    assert old.header.parameters == (
        Parameter("K", "2", "4", "signed [31:0]"),
        Parameter("N", "3", "5", "signed [31:0]", "K + 1"),
        Parameter("M", "72'h800000000000000001", "72'h800000000000000001", "[71:0]"),
        Parameter("S", '"a"', '"bc"'),
    )


UNDEFINED = """module old (input [5:0] d, output reg [11:0] q);
  wire [2:0] s = d[2:0] ^ d[5:3];
  wire [4:0] short = d[4:0];
  reg [5:1] t;
  wire a, b;
  assign a = d[0] ? b : d[1];
  assign b = d[0] ? d[2] : a;
  always @* begin
    t = d[4:0];
    if (s != 0) t[s] = ~t[s];
    q[4:0] = t;
    case (s[1:0]) 0: q[5] = d[0]; 1: q[5] = d[1]; 2: q[5] = d[2]; 3: q[5] = d[3]; endcase
    q[6] = short[s];
    q[7] = short[s] & (s < 5);
    q[8] = short[s] | d[5];
    case (s) 0, 1: q[9] = d[4]; 2: q[9] = 0; default: q[9] = 1'bx; endcase
    q[10] = short[s] ? d[0] : d[1];
    q[11] = a & b;
  end
endmodule
"""


@pytest.mark.parametrize("front_end", ["slang", "yosys"])
def test_an_output_is_undefined_exactly_where_icarus_shows_x(front_end):
    # Only Yosys takes a comma behind the last port.
    old = read(UNDEFINED.replace(" q);", " q,);") if front_end == "yosys" else UNDEFINED)
    Path("bench.sv").write_text(
        UNDEFINED + "module bench; reg [6:0] d; wire [11:0] q; old dut (d[5:0], q);\n"
        'initial for (d = 0; d < 64; d++) #1 $display("%b", q); endmodule\n'
    )
    subprocess.run(["iverilog", "-g2012", "bench.sv"], check=True, timeout=60)
    expected = subprocess.run(
        ["vvp", "a.out"], capture_output=True, text=True, check=True, timeout=60
    ).stdout.split()
    words = {"d": list(range(64))}
    values, unknown = (evaluate(net, words)["q"] for net in (old.net, old.net.with_outputs(old.undefined)))
    found = [
        "".join("x" if x >> bit & 1 else str(value >> bit & 1) for bit in reversed(range(12)))
        for value, x in zip(values, unknown, strict=True)
    ]
    assert found == expected and "x" in "".join(expected)
    assert old.original.commands[0].startswith("read_slang") == (front_end == "slang")
    assert not any(old.undefined["q"][bit] for bit in (0, 1, 2, 3, 4, 5, 7, 11))
