import gzip
import re
from pathlib import Path

import pytest
from helpers import design, write

from hdlgen.report.cells import Library, longest_path, read_library
from hdlgen.report.synthesis import Synthesis, synthesise
from hdlgen.support.errors import ToolError

OSU = Path("/usr/share/qflow/tech/osu018/osu018_stdcells.lib")
XOR_AREA, FLIP_FLOP_AREA = 56, 96  # XOR2X1 or XNOR2X1, and DFFPOSX1

REGISTERED = """
module two_stages(input clk_i, input [7:0] a, input b, output y);
  reg [1:0] q;
  always @(posedge clk_i) q <= {^a[7:4], ^a[3:0]};
  assign y = q[0] ^ q[1];
endmodule
"""
BUFFER_LIBRARY = """
library(tiny) {
  delay_model : table_lookup;
  time_unit : "UNIT";
  capacitive_load_unit (1,pf);
  THRESHOLDS
  cell(BUF) {
    area : 1;
    pin(A) { direction : input; capacitance : 0; }
    pin(Y) {
      direction : output;
      function : "A";
      timing() {
        related_pin : "A";
        cell_rise(scalar) { values("3"); }
        cell_fall(scalar) { values("3"); }
        rise_transition(scalar) { values("1"); }
        fall_transition(scalar) { values("1"); }
      }
    }
  }
}
""".replace(
    "THRESHOLDS",
    "\n".join(
        f"{kind}_threshold_pct_{edge} : {percent};"
        for kind, percent in (("input", 50), ("output", 50), ("slew_lower", 20), ("slew_upper", 80))
        for edge in ("rise", "fall")
    ),
)


@pytest.fixture
def parity(tmp_path):
    return write(design("parity", k=4), tmp_path / "my rtl")


def test_a_parity_tree_maps_to_its_closed_form(cli, parity):
    result = cli("report --json --liberty", OSU, parity).json()["encoder"]["synthesis"]
    assert result["gates"] == {"count": 3, "depth": 2, "depth_bound": 2}
    assert result["lut4"] == result["lut6"] == {"count": 1, "depth": 1, "depth_bound": 1}
    assert (result["flip_flops"], result["cells"]["area"]) == (0, 3 * XOR_AREA)
    assert 100 < result["cells"]["delay_ps"] < 500


def test_the_system_yosys_reads_the_verilog_on_disk(cli, parity):
    parity.with_name("parity_5_4_enc.v").write_text(
        "module parity_5_4_enc(input [3:0] a, output y); assign y = ~a[0]; endmodule"
    )
    encoder = cli("report --json --system-yosys", parity).json()["encoder"]
    assert encoder["gates"] == 3
    assert [encoder["synthesis"][mapping]["count"] for mapping in ("gates", "lut4", "lut6")] == [0, 0, 0]


def test_flip_flops_are_counted_apart_and_end_paths():
    result = synthesise(REGISTERED, "two_stages", Synthesis(["gates"], read_library(OSU)))
    assert (result["flip_flops"], result["gates"]) == (2, {"count": 7, "depth": 2})
    assert result["cells"]["area"] == 7 * XOR_AREA + 2 * FLIP_FLOP_AREA
    assert 100 < result["cells"]["delay_ps"] < 500


@pytest.mark.parametrize(("unit", "picoseconds"), [("1ns", 3000), ("100ps", 300), ("1ps", 3)])
def test_delay_follows_the_time_unit(unit, picoseconds):
    netlist = "module top(a, y); input a; output y; BUF only(.A(a), .Y(y)); endmodule\n"
    library = Library("tiny.lib", BUFFER_LIBRARY.replace("UNIT", unit))
    assert longest_path(netlist, "top", [], library, 60) == picoseconds


def test_with_nothing_on_path_only_the_delay_is_missing(cli, parity, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    text = cli("report --liberty", OSU, parity).out
    assert re.search(rf"parity_5_4_enc +{3 * XOR_AREA} +not measured", text)
    assert "there is no sta on PATH" in " ".join(text.split())
    assert cli("report --system-yosys", parity).refuses("no yosys on PATH")


def test_bad_files_are_named(cli, parity):
    assert cli("report --liberty", parity, parity).refuses("not a Liberty library")
    assert cli("report --liberty none.lib", parity).refuses("cannot read none.lib")
    parity.with_name("parity_5_4_enc.v").write_text("module broken(;")
    outcome = cli("report --synth", parity)
    assert outcome.status == 1 and "parity_5_4_enc.v:1: ERROR: syntax error" in outcome.err
    parity.with_name("parity_5_4_dec.v").unlink()
    assert cli("report --synth", parity).refuses("parity_5_4_dec.v is missing")


def test_synthesis_has_a_time_limit():
    with pytest.raises(ToolError, match="two_stages: Yosys gave no answer"):
        synthesise(REGISTERED, "two_stages", Synthesis(seconds=0.001))


def test_libraries_as_vendors_ship_them(cli, parity, tmp_path, monkeypatch):
    packed = tmp_path / "cells.lib.gz"
    packed.write_bytes(gzip.compress(Path(OSU).read_bytes()))
    assert read_library(packed).text == read_library(Path(OSU)).text
    assert cli("report --liberty cells.db", parity).refuses("compiled library")
    monkeypatch.setattr("hdlgen.report.cells.MAX_LIBERTY_BYTES", packed.stat().st_size)
    assert cli("report --liberty", packed, parity).refuses("unpacks to over")
    packed.write_bytes(packed.read_bytes()[:-20])
    monkeypatch.setattr("hdlgen.report.cells.MAX_LIBERTY_BYTES", 1 << 20)
    assert cli("report --liberty", packed, parity).refuses("damaged gzip")


def test_one_format_is_printed(cli, parity):
    assert cli("report --json --markdown", parity).refuses("use one of them")
