"""Unbounded proofs on the generated Verilog. docs/reference/ram.md says what they state and assume."""

import pytest
from blocks.formal.faults import FAULTS, Fault
from blocks.formal.harness import Harness
from blocks.formal.rams import RAMS
from helpers import design, write


def harness(name, folder, fault=None):
    ram = design("hsiao", "dut", **RAMS[name])
    write(ram, folder)
    if fault:
        fault.plant(folder / f"dut_{fault.file}.v")
    return Harness(ram, folder)


@pytest.mark.parametrize("name", RAMS)
def test_ram_keeps_its_promises_for_ever(name, tmp_path):
    ram = harness(name, tmp_path)
    prover = ram.prover()
    assert prover.unreached() == []
    assert prover.prove(ram.lemma_cycles) is None


@pytest.mark.parametrize("name", FAULTS)
def test_planted_fault_has_a_counterexample(name, tmp_path):
    fault = FAULTS[name]
    assert harness(fault.ram, tmp_path, fault).prover().breaks(fault.breaks)


@pytest.mark.parametrize(
    "fault",
    [
        Fault("bare", "data_o[6]", "code_i[6]", "lemma_decoder", file="dec"),
        Fault("bare", "rsp_rdata_o", "OLD & 9'h1df", "broken_data"),
    ],
    ids=["in the codec", "in the RAM"],
)
def test_whole_proof_finds_a_fault_in_a_single_bit(fault, tmp_path):
    ram = harness(fault.ram, tmp_path, fault)
    assert ram.prover().prove(ram.lemma_cycles).endswith(fault.breaks)


def test_cases_are_unreached_in_a_ram_that_takes_no_request(tmp_path):
    ram = harness("bare", tmp_path, Fault("bare", "req_ready_o", "1'b0", "broken_starved"))
    assert "u_monitor.reached_corrected_read" in ram.prover().unreached()


def test_fault_that_no_longer_applies_is_an_error(tmp_path):
    with pytest.raises(AssertionError, match="update the fault"):
        harness("bare", tmp_path, Fault("bare", "renamed", "1'b0", "broken_data"))
