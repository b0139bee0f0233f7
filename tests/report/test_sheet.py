import re

import pytest
from helpers import RTL_OUT


@pytest.mark.parametrize("name", ["hsiao_72_64", "golay_24_12"])
def test_gate_counts_are_those_of_the_verilog(cli, name):
    facts = cli("report --json", RTL_OUT / f"{name}.json").json()
    for role in ("encoder", "decoder"):
        text = re.sub("//.*", "", (RTL_OUT / f"{facts[role]['module']}.v").read_text())
        counts = {"xor": text.count("^"), "and": text.count("&"), "or": text.count("|")}
        assert facts[role]["gates_by_kind"] == counts
        assert (facts[role]["gates"], facts[role]["xor_gates"]) == (sum(counts.values()), counts["xor"])


def test_a_parity_tree_has_its_closed_form_size(cli):
    facts = cli("generate parity -k 32 --json").json()
    assert [facts["encoder"][key] for key in ("gates", "xor_depth", "depth")] == [31, 5, 5]
    assert [facts["decoder"][key] for key in ("gates", "xor_depth", "depth")] == [32, 6, 6]
    assert (facts["row_weights"], facts["promise"]) == ([33], "detects any 1-bit error")


def test_the_markdown_report_is_the_data_sheet(cli):
    manifest = RTL_OUT / "hsiao_22_16.json"
    assert cli("report --markdown", manifest).out == manifest.with_suffix(".md").read_text()
    assert "corrects any 1-bit error and detects any 2-bit error" in cli("report", manifest).out


def test_a_pipeline_s_summary_has_its_latency_and_its_deepest_port(cli):
    options = "--devices 6 --pins 4 --beats 4 --data-devices 4 --dead-device --register syndrome,output"
    decoder = cli(f"generate dram {options} --json").json()["decoder"]
    assert (
        f"device_o {decoder['depth']}) in the deepest stage; latency 2, {decoder['flip_flops']} flip-flops"
        in cli(f"generate dram {options}").out
    )
