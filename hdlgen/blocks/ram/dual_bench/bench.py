"""The order in which `verify` puts a RAM with two ports through its scenarios.

The bench looks only at the ports and at the array `storage`, or it plays the SRAM. Two clocks run at eleven
ratios and random phases, with resets of either side. A simulator shows no harm when two clocks meet in a
word, so the bench does the harm. It tears the word for a read that comes within a period of the faster clock
of the other port's write, and no flag may result. Two writes of one word that close fail. Without the
collision guard, the ports keep to separate words.
"""

from dataclasses import replace
from typing import Any

from hdlgen.blocks.common.bench.rig import RATIOS
from hdlgen.blocks.ram.bench.bench import ram_bench
from hdlgen.blocks.ram.dual_bench.corners import Corner, report
from hdlgen.blocks.ram.dual_bench.scenarios import Scenarios
from hdlgen.design.block import Bench
from hdlgen.design.design import Design
from hdlgen.model.stimulus import Coverage


def dual_bench(design: Design, seed: int) -> Bench:
    """Inferred storage is preloaded as for a single port."""
    return replace(ram_bench(design, seed), run=check_dual_ram, arguments=(design, seed))


async def check_dual_ram(harness: Any, design: Design, seed: int) -> list[Coverage]:
    """Raises AssertionError at the first wrong, X or Z bit; otherwise returns what was covered."""
    bench = Scenarios(harness, design, seed)
    rig, ram, counts = bench.rig, bench.ram, bench.counts
    guard = ram.has("collision-guard")
    scenarios = [bench.power_up, bench.every_word, bench.lone_errors, bench.bad_devices]
    scenarios += [bench.collisions] * guard
    scenarios += [bench.write_back_races, bench.stuck_words] * ram.has("write-back")
    scenarios += [bench.scrubber_pass, bench.scrubber_deadline] * ram.has("scrubber")
    lends = rig.two and guard and len(bench.writers) == 2
    scenarios += [bench.token_races] * lends
    for index in range(len(RATIOS)):
        scenarios += [bench.next_ratio] * rig.two + [bench.random_traffic, bench.resets]
        scenarios += [bench.token] * (lends and index in (0, 5, 6))
    await rig.play([*scenarios, bench.unused_words], bench.check)
    for port in bench.readers:
        counts.update({Corner.SATURATION: port.log.saturations, Corner.INTERRUPT: port.log.interrupts})
    counts[Corner.COINCIDENCE] = rig.coincidences
    return report(design, counts)
