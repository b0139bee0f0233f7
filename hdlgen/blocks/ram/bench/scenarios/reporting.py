"""Counters, records, clears and the interrupt."""

from hdlgen.blocks.ram.bench.access import Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.error_log import CLEAR_ALL, COUNTERS
from hdlgen.blocks.ram.bench.scenarios.traffic import Traffic

MOST_COUNTER_BITS = 8
"""A wider counter takes too long to fill."""


async def counters_and_records(t: Traffic) -> None:
    """Every counter counts, up to its limit if that is near. Then each enable and each clear acts alone."""
    rig, bits = t.rig, t.rig.ram.counter_bits
    await t.restart()
    times = 1 << bits if bits <= MOST_COUNTER_BITS and rig.ram.has("counters") else 2
    for pattern in (t.correctable, t.uncorrectable):
        for step in range(times):
            t.plant(address := (t.depth - 1 - step) % t.depth, pattern())
            await rig.send(Request(address))
            await rig.settle()
    for step in range(2 * times * rig.ram.has("scrubber")):
        t.plant(step % t.depth, t.uncorrectable() if step % 2 else t.correctable())
        await t.step_scrubber(step % t.depth)
    for bit in range(CLEAR_ALL.bit_length()):
        await rig.configure(irq_enable=1 << bit & (1 << len(COUNTERS)) - 1)
        await rig.check()
        await rig.clear(1 << bit)
        if bit < len(COUNTERS):
            await rig.run(2)
            rig.probe.expect({"irq_o": 0}, "with its only enabled counter cleared")


async def clear_races(t: Traffic) -> None:
    """A clear in the cycle in which an error is decoded leaves just that error. A bus cannot aim so well."""
    rig = t.rig
    if rig.ram.front or ("clear_i" not in rig.probe and "uncorrectable_clear_i" not in rig.probe):
        return
    await t.heal()
    for pattern in filter(None, (t.correctable(), t.correctable(), t.uncorrectable(), t.uncorrectable())):
        t.plant(address := t.address(), pattern)
        rig.scoreboard.log.clear(CLEAR_ALL)
        rig.front.submit(Request(address))
        await rig.run(rig.promises.found_after)
        rig.front.clear(CLEAR_ALL)
        await rig.check()
        rig.corners[Corner.CLEAR_RACE] += 1
