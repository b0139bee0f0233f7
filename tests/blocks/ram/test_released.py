"""What the first release's RAMs fix for good, and that `verify` still serves them."""

import json
import re

import pytest
from helpers import ROOT

import hdlgen
from hdlgen.verify.simulation.harness import run_wrapper_bench
from hdlgen.verify.simulation.simulators import find_simulator

PINNED = ROOT / "tests/release/pinned"
RAMS = json.loads((PINNED / "rams.json").read_text())


@pytest.mark.parametrize("options", RAMS)
def test_the_same_options_give_the_same_ports_registers_and_latency(cli, tmp_path, options):
    facts = cli(f"ram {options} --name m -o . --json").json()["ram"]
    declaration = r"^\s*(input|output)\s+(?:wire|reg)\s+(?:\[(\d+):0\]\s*)?(\w+)"
    ports = re.findall(declaration, (tmp_path / "m_ram.v").read_text(), re.MULTILINE)
    assert [f"{way}:{name}:{int(top or 0) + 1}" for way, top, name in ports] == RAMS[options]["ports"].split()
    assert facts.get("registers", {}) == RAMS[options]["registers"]
    assert facts["latency"] == RAMS[options]["latency"]


@pytest.mark.parametrize("name", ["plain_ram", "axi_ram", "wishbone_ram"])
def test_released_verilog_passes(name):
    ram = hdlgen.load(PINNED / "rtl1" / f"{name}.json")
    result = run_wrapper_bench(ram, PINNED / "rtl1", find_simulator("icarus"), ram.wrapper.bench(ram, 1))
    assert result.failure is None
