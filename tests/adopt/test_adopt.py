"""Expected words come from simulating the original beside the new encoder in Icarus, or from plain Python."""

import json
import re
import subprocess
from pathlib import Path
from random import Random

import pytest
from helpers import contents

from hdlgen.adopt import adoption

MASKS = [0x5B, 0x6D, 0x8E, 0xF0, 0xB7]
CHECKS = "{" + ", ".join(f"^(d & 8'h{mask:x})" for mask in reversed(MASKS)) + "}"
QUICK = "--name mine --synth-timeout 0 --json"


def module(body, ports="input [7:0] d, output [12:0] q"):
    return f"module old({ports});\n{body}\nendmodule\n"


PLAIN = module(f"assign q = {{{CHECKS}, d}};")


def checks(word):
    return sum((word & mask).bit_count() % 2 << index for index, mask in enumerate(MASKS))


def codeword(word):
    return checks(word) << 8 | word


def hamming(word, k):
    """Check bits at the powers of two, counted from 1, and the overall parity in bit 0."""
    places = [place for place in range(3, 2 * k + 3) if place & place - 1][:k]
    code = syndrome = 0
    for index, place in enumerate(places):
        if word >> index & 1:
            code, syndrome = code | 1 << place, syndrome ^ place
    code |= sum(1 << (1 << bit) for bit in range(12) if syndrome >> bit & 1)
    return code | code.bit_count() % 2


def simulate(file, top, words, k, n):
    steps = "".join(f'd = {k}\'h{word:x}; #1 $display("%h", q);\n' for word in words)
    Path("bench.v").write_text(
        f"module bench; reg [{k - 1}:0] d; wire [{n - 1}:0] q; {top} dut(d, q);\n"
        f"initial begin #1 {steps} end endmodule\n"
    )
    subprocess.run(["iverilog", "-g2012", "-o", "bench", "bench.v", file], check=True, timeout=60)
    lines = subprocess.run(["vvp", "bench"], capture_output=True, text=True, check=True, timeout=60).stdout
    return [int(line, 16) for line in lines.split()]


def assert_stores(outcome, expected):
    facts = outcome.json()
    assert facts["proof"]["verdict"] == "proved"
    k, random = facts["k"], Random(1)
    words = range(1 << k) if k <= 8 else [0, *(random.getrandbits(k) for _ in range(200))]
    assert simulate("rtl_out/mine_enc.v", "mine_enc", words, k, facts["n"]) == list(map(expected, words))
    return facts


@pytest.fixture
def adopt(cli):
    def call(source, options=""):
        Path("old.sv").write_text(source)
        return cli(f"adopt old.sv --top old {QUICK} {options}")

    return call


COLUMNS = [checks(1 << index) for index in range(8)]
STYLES = {
    "masked reductions": "always_comb begin q = 13'(d);"
    + "".join(f"q[{8 + index}] = ^(q & 13'h{mask:x});" for index, mask in enumerate(MASKS))
    + "end",
    "chains": "assign q[7:0] = d;"
    + "".join(
        f"assign q[{8 + index}] = {' ^ '.join(f'd[{j}]' for j in range(8) if mask >> j & 1)};"
        for index, mask in enumerate(MASKS)
    ),
    "ifs": "always_comb begin q = {5'b0, d};"
    + "".join(f"if (d[{j}]) q[12:8] = q[12:8] ^ 5'd{column};" for j, column in enumerate(COLUMNS))
    + "end",
    "counting": "assign q[7:0] = d;"
    + "".join(f"assign q[{8 + i}] = $countones(d & 8'd{mask}) % 2;" for i, mask in enumerate(MASKS)),
    "table": "always_comb case (d)" + "".join(f" {w}: q = {codeword(w)};" for w in range(256)) + " endcase",
}


@pytest.mark.parametrize("style", STYLES)
def test_styles(adopt, style):
    assert_stores(adopt(module(STYLES[style], "input logic [7:0] d, output logic [12:0] q")), codeword)


GENERATED = """
module old #(parameter K = 8, localparam R = $clog2(K + $clog2(K) + 1), N = K + R) (
    input [K-1:0] d, output [N:0] q);
  wire [N:1] spread;
  genvar p, j;
  for (p = 1; p <= N; p = p + 1) begin : place
    if (p & (p - 1)) begin : data
      assign spread[p] = d[p - 1 - $clog2(p + 1)];
      assign q[p] = spread[p];
    end else begin : check
      wire [N:1] covered;
      for (j = 1; j <= N; j = j + 1) begin : term
        assign covered[j] = (j & p) ? spread[j] : 1'b0;
      end
      assign spread[p] = 1'b0;
      assign q[p] = ^covered;
    end
  end
  assign q[0] = ^q[N:1];
endmodule
"""


def test_generate_loops_with_interleaved_checks_and_a_parity_of_checks(adopt):
    facts = assert_stores(adopt(GENERATED, "--param K=32 --synth-timeout 60"), lambda w: hamming(w, 32))
    assert (facts["n"], facts["k"], facts["d"], facts["family"]) == (39, 32, 4, "matrix")
    for sizes in facts["comparison"]["written"], facts["comparison"]["synthesised"]:
        assert 2 * 32 - 7 <= sizes["new"]["count"] < sizes["old"]["count"]
        assert sizes["new"]["depth"] < sizes["old"]["depth"]


def test_litex(cli):
    from litex.soc.cores.ecc import ECCEncoder
    from migen.fhdl.verilog import convert

    encoder = ECCEncoder(64)
    encoder.i.name_override, encoder.o.name_override = "i", "o"
    Path("litex.v").write_text(str(convert(encoder, {encoder.i, encoder.o}, name="ecc")))
    assert assert_stores(cli(f"adopt litex.v --top ecc {QUICK}"), lambda word: hamming(word, 64))["d"] == 4


def test_inverted_data_and_check_bits(adopt, cli):
    outcome = adopt(module(f"assign q = {{{CHECKS}, d}} ^ 13'h1481;"))
    assert assert_stores(outcome, lambda word: codeword(word) ^ 0x1481)["invert"] == "1481"
    assert cli("prove rtl_out/mine.json").status == 0


def test_nonsystematic(adopt):
    source = module("assign q = ~(d ^ d << 1 ^ d << 3);", "input [3:0] d, output [6:0] q")
    outcome = adopt(source)
    assert assert_stores(outcome, simulate("old.sv", "old", range(16), 4, 7).__getitem__)["d"] == 3


def test_check_bits_alone(adopt):
    source = module(f"assign q = ~{CHECKS};", "input [7:0] d, output [4:0] q")
    assert assert_stores(adopt(source), lambda word: codeword(word) ^ 0x1F00)["holds"] == "check"


def test_drop_in_for_check_bits_alone(adopt):
    source = module(f"assign q = ~{CHECKS};", "input [7:0] d, output [4:0] q")
    adopt(source, "--outputs check --rename data_i=d --rename check_o=q --rename encoder=old").json()
    Path("use.v").write_text(
        '`include "rtl_out/old.v"\nmodule user(input [7:0] d, output [4:0] q); old e(.d(d), .q(q)); endmodule'
    )
    assert simulate("use.v", "user", range(256), 8, 5) == [checks(word) ^ 31 for word in range(256)]


def test_more_check_bits_than_data_bits(adopt):
    source = module("assign q = {d[0] ^ d[1], d[0] ^ d[1], d[1]};", "input [1:0] d, output [2:0] q")
    adopt(source).refuses("bit 0 .* never seen.*--holds check")
    assert_stores(adopt(source, "--holds check"), [0b00000, 0b11001, 0b11110, 0b00111].__getitem__)


def test_registers_and_poison_keep_the_stored_bits(adopt):
    source = module(f"assign q = ~{{{CHECKS}, d}};")
    facts = adopt(source, "--register output --stall --poison --rename data_i=d").json()
    assert (facts["proof"]["verdict"], facts["invert"]) == ("proved", "1fff")
    assert facts["fingerprint"] == adopt(source).json()["fingerprint"]


def test_remainders_keep_their_sign(adopt):
    body = "wire [1:0] r = $signed(d) % 2; assign q = {^d ^ r[1], d};"
    adopt(module(body, "input [7:0] d, output [8:0] q")).refuses("not affine")


def test_split_outputs(adopt):
    source = module(
        f"assign c = {CHECKS}, o = d;", "input clk, input [7:0] d, output [4:0] c, output [7:0] o"
    )
    assert "Ports left out: clk." in assert_stores(adopt(source), codeword)["notes"]
    source = module(
        f"assign {{a, b, c}} = {{{CHECKS}, d}};", "input [7:0] d, output [3:0] a, b, output [4:0] c"
    )
    assert_stores(adopt(source), codeword)
    assert_stores(adopt(source, "--code a,b,c"), codeword)


def test_ties(adopt):
    ports = "input [11:0] w, input on, input [1:0] flip, output [13:0] q"
    source = module(f"wire [7:0] d = w[9:2]; assign q = on ? {{{CHECKS}, d}} ^ flip : 0;", ports)
    adopt(source, "--tie on=2").refuses("fits in 1 bits")
    adopt(source).refuses(r"depends on \{w\[11:10\], w\[1:0\]\}")
    options = """--tie on=1 --tie "flip=2'b10" --tie w[11:10]=0 --tie w[1:0]=3 --synth-timeout 60"""
    facts = assert_stores(adopt(source, options), lambda word: codeword(word) ^ 2)
    assert 0 < facts["comparison"]["synthesised"]["old"]["count"] <= sum(m.bit_count() - 1 for m in MASKS)


def test_packages_includes_and_files_as_people_save_them(cli):
    Path("inc").mkdir()
    Path("inc/masks.svh").write_text(f"`define MASKS '{{{', '.join(map(str, MASKS))}}}", "utf-16")
    package = '`include "masks.svh"\npackage p; // é\nlocalparam logic [7:0] M [5] = `MASKS; endpackage'
    Path("a; b.sv").write_bytes(package.replace("\n", "\r\n").encode("latin-1"))
    Path("top #1.sv").write_text(
        'module old import p::*; #(parameter MODE = "off", parameter [4:0] X = 0)'
        "(input [7:0] d, output logic [12:0] q); always_comb begin q = 13'(d);"
        'if (MODE == "on") for (int i = 0; i < 5; i++) q[8 + i] = ^(d & M[i]) ^ X[i]; end endmodule',
        "utf-8-sig",
    )
    command = f"""adopt 'top #1.sv' 'a; b.sv' --top old {QUICK} --param 'MODE="on"' --param "X=5'h3" """
    cli(command).refuses("a; b.sv:1.*masks.svh")
    assert_stores(cli(command + "-I inc"), lambda word: codeword(word) ^ 0x300)


def test_verilog_that_uses_systemverilog_keywords_as_names(adopt):
    source = module(f"wire [4:0] bit = {CHECKS}; assign q = {{bit, d}} ^ X;").replace(
        "(", " #(parameter X = 0) (", 1
    )
    assert_stores(adopt(source, "--param X=0x100"), lambda word: codeword(word) ^ 0x100)


@pytest.mark.parametrize("term", ["d[3] & d[40]", "d == 64'h0123456789abcdef", "d[20:0] > 21'd77777"])
def test_words_that_show_a_module_is_not_affine(adopt, term):
    outcome = adopt(module(f"assign q = {{^d ^ ({term}), d}};", "input [63:0] d, output [64:0] q"))
    outcome.refuses(r"not affine: the values of q\[64\]")
    words = [int(word, 16) for word in re.findall("0x([0-9a-f]+)", outcome.err)]
    assert len(words) == 4 and words[0] ^ words[1] ^ words[2] ^ words[3] == 0
    assert sum(word >> 64 for word in simulate("old.sv", "old", words, 64, 65)) % 2 == 1
    assert not Path("rtl_out").exists()


def test_a_rare_fault_behind_arithmetic_is_never_adopted(adopt):
    for k in 16, 40:
        body = f"wire [{k - 1}:0] m = d * 7; assign q = {{^d ^ (m == 54321), d}};"
        outcome = adopt(module(body, f"input [{k - 1}:0] d, output [{k}:0] q"))
        outcome.refuses("not affine" if k == 16 else "not affine|could not be proved affine")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("always @* if (c) q = {^d, d};", "latch"),
        ("always @* q = {1'bx, d};", "an x"),
        ("always @* q = {^d ^ (d[0] & 1'bx), d};", "an x"),
        ("always @* q[7:0] = d;", "undriven"),
        ("always @* q = {^d, d[7:2], {2{^d[1:0]}}};", "0x0 and 0x3 give the same output"),
        ("always @* q = 0;", "no output depends"),
        ("always @* q = {^d, d}", r"old.sv:2.*expected ';'"),
        ("missing m(d, q);", "missing"),
    ],
)
def test_refused_modules(adopt, body, cause):
    adopt(module(body, "input c, input [7:0] d, output reg [8:0] q")).refuses(cause)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--top olt", "did you mean 'old'"),
        ("--top 'old; stat'", "no plain identifier"),
        ("--param 'K=1; stat'", "--param cannot be"),
        ("--param WIDTH=8", "WIDTH"),
        ("--tie e=0", "no input 'e'"),
        ("--code q[13:0]", r"not within q\[12:0\]"),
        ("--invert", "would change the stored bits"),
        ("--address-bits 4", "would change the stored bits"),
    ],
)
def test_refused_options(adopt, options, cause):
    adopt(PLAIN, options).refuses(cause)


def test_sources_are_never_overwritten(cli, tmp_path):
    Path("mine_dec.v").write_text(PLAIN)
    Path("top.v").write_text('`include "mine_dec.v"')
    before = contents(tmp_path)
    cli(f"adopt top.v --top old {QUICK} -o . --force").refuses("mine_dec.v is one of the sources")
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("file", "cause"), [("mine_enc.v", "proved equal"), ("mine_dec.v", "codec is wrong")]
)
def test_a_wrong_circuit_is_not_written(adopt, monkeypatch, file, cause):
    render = adoption.render

    def faulty(design):
        files = render(design)
        return files | {file: re.sub(r"(?m)^( *(wire|assign) .*?) \^ ", r"\1 ~^ ", files[file], count=1)}

    monkeypatch.setattr(adoption, "render", faulty)
    outcome = adopt(PLAIN)
    assert outcome.status == 1 and cause in outcome.err
    assert not Path("rtl_out").exists()


def test_the_top_is_asked_for_only_among_several_modules(cli):
    Path("two.v").write_text(PLAIN + PLAIN.replace("old", "other"))
    cli("adopt two.v").refuses("modules old, other; .*--top")
    Path("h.txt").write_text("7'h55")
    cli("adopt h.txt").refuses("no module.*generate matrix")


def test_text_report(cli):
    Path("old.v").write_text(PLAIN)
    out = cli("adopt old.v").out
    old, new = map(int, re.search(r"as written +(\d+) +(\d+) +3 +3", out).groups())
    assert 2 * 8 - 5 <= new <= old <= sum(mask.bit_count() - 1 for mask in MASKS)
    assert "The data is d, and the output is q." in out
    assert re.search(r"synthesised to gates( +\d+){4}", out) and "PROVED matrix_13_8" in out
    assert "Adopted from the module old." in json.loads(Path("rtl_out/matrix_13_8.json").read_text())["notes"]
