import csv
from math import comb

import pytest
from forcing import CELLS, synthesise
from helpers import RTL_OUT, contents, design, edit, write

import hdlgen
from hdlgen.logic.stuck import signals


def effects(module):
    return [
        (fault["wire"], fault["stuck_at"], fault["clean"], fault["with_error"]) for fault in module["faults"]
    ]


def test_the_72_64_pair(cli):
    facts = cli(f"faults {RTL_OUT}/hsiao_72_64.json --json --csv list.csv").json()
    figures = hdlgen.figures(hdlgen.hsiao(64))
    for role in ("encoder", "decoder"):
        assert facts[role]["exact"] and facts[role]["error_patterns"] == 72 + comb(72, 2)
        assert facts[role]["gates"]["wires"] == figures[role]["gates"]
        assert sum(each["share"] for each in facts[role]["gates"]["categories"].values()) == pytest.approx(1)
    assert facts["encoder"]["gates"]["harmful_wires"] == 8
    with open("list.csv") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == len(facts["encoder"]["faults"]) + len(facts["decoder"]["faults"])


def test_ports_have_the_effects_that_the_code_implies(tmp_path):
    facts = hdlgen.faults(write(design("hsiao", data_bits=8, rename=["data_o=rdata"]), tmp_path))
    found = {
        (fault["wire"].partition("[")[0], fault["clean"], fault["category"])
        for role in ("encoder", "decoder")
        for fault in facts[role]["faults"]
        if fault["kind"] == "port" and not fault["wire"].endswith("ed_o") and "able" not in fault["wire"]
    }
    assert found == {
        ("data_i", "wrong", "single_point"),
        ("code_o", "corrected", "dual_point_shown"),
        ("code_i", "corrected", "dual_point_shown"),
        ("rdata", "wrong", "single_point"),
        ("syndrome_o", "none", "safe"),
    }
    silenced = next(
        f for f in facts["decoder"]["faults"] if (f["wire"], f["stuck_at"]) == ("uncorrectable_o", 0)
    )
    assert (silenced["category"], silenced["hides_error"]) == ("dual_point_latent", True)


def test_the_text_says_what_was_sampled(cli, tmp_path, monkeypatch):
    manifest = write(design("hsiao", data_bits=8), tmp_path)
    text = " ".join(cli(f"faults {manifest} --errors 40 --list").out.split())
    assert "Sampled: all data, and a sample of" in text and "syndrome_0 gate 1" in text
    exact = hdlgen.faults(manifest)
    monkeypatch.setattr(signals, "MOST_PARITIES", 0)
    sampled = hdlgen.faults(manifest)
    for role in ("encoder", "decoder"):
        assert exact[role]["exact"] and not sampled[role]["exact"] and sampled[role]["faults_on_sampled_data"]
        assert effects(sampled[role]) == effects(exact[role])


@pytest.mark.parametrize("flow", ["gates", "cells", "xilinx", "ice40"])
def test_a_pipeline_keeps_its_registers_and_ports_through_each_flow(tmp_path, flow):
    manifest = write(
        design("hsiao", name="a", data_bits=4, register=["input", "output"], stall=True), tmp_path
    )
    netlist, liberty = synthesise(tmp_path / "a_enc.v", flow), f"{CELLS}.lib" if flow == "cells" else None
    facts = hdlgen.faults(manifest, netlist=netlist, liberty=liberty)
    assert "decoder" not in facts and facts["encoder"]["exact"] and facts["encoder"]["control_wires"]
    registers = facts["encoder"]["registers"]
    assert (registers["wires"], registers["harmful_wires"], facts["encoder"]["ports"]["wires"]) == (
        4 + 8,
        4,
        4 + 8,
    )


@pytest.mark.parametrize(
    ("family", "options", "exact"),
    [
        ("hamming", {"data_bits": 3, "nested": True}, True),
        ("hsiao", {"data_bits": 8, "interleave": 2, "detect_only_input": True}, True),
        ("rs", {"data_bits": 8, "symbol_bits": 4, "erasures": True}, False),
    ],
)
def test_side_inputs_are_exercised(tmp_path, family, options, exact):
    decoder = hdlgen.faults(write(design(family, **options), tmp_path), errors=4000)["decoder"]
    side = [f for f in decoder["faults"] if f["wire"].startswith(("width_i", "detect_only_i", "erased_i"))]
    assert decoder["exact"] == exact
    assert side and all(fault["with_error"] != "none" for fault in side)


def test_another_circuit_is_not_given_the_designs_figures(cli, tmp_path):
    write(design("hsiao", name="a", data_bits=8), tmp_path)
    edit(tmp_path / "a_enc.v", r"\^ data_i\[3\]", "^ data_i[4]")
    outcome = cli("faults a.json")
    assert outcome.status == 1 and "a_enc is not this design's encoder: code_o[" in outcome.err


def test_bad_input_is_refused_and_nothing_is_lost(cli, tmp_path):
    write(design("hsiao", name="a", data_bits=4), tmp_path)
    netlist = synthesise(tmp_path / "a_enc.v", "cells").name
    ports = "module a_enc(input [3:0] data_i, output [7:0] code_o"
    for name, text in {
        "other.v": "module top; endmodule",
        "open.v": f"{ports}); endmodule",
        "scan.v": f"{ports}, input scan); assign code_o = 0; endmodule",
        "loop.v": f"{ports}); wire x = x ^ data_i[0]; assign code_o = x; endmodule",
        "torn.v": f"{ports}); assign",
        "a.edf": "(edif a_enc)",
        "a_test.h": "mine",
    }.items():
        (tmp_path / name).write_text(text)
    before = contents(tmp_path)
    for arguments, cause in {
        f"--netlist {netlist}": r"its cell \w+ is in no file; .*--liberty",
        f"--liberty {CELLS}.lib": "give that netlist with --netlist",
        "--netlist other.v": "holds 'top', and neither a_enc nor a_dec",
        "--netlist a.edf": "holds no Verilog module",
        "--netlist open.v": "undriven",
        "--netlist scan.v": "a port scan",
        "--netlist loop.v": "a loop",
        "--netlist torn.v": r"torn\.v:\d",
        "--netlist missing.v": "cannot read missing.v",
        "--errors 3": "use 16 to",
        "--csv a.json": "cannot write a.json",
        f"--netlist {netlist} --netlist open.v": "a_enc is in both",
        "--self-test . --csv list.csv": "a_test.h exists",
    }.items():
        assert cli(f"faults a.json {arguments}").refuses(cause)
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"data_bits": 11, "poison": True}),
        ("hamming", {"data_bits": 20}),
        ("golay", {"fault_secure": True}),
    ],
)
def test_the_data_sheets_count_of_harmful_gates_is_found_in_the_verilog(tmp_path, family, options):
    built = design(family, **options)
    encoder = hdlgen.faults(write(built, tmp_path))["encoder"]
    assert encoder["gates"]["harmful_wires"] == hdlgen.figures(built)["encoder"]["harmful_gates"]
    silenced = [f["hides_error"] for f in encoder["faults"] if (f["wire"], f["stuck_at"]) == ("poison_i", 0)]
    assert silenced == [True] * built.codec.poison


def test_guards_that_synthesis_removed_fail_the_command(cli, tmp_path):
    write(design("hamming", name="a", data_bits=11, fault_secure=True, checker=True), tmp_path)
    assert cli("faults a.json --json").json()["guards"] == {"fault_secure": [], "checker": []}
    files = [tmp_path / f"a_{side}.v" for side in ("enc", "dec")]
    for file in files:
        edit(file, r"\(\* keep_hierarchy.*?\*\)", "")
    outcome = cli("faults a.json " + " ".join(f"--netlist {synthesise(file, 'gates')}" for file in files))
    assert outcome.status == 1 and "FAIL --fault-secure" in outcome.out and "FAIL --checker" in outcome.out


def test_a_match_on_random_data_is_not_passed_off_as_a_proof(cli, tmp_path):
    write(design("hsiao", name="a", data_bits=32), tmp_path)
    assert cli("faults a.json --json").json()["encoder"]["compared_on_all_data"]
    edit(tmp_path / "a_enc.v", r"(assign code_o\[38\] = \w+)", r"\1 ^ (data_i == 32'hdeadbeef)")
    assert "compared with the design on random data only" in " ".join(cli("faults a.json").out.split())


def test_a_checker_that_is_stuck_silent_is_latent_and_not_safe(cli, tmp_path):
    write(design("hsiao", name="a", data_bits=4, checker=True), tmp_path)
    netlist = synthesise(tmp_path / "a_dec.v", "cells")
    decoder = cli(f"faults a.json --netlist {netlist} --liberty {CELLS}.lib --self-test out --json").json()[
        "decoder"
    ]
    last = {
        f["stuck_at"]: (f["category"], f["self_test"]) for f in decoder["faults"] if f["wire"] == "fault_o"
    }
    assert last == {0: ("checker_latent", False), 1: ("safe", True)}
    cells = [fault["cell"] for fault in decoder["faults"] if fault["kind"] == "gate"]
    assert cells.count("XOR2X1") == 2 * netlist.read_text().count("XOR2X1") > 0 and all(cells)
