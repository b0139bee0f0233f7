"""--checker. It is judged by the stuck-at analysis, which reads the Verilog."""

import pytest
from amaranth.back import rtlil
from helpers import assert_lints_clean, assert_netlists_match_model, design, edit, write

import hdlgen
from hdlgen.analysis.stuck_at.effects import Effect, analyse
from hdlgen.analysis.stuck_at.module import flowing_circuit
from hdlgen.circuits.checker import frame
from hdlgen.circuits.codec import decoder_module
from hdlgen.hdl.gate_level import read_cells
from hdlgen.hdl.sources import gather_sources
from hdlgen.logic.measure import measure
from hdlgen.support.yosys import run_any_yosys
from hdlgen.verify.proof.prover import prove

SIDE_PORTS = {"invert": True, "address_bits": 2, "detect_only_input": True, "outputs": ["mask", "position"]}
NEEDS_DOUBLED_LUTS = ("hamming", {"k": 26, "target": "lut4", "register": ["output"]})
DESIGNS = [
    ("hsiao", {"k": 16, **SIDE_PORTS}),
    ("hsiao", {"k": 16, "granule": 8, "flags": "parity"}),
    ("hsiao", {"k": 22, "flags": "parity", "register": ["input"]}),
    ("hsiao", {"k": 16, "stages": 2, "stall": True}),
    ("hsiao", {"k": 8, "detect_only": True}),
    NEEDS_DOUBLED_LUTS,
    ("daec", {"k": 8}),
    ("daec", {"k": 8, "register": ["input"]}),
    ("bch", {"k": 7, "interleave": 2}),
    ("rm", {"order": 1, "log_length": 3, "nonsystematic": True, "invert": True}),
    ("ols", {"k": 16}),
    ("ols", {"k": 4, "correct": 2}),
    ("rs", {"k": 8, "symbol_bits": 4, "erasures": True}),
    ("dram", {"devices": 4, "pins": 4, "beats": 2, "data_devices": 2, "dead_device": True}),
    ("product", {"rows": "hamming -k 4", "columns": "hamming -k 1", "incomplete": True}),
    ("hamming", {"k": 4, "nested": True}),
]


def escapes(made, path, *, synthesised=False):
    """The gates and registers that can give wrong data or hide an error while `fault_o` is low."""
    name = made.module_name("decoder")
    cells = read_cells(gather_sources([path]), name, None, synthesised=synthesised, seconds=60)
    faults = analyse(made, "decoder", flowing_circuit(made, "decoder", cells), 600, seed=1).faults
    harmful = (f for f in faults if f.hides_error or Effect.WRONG in (f.clean, f.with_error))
    return {fault.wire for fault in harmful if fault.kind != "port"}


def written(folder, family, **options):
    made = design(family, "x", **options)
    write(made, folder)
    return made, folder / "x_dec.v"


def data_path(net):
    return measure(net.with_outputs({"data_o": net.outputs["data_o"]}))


@pytest.mark.parametrize(("family", "options"), DESIGNS, ids=str)
def test_it_catches_every_fault_for_less_than_a_second_decoder(tmp_path, family, options):
    made, path = written(tmp_path, family, checker=True, **options)
    assert not escapes(made, path)

    net, plain = decoder_module(made).net, decoder_module(design(family, **options)).net
    assert list(net.outputs)[-1] == "fault_o"
    assert data_path(net) == data_path(plain)
    assert measure(net).gates < 2 * measure(plain).gates + 2 * (made.code.k + 2) - 1


@pytest.mark.parametrize(("family", "options"), DESIGNS, ids=str)
def test_a_sound_decoder_reports_no_fault(family, options):
    assert_netlists_match_model(design(family, checker=True, **options))


def test_without_it_faults_escape(tmp_path):
    assert len(escapes(*written(tmp_path, "hsiao", k=8))) > 40


def test_the_recheck_alone_is_not_enough_in_luts(tmp_path, monkeypatch):
    monkeypatch.setattr(frame, "escapes", lambda design, net: ())
    family, options = NEEDS_DOUBLED_LUTS
    assert escapes(*written(tmp_path, family, checker=True, **options))


def test_a_tiny_code_gets_a_second_decoder(tmp_path):
    made, path = written(tmp_path, "hamming", k=11, register=["input"], checker=True)
    assert "twin_" in path.read_text()
    assert not escapes(made, path)
    assert prove(made, tmp_path).passed


@pytest.mark.parametrize(("k", "share"), [(16, 0.55), (64, 0.45)])
def test_hsiao_pays_about_half_of_what_duplication_costs(k, share):
    plain, checked = (
        measure(decoder_module(design("hsiao", k=k, checker=on)).net).gates for on in (False, True)
    )
    assert checked - plain < share * (plain + 2 * k + 3)


def synthesised(folder, files, top):
    reads = [f"read_{'rtlil' if name.endswith('.il') else 'verilog'} {name}" for name in files]
    script = [*reads, f"synth -flatten -top {top}", "write_verilog -noattr gates.v"]
    (folder / "gates.v").write_text(run_any_yosys(script, files, ["gates.v"], seconds=120)["gates.v"])
    return folder / "gates.v"


@pytest.mark.parametrize(
    ("family", "options"), [("hsiao", {"k": 16}), ("bch", {"k": 7, "stages": 2})], ids=str
)
def test_the_coverage_survives_synthesis(tmp_path, family, options):
    made, path = written(tmp_path, family, checker=True, **options)
    assert not escapes(made, synthesised(tmp_path, {path.name: path.read_text()}, "x_dec"), synthesised=True)


def test_it_survives_synthesis_from_amaranth_on_a_platform(tmp_path):
    class Platform(dict):
        add_file = dict.__setitem__

    made, files = design("hsiao", "x", k=8, checker=True), Platform()
    text = rtlil.convert(hdlgen.Decoder(made), name="x_dec", platform=files)
    assert not escapes(made, synthesised(tmp_path, {**files, "top.il": text}, "x_dec"), synthesised=True)


@pytest.mark.parametrize("keep", ["wires", "none"])
def test_it_needs_kept_modules(cli, keep):
    assert cli(f"generate hsiao -k 8 --checker --keep {keep}").refuses(
        "deletes the checker; use --keep modules"
    )


def test_the_files_lint_and_the_vhdl_simulates(cli, tmp_path):
    assert cli("generate hsiao -k 4 --checker --stages 2 --emit vhdl,c --name x -o .").status == 0
    assert_lints_clean(tmp_path / "x_dec.v")
    assert cli("verify x.json --sim ghdl").status == 0
    assert "raises fault_o" in (tmp_path / "x_dec.vhd").read_text()
    assert "fault_o" not in (tmp_path / "x.h").read_text() + (tmp_path / "x_enc.v").read_text()


@pytest.mark.parametrize("options", [{"k": 8}, {"k": 16, "granule": 8}], ids=str)
def test_prove_covers_it(tmp_path, options):
    made, path = written(tmp_path, "hsiao", checker=True, **options)
    proof = prove(made, tmp_path)
    assert proof.passed and "fault_o is 0 for every input" in str(proof)
    edit(path, r"assign fault_o = ", "assign fault_o = (&syndrome_o[4:0]) | ")
    assert "fault_o: RTL 0x1, expected 0x0" in str(prove(made, tmp_path))


def test_prove_says_when_it_only_samples(tmp_path):
    made, _ = written(tmp_path, "ols", k=36, correct=3, detect_only=True, checker=True)
    assert "not proved: that fault_o stays 0 is only sampled" in str(prove(made, tmp_path))


def test_fault_o_must_be_quiet_without_a_word(cli, tmp_path):
    _, path = written(tmp_path, "hsiao", k=4, register=["output"], checker=True)
    edit(path, r"assign fault_o = ", "assign fault_o = ~valid_o | ")
    assert "fault_o is not 0 while valid_o is low" in cli("prove x.json").out
    assert cli("verify x.json").status == 1
