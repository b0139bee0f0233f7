import re
import subprocess

import pytest
from amaranth.sim import Simulator
from block_checks import assert_caught, builder, missed, simulate, skew_crossings, sources
from helpers import assert_lints_clean, slang_complaints

import hdlgen
from hdlgen.verify.simulation.simulators import find_verilator

SMALL = {"data_bits": 8, "depth": 6, "counter_bits": 2, "add": "error-pins,uncorrectable-log"}
TRUE, SIMPLE = {**SMALL, "ports": "true-dual"}, {**SMALL, "ports": "simple-dual"}
VICTIMS = {
    "true": {
        **TRUE,
        "add": f"{SMALL['add']},scrub-pass",
        "scrub_deadline": 5,
        "poison": True,
        "detect_only_input": True,
    },
    "simple": {**SIMPLE, "storage": "external", "scrub_deadline": 3, "granule": 4, "init_on_reset": True},
    "true2": {**TRUE, "clocks": 2, "init_on_reset": True, "register": "output", "granule": 4},
    "simple2": {**SIMPLE, "clocks": 2, "storage": "external", "read_latency": 2, "reset_style": "sync"},
}


@pytest.fixture(scope="module")
def victim(tmp_path_factory):
    return builder(VICTIMS, tmp_path_factory)


@pytest.mark.parametrize("name", ["true", "simple", "simple2"])
def test_every_corner_is_hit(victim, name, tmp_path):
    ram = victim(name, tmp_path)
    assert_lints_clean(*sources(ram, tmp_path))
    assert missed(simulate(ram, tmp_path)) == []


def test_the_token_bears_skew_between_the_clocks(victim, tmp_path):
    ram = victim("true2", tmp_path)
    skew_crossings(tmp_path / "m_ram.v")
    assert missed(simulate(ram, tmp_path)) == []


def test_an_array_that_two_clocks_write_is_all_that_lint_finds(victim, tmp_path):
    files, verilator = sources(victim("true2", tmp_path), tmp_path), find_verilator()
    command = [verilator.program, "--lint-only", "-Wall", "--quiet", *files]
    log = subprocess.run(command, env=verilator.environment(), capture_output=True, text=True, timeout=300)
    assert re.findall(r"%Warning-(\w+).*\.(\w+)'", log.stderr) == [("MULTIDRIVEN", "storage")]
    assert slang_complaints(*files) == ""


@pytest.mark.parametrize(
    "options",
    [
        "bch -k 7 --depth 2 --ports true-dual --stages 2 --storage external --response direct"
        " --reset-style sync --reset-active high --omit backpressure,inject --scrub-deadline 0",
        "hamming -k 5 --extended --depth 4096 --ports simple-dual --address-bits 12"
        " --read-latency 2 --omit scrubber",
        "parity -k 8 --depth 5 --ports true-dual --clocks 2 --storage external --omit collision-guard",
        "hsiao -k 8 --depth 8 --ports simple-dual --omit collision-guard,write-back,scrubber,counters,log",
    ],
)
def test_variants_pass(cli, options, tmp_path):
    assert cli(f"ram {options} --name m -o .").status == 0
    ram = hdlgen.load(tmp_path / "m.json")
    assert_lints_clean(*sources(ram, tmp_path))
    assert "reads" not in missed(simulate(ram, tmp_path))


def test_with_verilator(victim, tmp_path):
    assert missed(simulate(victim("true2", tmp_path), tmp_path, "verilator")) == []


@pytest.mark.parametrize(
    ("name", "signal", "template", "complaint"),
    [
        ("true", "collides", "@ & a_wants_write", "collision"),
        ("true", "second_lost", "1'b0", "in a collision"),
        ("true", "a_stale1", "a_start_store & a_req_addr_i == a_addr_q1", "no write or write-back explains"),
        ("true", "b_rewrite", "@ & b_read_q1", "scrubber did not repair"),
        ("simple", "write_displaced", "1'b0", "starved"),
        ("simple", "collides", "@ & ~rd_rewrite", "collide in the SRAM"),
        ("simple2", "rd_replay_doubtful", "1'b0", "rsp_rdata_o and its flags"),
        ("true2", "a_replay_doubtful", "1'b0", "rsp_rdata_o and its flags"),
        ("true2", "b_blocked", "b_wants_write & b_replay_doubts", "both ports write|and its flags"),
        ("true2", "a_blocked", "a_wants_write & ~a_token_held", "token races"),
    ],
)
def test_broken_ram_fails(victim, name, signal, template, complaint, tmp_path):
    assert_caught(victim(name, tmp_path), tmp_path, signal, template, complaint)


def test_two_domains_in_amaranths_simulator():
    ram = hdlgen.Ram(hdlgen.hsiao(8), depth=5, ports="true-dual", clocks=2, init=[7, 42])
    answers = []

    async def ask(ctx, side, address, data=None):
        def port(name):
            return getattr(ram, f"{side}_{name}")

        request = {"valid": 1, "write": data is not None, "addr": address, "wdata": data or 0}
        for name, value in request.items():
            ctx.set(port(f"req_{name}_i"), value)
        ctx.set(port("rsp_ready_i"), 1)
        await ctx.tick(side).until(port("req_ready_o"))
        ctx.set(port("req_valid_i"), 0)
        shown = port("rsp_rdata_o"), port("rsp_corrected_o")
        answers.append(await ctx.tick(side).sample(*shown).until(port("rsp_valid_o")))

    async def bench(ctx):
        ctx.set(ram.storage[1], ctx.get(ram.storage[1]) ^ 0x10)
        for step in (("b", 1), ("b", 4, 99), ("a", 4), ("a", 0)):
            await ask(ctx, *step)

    simulator = Simulator(ram)
    simulator.add_clock(1e-8, domain="a")
    simulator.add_clock(2.3e-8, domain="b")
    simulator.add_testbench(bench)
    simulator.run_until(2e-6)
    assert answers == [(42, 1), (0, 0), (99, 0), (7, 0)]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--clocks 2", "one port has one clock"),
        ("--omit collision-guard", "no collisions"),
        ("--ports true-dual --omit collision-guard", "omit write-back and scrubber too"),
        ("--ports simple-dual --bus wishbone", "leave out --bus or --ports"),
        ("--ports simple-dual --storage stream", "leave out --ports"),
        ("--ports true-dual --clocks 2 --add scrub-pass", "needs the scrubber"),
        ("--ports true-dual --granule 4 --poison", "poison"),
    ],
)
def test_refusals(cli, options, complaint):
    assert cli(f"ram hsiao -k 8 --depth 8 {options}").refuses(complaint)
