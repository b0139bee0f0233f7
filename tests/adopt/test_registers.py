"""Registered modules. Their drop-ins are simulated beside them in Icarus, with random resets and enables."""

import json
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.reading.modules import read_modules
from hdlgen.hdl.registers.equality import has_schedule
from hdlgen.hdl.registers.retiming import schedule_of
from hdlgen.hdl.registers.schedule import Schedule
from hdlgen.hdl.sources import gather_sources
from hdlgen.logic.evaluate import evaluate
from hdlgen.support.errors import InputError

# The names a, b and c say nothing, so only the structure can tell a reset from an enable.
PORTS = "input k, input a, input b, input c, input [3:0] d, output reg [4:0] q, output reg v"
ASYNC, SYNC, ENABLE = "asynchronous reset", "synchronous reset", "enable"
STYLES = {
    "input and output ranks, reset to a pattern": (
        """reg [3:0] r;
        always @(posedge k or negedge a) if (!a) {r, q} <= {4'h7, 5'h12}; else if (b) {r, q} <= {d, ~^r, r};
        always @* v = ^r[1:0];""",
        {"a": (ASYNC, 1), "b": (ENABLE, 1)},
        {"q": 2, "v": 1},
    ),
    "a middle rank on the falling edge, reset under the enable": (
        """reg [5:0] m = 6'h10;
        always @(negedge k) if (!c) m <= b ? 6'h21 : {^d[3:2], ^d[1:0], d};
        always @* {q, v} = {~(m[5] ^ m[4]), m[3:0], ^d};""",
        {"b": (SYNC, 0), "c": (ENABLE, 0)},
        {"q": 1, "v": 0},
    ),
    "a valid that enables the second rank": (
        """reg [4:0] m; reg u;
        always @(posedge k or posedge a) if (a) {u, v} <= 0; else {u, v} <= {b, u};
        always @(posedge k) begin m <= {~^d, d}; if (u) q <= m; end""",
        {"a": (ASYNC, 0), "b": (ENABLE, 1)},
        {"q": 2, "v": 2},
    ),
    "a handshake, with the output cleared while it is not valid": (
        """reg [4:0] m; reg full; wire ready = c | !full;
        always @(posedge k) begin if (b & ready) m <= {~^d, d}; full <= !a & (ready ? b : full); end
        always @* {q, v} = {full ? m : 5'h10, ready};""",
        {"a": (SYNC, 0), "b": (ENABLE, 1), "c": (ENABLE, 1)},
        {"q": 1, "v": 1},
    ),
    "a valid that only travels along": (
        """reg [3:0] r; reg u;
        always @(posedge k) begin {r, q} <= {d, ~^r, r}; {u, v} <= c ? {b, u} : 2'b0; end""",
        {"c": (SYNC, 1)},
        {"q": 2, "v": 2},
    ),
}
BENCH = """module bench;
reg k = 0, a, b, c; reg [3:0] d; wire [5:0] was, is; integer seed = 1, compared = 0, wrong = 0, i;
old one (k, a, b, c, d, was[4:0], was[5]);
fresh two (k, a, b, c, d, is[4:0], is[5]);
task look;
  for (i = 0; i < 6; i++) if (was[i] !== 1'bx) begin compared++; wrong += was[i] !== is[i]; end
endtask
initial begin
  repeat (2000) begin #1 {a, b, c, d} = $random(seed) >> 8; #1 look; #1 k = $random(seed) >> 9; #1 look; end
  $display("%0d %0d", compared, wrong);
end
endmodule
"""


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(body, ties=()):
    Path("old.sv").write_text(f"module old ({PORTS});\n{body}\nendmodule\n")
    return read_modules(gather_sources([Path("old.sv")]), {"--top": "old"}, [], ties, 60)[0]


@pytest.mark.parametrize("style", STYLES)
def test_a_drop_in_acts_as_the_old_module_in_every_cycle(cli, style):
    body, controls, latency = STYLES[style]
    Path("old.sv").write_text(f"module old ({PORTS});\n{body}\nendmodule\n")
    run = cli("adopt old.sv --code q --drop-in --synth-timeout 0 --json")
    facts = run.json()["read"]["old"]
    assert {c["port"]: (c["role"], c["running"]) for c in facts["controls"]} == controls
    assert (facts["clock"], facts["latency"]) == ("k", latency)
    text = Path("rtl_out/old.v").read_text()
    assert ("d_q <= d" in text) == style.startswith(("input", "a valid that only"))
    assert any("check the timing" in each for each in run.json()["warnings"]) == style.startswith("a middle")
    Path("fresh.v").write_text(text.replace("module old", "module fresh"))
    Path("bench.sv").write_text(BENCH)
    subprocess.run(["iverilog", "-g2012", "bench.sv", "old.sv", "fresh.v"], check=True, timeout=60)
    output = subprocess.run(["vvp", "a.out"], capture_output=True, text=True, check=True, timeout=60).stdout
    compared, wrong = map(int, output.split())
    assert compared > 20000 and not wrong


def test_schedules_that_differ_are_told_apart():
    old = read(STYLES["a valid that enables the second rank"][0])
    schedule = Schedule.from_dict(json.loads(json.dumps(schedule_of(old).as_dict())))
    assert has_schedule(old, schedule)
    first, last = schedule.outputs["q", 4]
    chains = [
        (first, first, last),
        (last, first),
        (first._replace(initial=0), last),
        (first, last._replace(reset=0)),
    ]
    others = [replace(schedule, outputs={**schedule.outputs, ("q", 4): chain}) for chain in chains]
    others += [replace(schedule, rising=False), replace(schedule, state=schedule.state[::-1]), None]
    assert not any(has_schedule(old, other) for other in others)


def test_a_valid_that_only_sets_a_valid_bit_is_no_reset():
    old = read(
        """wire kept = v & !c;
        always @(posedge k or posedge a) if (a) {v, q} <= 0; else {v, q} <= {kept | b, kept ? q : {^d, d}};"""
    )
    levels = {control.pin[0]: (control.role, control.running) for control in old.timing.controls}
    assert levels == {"a": (ASYNC, 0), "b": ("valid", 1), "c": (ENABLE, 1)}


def test_the_latency_of_a_registered_encoder_is_reported(cli):
    Path("old.sv").write_text(
        "module old (input clk, input [3:0] d, output reg [4:0] q);\n"
        "always @(posedge clk) q <= {^d, d}; endmodule"
    )
    out = cli("adopt old.sv --synth-timeout 0 --register output").out
    assert (
        "(5,4) code" in out
        and "rising edge of clk, with a latency of 1 cycle." in out
        and "Warning" not in out
    )
    assert "has a latency of 1, and the new encoder of 0" in cli("adopt old.sv --synth-timeout 0 --force").out


def test_ties_cut_flip_flops_off():
    body = """reg [4:0] r; reg flip;
    always @(posedge k) {r, flip} <= {^d, d, b};
    always @* {q, v} = {a ? r : {^d ^ flip, d}, 1'b0};"""
    old = read(body, ["a=0", "b=1"])
    assert old.timing.clock is None and schedule_of(old) is None
    assert evaluate(old.net, {port: [0] for port in "kabc"} | {"d": [3]})["q"] == [0x13]


def test_a_sticky_flag_is_left_out_and_bars_a_drop_in():
    old = read("always @(posedge k) begin q <= {^d, d}; v <= !a & (v | ^d); end")
    assert list(old.net.outputs) == ["q"] and list(old.timing.left_out) == ["v"]
    with pytest.raises(Unsupported, match=r"output v .* earlier words"):
        schedule_of(old)


def test_a_latch_that_is_open_only_while_words_flow_bars_a_drop_in():
    old = read("reg t; always @* if (b) t = ^d; always @(posedge k) begin q <= {t, d}; if (b) v <= d[0]; end")
    assert not any(old.undefined["q"])
    with pytest.raises(Unsupported, match="a latch or a loop"):
        schedule_of(old)


def test_a_rank_that_is_reset_in_part_bars_a_drop_in():
    old = read(
        """reg x, y; reg [3:0] r;
        always @(posedge k or posedge a) if (a) x <= 0; else x <= ^d[1:0];
        always @(posedge k) {y, r} <= {^d[3:2], d};
        always @* {q, v} = {x ^ y, r, x};"""
    )
    with pytest.raises(Unsupported, match="behind q differ in their resets"):
        schedule_of(old)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (
            "always @(posedge k) v <= ^d; always @* q = {5{v}} ^ d;",
            "mixes cycles, since d reaches it after 1",
        ),
        ("always @(posedge k) {v, q} <= {!v, ^d ^ (v & b), d};", "earlier words.*as in --tie b=VALUE"),
        ("always @(posedge k) q <= {^d, d}; always @(negedge k) v <= ^d;", "one edge of one input"),
        ("wire g = k & a; always @(posedge g) q <= {^d, d};", "clocked from a, k.*--tie"),
    ],
)
def test_refused_timing(body, cause):
    with pytest.raises(InputError, match=cause):
        read(body)


@pytest.mark.parametrize(
    "damage", [{"gates": ["LL"]}, {"stages": [["X", None, 0, None]]}, {"stages": [["L", 3]]}]
)
def test_a_damaged_record_is_refused(damage):
    record = {"clock": ["k", 0], "rising": True, "moved": False, "controls": [], "state": [], "inputs": []}
    record |= {"stages": [["L", None, 0, None]], "gates": ["L"], "outputs": [["q", 0, 0, 0]]}
    assert Schedule.from_dict(record).as_dict() == record
    with pytest.raises(ValueError, match="not described in full"):
        Schedule.from_dict(record | damage)
