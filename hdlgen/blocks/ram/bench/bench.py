"""The order in which `verify` puts a RAM through its scenarios.

The bench looks only at the ports and at the array `storage`, which it preloads through `INIT_FILE`, or it
plays the external SRAM or the stream's memory. So it also checks a RAM from an earlier release, against what
that release promised. Directed sequences come first, then random traffic with back-pressure, upsets and
changing controls, then resets. A corner case is "not hit" if chance missed it or the design rules it out:
Wishbone has no back-to-back requests, and a perfect code no uncorrectable word.

- Responses: each has the data and flags of a value that the word held, comes in order, and has no X.
- Storage: each change is the next write or a write-back of current data, and resets spoil no word.
- Cycles: bursts of each kind of access take the data sheet's cycles. Without a bus or stream storage, so does
  every response.
- Buses: AXI channels stall apart, overlap and take turns, and Wishbone cycles are abandoned. Each register
  bit, strobe and empty slot is tried, and the lock.
- AXI4: each type of burst at each size, unaligned and of up to 256 beats, with IDs, write data before its
  address, bursts over the registers, and resets within a burst.
- Stream storage: random readiness and latencies from 0 up, the outstanding limit, and a write at each
  distance from a read that finds an error. At a latency of 30 it must reach 95% of the memory's rate, if
  `--outstanding` allows that and the bus is not Wishbone.
- Scrubber: single reads, its interval, a whole pass, races with writes, and its deadline under unbroken
  reads. Its reads do not show, so counts are exact only while it makes one at a time, and otherwise are held
  between bounds. Without write-back, its races and its deadline over a bus cannot be seen. With no
  correction, counters, records or pins, it leaves no trace at all.
- Errors: counters, records, clears, the interrupt and the pins, after each sequence.

Above 256 bits, traffic sets 32 bits of a word at a time, to keep the simulation quick.
"""

from typing import Any

from hdlgen.algebra.gf2 import hex_word
from hdlgen.blocks.common.bench.codec import Codec
from hdlgen.blocks.ram.bench.corners import Corner, report
from hdlgen.blocks.ram.bench.rig import Rig
from hdlgen.blocks.ram.bench.scenarios import bursts, memory, registers, reporting, scrubbing, timing, words
from hdlgen.blocks.ram.bench.scenarios.traffic import Traffic
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.block import Bench
from hdlgen.design.design import Design
from hdlgen.model.stimulus import Coverage
from hdlgen.verify.simulation.heartbeat import Heartbeat

_ROUNDS = 10


async def check_ram(harness: Any, design: Design, seed: int) -> list[Coverage]:
    """Raises AssertionError at the first wrong, X or Z bit; otherwise returns what was covered."""
    rig = Rig(harness, design, seed)
    traffic = Traffic(rig)
    scrubber = [scrubbing.single_steps, scrubbing.whole_pass, scrubbing.scrub_races, scrubbing.busy_port]
    with_bursts = [
        bursts.every_shape,
        bursts.beat_rate,
        bursts.failing_beats,
        bursts.register_bursts,
        *[bursts.random_bursts] * 4,
        bursts.resets_in_bursts,
    ]
    with_memory = [
        memory.hazards,
        memory.cycles_with_latency,
        memory.outstanding_limit,
        memory.full_rate,
        *[memory.uneven_round] * _ROUNDS,
        memory.uneven_resets,
    ]
    scenarios = [
        words.first_contents,
        words.writes_onto_errors,
        words.bad_devices,
        *with_bursts * (Corner.INCR in rig.front.masters[0].corners),
        *with_memory * rig.ram.streams,
        words.write_races,
        timing.cycle_counts,
        timing.write_back_cost,
        timing.waiting_responses,
        timing.fairness,
        registers.settings,
        registers.armed_injection,
        registers.lock,
        reporting.counters_and_records,
        reporting.clear_races,
        *scrubber * rig.ram.has("scrubber"),
        *[words.random_round] * (2 if rig.ram.streams else _ROUNDS),
        words.resets,
        words.every_bit,
    ]
    heartbeat, doing = Heartbeat(len(scenarios)), "power-up"
    try:
        await rig.power_up()
        for scenario in scenarios:
            doing, began = scenario.__name__.replace("_", " "), rig.now
            await scenario(traffic)
            if rig.now > began:
                await rig.check()
            heartbeat.step()
    except AssertionError as failure:
        raise AssertionError(f"{failure} ({doing}, cycle {rig.now}, seed {seed})") from None
    return report(design, rig.corners, set(rig.front.masters[0].corners))


def ram_bench(design: Design, seed: int) -> Bench:
    """Inferred storage is preloaded with a word of its own at each address."""
    ram, files = ram_of(design), {}
    if ram.inferred:
        stored = Codec(design).first_words(range(ram.depth))
        files["INIT_FILE"] = "".join(f"{hex_word(word, design.code.n)}\n" for word in stored)
    return Bench(check_ram, (design, seed), files)
