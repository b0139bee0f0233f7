"""Blocks with a checker and no wrong gate: their ports and registers, their benches, and synthesis."""

import json
import re

import pytest
from amaranth.back import rtlil
from block_checks import assert_caught, simulate, sources
from helpers import ROOT, assert_lints_clean, design, write

import hdlgen

PINNED = json.loads((ROOT / "tests/release/pinned/checker_blocks.json").read_text())
SMALL = {"data_bits": 4, "depth": 4, "checker": True, "counter_bits": 2}
KINDS = {
    "native": {},
    "wishbone": {"bus": "wishbone"},
    "stream": {"storage": "stream"},
    "two ports": {"ports": "true-dual", "clocks": 2},
    "fifo": {"block": "fifo", "add": "counters", "stages": 1},
}


def built(kind, folder, **more):
    block = design("hsiao", "m", **SMALL | KINDS[kind] | more)
    write(block, folder)
    return block


def declared_ports(path):
    found = re.findall(
        r"^\s*(input|output)\s+(?:wire|reg)\s+(?:\[(\d+):0\]\s*)?(\w+)", path.read_text(), re.M
    )
    return [f"{way}:{name}:{int(top or 0) + 1}" for way, top, name in found]


def fields(manifest):
    registers = json.loads(manifest.read_text()).get("registers", {})
    return {
        f"{name}.{field}:{register['address']}:{place['lsb']}"
        for name, register in registers.items()
        for field, place in register["fields"].items()
    }


@pytest.mark.parametrize("command", PINNED)
def test_the_checker_adds_its_pinned_ports_and_bits_and_moves_no_other(cli, tmp_path, command):
    for name, option in (("plain", ""), ("checked", "--checker")):
        assert cli(f"{command} {option} --name {name} -o .").status == 0
    old, new = (declared_ports(tmp_path / f"{name}_{command.split()[0]}.v") for name in ("plain", "checked"))
    assert new == PINNED[command]["ports"].split()
    assert [port for port in new if "fault" not in port] == old
    assert fields(tmp_path / "checked.json") == fields(tmp_path / "plain.json") | set(
        PINNED[command]["fields"].split()
    )


def test_the_header_and_the_data_sheet_describe_the_bits(tmp_path):
    built("wishbone", tmp_path, emit="c")
    header, sheet = ((tmp_path / f"m.{suffix}").read_text() for suffix in ("h", "md"))
    for register, access in (("status", "read, write 1 to clear"), ("irq_enable", "read, write")):
        assert f"#define M_{register.upper()}_FAULT 0x100u /* {access}:" in header
        assert re.search(rf"\| {register} +\| 8 +\| fault +\| {access} +\|", sheet)


@pytest.mark.parametrize("kind", ["wishbone", "two ports", "fifo"])
def test_it_lints_and_passes_its_bench(kind, tmp_path):
    block = built(kind, tmp_path, **{"storage": "external"} if kind == "two ports" else {})
    assert_lints_clean(*sources(block, tmp_path))
    assert simulate(block, tmp_path).failure is None


@pytest.mark.parametrize(
    ("kind", "signal", "template", "complaint"),
    [
        ("native", "fault_o", "@ | decoder_corrected", "fault_o is"),
        ("wishbone", "fault_seen", "@ | first_valid", "fault is 1, not 0"),
        ("fifo", "fault_seen_o", "@ | rd_corrected_o", "fault_seen_o is 0x1"),
    ],
)
def test_the_bench_catches_a_false_alarm(kind, signal, template, complaint, tmp_path):
    assert_caught(built(kind, tmp_path), tmp_path, signal, template, complaint)


@pytest.mark.parametrize("name", ["Ram", "WishboneRam", "Axi4LiteRam", "Axi4Ram", "Fifo"])
def test_the_components_have_the_pin(name):
    component = getattr(hdlgen, name)(hdlgen.hsiao(4), depth=4, checker=True)
    assert re.search(r"output \d+ +\\fault_o\n", rtlil.convert(component).partition("\nend\n")[0])
