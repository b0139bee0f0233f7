"""Sources that tools may read differently are found, with their line, and ordinary ones are not."""

import subprocess

import pytest

from hdlgen.hdl.circuit import without_fillers
from hdlgen.hdl.gates import combinational
from hdlgen.hdl.portable.check import portability_findings
from hdlgen.logic.evaluate import evaluate
from hdlgen.verify.proof.prover import read_module

HEAD = "module m (input wire clk, input wire rst, input wire [3:0] a, output wire y);\n"
BUFFER = "module b (input wire i, output wire o); assign o = i; endmodule"
FLOP = "module f (input wire c, input wire d, output reg q); always @(posedge c) q <= d; endmodule"
Y, R = "assign y = a[0];", "reg r, t; assign y = r;"

# The fault is on the last line of each body.
REFUSED = [
    (f"{Y}\n`ifndef FORMAL `endif", "conditional compilation"),
    (f'{Y}\n`include "more.vh"', "`include"),
    (f"{Y}\n`define ONE 1", "`define"),
    ("assign y = `BIT;", "`BIT"),
    (f'{Y}\n`line 1 "other.v" 0', "`line"),
    (f"{Y}\n`default_nettype wand", "unusual value"),
    (f"`timescale 1ns/1ps {Y}", "shares its line"),
    (f"{Y}\n// synopsys translate_off", "pragma"),
    (f"{Y}\n/*synthesis translate_off*/", "pragma"),
    (f"{Y}\n//PRAGMA Translate Off", "pragma"),
    (f"{Y}\n// acme synthesis_off", "pragma"),
    (f"{Y}\n// synthesis read_comments_as_HDL on", "pragma"),
    (f"{Y}\n/* synthesis syn_keep = 1 syn_black_box */", "pragma"),
    (f"{Y}\n// é\n// cadence map_to_module other", "pragma"),
    (f"{R}\nalways @* case (a) // synopsys full_case", "pragma"),
    (f"{R}\nalways @* (* parallel_case *) case (a) default: r = 0; endcase", "parallel_case"),
    (f"(* keep, init = 1 *) wire w; {Y}", "attribute init"),
    (f"{Y}\n// hidden\rassign y = 0;", "0x0d"),
    (f"{Y}\n// \0", "0x00"),
    (f"{Y}\n// \x1a", "0x1a"),
    (f"{Y}\n// joined \\", "backslash"),
    ("assign y =\u00a0a[0];", "not ASCII"),
    ("assign y = \\a [0];", "escaped"),
    ("assign #1 y = a[0];", "delay"),
    ("assign #(0, 1) y = a[0];", "delay"),
    ("wire #2 w = a[0]; assign y = w;", "delay"),
    ("buf #3 (y, a[0]);", "delay"),
    (f"{R}\nalways @* r = #1 a[0];", "delay"),
    (f"{R}\nalways @(posedge clk) #1 r <= a[0];", "delay"),
    (f"{R}\nalways @(posedge clk) r <= @(negedge clk) a[0];", "delay"),
    (f"{R}\nalways @* begin @(a) r = a[0]; end", "timing"),
    (f"{R}\nalways begin r = a[0]; end", "begin with @"),
    (f"{Y}\nspecify (a *> y) = 5; endspecify", "specify"),
    (f"{R}\nalways @(a[0]) r = a[0] ^ a[1];", "lacks a"),
    (f"{R}\nalways @(a[0] ^ a[1]) r = a[0] & a[1];", "an expression"),
    (f"{R}\nalways @(a) if (rst) r = 0; else r = a[0];", "lacks rst"),
    (f"{R}\nalways @* r = 1;", "only constants"),
    (f"{R} wire one = 1;\nalways @* r = one;", "only constants"),
    (f"{R} always @* r = f(rst);\nfunction f(input i); f = i ^ a[0]; endfunction", "uses a"),
    ("reg t; assign y = f(rst);\nfunction f(input i); begin t = i; f = i; end endfunction", "uses t"),
    ("assign y = f(rst);\nfunction f(input i); reg s; begin f = s; s = i; end endfunction", "keep state"),
    ("assign y = f(rst);\nfunction f(input i); if (i) f = 1; endfunction", "keep state"),
    ("function f(input i, j); f = i & j; endfunction\nassign y = f(rst, f(a[0], a[1]));", "own arguments"),
    ("assign y = f(rst);\nfunction automatic f(input i); f = i ? f(0) : 1; endfunction", "recursive"),
    (f"{R}\nalways @* begin r = t; t = a[0]; end", "t is read before"),
    (f"{R}\nalways_comb begin if (rst) t = 0; r = t; t = a[0]; end", "t is read before"),
    ("reg [1:0] v; assign y = v[0];\nalways @* for (int i = 0; i < 2; i++) v[i] = i ? rst : v[1];", "before"),
    (f"{R} wire w = t;\nalways @* begin r = w; t = a[0]; end", "loop back"),
    (f"{R}\nalways @* begin t <= a[0]; r <= t; end", "with <="),
    (f"{R}\nalways @* if (rst) r = a[0];", "latch"),
    (f"{R}\nalways @* case (a[1:0]) 0, 1, 2, 7: r = rst; endcase", "latch"),
    ("reg [3:0] v; assign y = v[0];\nalways @* v[a[1:0]] = rst;", "latch"),
    (f"{R}\nalways_latch if (rst) r = a[0];", "always latch"),
    (f"{R}\nalways @* unique casez (a) 4'b1???: r = 1; 4'b?1??: r = 0; default: r = 0; endcase", "unique"),
    (f"{R}\nalways @* begin r = 0; priority case (a) 1: r = 1; endcase end", "priority"),
    (f"{R} always @(posedge clk) r <= t;\nalways @(posedge clk) t = a[0];", "races its readers"),
    (f"{R}\nalways @(posedge clk) r = a[0];", "races its readers"),
    (f"{R}\nalways @(posedge clk) begin r = 0; r <= a[0]; end", "both = and <="),
    (f"{R} wire c = clk;\nalways @(posedge c) r <= a[0];", "straight from a port"),
    (f"f u (~(~clk), a[0], y); endmodule\n{FLOP} module e;", "straight from a port"),
    (f"{R}\nalways @(posedge clk or rst) r <= a[0];", "posedge and negedge"),
    (f"{R}\nalways @(posedge clk or negedge rst) if (rst) r <= 0; else r <= a[0];", "active level"),
    (f"{R}\nalways @(posedge clk or posedge rst) begin if (rst) r <= 0; t <= a[0]; end", "one if"),
    (f"{R}\nalways @(posedge clk iff rst) r <= a[0];", "iff"),
    (f"{R}\nalways @(posedge clk) r <= clk;", "read as data"),
    (f"{R}\ninitial r = 0;", "initial block"),
    ("reg w = 0; always @(posedge clk) w <= rst; assign y = w;", "initial value"),
    (f"{R}\nalways @* begin : n reg s = 0; r = s ^ rst; end", "initial"),
    (f"{Y}\nalways @* if (rst) force y = 0;", "force"),
    (f"{R}\nalways @* assign r = rst;", "procedural assign"),
    (f"{Y}\ndefparam u.P = 1;", "defparam"),
    (f"{Y}\nbind m b u (a[1], y);", "bind"),
    ("assign y = m.a[0];", "hierarchical"),
    (f"{Y}\nalways @* if (&a) $finish;", "$finish"),
    ("assign y = $random;", "$random"),
    ("assign (weak0, highz1) y = a[0];", "strength"),
    *((f"{kind} w; assign w = a[0], y = w;", kind) for kind in ("wand", "wor", "tri", "tri1", "supply0")),
    ("bufif1 (y, a[0], a[1]);", "bufif1"),
    ("and (y, a, rst);", "truncates"),
    ("wire w; buf (y, w, rst);", "several outputs"),
    ("assign y = a === 0;", "==="),
    (f"{R}\nalways @* casex (a) default: r = 0; endcase", "casex"),
    (f"{R}\nalways @* case (a) 4'b1x0?: r = 1; default: r = 0; endcase", "case label"),
    ("assign y = rst ? a[0] : 1'bz;", "a z"),
    ("typedef enum logic {A = 0, B = 1'bx} e; assign y = rst ? A : B;", "an x"),
    ("assign y = a[4];", "out of range"),
    ("assign y = a[a[2:0]];", "out of range"),
    ("assign y = ^a[a[1:0] +: 2];", "out of range"),
    (f"{R}\nalways @* for (int i = 0; i <= 4; i++) r = a[i];", "out of range"),
    (f"{R}\nalways @* for (int i = 0; i < a; i++) r = rst;", "bounds"),
    (f"{R}\nalways @* for (int i = 0; i < 4; i++) begin r = a[i]; i = i + 1; end", "its counter"),
    ("assign y = 1 / a;", "divisor"),
    ("assign y = a == 'h100000000;", "32 bits"),
    ("assign y = a == 4294967296;", "tools may differ"),
    (f"{Y}\nassign y = a[1];", "two drivers"),
    (f"{Y}\nassign rst = 0;", "rst"),
    (f"{R} always @* r = a[0];\nalways @* r = a[1];", "two drivers"),
    ("wire [1:0] w; assign w[0] = rst;\nassign y = w + 1;", "undriven"),
    ("assign w = a[0], y = w;", "implicit net"),
    (f"b u (a, y); endmodule {BUFFER} module e;", "truncates"),
    (f"{Y} endmodule {BUFFER}\n{BUFFER} module e;", "defined twice"),
    ("n u (~rst, y); endmodule module n (input [1:0] i, output o); assign o = i[1];", "port"),
    ("n u ('1, y); endmodule module n (input [1:0] i, output o); assign o = i[1];", "width of '1"),
    ("assign y = '1 < 2;", "width of '1"),
    (f"{R}\nalways @* casez (2'd3) 2'b1?: r = rst; default: r = 0; endcase", "casez of a constant"),
    ("assign y = ;", "syntax error"),
]

ACCEPTED = [
    "// Synthesis keeps this: größer, `ifdef, #1.\n/* verilator lint_off WIDTH */ assign y = a;",
    '(* keep, DONT_TOUCH = "true" *) wire w /* synthesis syn_keep = 1 */; assign w = ^a, y = w;',
    f"{R} always @* begin t = a[0]; if (a[1]) t = ~t; r = t & a[2]; end",
    f"{R} always @(a[1:0], a[3] or rst) begin t = ^a[1:0]; r = t | a[3]; end",
    f"{R} always @(*) case (a[1:0]) 0, 3: r = a[2]; 1: r = 0; 2: r = a[3]; endcase",
    f"{R} always @* casez (a) 4'b1???: r = a[0]; 4'b01??: r = 1; 4'b00??: r = a[1]; endcase",
    f"{R} always @* case (1'b1) a[0]: r = a[2]; a[1]: r = a[3]; default: r = 0; endcase",
    f"{R} always @* unique case (a) 1, 2: r = 1; default: r = 0; endcase",
    f"{R} integer i; always @* begin r = 0; if (a[0]) for (i = 1; i < 4; i = i + 1) r = r ^ a[i]; end",
    "logic r; assign y = r; always_comb begin r = '0; for (int i = 0; i < 4; i++) r ^= a[i]; end",
    "reg [3:0] v; assign y = v[3]; always @* for (int i = 0; i < 4; i += 1) v[i] = i ? v[i-1] ^ a[i] : a[0];",
    "reg [0:3] v; assign y = ^v[1:2]; always @* begin v = 0; v[a[1:0]] = a[2]; end",
    "localparam [7:0] TABLE = 8'h96; assign y = ^TABLE[2 * a[1:0] +: 2] ^ TABLE[a[3:1]];",
    "function f(input [3:0] v, input integer n); integer i; begin f = 0;"
    " for (i = 0; i < n; i = i + 1) f = f ^ v[i]; end endfunction assign y = f(a, 3) & f(~a, 2);",
    "function automatic logic f(input logic [3:0] v); return ^v; endfunction assign y = f(a);",
    "function integer log(input integer n); for (log = 0; n > 1; log = log + 1) n = n / 2; endfunction"
    " localparam N = log(8) - $clog2(2); assign y = a[N];",
    "wire c [0:4]; assign c[0] = 0, y = c[4]; genvar g; generate for (g = 0; g < 4; g = g + 1) begin : s"
    " if (g % 2) assign c[g+1] = c[g] ^ a[g]; else assign c[g+1] = c[g] | a[g]; end endgenerate",
    "wire [3:0] ones = '1; assign y = a == ones;",
    "wire n, x; not (n, a[0]); xor g (x, n, a[1], a[2]); nand (y, x, a[3]);",
    f"wire w; b u (.i(^a), .o(w)), v (w, y), unused (.i(w), .o()); endmodule {BUFFER} module e;",
    "p #(.W(4)) u (a, y); endmodule (* keep_hierarchy *) module p (i, o); parameter W = 1;"
    " input [W-1:0] i; output o; reg o; always @* o = &i; endmodule module e;",
]

ACCEPTED_CLOCKED = [
    f"{R} always @(posedge clk) begin t = ^a; r <= t; end",
    f"{R} always_ff @(posedge clk, negedge rst) begin if (rst == 1'b0) r <= 0; else if (a[1]) r <= a[0]; end",
    f"f u (clk, a[0], y); endmodule {FLOP} module e;",
]


def source(body):
    return f"{HEAD}{body}\nendmodule\n"


def icarus(folder, text, steps, *flags):
    """The value of y after each step."""
    shown = " ".join(f'{step}; #1 $write("%b", y);' for step in steps)
    bench = "module bench; reg clk = 0, rst = 0; reg [3:0] a; wire y; m dut (clk, rst, a, y);"
    (folder / "all.v").write_text(f"{text}{bench} initial begin #1 {shown} end endmodule\n")
    subprocess.run(["iverilog", "-g2012", *flags, "-o", "all", "all.v"], cwd=folder, check=True, timeout=60)
    return subprocess.check_output(["vvp", "all"], cwd=folder, text=True, timeout=60)


def synthesised(text):
    net = combinational(without_fillers(read_module("m", text.encode())), {"clk": 0, "rst": 0})
    return "".join(map(str, evaluate(net, {"a": list(range(16))})["y"]))


EVERY_INPUT = [f"a = {value}" for value in range(16)]


@pytest.mark.parametrize(("body", "reason"), REFUSED)
def test_what_tools_may_read_differently_is_found_on_its_line(body, reason):
    findings = portability_findings({"m.v": source(body)}, ["m"])
    place = ("m.v", 2 + body.count("\n"))
    assert any((f.file, f.line) == place and reason in f.reason for f in findings), findings


@pytest.mark.parametrize("body", ACCEPTED)
def test_ordinary_logic_is_accepted_and_icarus_reads_it_as_yosys_does(body, tmp_path):
    assert portability_findings({"m.v": source(body)}, ["m"]) == []
    assert icarus(tmp_path, source(body), EVERY_INPUT) == synthesised(source(body))


@pytest.mark.parametrize("body", ACCEPTED_CLOCKED)
def test_ordinary_registers_are_accepted(body):
    assert portability_findings({"m.v": source(body)}) == []


@pytest.mark.parametrize(
    "body",
    [
        "`ifdef SYNTHESIS\nassign y = a[0];\n`else\nassign y = a[1];\n`endif",
        "assign y = a[0] /* synopsys translate_off */ ^ (a == 9) /* synopsys translate_on */;",
        "wire #5 w = a[0]; assign y = w;",
        f"{R} always @(a[1]) r = a[0] ^ a[1];",
        f"{R} always @* begin r = t; t = a[0]; end",
        f"{R} function f(input i); f = i ^ a[0]; endfunction always @* r = f(rst);",
        f"{R} always @* (* full_case *) case (a[1:0]) 0, 1, 2: r = a[1] ^ a[0]; endcase",
        "wire [1:0] w; assign w[0] = a[0]; wire [1:0] sum = w + 1; assign y = sum[0];",
    ],
)
def test_icarus_does_disagree_with_the_gates_of_a_refused_source(body, tmp_path):
    assert portability_findings({"m.v": source(body)})
    assert icarus(tmp_path, source(body), EVERY_INPUT) != synthesised(source(body))


def test_the_order_of_two_racing_blocks_changes_what_icarus_computes(tmp_path):
    blocks = ["always @(posedge clk) t = a[0];", "always @(posedge clk) r <= t;"]
    texts = [source(R + first + second) for first, second in (blocks, blocks[::-1])]
    steps = ["a = 0", "clk = 1", "clk = 0", "a = 1", "clk = 1"]
    assert len({icarus(tmp_path, text, steps) for text in texts}) == 2
    assert all(portability_findings({"m.v": text}) for text in texts)


def test_guards_and_windows_line_ends_are_accepted_and_other_encodings_are_named():
    text = f"`timescale 1ns / 1ps\n`default_nettype none // strict\n{source(Y)}`default_nettype wire"
    assert portability_findings({"m.v": text.replace("\n", "\r\n"), "b.v": BUFFER}) == []
    assert portability_findings({"m.v": b"// caf\xe9\n" + text.encode()}) == []
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le"):
        (finding,) = portability_findings({"m.v": text.encode(encoding)})
        assert "UTF-8" in finding.reason


def test_an_endless_loop_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr("hdlgen.hdl.portable.flow.MOST_STEPS", 100)
    (finding,) = portability_findings({"m.v": source(f"{R} always @* while (1) r = rst;")})
    assert "limit of 100 statements" in finding.reason
