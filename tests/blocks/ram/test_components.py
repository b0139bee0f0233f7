# amaranth: UnusedElaboratable=no
"""What a user's editor and testbench see of the components."""

import ast

import numpy as np
import pytest
from amaranth import Fragment
from amaranth.sim import Simulator
from helpers import ROOT

import hdlgen

CODE = hdlgen.hsiao(32)
EVERY_PORT = {"depth": 4, "poison": True, "detect_only_input": True, "storage": "external"}
EVERY_PORT |= {"add": "error-pins,uncorrectable-log,scrub-pass"}
BUS_PORTS = EVERY_PORT | {"add": EVERY_PORT["add"] + ",register-port"}


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("Ram", EVERY_PORT),
        ("Axi4LiteRam", BUS_PORTS),
        ("WishboneRam", BUS_PORTS),
        ("Encoder", {}),
        ("Decoder", {}),
    ],
)
def test_editors_can_complete_each_port(name, options):
    component = getattr(hdlgen, name)(CODE, **options)
    stub = ast.parse((ROOT / "hdlgen/__init__.pyi").read_text())
    (body,) = (each.body for each in stub.body if isinstance(each, ast.ClassDef) and each.name == name)
    declared = {each.target.id for each in body if isinstance(each, ast.AnnAssign)}
    assert set(component.signature.members) <= declared
    Fragment.get(component, None)


def test_latencies_are_those_of_the_manual():
    timing = {"register": "input,syndrome"}
    assert hdlgen.Ram(CODE, depth=4).latency == 2
    assert (hdlgen.Encoder(CODE, **timing).latency, hdlgen.Decoder(CODE, **timing).latency) == (1, 2)


@pytest.mark.parametrize("init", [{3: 9}, {1, 2}, b"abcd", memoryview(b"abcd"), "image.hex"])
def test_a_preload_that_is_no_list_of_words_is_refused(init):
    with pytest.raises(hdlgen.InputError, match="data words in order"):
        hdlgen.Ram(CODE, depth=8, init=init)


def test_a_bus_bench_finds_the_registers_and_the_storage():
    ram = hdlgen.WishboneRam(CODE, depth=4, init=np.array([7, 0xFFFFFFFF], "<u4"))
    seen = []

    async def bench(ctx):
        ctx.set(ram.storage[1], ctx.get(ram.storage[1]) ^ 2)
        ctx.set(ram.wb_cyc_i, 1)
        ctx.set(ram.wb_stb_i, 1)
        for address in (4, ram.register_addresses["corrected_count"]):
            ctx.set(ram.wb_adr_i, address)
            seen.extend(await ctx.tick().sample(ram.wb_dat_o).until(ram.wb_ack_o))

    simulator = Simulator(ram)
    simulator.add_clock(1e-8)
    simulator.add_testbench(bench)
    simulator.run_until(1e-6)
    assert seen == [0xFFFFFFFF, 1]
