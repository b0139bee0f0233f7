"""What adopt says of an old decoder is checked in Icarus, old beside new, on every word."""

import re
import subprocess
from pathlib import Path

import pytest

# An extended Hamming code: the old syndrome ends in the overall parity, unlike the systematic form of H.
SOURCE = """
module enc(input [7:0] d, output [12:0] q);
  wire [3:0] c = {^(d & 8'hf0), ^(d & 8'h8e), ^(d & 8'h6d), ^(d & 8'h5b)};
  assign q = {^{c, d}, c, d} ^ 13'h0a00;
endmodule
module dec(input [12:0] w, output [7:0] d, output [4:0] s, output [1:0] err);
  wire [12:0] x = w ^ 13'h0a00;
  wire [4:0] y = {^x, ^(x & 13'h8f0), ^(x & 13'h48e), ^(x & 13'h26d), ^(x & 13'h15b)};
  assign s = y;
  assign d = x[7:0] ^ {y == 28, y == 27, y == 26, y == 25, y == 23, y == 22, y == 21, y == 19};
  assign err = {~y[4] & |y, y[4]};
endmodule
"""
BENCH = """
module bench;
  reg [12:0] w; wire [7:0] d, nd; wire [4:0] s, ns; wire [1:0] err, nerr; integer i;
  dec old(w, d, s, err);
  mine_dec fresh(.code_i(w), .data_o(nd), .syndrome_o(ns), .corrected_o(nerr[0]), .uncorrectable_o(nerr[1]));
  initial for (i = 0; i < 8192; i = i + 1) begin
    w = i; #1;
    if (d !== nd) $display("d %0d", w);
    if (s !== ns) $display("s %0d", w);
    if (err !== nerr) $display("err %0d", w);
  end
endmodule
"""


@pytest.fixture
def adopt(cli):
    def call(source, options=""):
        Path("old.v").write_text(source)
        return cli(f"adopt old.v --top enc --decoder dec --name mine --synth-timeout 0 {options}")

    return call


def simulated_differences():
    Path("bench.v").write_text(BENCH)
    subprocess.run(["iverilog", "-o", "b", "bench.v", "old.v", "rtl_out/mine_dec.v"], check=True, timeout=60)
    out = subprocess.run(["vvp", "b"], capture_output=True, text=True, check=True, timeout=60).stdout
    return {(port, int(word)) for port, word in map(str.split, out.splitlines())}


def test_the_syndrome_and_the_flags_are_kept(adopt, cli):
    outcome = adopt(SOURCE)
    assert outcome.status == 0 and "--flags parity" in outcome.out
    assert "dec.err: proved: it equals the new {uncorrectable_o, corrected_o} for all 2^13" in outcome.out
    assert not simulated_differences()
    assert cli("build rtl_out/mine.json --check").status == 0


@pytest.mark.parametrize(
    ("old", "new", "options", "port", "harmless"),
    [
        ("", "", "--flags exact", "err", True),
        ("y == 28", "y[3:0] == 12", "", "d", True),
        ("y == 28", "y == 29", "", "d", False),
        ("assign d = x[7:0]", "assign d = {x[7:1], x[0] ^ x[1]}", "", "d", False),
    ],
)
def test_a_difference_comes_with_a_word_that_shows_it(adopt, old, new, options, port, harmless):
    outcome = adopt(SOURCE.replace(old, new), options)
    [(named, word)] = re.findall(r"dec\.(\w+): refuted: for the word (\w+)", outcome.out)
    differences = simulated_differences()
    assert outcome.status == 1 and (named, int(word, 16)) in differences
    assert {name for name, _ in differences} == {port}
    assert ("differ only" in outcome.out) == harmless


def test_a_fault_on_one_word_is_found(adopt):
    outcome = adopt(SOURCE.replace("assign d = x[7:0]", "assign d = (w == 13'h1234) ^ x[7:0]"))
    assert outcome.status == 1 and "dec.d: refuted: for the word 0x1234" in outcome.out
    assert simulated_differences() == {("d", 0x1234)}


def test_split_inputs_a_short_syndrome_and_a_copy_of_the_word(adopt):
    source = SOURCE.replace("input [12:0] w,", "input clk, input [4:0] c, input [7:0] v, output [12:0] x,")
    source = source.replace("wire [12:0] x = w", "assign x = {c, v}").replace("[4:0] s", "[3:0] s")
    out = adopt(source).out
    assert "dec.s: proved: it equals the new syndrome_o[3:0]" in out and "dec.d: proved" in out
    assert "dec.x: proved: it equals the new {code_i[12], ~code_i[11], code_i[10], ~code_i[9]," in out


def test_refusals(adopt):
    adopt(SOURCE, "--decoder enc").refuses(r"enc reads d\[7:0\], but the stored word has 13 bits")
    wide = (
        "module enc(input d, output [17:0] q); assign q = {18{d}}; endmodule module dec(input w); endmodule"
    )
    adopt(wide).refuses("up to 16 check bits")
    assert not Path("rtl_out").exists()
