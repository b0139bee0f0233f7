"""Stream storage with a slow or uneven memory. In all other scenarios, it answers at once."""

from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from itertools import product

from hdlgen.blocks.ram.bench.access import Kind, Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.rig import MOST_WORDS
from hdlgen.blocks.ram.bench.scenarios import bursts, timing, words
from hdlgen.blocks.ram.bench.scenarios.traffic import Traffic
from hdlgen.blocks.ram.bench.stream.memory import PROMPT, Pace, StreamMemory

_DRAM_LATENCY = 30
_LEAST_SHARE = 0.95
_STREAM_LENGTH = 120
_LONGEST_LATENCY = 500
_HAZARD_LATENCY = 2


@asynccontextmanager
async def _paced(t: Traffic, pace: Pace) -> AsyncIterator[StreamMemory]:
    memory = t.rig.memory
    assert memory is not None
    memory.pace = pace
    yield memory
    await t.rig.settle()
    memory.pace = PROMPT


def _uneven(t: Traffic) -> Pace:
    choice, least = t.random.choice, t.random.choice([0, 0, 1, 6])
    return Pace(least, least + choice([0, 2, 12]), choice([0, 0.2, 0.6]), t.random.random() < 0.2)


async def cycles_with_latency(t: Traffic) -> None:
    """Each kind of access, and then reads at the first latency that must cost a cycle."""
    rig, most = t.rig, t.rig.ram.outstanding
    async with _paced(t, Pace(3, 3)):
        await timing.cycle_counts(t)
    if 0 < (latency := most - rig.promises.round_trip + 1) <= _LONGEST_LATENCY and _is_pipelined(t):
        async with _paced(t, Pace(latency, latency)):
            asked = rig.now
            timing.compare(t, "read", await rig.send(*[Request(0)] * (most + 2)), asked)


async def outstanding_limit(t: Traffic) -> None:
    """The memory returns nothing until as many reads are outstanding as may be, and then a word a cycle."""
    rig, most = t.rig, t.rig.ram.outstanding
    await t.heal()
    for address in range(min(t.depth, 8)):
        t.plant(address, t.correctable())
    async with _paced(t, PROMPT) as memory:
        memory.withholding = True
        for place in range((most if _is_pipelined(t) else 1) + 3):
            rig.front.submit(Request(place % min(t.depth, 16)))
        await rig.run(most + rig.promises.settling)
        if _is_pipelined(t) and len(memory.owed) != most:
            raise AssertionError(f"{len(memory.owed)} reads are outstanding, not {most}")
        memory.withholding = False


async def full_rate(t: Traffic) -> None:
    """Reads, and whole writes, use the cycles in which a DRAM is ready, whether that is all or some."""
    rig = t.rig
    if not _is_pipelined(t) or rig.ram.outstanding < _DRAM_LATENCY + rig.promises.round_trip:
        return
    await t.heal()
    makers: list[Callable[[int], Request]] = [Request, t.write]
    for hesitation, maker in product((0, 0.3), makers):
        async with _paced(t, Pace(_DRAM_LATENCY, _DRAM_LATENCY, hesitation)) as memory:
            first = memory.accesses + 1
            for place in range(_STREAM_LENGTH + 1):
                rig.front.submit(maker(place % min(t.depth, 16)))
            await _await_access(t, memory, first)
            before = memory.chances
            await _await_access(t, memory, first + _STREAM_LENGTH)
            if (share := _STREAM_LENGTH / (memory.chances - before)) < _LEAST_SHARE:
                what = rig.promises.kind(maker(0)).value
                raise AssertionError(f"a stream of {what}s keeps {share:.0%} of the memory's rate")
            rig.corners[Corner.MEMORY_RATE] += 1


async def hazards(t: Traffic) -> None:
    """Two reads find an error. A write follows at every distance up to the write-back, and then a read."""
    rig = t.rig
    writers = [each for each in t.writers if each != t.empty]
    async with _paced(t, Pace(_HAZARD_LATENCY, _HAZARD_LATENCY)):
        for gap, writer in product(range(2 * (rig.promises.round_trip + _HAZARD_LATENCY)), writers):
            address, other = t.random.sample(range(t.depth), 2)
            for each in (address, other):
                t.plant(each, t.correctable())
            rig.front.submit(Request(address))
            rig.front.submit(Request(t.random.choice([address, other])))
            await rig.run(gap)
            await rig.send(writer(address), Request(address))
            await rig.run_until(lambda: rig.scoreboard.calm, _LONGEST_LATENCY, "the repairs did not end")


async def uneven_round(t: Traffic) -> None:
    has_bursts = Corner.INCR in t.rig.front.masters[0].corners
    async with _paced(t, _uneven(t)):
        await (bursts.random_bursts if has_bursts and t.random.random() < 0.4 else words.random_round)(t)


async def uneven_resets(t: Traffic) -> None:
    """With words owed and accesses waiting. Any initialisation then meets the same memory."""
    rig = t.rig
    most = max(1, MOST_WORDS // t.depth) if rig.ram.init_on_reset else None
    await t.heal()
    for delay in range(rig.promises.latency, 8 * rig.promises.latency, rig.promises.latency - 1)[:most]:
        async with _paced(t, Pace(3, 8, 0.4)):
            await rig.configure(scrub_enable=rig.ram.has("scrubber") and t.random.random() < 0.5)
            t.plant(address := t.address(), t.correctable())
            for request in (Request, t.write, Request, t.partial, Request, t.write):
                rig.front.submit(request(address))
            await rig.run(delay)
            await rig.reset()
            await rig.wake()
            await rig.send(Request(address))


async def _await_access(t: Traffic, memory: StreamMemory, number: int) -> None:
    most = _STREAM_LENGTH * (_DRAM_LATENCY + t.rig.promises.settling)
    await t.rig.run_until(lambda: memory.accesses >= number, most, "the stream did not reach the memory")


def _is_pipelined(t: Traffic) -> bool:
    """Whether the port takes a read before the last is answered."""
    return t.rig.promises.cycles[Kind.READ].period == 1
