"""Counters, records, clears and the interrupt."""

from collections import Counter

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
    """With the clears held high, an error must still show for one cycle. A bus cannot hold them."""
    rig = t.rig
    if rig.ram.front:
        return
    await t.heal()
    for outcome, pattern in (("corrected", t.correctable()), ("uncorrectable", t.uncorrectable())):
        if not pattern:
            continue
        await rig.clear(CLEAR_ALL)
        t.plant(address := t.address(), pattern)
        rig.front.submit(Request(address))
        seen, status = Counter[str](), rig.front.ask_status()
        for _ in range(2 * rig.promises.settling):
            await rig.clear(CLEAR_ALL)
            seen.update(status())
        names = [f"{outcome}_count", "first_valid", *["uncorrectable_valid"] * (outcome == "uncorrectable")]
        for name in (name for name in names if name in seen):
            if seen[name] != 1:
                raise AssertionError(f"{name}_o did not keep an error in the cycle of a clear, for one cycle")
            rig.corners[Corner.CLEAR_RACE] += 1
