"""A block keeps its checker in synthesis."""

import json

import pytest
from block_checks import sources
from helpers import contents, design, write

from hdlgen.support.yosys import run_any_yosys


def inputs_behind(module, port):
    drivers, reached, waiting = {}, set(), list(module["ports"][port]["bits"])
    for cell in module["cells"].values():
        bits = {"input": [], "output": []}
        for pin, connected in cell["connections"].items():
            bits[cell["port_directions"][pin]] += connected
        drivers |= dict.fromkeys(bits["output"], bits["input"])
    while waiting:
        if (bit := waiting.pop()) not in reached:
            reached.add(bit)
            waiting += drivers.get(bit, [])
    return {name for name, each in module["ports"].items() if reached.issuperset(each["bits"])}


@pytest.mark.parametrize(
    ("options", "pins"),
    [
        ({"bus": "wishbone"}, {"fault_o": "sram_rdata_i"}),
        ({"ports": "true-dual", "clocks": 2}, {"a_fault_o": "a_sram_rdata_i", "b_fault_o": "b_sram_rdata_i"}),
        ({"block": "fifo", "stages": 1}, {"fault_o": "rd_sram_rdata_i"}),
    ],
)
def test_the_checker_outlives_the_synthesis_of_a_whole_block(options, pins, tmp_path):
    """Its output is 0 for every word, so a tool that sees through it leaves a pin that depends on nothing."""
    block = design("hsiao", "m", data_bits=4, depth=4, checker=True, storage="external", **options)
    write(block, tmp_path)
    files = sources(block, tmp_path)
    top = files[0].stem
    script = [f"read_verilog {' '.join(file.name for file in files)}", f"synth -flatten -top {top}"]
    script += [
        "setattr -mod -unset keep_hierarchy",
        "setattr -unset keep_hierarchy",
        "flatten",
        "write_json net.json",
    ]
    netlist = json.loads(run_any_yosys(script, contents(tmp_path), ["net.json"], seconds=120)["net.json"])
    for pin, word in pins.items():
        assert word in inputs_behind(netlist["modules"][top], pin)
