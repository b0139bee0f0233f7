import re

import pytest
from helpers import design, edit, write

from hdlgen.verify.simulation.harness import run_wrapper_bench
from hdlgen.verify.simulation.simulators import find_simulator

EXTERNAL = {"storage": "external"}


def simulate_ram(ram, folder, simulator, seed, **options):
    return run_wrapper_bench(ram, folder, simulator, ram.wrapper.bench(ram, seed), **options)


def simulate(ram, folder, simulator="icarus"):
    return simulate_ram(ram, folder, find_simulator(simulator), seed=1, seconds=300)


def test_verify_runs_the_codec_and_then_hits_every_corner_of_the_ram(cli):
    cli("ram hsiao -k 12 --depth 12 --name m")
    modules = cli("verify rtl_out/m.json --json").json()["modules"]
    assert list(modules) == ["m_enc", "m_dec", "m_ram"]
    assert [each["label"] for each in modules["m_ram"]["coverage"] if not each["applied"]] == []


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"data_bits": 9, "depth": 1 << 24, "read_latency": 2, "address_bits": 24, **EXTERNAL}),
        ("hsiao", {"data_bits": 16, "depth": 5, "read_latency": 8, "flags": "parity", **EXTERNAL}),
        ("hamming", {"data_bits": 4, "depth": 2, "reset_style": "sync", "reset_active": "high", **EXTERNAL}),
        ("hsiao", {"data_bits": 16, "depth": 6, "interleave": 2}),
        ("product", {"rows": "hamming -k 4", "columns": "parity -k 3", "depth": 6}),
        (
            "parity",
            {"data_bits": 8, "depth": 7, "init_on_reset": True, "rename": "data_i=latency,decoder=check"},
        ),
        ("rm", {"order": 1, "log_length": 4, "depth": 6, "stages": 2, "detect_only_input": True}),
        ("hsiao", {"data_bits": 40, "depth": 70, "bus": "axi4lite", "poison": True, "invert": True}),
        (
            "golay",
            {"depth": 9, "bus": "wishbone", "detect_only_input": True, "register": "input", **EXTERNAL},
        ),
    ],
)
def test_variants_pass(family, options, tmp_path):
    ram = design(family, **options)
    write(ram, tmp_path)
    assert simulate(ram, tmp_path).failure is None


def test_with_verilator(tmp_path):
    ram = design("hsiao", data_bits=8, depth=6, bus="wishbone", reset_style="sync")
    write(ram, tmp_path)
    assert simulate(ram, tmp_path, "verilator").failure is None


@pytest.mark.parametrize(
    ("bus", "old", "new", "complaint"),
    [
        ("none", r" & ~stale1", "", "req_ready_o"),
        ("none", r"stale1 = start_write", "stale1 = start_store", "no access is due"),
        (
            "none",
            r"read_q1 \| scrub_q1\) & corrected & ~stale1",
            "read_q1 & ~stale1 | scrub_q1) & corrected",
            ".",
        ),
        ("none", r"merge_q1 & ~uncorrectable", "merge_q1", "no access is due"),
        ("none", r"dec_data\[7:0\]", "dec_code[7:0]", "sram_wdata_o"),
        ("none", r"response_corrected = \(read_q1", "response_corrected = (scrub_q1", "rsp_corrected_o"),
        ("none", r"sweep_addr == 4'd11", "sweep_addr == 4'd15", "sram_addr_o"),
        ("none", r"req_addr_i < 4'd12", "req_addr_i < 4'd13", "no access is due"),
        ("none", r"merging <= 1'b0;", "if (merging === 1'bx) merging <= 1'b0;", "req_ready_o"),
        ("none", r" & ~\(&scrub_corrected_count_o\)", "", "scrub_corrected_count_o"),
        ("none", r"\(clear_i\[4\] \| ~first_valid_o\)", "1'b1", "first_"),
        ("none", r"queue1 <= queue2", "queue1 <= queue1", "response"),
        ("none", r"initial \$readmemh.*", "", "is X"),
        ("axi4lite", r"axi_rresp_o = \{bus_failed", "axi_rresp_o = {1'b0", "the error"),
        ("axi4lite", r"axi_awvalid_i & axi_wvalid_i", "axi_awvalid_i", "bus"),
        ("wishbone", r"wb_cyc_i & wb_stb_i", "wb_stb_i", "."),
        ("wishbone", r"at_first_addr \? ", "at_first_addr ? ~", "the data"),
    ],
)
def test_broken_ram_fails(bus, old, new, complaint, tmp_path):
    ram = design("hsiao", "m", data_bits=12, depth=12, bus=bus)
    write(ram, tmp_path)
    edit(tmp_path / "m_ram.v", old, new)
    failure = simulate(ram, tmp_path).failure
    assert failure and "seed 1" in failure and re.search(complaint, failure), failure


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("", ""),
        (r"enc_code \^ flips", "enc_code ^ flips & ~(274'd1 << 200)"),
        (r"ram_req_wdata = bus_wdata\[263:0\]", "ram_req_wdata = {1'b0, bus_wdata[262:0]}"),
    ],
)
def test_the_sparse_traffic_of_wide_words_misses_no_bit(old, new, tmp_path):
    ram = design("hsiao", "m", data_bits=264, depth=4, bus="wishbone", style="plain")
    write(ram, tmp_path)
    if old:
        edit(tmp_path / "m_ram.v", old, new)
    failure = simulate(ram, tmp_path).failure
    assert "seed 1" in failure if old else failure is None
