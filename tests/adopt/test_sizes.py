"""The table of old against new."""

import re
from pathlib import Path

CHECKS = "{^(X & 8'hf0), ^(X & 8'h8e), ^(X & 8'h6d), ^(X & 8'h5b), ^(X & 8'hb7)}"
PAIR = f"""
module enc (input [7:0] d, output [12:0] q); assign q = {{{CHECKS.replace("X", "d")}, d}}; endmodule
module dec (input [12:0] w, output [7:0] d);
  wire [4:0] s = w[12:8] ^ {CHECKS.replace("X", "w[7:0]")};
  assign d = w[7:0] ^ {{s == 25, s == 22, s == 21, s == 19, s == 14, s == 13, s == 11, s == 7}};
endmodule
"""
LIBRARY = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"


def test_the_decoder_is_compared_in_gates_luts_and_cells(cli):
    Path("old.sv").write_text(PAIR)
    facts = cli(f"adopt old.sv --top enc --decoder dec --fpga ice40 --liberty {LIBRARY} --json").json()
    encoder, decoder = facts["comparison"], facts["decoder_comparison"]
    assert list(encoder) == list(decoder) == ["written", "synthesised", "fpga", "cells"]
    # The old decoder has no flags, so the new one is measured without its own.
    assert decoder["written"]["new"]["count"] < facts["decoder"]["gates"]
    for side in ("old", "new"):
        # Each of the 8 outputs needs a cell, and reads more than the 4 inputs of one LUT.
        assert all(decoder[stage][side]["count"] > 8 for stage in ("written", "synthesised", "fpga"))
        assert decoder["fpga"][side]["depth"] >= 2 == encoder["fpga"][side]["depth"]
        assert decoder["cells"][side]["area"] > encoder["cells"][side]["area"] > 0


def test_the_text_has_a_table_for_each_module(cli):
    Path("old.sv").write_text(PAIR)
    text = cli("adopt old.sv --synth-timeout 0").out
    assert re.findall(r"(\w+) +old gates.*\n.*\nas written(?: +\d+){4}", text) == ["encoder", "decoder"]
    assert cli("adopt old.sv --synth-timeout 0 --fpga xc7").refuses("need synthesis")
