"""The blocks pass erasures in and the faulty device out, and their benches notice if they do not."""

import pytest
from block_checks import assert_caught, missed, simulate, sources
from helpers import assert_lints_clean, design, write

LABEL = "reads of a bad device or an erased symbol"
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
    block = design(name="x", depth=4, **BLOCKS[name])
    write(block, folder)
    return block


@pytest.mark.parametrize("name", BLOCKS)
def test_blocks_pass(name, tmp_path):
    block = built(name, tmp_path)
    assert_lints_clean(*sources(block, tmp_path))
    result = simulate(block, tmp_path)
    assert LABEL not in missed(result) and LABEL in [each.label for each in result.value]


@pytest.mark.parametrize(
    ("name", "signal", "complaint"),
    [
        ("ram", "device_o", r"pulses on device_o"),
        ("two ports", "b_device_o", r"b_device_o\[\d\] gave"),
        ("fifo", "rd_erased_q1", r"bad devices"),
    ],
)
def test_benches_notice_a_stuck_bit(name, signal, complaint, tmp_path):
    assert_caught(built(name, tmp_path), tmp_path, signal, "@ & 4'b1011", complaint)
