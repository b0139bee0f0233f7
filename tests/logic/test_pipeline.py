import pytest
from amaranth.sim import Simulator
from helpers import assert_lints_clean, design, edit, write

import hdlgen

EVERYTHING = {"invert": True, "address_bits": 3, "poison": True, "outputs": "check,codeword,mask,position"}


@pytest.mark.parametrize(
    ("family", "options", "sim"),
    [
        ("hsiao", {"k": 16, "register": "input,syndrome,output", "stall": True, **EVERYTHING}, "icarus"),
        ("hsiao", {"k": 8, "register": "syndrome", "detect_only_input": True}, "icarus"),
        ("hamming", {"k": 5, "register": "input", "reset_active": "high", "rename": "clk_i=clock"}, "icarus"),
        ("parity", {"k": 1, "stages": 3, "reset_style": "sync", "stall": True}, "icarus"),
        (
            "golay",
            {"k": 2, "stages": 4, "reset_style": "sync", "reset_active": "high", **EVERYTHING},
            "verilator",
        ),
    ],
)
def test_pipelines_lint_simulate_and_prove(family, options, sim, tmp_path):
    manifest = write(design(family, **options), tmp_path)
    for path in tmp_path.glob("*.v"):
        assert_lints_clean(path)
    for result in (hdlgen.simulate(manifest, sim=sim), hdlgen.prove(manifest)):
        assert result.passed, str(result)


def test_a_syndrome_register_holds_the_data_the_syndrome_and_valid():
    facts = hdlgen.figures(design("hsiao", k=64, register="syndrome"))
    decoder = facts["decoder"]
    assert (decoder["latency"], decoder["flip_flops"], decoder["stage_depths"][0]) == (1, 64 + 8 + 1, 5)
    assert facts["encoder"]["latency"] == 0


@pytest.mark.parametrize("stages", [1, 2, 3, 5])
def test_stages_are_balanced_and_add_only_a_gate_behind_each_flag(stages):
    whole, cut = (hdlgen.figures(design("golay", stages=count))["decoder"] for count in (0, stages))
    *depths, after = cut["stage_depths"]
    assert (len(depths), after, cut["gates"]) == (stages, 1, whole["gates"] + 2)
    assert max(depths) == -(-whole["depth"] // stages)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (r"valid_q2 <= valid_q1", "valid_q2 <= valid_i", "not valid_i delayed by 2"),
        (r"syndrome_1_q2 <= syndrome_1_q1", "syndrome_1_q2 <= syndrome_1", "another cycle"),
        (r"if \(!stall_i\) begin", "begin", "does not hold"),
        (r" or negedge rst_ni", "", "style of reset"),
        (r"valid_q1 <= 1'b0", "valid_q1 <= 1'b1", "style of reset"),
        (r"posedge clk_i\) if", "negedge clk_i) if", "clock edge"),
    ],
)
def test_faults_of_timing_fail_both_checks(tmp_path, old, new, reason):
    manifest = write(design("hsiao", "x", k=4, register="syndrome,output", stall=True), tmp_path)
    edit(tmp_path / "x_dec.v", old, new)
    proof = hdlgen.prove(manifest)
    assert not proof.passed and reason in str(proof), str(proof)
    assert not hdlgen.simulate(manifest, sim="icarus").passed


def test_the_amaranth_component_runs_in_the_sync_domain():
    code = hdlgen.hsiao(8)
    decoder, seen = hdlgen.Decoder(code, stages=2, stall=True), []

    async def bench(ctx):
        for data, valid, stall in [(1, 1, 0), (2, 1, 0), (3, 1, 1), (4, 0, 0), (5, 0, 0)]:
            ctx.set(decoder.code_i, code.encode(data) ^ 1)
            ctx.set(decoder.valid_i, valid)
            ctx.set(decoder.stall_i, stall)
            await ctx.tick()
            seen.append(ctx.get(decoder.data_o) if ctx.get(decoder.valid_o) else None)

    simulator = Simulator(decoder)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    assert seen == [None, 1, 1, 2, None]
