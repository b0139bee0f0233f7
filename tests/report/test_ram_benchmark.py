import importlib

import pytest
from click.testing import CliRunner
from helpers import ROOT, edit

from hdlgen.support.errors import ToolError

DIRECT, GRANULES = "--response direct", "--granule 8 --response direct"


@pytest.fixture
def benchmark_module(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    return importlib.import_module


@pytest.fixture
def cycles(benchmark_module):
    return benchmark_module("ram_cycles")


@pytest.mark.parametrize(
    ("bus", "options", "full_write", "byte_write", "read"),
    [
        ("axi4lite", "", 1, 3, 1),
        ("axi4lite", DIRECT, 1, 3, 1),
        ("axi4lite", GRANULES, 1, 1, 1),
        ("wishbone", "", 3, 3, 3),
        ("wishbone", DIRECT, 2, 3, 2),
        ("wishbone", GRANULES, 2, 2, 2),
    ],
)
def test_transfers_get_no_slower(cycles, tmp_path, bus, options, full_write, byte_write, read):
    cycles.generate(f"--bus {bus} {options}", tmp_path / "ram")
    periods = cycles.transfer_periods(bus, tmp_path / "ram")
    for period, most in zip(periods, (full_write, byte_write, read), strict=True):
        assert 1 <= period <= most, periods


def test_a_ram_that_loses_data_gets_no_figure(cycles, tmp_path):
    cycles.generate("--bus wishbone", tmp_path / "ram")
    edit(tmp_path / "ram/ecc_dec.v", "endmodule", "initial force data_o = 0;\nendmodule")
    with pytest.raises(ToolError, match="transfer 0 went wrong"):
        cycles.transfer_periods("wishbone", tmp_path / "ram")


@pytest.mark.parametrize(
    ("port", "ceilings"),
    [
        ("native", {GRANULES: 1}),
        ("axi4lite", {"": 1.22, DIRECT: 1.01}),
        ("wishbone", {"": 1.18, DIRECT: 1.01}),
    ],
)
def test_the_program_gets_no_slower(cycles, tmp_path, port, ceilings):
    """Ratios, since the counts themselves move with the compiler's release."""
    program = cycles.compile_program(tmp_path)
    plain = cycles.plain_program_cycles(program, port, tmp_path / "plain")
    for number, (options, most) in enumerate(ceilings.items()):
        cycles.generate_for_cpu(port, options, tmp_path / str(number))
        assert plain <= cycles.program_cycles(program, port, tmp_path / str(number)) <= most * plain, options


def test_a_missed_target_fails_the_run_and_stays_out_of_the_manual(benchmark_module, monkeypatch, tmp_path):
    ram, page = benchmark_module("ram"), benchmark_module("page")
    manual = tmp_path / "benchmarks.md"
    manual.write_text((page.DOCS / manual.name).read_text())
    monkeypatch.setattr(page, "DOCS", tmp_path)
    monkeypatch.setattr(benchmark_module("workshop").progress, "enable", lambda: None)
    monkeypatch.setattr(ram, "PARTS", ("transfers",))
    monkeypatch.setattr(ram, "BUSES", {"wishbone": "Wishbone"})
    monkeypatch.setattr(ram, "VARIANTS", [ram.Variant("", latency=1, most_slowdown=1)])
    result = CliRunner().invoke(ram.main, ["--write"])
    assert result.exit_code == 1 and "| NO" in result.output, result.output
    written = manual.read_text().split("ram-transfers -->")[1].splitlines()[3:-1]
    assert [row.replace("|", " ").split() for row in written] == [["Wishbone", "default", "3", "3", "3"]]


@pytest.mark.parametrize("family", ["ice40", "ecp5", "xc7"])
def test_each_fpga_flow_counts_a_lut_for_each_function_of_four_inputs(benchmark_module, tmp_path, family):
    source = tmp_path / "sums.v"
    source.write_text(
        "module sums (input clk, input [2:0] a, b, c, d, output reg [2:0] sum);\n"
        "  always @(posedge clk) sum <= a ^ b ^ c ^ d;\n"
        "endmodule\n"
    )
    cost = benchmark_module("fpga").measure([source], "sums", family, mhz=family == "ice40")
    assert cost[:4] == (3, 3, 0, {})
    assert 200 < cost.mhz < 1000 if family == "ice40" else cost.mhz is None
