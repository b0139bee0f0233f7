"""What a reviewer, a linter, a simulator and a synthesis tool make of the printed text."""

import os
import re
import subprocess
import sys

import pytest
from amaranth.hdl import Cat, Mux, Signal
from amaranth.lib.memory import Memory
from emit.amaranth.printing import Sample, run
from emit.amaranth.samples import SAMPLES, memory
from helpers import ROOT, assert_lints_clean

from hdlgen.emit.amaranth.section import Section
from hdlgen.emit.lines import LINE_WIDTH

# Verilator objects to any array that two clocks write.
LINTED = [name for name in SAMPLES if name != "true_dual_port"]


def assert_declared_before_use(verilog):
    code = re.sub(r"//.*|\(\*.*?\*\)", "", verilog)
    for found in re.finditer(r"\b(?:wire|reg) +(?:\[\d+:0\] +)?(\w+)", code):
        assert re.search(rf"(?<![.\w']){found[1]}\b", code).start() == found.start(1), found[1]


@pytest.mark.parametrize("name", LINTED)
def test_linters_are_silent(name, tmp_path):
    (tmp_path / "top.v").write_text(verilog := SAMPLES[name]().verilog())
    assert_lints_clean(tmp_path / "top.v")
    assert_declared_before_use(verilog)
    assert "\\" not in verilog
    assert max(map(len, verilog.splitlines())) <= LINE_WIDTH


def test_constants_and_unread_logic_leave_no_trace():
    assert SAMPLES["constants"]().verilog().split("module top (\n")[1].split("endmodule")[0] == (
        "  input  wire       clk_i,   // about clk_i\n"
        "  input  wire       rst_ni,  // about rst_ni\n"
        "  input  wire [3:0] a_i,     // about a_i\n"
        "  input  wire       b_i,     // about b_i\n"
        "  output wire [3:0] y_o,     // about y_o\n"
        "  output wire [1:0] z_o,     // about z_o\n"
        "  output wire [2:0] stuck_o  // about stuck_o\n"
        ");\n\n"
        "  assign stuck_o = 3'd0;\n\n"
        "  // Needed\n"
        "  assign y_o = {1'b0, a_i[2:0]};\n"
        "  assign z_o = 2'd0;\n\n"
        "  // Bits that nothing needs\n"
        "  wire unused_clk_i = clk_i;\n"
        "  wire unused_rst_ni = rst_ni;\n"
        "  wire unused_a_i = a_i[3];\n"
        "  wire unused_b_i = b_i;\n\n"
    )


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("selections", ["{3{b_i}}", "{4{a_i[0]}}"]),
        ("branches", ["always @* begin\n    y_o = 8'd0;", "case (a_i)", "4'd2, 4'd4: y_o = 8'd9;"]),
        ("awkward_names", [" step0_x;", " step0b_x;", " step1_wire;", " step1b_a_i;", " step2_top;"]),
        ("synchronisers", [" level_stage0;", "always @(posedge clk_i or negedge b_i)"]),
        ("preloaded", ['(* ram_style="distributed" *) reg']),
        (
            "scattered_lanes",
            [
                "if (we0_i[0]) begin\n      storage[wa0_i][1:0] <= wd0_i[1:0];\n"
                "      storage[wa0_i][4] <= wd0_i[4];\n    end"
            ],
        ),
    ],
)
def test_constructs_keep_their_form(name, lines):
    verilog = SAMPLES[name]().verilog()
    assert [line for line in lines if line not in verilog] == []


@pytest.mark.parametrize("feedback", [False, True])
def test_sections_are_ordered_and_only_feedback_is_declared_early(feedback):
    def build(m, io):
        last, first = Section(m, "last", "Then this"), Section(m, "first", "This first")
        state, total = Signal(2), Signal(2)
        last.d.sync += state.eq(total)
        last.d.comb += io.y_o.eq(state)
        first.d.comb += total.eq(io.a_i + state if feedback else io.a_i)

    verilog = Sample(build, a_i=2, y_o=2).verilog()
    assert_declared_before_use(verilog)
    assert ("total;  // From: This first" in verilog) == ("Used ahead" in verilog) == feedback
    assert (verilog.index("// This first") < verilog.index("// Then this")) != feedback


def simulated(folder, verilog, bench):
    (folder / "top.v").write_text(f"{verilog}module bench;\n{bench}\nendmodule\n")
    run(folder, "iverilog", "-g2005", "-o", "bench", "top.v")
    return run(folder, "vvp", "bench").strip()


def test_an_unknown_condition_takes_the_else_branch_and_tied_inputs_give_outputs(tmp_path):
    def build(m, io):
        for bit, condition in enumerate((io.x_i, ~io.x_i, io.tied_i, Signal(init=1))):
            with m.If(condition):
                pass
            with m.Else():
                m.d.comb += io.y_o[bit].eq(1)
        with m.Switch(Signal(2, init=2)), m.Case(2):
            m.d.comb += io.z_o.eq(1)

    bench = """top dut (.x_i(1'bx), .tied_i(1'b0)); initial #1 $display("%b %b", dut.y_o, dut.z_o);"""
    assert simulated(tmp_path, Sample(build, {}, x_i=1, tied_i=1, y_o=4, z_o=1).verilog(), bench) == "0111 1"


@pytest.mark.parametrize(("override", "word"), [('#(.INIT_FILE("words.hex"))', "42"), ("", "33")])
def test_a_file_takes_the_place_of_a_memorys_contents(override, word, tmp_path):
    (tmp_path / "words.hex").write_text("00\n01\n2a\n03\n")
    verilog = SAMPLES["preloaded"]().verilog(preload={"storage": "INIT_FILE"})
    bench = f"""top {override} dut (.ra0_i(2'd2)); initial #1 $display("%0d", dut.rd0_o);"""
    assert simulated(tmp_path, verilog, bench) == word


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("single_port", {}),
        ("write_first", {}),
        ("two_clocks", {}),
        ("true_dual_port", {}),
        ("scattered_lanes", {"lanes": [0] * 8 + [1] * 8 + [0, 1], "width": 18}),
    ],
)
def test_memories_become_block_ram(name, changes, tmp_path):
    (tmp_path / "top.v").write_text(memory(name, depth=1024, **changes)().verilog())
    script = "read_verilog top.v; synth_ecp5 -top top -run :map_ffram; tee -o cells stat"
    run(tmp_path, "yosys", "-q", "-p", script)
    cells = (tmp_path / "cells").read_text()
    assert re.search(r"DP16KD +[12]\n", cells) and not re.search(r"\$mem|TRELLIS_DPR", cells), cells


def test_a_wide_masked_memory_has_a_statement_for_each_enable():
    def build(m, io):
        m.submodules.storage = storage = Memory(shape=4096, depth=4, init=[])
        writer, reader, mask = storage.write_port(granularity=1), storage.read_port(), Signal(4096)
        m.d.comb += mask.eq(Cat(io.lanes_i[bit // 1024] for bit in range(4096)))
        m.d.comb += [
            writer.en.eq(Mux(io.write_i, mask, 0)),
            writer.addr.eq(io.addr_i),
            writer.data.eq(io.data_i),
        ]
        m.d.comb += [reader.addr.eq(io.addr_i), io.data_o.eq(reader.data)]

    verilog = Sample(build, lanes_i=4, write_i=1, addr_i=2, data_i=4096, data_o=4096).verilog()
    assert "if (write_i & lanes_i[1]) storage[addr_i][2047:1024] <= data_i[2047:1024];" in verilog
    assert verilog.count("storage[addr_i][") == 4
    assert "mask" not in verilog


def test_the_text_does_not_depend_on_the_hash_seed():
    program = (
        "from emit.amaranth.samples import SAMPLES; print(*(each().verilog() for each in SAMPLES.values()))"
    )
    texts = {
        subprocess.check_output(
            [sys.executable, "-c", program], cwd=ROOT / "tests", env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(texts) == 1
