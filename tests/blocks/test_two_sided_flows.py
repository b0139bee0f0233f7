"""The FIFO and the RAMs with two ports, in the tools that users give them to."""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import Counter
from fnmatch import filter as matching
from pathlib import Path

import pytest
from helpers import contents, write

import hdlgen
from hdlgen.cli.main import run
from hdlgen.support.yosys import run_any_yosys, run_yosys
from hdlgen.verify.simulation.simulators import find_verilator

OSU = Path("/usr/share/qflow/tech/osu018/osu018_stdcells.lib")
FIFO, SIMPLE, TRUE = 'block = "fifo"', 'ports = "simple-dual"', 'ports = "true-dual"'
DESIGNS = {
    "queue_fifo": [FIFO],
    "crossing_fifo": [FIFO, "clocks = 2"],
    "lines_ram": [SIMPLE],
    "lanes_ram": [SIMPLE, "clocks = 2", "granule = 4"],
    "common_ram": [TRUE, "granule = 4"],
    "mailbox_ram": [TRUE, "clocks = 2"],
}
COMMON = ['family = "hsiao"', "k = 8", "depth = 1024", 'emit = ["fusesoc"]']


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    tables = (["[[design]]", f'name = "{top.split("_")[0]}"', *COMMON, *own] for top, own in DESIGNS.items())
    (folder / "designs.toml").write_text("\n".join(line for table in tables for line in table))
    assert run(["build", str(folder / "designs.toml"), "--jobs", "1"]) == 0
    return folder


@pytest.mark.parametrize("top", ["crossing_fifo", "lanes_ram"])
def test_the_manifest_and_the_headers_command_rebuild_it(built, top, cli, tmp_path):
    name = top.split("_")[0]
    write(hdlgen.load(built / f"{name}.json"), tmp_path / "loaded")
    command = re.search(r"//   hdlgen (.*)", (built / f"{top}.v").read_text())[1]
    assert cli(shlex.join([*shlex.split(command), "-o", "typed"])).status == 0
    expected = {file: text for file, text in contents(built).items() if file.startswith(name)}
    assert contents(tmp_path / "loaded") == contents(tmp_path / "typed") == expected


@pytest.mark.parametrize("name", ["crossing", "common"])
def test_fusesoc_lints_it(built, name, tmp_path):
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"), str(tmp_path))
    command = [sys.executable, "-m", "fusesoc.main", "--cores-root", built, "run", "--target", "lint"]
    environment = os.environ | find_verilator().environment() | homes
    subprocess.run([*command, f"hdlgen:ecc:{name}"], cwd=tmp_path, env=environment, timeout=120, check=True)
    assert len(list(tmp_path.rglob(f"{name}_*.v"))) == 3


def storage_cells(module):
    """Flip-flop bits, memories and block RAMs."""
    found = Counter()
    for cell in module["cells"].values():
        if re.search("dff", cell["type"]):
            found["bits"] += len(cell["connections"]["Q"])
        elif re.search("mem|RAM|DP|DPR", cell["type"]):
            found[cell["type"]] += 1
    return found


@pytest.mark.parametrize(
    ("flow", "step", "blocks", "most"),
    [
        ("synth_ice40 -noflatten", "map_ram", "SB_RAM40_4K", 4),
        ("synth_ecp5 -noflatten", "map_ram", "DP16KD", 2),
        ("synth_xilinx", "map_memory", "RAMB(18|36)E1", 1),
    ],
    ids=["ice40", "ecp5", "xc7"],
)
def test_storage_maps_to_block_ram_with_no_logic_for_collisions(built, flow, step, blocks, most):
    """Such logic needs flip-flops, to remember a write until the read's data is due."""
    tops = [top for top, own in DESIGNS.items() if TRUE not in own or "ice40" not in flow]
    every = "module every;" + "".join(f" (* keep *) {top} u_{top} ();" for top in tops) + " endmodule"
    script = [
        *(f"read_verilog -lib {top.split('_')[0]}_{part}.v" for top in tops for part in ("enc", "dec")),
        f"read_verilog every.v {' '.join(f'{top}.v' for top in tops)}",
        f"{flow} -top every -run :{step}",
        f"json -o before.json {' '.join(tops)}",
        f"{flow} -top every -run {step}:map_ffram",
        "opt_clean",
        f"json -o after.json {' '.join(tops)}",
    ]
    results = run_yosys(
        script, contents(built) | {"every.v": every}, ["before.json", "after.json"], seconds=300
    )
    for top in tops:
        before, after = (storage_cells(json.loads(text)["modules"][top]) for text in results.values())
        assert after.pop("bits") == before["bits"], top
        assert after and all(re.fullmatch(blocks, kind) for kind in after), (top, after)
        assert after.total() <= most, (top, after)


@pytest.mark.parametrize(
    ("top", "options", "clocks"),
    [
        ("m_fifo", "fifo hsiao", ("wr", "rd")),
        ("m_ram", "ram hsiao --ports true-dual --init-on-reset", ("a", "b")),
    ],
)
def test_the_constraints_cover_every_path_between_the_clocks(cli, top, options, clocks, tmp_path):
    assert cli(f"{options} -k 4 --depth 8 --clocks 2 --storage external --name m -o .").status == 0
    sheet, verilog = (tmp_path / "m.md").read_text(), (tmp_path / f"{top}.v").read_text()
    first, both = re.findall(r"get_cells block/(\S+)\]", sheet)
    registers = re.findall(r"reg +(?:\[.*\] +)?(\w+);", verilog)
    assert 2 * len(matching(registers, first)) == len(matching(registers, both)) > 0
    script = [f"read_verilog {top}.v", "read_verilog -lib m_enc.v m_dec.v", f"synth -noabc -top {top}"]
    script += [
        "rename -wire -suffix _reg t:*DFF*",
        "dfflibmap -liberty osu.lib",
        "abc -fast -liberty osu.lib",
    ]
    script += [
        "delete m_enc m_dec t:m_enc t:m_dec",
        "splitnets",
        "opt_clean",
        "write_verilog -noattr -noexpr net.v",
    ]
    netlist = run_any_yosys(script, contents(tmp_path) | {"osu.lib": OSU.read_text()}, ["net.v"], seconds=300)
    one, other = clocks
    chip = (
        f"module chip (one, other); input one, other; {top} block (.{one}_clk_i(one), .{other}_clk_i(other));"
    )
    (tmp_path / "net.v").write_text(f"{netlist['net.v']}\n{chip} endmodule\n")
    crossings = "".join(
        f"report_checks -from [get_clocks {a}] -to [get_clocks {b}] -path_delay min_max"
        " -group_count 99 -format end\n"
        for a, b in (("one", "other"), ("other", "one"))
    )
    lines = re.search(r"(set first .*\n)(?s:.*)# Other tools\n(.*\n.*\n)", sheet)
    (tmp_path / "run.tcl").write_text(
        f"read_liberty {OSU}\nread_verilog net.v\nlink_design chip\n"
        "create_clock -period 10 one\ncreate_clock -period 10.1 other\nset faster_period 10\n"
        f"{crossings}puts CONSTRAINED\n{lines[1]}{lines[2]}{crossings}"
    )
    log = subprocess.check_output(["sta", "-exit", "run.tcl"], cwd=tmp_path, text=True, timeout=60)
    before, after = log.split("CONSTRAINED")
    ends = re.findall(r"block/(\S+)/D .*\((\w+)\)", after)
    assert "VIOLATED" in before and not re.search("Error|Warning|hold", after), log
    assert {verdict for _, verdict in ends} == {"MET"} and len(matching([n for n, _ in ends], first)) == len(
        ends
    )
