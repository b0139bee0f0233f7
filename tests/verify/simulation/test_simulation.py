import os
import shutil

import pytest
from codec_benches import loaded_modules
from helpers import RTL_OUT, design, edit, write

import hdlgen
from hdlgen.design.model import Model
from hdlgen.verify.simulation.runner import Job, run_bench
from hdlgen.verify.simulation.simulators import find_simulator
from hdlgen.verify.simulation.stimuli import stimuli


@pytest.fixture
def manifest(tmp_path):
    return write(design("hsiao", "x", k=16), tmp_path / "my designs")


@pytest.mark.parametrize(
    ("name", "sim"),
    [
        ("hsiao_72_64", "icarus"),
        ("hamming_38_32", "icarus"),
        ("golay_23_12", "icarus"),
        ("hsiao_72_64", "verilator"),
        ("golay_24_12", "verilator"),
        ("rm_32_16", "verilator"),
    ],
)
def test_ready_made_designs_pass(name, sim):
    result = hdlgen.simulate(RTL_OUT / f"{name}.json", sim=sim)
    assert result.passed, str(result)


@pytest.mark.parametrize("sim", ["icarus", "verilator"])
def test_one_wrong_gate_fails_and_shows_input_outputs_seed_and_trace(cli, manifest, sim):
    edit(manifest.with_name("x_dec.v"), r"(wire error_3 = \S+) &", r"\1 |")
    result = cli(f"verify --sim {sim} --seed 77 --waves", manifest)
    assert result.status == 1
    assert "x_enc: matches" in result.out and "seed 77" in result.out and "code_i = 0x" in result.out
    assert any(line.startswith("  data_o: RTL 0x") and "wrong" in line for line in result.out.splitlines())
    (trace,) = [path for path in manifest.parent.glob("x_dec.*") if path.suffix != ".v"]
    assert trace.stat().st_size


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("x_enc.v", r" \^ ", " | ", "code_o: RTL"),
        ("x_dec.v", r"assign corrected_o = [^;]*", "assign corrected_o = 1'bx", "corrected_o: RTL X"),
        ("x_dec.v", r"assign syndrome_o\[2\] = [^;]*;", "", "Z"),
        ("x_enc.v", r"\[21:0\] code_o", "[22:0] code_o", "23 bits, not 22"),
        ("x_enc.v", r"output( wire \[21)", r"input\1", "code_o is declared input, not output"),
        ("x_dec.v", r"input ( wire \[21)", r"inout\1", "code_i is declared inout, not input"),
        ("x_dec.v", r",.*\s*output (wire +uncorrectable_o)[^;]*;", r"); \1;", "no port uncorrectable_o"),
        ("x_enc.v", "endmodule", "assign; endmodule", "syntax error"),
        ("x_enc.v", "endmodule", "initial #5 $finish; endmodule", "did not run to its end"),
    ],
)
def test_faulty_files_fail(manifest, file, old, new, message):
    edit(manifest.with_name(file), old, new)
    result = hdlgen.simulate(manifest, sim="icarus", quick=True)
    assert not result.passed
    assert message in str(result)


@pytest.mark.parametrize(
    ("command", "file", "sim"),
    [
        ("generate hsiao -k 4", "x_enc.v", "icarus"),
        ("generate hsiao -k 4", "x_dec.v", "verilator"),
        ("generate e18 --soft-bits 2", "x_soft.v", "icarus"),
        ("ram hsiao -k 8 --depth 4", "x_ram.v", "icarus"),
    ],
)
def test_an_extra_port_fails(cli, tmp_path, command, file, sim):
    cli(f"{command} --name x -o .")
    edit(tmp_path / file, r"\n  output ", r"\n  input wire test_i,\g<0>")
    result = cli(f"verify x.json --quick --sim {sim}")
    assert result.status == 1 and f"{file[:-2]}: FAIL, the module has a port test_i that" in result.out
    assert result.out.count("FAIL,") == 1


def test_an_extra_port_in_vhdl_fails(tmp_path):
    manifest = write(design("hsiao", "x", k=4, emit=["vhdl"]), tmp_path)
    edit(tmp_path / "x_dec.vhd", r"port \(", "port (Test_o : out std_logic;")
    modules = hdlgen.simulate(manifest, sim="ghdl", quick=True).modules
    assert modules["x_enc"].failure is None and "a port test_o that" in modules["x_dec"].failure


def test_an_output_that_waits_for_the_falling_edge_fails(tmp_path):
    manifest = write(design("hsiao", "x", k=4, register=["output"]), tmp_path)
    late = r"reg late; always @(negedge clk_i) late <= \2; \1late;"
    edit(tmp_path / "x_dec.v", r"(assign corrected_o = )([^;]*);", late)
    modules = hdlgen.simulate(manifest, sim="icarus", quick=True).modules
    assert modules["x_enc"].failure is None and "corrected_o" in modules["x_dec"].failure


def test_a_simulation_that_hangs_is_stopped(cli, manifest):
    edit(manifest.with_name("x_enc.v"), "endmodule", "reg r = 0; initial while (1) r = ~r; endmodule")
    result = cli("verify --timeout 2", manifest)
    assert result.status == 1 and "no answer in 2 s" in result.err


def test_a_simulation_starts_without_the_generator():
    job = Job([RTL_OUT / "hsiao_13_8_enc.v"], "hsiao_13_8_enc", loaded_modules, [], find_simulator("icarus"))
    loaded = run_bench(job).value
    assert "cocotb" in loaded and not loaded & {"hdlgen.circuits", "hdlgen.hdl.reader"}


def test_a_missing_file_is_named(cli, manifest):
    manifest.with_name("x_dec.v").unlink()
    assert cli("verify", manifest).refuses("x_dec.v is missing")


def test_a_missing_simulator_is_an_error(cli, manifest, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert cli("verify --sim icarus", manifest).refuses("apt install iverilog")
    assert cli("verify", manifest).refuses(r"needs g\+\+, make, perl")


def test_without_a_system_simulator_the_packaged_verilator_serves(monkeypatch, tmp_path):
    for tool in ("g++", "make", "perl"):
        os.symlink(shutil.which(tool), tmp_path / tool)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "site-packages" in find_simulator().program.parts


def test_coverage_is_exhaustive_within_the_limit_and_says_when_it_is_not():
    def coverage(codec):
        return {g.coverage.label: g.coverage for g in stimuli(Model(codec), "decoder", 1)}

    assert str(coverage(design("rm", order=2, log_length=5))["4-bit errors"]) == "4-bit errors: all 35,960"
    assert "sampled" in str(coverage(design("rm", order=1, log_length=5))["8-bit errors"])
