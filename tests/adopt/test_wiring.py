"""Ordinary styles and port shapes, each with the mapping or the explanation that its user should get."""

import json
from pathlib import Path

import pytest

from hdlgen import Model, load

COLUMNS = [7, 11, 19, 13, 21, 25, 14, 22]
MASKS = [sum((column >> row & 1) << bit for bit, column in enumerate(COLUMNS)) for row in range(5)]
PARITIES = "{" + ", ".join(f"^(d & 8'd{mask})" for mask in reversed(MASKS)) + "}"
HITS = "{" + ", ".join(f"s == {column}" for column in reversed([*COLUMNS, 1, 2, 4, 8, 16])) + "}"
WORD = f"module enc(input [7:0] d, output [12:0] q); assign q = {{{PARITIES}, d}}; endmodule\n"
CHECKS = f"module enc(input [7:0] d, output [4:0] q); assign q = {PARITIES}; endmodule\n"


def decoder(ports, body, word="w"):
    return (
        f"module dec({ports}); wire [12:0] u = {word}; wire [7:0] d = u[7:0];\n"
        f"wire [4:0] s = u[12:8] ^ {PARITIES}; wire [12:0] fixed = u ^ {HITS};\n{body}\nendmodule\n"
    )


def hamming(body):
    """The shortened (6,3) code, with the check bits at the powers of two, gives room for a stray syndrome."""
    return (
        "module enc(input [2:0] d, output [6:1] q);"
        "assign q = {d[2:1], d[2] ^ d[1], d[0], d[2] ^ d[0], d[1] ^ d[0]}; endmodule\n"
        "module dec(input [6:1] w, output [2:0] o); logic [2:0] s; logic [6:1] t;"
        f"always_comb begin s = 0; for (int i = 1; i < 7; i++) if (w[i]) s ^= 3'(i); {body} end\n"
        "assign o = {t[6:5], t[3]}; endmodule"
    )


@pytest.fixture
def adopt(cli):
    def call(source, options="", status=0):
        Path("old.sv").write_text(source)
        outcome = cli(f"adopt old.sv --name mine --synth-timeout 0 --force {options}")
        assert outcome.status == status, outcome
        return json.loads(outcome.out) if "--json" in options else outcome

    return call


def test_flags_controls_and_corrected_check_bits(adopt):
    ports = (
        "input [12:0] m, input go, input [8:0] tag, output [7:0] o, output [4:0] c, output fine, "
        "output logic [1:0] e, output [8:0] tag_o"
    )
    body = """assign o = ^s ? fixed[7:0] : d, c = fixed[12:8], fine = s == 0, tag_o = tag;
        always @* if (s == 0 || !go) e = 0; else if (^s) e = 1; else e = 2;"""
    facts = adopt(CHECKS + decoder(ports, body, "{m[4:0], m[12:5]}"), "--json")
    assert facts["mapping"]["decoder"] == {
        "module": "dec",
        "inputs": {"code_i": "{m[4:0], m[12:5]}"},
        "outputs": {
            "o": "data_o",
            "c": "codeword_o[12:8]",
            "fine": "~(corrected_o | uncorrectable_o)",
            "e": "{uncorrectable_o, corrected_o}",
            "tag_o": "a function of tag",
        },
        "tied": {},
        "held": {"go": 1, "tag": 0},
        "unused": [],
    }
    options = load("rtl_out/mine.json").options
    assert (options["flags"], options["outputs"]) == ("parity", ("codeword",))


def test_a_syndrome_as_input_and_a_tie_of_the_decoder(adopt):
    source = f"""module dec(input on, input [4:0] s, input [7:0] d, output [7:0] o, output one);
        wire [12:0] hit = {HITS}; assign o = d ^ hit[7:0], one = on & ^s; endmodule"""
    out = adopt(CHECKS + source, "--top enc --decoder dec --tie on=1").out
    assert "input s is the syndrome of code_i" in out and "input on is tied to 0x1" in out
    assert "output o is data_o" in out and "output one is corrected_o" in out


def test_a_write_past_the_end_is_no_x(adopt):
    out = adopt(hamming("t = w; if (s != 0) t[s] = ~w[s];")).out
    assert "dec.o: proved: it equals the new data_o for all 2^6 words" in out


def test_the_lightest_error_is_shown(adopt):
    body = "for (int i = 1; i < 7; i++) t[i] = w[i] ^ ((s & i) == i);"
    out = adopt(hamming(body), status=1).out
    assert "Worst difference: dec differs only beyond the code's promise, first for a double error" in out
    body = " ".join(
        f"assign o[{i}] = d[{i}] ^ ((s & {column & 15}) == {column & 15});"
        for i, column in enumerate(COLUMNS)
    )
    facts = adopt(WORD + decoder("input [12:0] w, output [7:0] o", body), "--json", status=1)
    [worst] = facts["differences"]
    assert worst["summary"] == "dec miscorrects a single error" and int(worst["error"], 16).bit_count() == 1


def test_the_worst_difference_comes_first(adopt):
    body = "assign a = fixed[7:0] ^ (s == 31), b = fixed[7:0] ^ (s == 7), c = s != 0 || d == 9;"
    facts = adopt(WORD + decoder("input [12:0] w, output [7:0] a, b, output c", body), "--json", status=1)
    assert [(each["port"], each["summary"]) for each in facts["differences"]] == [
        ("c", "dec flags its own clean words"),
        ("b", "dec does not correct a single error"),
        ("a", "dec differs only beyond the code's promise, first for a 3-bit error"),
    ]


def test_a_stuck_bit_is_not_taken_for_padding(adopt):
    body = "assign a = fixed[6:0], b = {|s, 1'b0, fixed[6:0]}, c = fixed[11:0];"
    body += "assign e = s[3:0], f = 0, g = fixed[7:0];"
    ports = "output [7:0] a, f, output [8:0] b, output [12:0] c, output [4:0] e, output [15:0] g"
    facts = adopt(WORD + decoder(f"input [12:0] w, {ports}", body), "--json", status=1)
    assert {each["port"] for each in facts["differences"]} == set("abcef")


def test_a_shuffle_between_ports_of_one_shape_needs_the_users_word(adopt):
    source = WORD + decoder("input [12:0] w, output [7:0] o", "assign o = fixed;", "{w[11], w[12], w[10:0]}")
    assert "add --word '{w[11], w[12], w[10:0]}'" in adopt(source, status=1).out
    adopt(source, "--word '{w[11], w[12], w[10:0]}'")


def test_a_decoder_that_never_corrects_must_tell(adopt):
    source = WORD + decoder("input [12:0] w, output [7:0] o, output bad", "assign o = d, bad = |s;")
    assert "--correct 0" in adopt(source).out
    assert "does not correct a single error" in adopt(source.replace("bad = |s", "bad = 0"), status=1).out


@pytest.mark.parametrize("options", ["", "--data a,d"])
def test_an_address_enters_the_check_bits(adopt, options):
    source = WORD.replace("d,", "d, input [1:0] a,", 1).replace("}, d}", "} ^ {a, 1'b0, a}, d}")
    facts = adopt(source, f"--json {options}")
    assert (facts["n"], facts["k"], facts["mapping"]["encoder"]["inputs"]["addr_i"]) == (13, 8, "a")
    model = Model(load("rtl_out/mine.json"))
    assert [model.encode(1, address=a) for a in range(4)] == [(7 ^ 9 * a) << 8 | 1 for a in range(4)]


def test_outputs_that_repeat(adopt):
    source = WORD.replace("q);", "q, output [4:0] c); assign c = q[12:8];")
    facts = adopt(source, "--json")
    assert (facts["n"], facts["warnings"]) == (13, [])
    assert "Warning: 5 stored bits repeat others: q[12:8] and c." in adopt(source, "--code q,c").out


def test_a_pin_that_chooses_the_code_is_not_guessed(adopt):
    source = f"""module enc(input [7:0] d, input mode, output [12:0] q); wire [4:0] p = {PARITIES};
        assign q = {{mode ? p : {{p[0], p[4:1]}}, d}}; endmodule"""
    adopt(source, status=2).refuses("another code for another value of mode; .*--tie")


def test_a_code_that_equals_itself_with_its_halves_swapped_is_read_by_its_data(cli):
    Path("old.sv").write_text(
        "module enc(input [3:0] d, output [3:0] c);"
        "assign c = {^(d & 4'he), ^(d & 4'hd), ^(d & 4'hb), ^(d & 4'h7)}; endmodule\n"
        "module dec(input [7:0] m, output [3:0] d); wire [3:0] c; enc again(m[7:4], c);"
        "wire [3:0] s = c ^ m[3:0]; assign d = m[7:4] ^ {s == 14, s == 13, s == 11, s == 7}; endmodule"
    )
    text = cli("adopt old.sv --synth-timeout 0").out
    assert "input {m[3:0], m[7:4]} is code_i" in text and "output d is data_o" in text
