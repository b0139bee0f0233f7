"""Icarus says what each piece of Verilog computes."""

import subprocess

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import hdlgen
from hdlgen.codes.matrix_files.reader import read_matrix
from hdlgen.support.errors import InputError

MASKS = (0x5B, 0x6D, 0x8E, 0xF0)


def lines(pattern, masks=MASKS):
    return "".join(pattern.format(i=i, j=8 + i, m=mask) + "\n" for i, mask in enumerate(masks))


ASSIGNS = lines("assign p[{i}] = ^(d & 8'h{m:x});")
STATEMENTS = ASSIGNS.replace("assign ", "")


def simulated(folder, body, k, words):
    """The values of `p`, which the body declares, as `d` takes each word."""
    steps = "".join(f'#1 d = {k}\'h{word:x}; #1 $display("%h", p);\n' for word in words)
    (folder / "bench.sv").write_text(
        f"module b; reg [{k - 1}:0] d;\n{body}\ninitial begin {steps} end endmodule"
    )
    command = "iverilog -g2012 -o bench bench.sv && vvp bench"
    return [int(v, 16) for v in subprocess.check_output(command, shell=True, cwd=folder, timeout=60).split()]


def code_of(folder, text, **options):
    (folder / "h.v").write_text(text, "utf-8")
    return hdlgen.matrix(folder / "h.v", **options)


@st.composite
def rows_in_verilog(draw):
    """Right-hand sides, each of which may use the check bits before it."""
    k, rows = draw(st.integers(6, 40)), []
    for row in range(draw(st.integers(2, 5))):
        mask = draw(st.integers(1, (1 << k) - 1)) | (row == 0) * (1 | 1 << k - 1)
        bits = [f"d[{bit}]" for bit in draw(st.permutations(range(k))) if mask >> bit & 1]
        text = draw(
            st.sampled_from(
                [
                    f"(^(d & {k}'h{mask:x}))",
                    f"(^({k}'b{mask:b} & d))",
                    f"(~(~^(d & {k}'d{mask})))",
                    f"(^(d & ~{k}'h{mask ^ (1 << k) - 1:x}))",
                    " ^\n  ".join(bits),
                    f"(^{{{', '.join(bits)}}})",
                    f"1'b1 ^ ~({' ^ '.join(bits)})",
                ]
            )
        )
        extras = ["", f" ^ (^d[{k - 2}:2])", " /* ^ d[1] */"]
        chained = [f" ^ p[{row - 1}]", f" ^ (^p[{row - 1}:0]) ^ (^d)"] * bool(row)
        rows.append(text + draw(st.sampled_from(extras + chained)))
    return k, rows


@pytest.mark.parametrize("frame", ["assign", "statements", "always", "function", "module"])
@settings(max_examples=4, deadline=None, suppress_health_check=list(HealthCheck))
@given(drawn=rows_in_verilog(), random=st.randoms(use_true_random=False))
def test_random_equations_mean_what_icarus_makes_of_them(tmp_path, frame, drawn, random):
    k, rows = drawn
    statements = [f"p[{index}] = {row}; // 8'hff\n" for index, row in enumerate(rows)]
    block, size = "".join(statements), f"[{len(rows) - 1}:0]"
    assigns = "".join(f"assign {each}" for each in random.sample(statements, len(rows)))
    always = f"always @* begin\n{block}end\n"
    function = (
        f"function {size} f(input [{k - 1}:0] d);\nreg {size} p;\nbegin\n{block}f = p;\nend\nendfunction\n"
    )
    module = f"module m(input [{k - 1}:0] d, output {size} p);\n{assigns}endmodule\n"
    text, body = {
        "assign": (assigns, f"wire {size} p; {assigns}"),
        "statements": (block, f"reg {size} p; {always}"),
        "always": (always, f"reg {size} p; {always}"),
        "function": (function, f"{function} wire {size} p = f(d);"),
        "module": (module, f"wire {size} p; {assigns}"),
    }[frame]
    words = [1 << bit for bit in range(k)] + [0, (1 << k) - 1]
    matrix = read_matrix(text, data_only=True)
    read = [sum((row & word).bit_count() % 2 << i for i, row in enumerate(matrix.rows)) for word in words]
    assert (matrix.width, read) == (k, simulated(tmp_path, body, k, words))


def test_a_chained_parity_bit_is_kept(tmp_path):
    text = ASSIGNS + "assign p[4] = ^d ^ ^p[3:0];"
    code, words = code_of(tmp_path, text, data_only=True), list(range(256))
    assert (code.n, code.k, code.d, code.encode(8)) == (13, 8, 4, 0x0708)
    assert [word >> 8 for word in code.encode(words)] == simulated(
        tmp_path, f"wire [4:0] p; {text}", 8, words
    )


def terms(mask, bit, joint):
    return joint.join(bit.format(index) for index in range(8) if mask >> index & 1)


DECODER = lines("s[{i}] = ^(c & 12'h{m:x});", [mask | 0x100 << i for i, mask in enumerate(MASKS)])
SAME = {
    "in place": "q = 12'(d);\n" + lines("q[{j}] = ^(q & 12'h{m:x});"),
    "codeword": ASSIGNS + "assign c = {p, d};",
    "data and checks": lines("assign s[{i}] = ^(d & 8'h{m:x}) ^ e[{i}];"),
    "registers": "always @(posedge clk) if (rst) p <= 0; else if (en) begin\n"
    + STATEMENTS.replace("=", "<=")
    + "end",
    "loop": "localparam [31:0] H = 32'hf08e6d5b;\nfor (i = 0; i < 4; i = i + 1) p[i] = ^(d & H[8*i +: 8]);",
    "unused macro": ASSIGNS + '`ifndef SYNTHESIS\ninitial $display("on");\n`endif',
    "pragma": STATEMENTS
    + "// synthesis translate_off\np[0] ^= d[0];\n// synthesis translate_on\np[0] ^= d[0];",
    "textbook": "Check bits\n" + "".join(f"p{i} = {terms(m, 'd{}', ' + ')}\n" for i, m in enumerate(MASKS)),
    "vhdl": "".join(f"P({i}) <= {terms(m, 'D({})', ' XOR ')}; -- a; b\n" for i, m in enumerate(MASKS)),
    "c": "int f(int d) {\nint e = 0;\n" + lines("e |= parity(d & 0x{m:x}u) << {i};") + "return e;\n}",
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_every_way_to_write_an_encoder_gives_its_code(tmp_path, text):
    assert code_of(tmp_path, text, data_only=True).h_rows == (0x15B, 0x26D, 0x48E, 0x8F0)


def test_a_decoder_gives_its_syndrome(tmp_path):
    text = DECODER + "d[0] = c[0] ^ (s == 4'h3);\nd[1] = c[1] ^ (s == 4'h5);\nerror = |s;"
    code = code_of(tmp_path, text)
    assert code.h_rows == (0x15B, 0x26D, 0x48E, 0x8F0)
    assert "Not part of the matrix: d, error." in code.notes


def test_a_codeword_keeps_its_positions(tmp_path):
    text = "assign p = {d[3:1], ^d[3:1], d[0], d[0] ^ d[2] ^ d[3], d[0] ^ d[1] ^ d[3]};"
    expected = simulated(tmp_path, f"wire [6:0] p; {text}", 4, range(16))
    for options in ({}, {"generator": True}):
        assert code_of(tmp_path, text, **options).encode(list(range(16))) == expected


REFUSED = {
    ASSIGNS + "assign p[4] = d[0] & d[1];": r"line 5: p\[4\] is not an XOR",
    ASSIGNS + "assign p[4] = ~^d;": r"line 5 inverts p\[4\]",
    ASSIGNS + "assign p[4] = ^p;": "line 5.*loop",
    ASSIGNS + "assign p[4] = d[0] ^ 1'bx;": "line 5.*x or z",
    ASSIGNS + "assign p[5] = ^d;": "number 4 is missing",
    ASSIGNS + "assign p[3] = ^d;": "line 5 assigns the same bit of p as line 4",
    STATEMENTS + "p[3] = ^d;": "line 5 assigns the same bit of p as line 4",
    ASSIGNS + "assign q = ^d;": "line 5 computes q beside p",
    ASSIGNS + "assign q = ^d ^ ^p;": "line 5 computes q beside p",
    ASSIGNS + "assign q = p ^ (d[0] & d[1]);": "line 5.*not an XOR",
    ASSIGNS + "assign p[4] = ^d ^ flip;": "change with flip",
    ASSIGNS + "assign p[4] = ^a[3:0];": "line 5 uses a beside d",
    ASSIGNS + "assign p[4] = d[0] ^ d[1]": "line 5 cannot be read",
    ASSIGNS + "assign p[4] = ^(d & 8'h1ff);": "line 5 cannot be read",
    ASSIGNS + "0x55": "line 5 cannot be read",
    "0x55\n" + ASSIGNS: "line 1 has a row above",
    "wire [4:0] p;\n" + ASSIGNS: "number 4 is missing",
    "wire [2:0] p;\n" + ASSIGNS: "line 5 cannot be read",
    "assign p[0] = ^d;": "line 1 uses d, and nothing says how wide",
    ASSIGNS + "`ifdef MORE\nassign p[4] = ^d;\n`endif": "macros tested from line 5",
    '`include "masks.vh"\n' + ASSIGNS: "line 1 has `include",
    f"always @(d[0]) begin\n{STATEMENTS}end": "line 1 does not wake on d",
    f"always @* begin\np[4] = ^p[3:0];\n{STATEMENTS}end": "line 2 reads p before line 3",
    f"{ASSIGNS}initial p[4] = ^d;": "line 5 runs only once",
    f"{ASSIGNS}logic t = ^d;": "line 5 sets t only once",
    f"module a; {ASSIGNS}endmodule\nmodule b; endmodule": "line 6 starts the module b",
    "entity e is end;\np(0) <= d(0) xor d(1);": "line 1.*ghdl --synth",
}


@pytest.mark.parametrize(("text", "message"), REFUSED.items(), ids=range(len(REFUSED)))
def test_what_is_no_matrix_or_is_ambiguous_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_matrix(text, data_only=True)
