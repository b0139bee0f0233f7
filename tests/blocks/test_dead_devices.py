"""The blocks pass erasures in and the faulty device out, and their benches notice if they do not."""

import pytest
from helpers import assert_lints_clean, design, edit, write

import hdlgen

BURST = {"family": "dram", "devices": 4, "pins": 4, "beats": 2, "data_devices": 2, "dead_device": True}
SYMBOLS = {"family": "rs", "k": 8, "symbol_bits": 4, "erasures": True}
BLOCKS = {
    "ram": {**BURST, "stages": 1},
    "axi4 stream": {**BURST, "bus": "axi4", "storage": "stream", "outstanding": 3, "omit": "scrubber"},
    "two ports": {**BURST, "ports": "true-dual"},
    "fifo": {**BURST, "block": "fifo", "stages": 1},
    "symbols": {**SYMBOLS, "block": "fifo"},
}


def built(name, folder):
    made = design(name="x", depth=4, **BLOCKS[name])
    return write(made, folder), folder / f"x_{made.wrapper.role}.v"


@pytest.mark.parametrize("name", BLOCKS)
def test_blocks_pass(name, tmp_path):
    manifest, top = built(name, tmp_path)
    assert_lints_clean(top, tmp_path / "x_enc.v", tmp_path / "x_dec.v")
    result = hdlgen.simulate(manifest)
    assert result.passed, str(result)
    assert "an erased symbol: not hit" not in str(result) and "an erased symbol: " in str(result)
