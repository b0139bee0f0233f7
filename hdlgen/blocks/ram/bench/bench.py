"""The order in which `verify` puts a RAM through its scenarios."""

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
