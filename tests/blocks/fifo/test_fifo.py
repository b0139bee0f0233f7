import random

import pytest
from amaranth import Module
from amaranth.lib import wiring
from amaranth.lib.fifo import SyncFIFO
from amaranth.sim import Simulator

import hdlgen

WORDS = random.Random(1).sample(range(256), 40)


def run(top, periods, *benches):
    simulator = Simulator(top)
    for domain, period in periods.items():
        simulator.add_clock(period, domain=domain)
    for bench in benches:
        simulator.add_testbench(bench, background=bench is not benches[-1])
    simulator.run_until(1e-4 / 10)


def source(stream, domain):
    async def bench(ctx):
        for word in WORDS:
            ctx.set(stream.payload, word)
            ctx.set(stream.valid, 1)
            await ctx.tick(domain).until(stream.ready)
        ctx.set(stream.valid, 0)

    return bench


def sink(stream, domain, received):
    async def bench(ctx):
        while len(received) < len(WORDS):
            await ctx.tick(domain).repeat(1 + len(received) % 3)
            ctx.set(stream.ready, 1)
            received.extend(await ctx.tick(domain).sample(stream.payload).until(stream.valid))
            ctx.set(stream.ready, 0)

    return bench


def test_it_connects_between_amaranths_own_streams():
    m, received = Module(), []
    m.submodules.before = before = SyncFIFO(width=8, depth=2)
    m.submodules.fifo = fifo = hdlgen.Fifo(hdlgen.hsiao(8), depth=7, stages=2)
    m.submodules.after = after = SyncFIFO(width=8, depth=2)
    wiring.connect(m, before.r_stream, fifo.w_stream)
    wiring.connect(m, fifo.r_stream, after.w_stream)
    run(m, {"sync": 1e-8}, source(before.w_stream, "sync"), sink(after.r_stream, "sync", received))
    assert received == WORDS


def test_two_domains_carry_the_flags():
    fifo, received = hdlgen.Fifo(hdlgen.hsiao(8), depth=16, clocks=2, register="output"), []

    async def upsets(ctx):
        await ctx.tick("write").repeat(30)
        for address, flips in ((12, 0b100), (13, 0b11 << 8)):
            ctx.set(fifo.storage[address], ctx.get(fifo.storage[address]) ^ flips)

    benches = upsets, source(fifo.w_stream, "write"), sink(fifo.r_flagged_stream, "read", received)
    run(fifo, {"write": 1e-8, "read": 1.7e-8}, *benches)
    expected = [(word, index == 12, index == 13) for index, word in enumerate(WORDS)]
    assert [(each.data, each.corrected, each.uncorrectable) for each in received] == expected


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--depth 12 --clocks 2", "power of two; use --depth 16"),
        ("--depth 1 --clocks 2", "use --depth 2"),
        ("--depth 0", "--depth"),
        ("--depth 8 --storage external --read-latency 2", "cannot stall"),
        ("--depth 64 --address-bits 5", "use --address-bits 6"),
        ("--depth 8 --add scrub-pass", "scrub-pass"),
    ],
)
def test_refusals(cli, options, complaint):
    assert cli(f"fifo hsiao -k 8 {options}").refuses(complaint)
