import importlib

import pytest
from helpers import ROOT, edit

from hdlgen.support.errors import ToolError


@pytest.fixture
def blocks(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    return importlib.import_module("block_costs")


@pytest.mark.parametrize("name", ["fifo", "fifo-two-clocks", "simple-dual", "true-dual", "axi4", "stream"])
def test_each_block_moves_a_word_a_cycle_with_and_without_ecc(blocks, tmp_path, name):
    block = blocks.BLOCKS[name]
    generated = blocks.sources.with_ecc(block.command, block.options, tmp_path)
    wires = blocks.sources.without_ecc(generated[0], tmp_path)
    assert wires[0].read_text() != generated[0].read_text(), "no array was narrowed"
    for files in (generated, wires):
        # One idle cycle in 256 may pass. On AXI4, a gap after each burst would cost 6%.
        assert blocks.throughput(block, files, tmp_path) == pytest.approx((1, 1), abs=0.005)


def test_a_slow_block_gets_its_rate_and_a_wrong_one_none(blocks, tmp_path):
    block, memory = blocks.BLOCKS["bare"], tmp_path / "memory.v"
    memory.write_text(blocks.sources.bare_memory(tmp_path)[0].read_text())
    edit(memory, "2'b11;", "{odd, 1'b1};\n  reg odd = 0;\n  always @(posedge clk_i) odd <= !odd;")
    assert blocks.throughput(block, [memory], tmp_path) == (0.5, 1)
    edit(memory, "<= wr_data_i", "<= ~wr_data_i")
    with pytest.raises(ToolError, match="word 0 went wrong"):
        blocks.throughput(block, [memory], tmp_path)


def test_the_baselines_of_a_fifo_hold_the_data_alone(blocks, tmp_path):
    """512 words of 32 bits fill four blocks of 4096 bits, and codewords need a fifth."""
    fifo = blocks.BLOCKS["fifo"]
    versions = blocks.with_and_without_ecc(fifo, tmp_path / "generated", mhz=False)
    versions["plain"] = blocks.plain_block(fifo, tmp_path / "plain", mhz=False)
    assert [version.cost.block_rams for version in versions.values()] == [5, 4, 4]
    assert versions["plain"].cost.flip_flops < 32, "synthesis added a bypass for collisions"


@pytest.mark.parametrize(("wires", "plain", "met"), [(75, 75, True), (74, 90, False), (90, 74, False)])
def test_the_target_holds_against_both_baselines(blocks, wires, plain, met):
    def cost(luts):
        return blocks.fpga.Cost(luts, 0, 0, {}, None)

    luts = {"ECC": 200, "wires": wires, "plain": plain}
    versions = {name: blocks.Figures(cost(count), None) for name, count in luts.items()}
    row = blocks.added_row(blocks.BLOCKS["fifo"], versions, cost(100))
    assert (row.cells[1:], row.met) == ([100 - wires, 100 - plain], met)
