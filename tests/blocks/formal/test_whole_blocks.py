"""Proofs of the FIFO, and of RAMs with two ports, AXI4 or stream storage. Their pages in docs/ state them."""

import pytest
from blocks.formal.faults import WHOLE_FAULTS, Fault
from blocks.formal.whole_blocks import BLOCKS
from blocks.formal.whole_harness import WholeHarness
from helpers import design, write


def harness(name, folder, fault=None):
    block = design("hsiao", "dut", **BLOCKS[name])
    write(block, folder)
    if fault:
        fault.plant(folder / f"dut_{fault.file}.v")
    return WholeHarness(block, folder)


@pytest.mark.parametrize("name", BLOCKS)
def test_block_keeps_its_promises(name, tmp_path):
    block = harness(name, tmp_path)
    prover = block.prover()
    assert prover.unreached() == []
    assert block.prove(prover) is None


@pytest.mark.parametrize("name", WHOLE_FAULTS)
def test_planted_fault_has_a_counterexample(name, tmp_path):
    fault = WHOLE_FAULTS[name]
    assert harness(fault.ram, tmp_path, fault).prover().breaks(fault.breaks)


def test_fault_cannot_hide_behind_the_assumed_lemmas(tmp_path):
    block = harness("stream", tmp_path, Fault("stream", "has_credit", "1'b1", "lemma_counts"))
    assert ".lemma_" in block.prove(block.prover())
