"""The scrubber. Its reads cannot be seen in an array, so the bench puts errors in its way.

Each scenario starts from a reset, after which the scrubber goes up from word 0.
"""

from itertools import pairwise

from hdlgen.blocks.ram.bench.access import Kind, Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.error_log import CLEAR_ALL
from hdlgen.blocks.ram.bench.rig import MOST_WORDS
from hdlgen.blocks.ram.bench.scenarios.traffic import Traffic

_STEPS = 15
"""One for each high bit of the interval."""
_RACE_CYCLES = 300
_LONGEST_DEADLINE = 4096
_READS = 4


async def single_steps(t: Traffic) -> None:
    """One read at a time, so that what it must count and record is known exactly."""
    rig = t.rig
    await t.restart()
    for step in range(_STEPS):
        address = step % t.depth
        t.plant(address, t.uncorrectable() if step % 3 == 1 else t.correctable())
        if step % 5 == 0:
            await rig.configure(detect_only=rig.design.codec.detect_only_input and step == 5)
        await t.step_scrubber(address)
        if step < 3:
            await rig.check()
            await rig.clear(CLEAR_ALL)
    await rig.check()
    await _intervals(t, _STEPS)


async def whole_pass(t: Traffic) -> None:
    """At full speed, it finds errors in the first word, the last and some between, and goes round."""
    rig, words = t.rig, min(t.depth, MOST_WORDS)
    await t.restart()
    damaged = {0, words - 1, *t.random.sample(range(words), min(words, 16))}
    pattern = t.telltale()
    for address in damaged:
        t.plant(address, pattern)
    await rig.configure(scrub_enable=1)
    promises = rig.promises
    most = words * promises.read_period + (promises.repair_cycles + 1) * len(damaged) + 2 * promises.settling
    await rig.run(most)
    if t.repairs and (missed := damaged - {address for _, address in rig.scoreboard.scrubbed}):
        raise AssertionError(f"the scrubber did not repair word {min(missed):#x} in {most} idle cycles")
    if words == t.depth:
        await rig.run_until(lambda: t.plant(0, pattern), rig.promises.settling + 1, "word 0 was not repaired")
        seen, passes = len(rig.scoreboard.scrubbed), len(rig.alerts.passes)
        await rig.run(most)
        if t.repairs and len(rig.scoreboard.scrubbed) == seen:
            raise AssertionError("the scrubber did not come back to word 0")
        ends = rig.alerts.passes
        if rig.ram.has("scrub-pass") and not (
            0 < passes < len(ends) and all(b - a >= words for a, b in pairwise(ends))
        ):
            raise AssertionError(f"scrub_pass_o was high in the cycles {ends[:4]}, not once in each pass")
        rig.corners[Corner.SCRUB_WRAP] += t.repairs or rig.ram.has("scrub-pass")
    status = await rig.check()
    if pattern and not t.repairs:
        _require_count(t, status, len(damaged) * (1 + (words == t.depth)), 3 * most)


async def scrub_races(t: Traffic) -> None:
    """Writes go to the damaged words just ahead of the scrubber's last repair."""
    rig, board = t.rig, t.rig.scoreboard
    if not t.repairs:
        return
    await t.restart()
    ahead = min(t.depth, 2 * rig.promises.settling)
    for address in range(ahead):
        t.plant(address, t.correctable())
    await rig.configure(scrub_enable=1)
    for _ in range(_RACE_CYCLES):
        last = board.scrubbed[-1][1] if board.scrubbed else -1
        for address in ((last + 1 + step) % t.depth for step in range(ahead)):
            if not board.word(address).decode(board.word(address).value).flagged:
                t.plant(address, t.correctable())
        if rig.front.waiting < 2 and t.random.random() < 0.4:
            address = (last + t.random.randint(1, rig.promises.latency + 2)) % t.depth
            rig.front.submit(t.random.choice([t.write, *t.writers])(address))
        await rig.run(1)


async def busy_port(t: Traffic) -> None:
    """Under unbroken reads, the scrubber gets one cycle by each deadline, and no other."""
    rig, deadline = t.rig, t.rig.promises.deadline
    cycles = rig.promises.cycles.get(Kind.READ)
    if cycles is None or deadline > _LONGEST_DEADLINE:
        return
    await t.restart()
    # The traffic starts within the rest after the first read. The scrubber's second read finds the error.
    rest, pattern = 2 * rig.promises.settling, t.telltale()
    t.plant(1, pattern)
    await rig.configure(scrub_interval=rest, scrub_enable=1)
    await rig.run(1)
    due = rest + deadline + rig.promises.settling + 2 * rig.promises.round_trip + 2
    period = max(cycles.period, rig.promises.read_period)
    burst = [
        rig.front.submit(Request(0))
        for _ in range(due // period + 1 + rig.ram.outstanding * (period > cycles.period) * 4)
    ]
    await rig.run(due)
    repaired = bool(rig.scoreboard.scrubbed)
    counted = rig.front.ask_status()() if not rig.ram.front else {}
    if deadline and t.repairs and not repaired:
        raise AssertionError(f"the scrubber missed its deadline of {deadline} cycles")
    if deadline and pattern and not t.repairs and counted.get(_counter(t)) == 0:
        raise AssertionError(f"the scrubber missed its deadline of {deadline} cycles")
    await rig.drain()
    gaps = [(b.answered, b.answered - a.answered - cycles.period) for a, b in pairwise(burst)]
    turns = (due // (rest + deadline) + 1) * bool(deadline)
    lost, allowed = sum(gap for _, gap in gaps), (1 + rig.promises.repair_cycles) * turns
    early = any(gap and at < burst[0].started + deadline for at, gap in gaps)
    if period == 1 and (lost > allowed or early):
        raise AssertionError(
            f"the scrubber took {lost} cycles from the port, before its deadline or too often"
        )
    seen = repaired or counted.get(_counter(t), 0) > 0
    rig.corners[Corner.SCRUB_DEADLINE] += bool(deadline) and cycles.period == 1 and seen


async def _intervals(t: Traffic, position: int) -> None:
    """The time between write-backs is that between reads. Where there are none, the counter tells."""
    rig = t.rig
    for interval in (rig.promises.settling + t.random.randrange(24), 1):
        await rig.clear(CLEAR_ALL)
        words = {(position + step) % t.depth for step in range(16 * _READS)}
        await t.heal()
        for address in words:
            t.plant(address, t.telltale())
        await rig.configure(scrub_interval=interval, scrub_enable=1)
        began = rig.now
        await rig.run(
            _READS * (interval + 2 + 2 * rig.promises.round_trip * (interval == 1)) + rig.promises.settling
        )
        times, took = [at for at, _ in rig.scoreboard.scrubbed], rig.now - began
        gaps = [b - a for a, b in pairwise(times)]
        # A write-back can be in the way of a read only if the rest is short.
        slow = interval > 1 and max(gaps, default=0) > interval + 2
        if t.repairs and (len(times) < min(_READS, t.depth) or min(gaps) <= interval or slow):
            raise AssertionError(
                f"with an interval of {interval}, the scrubber's reads are {gaps} cycles apart"
            )
        status = await rig.check()
        if t.telltale() and not t.repairs:
            _require_count(t, status, _READS, (took + 4 * rig.promises.settling) // (interval + 1) + 1)
        rig.corners[Corner.SCRUB_INTERVAL] += bool(t.repairs or status.get(_counter(t)))


def _counter(t: Traffic) -> str:
    """That of the telltale errors."""
    return "scrub_corrected_count" if t.correctable() else "scrub_uncorrectable_count"


def _require_count(t: Traffic, status: dict[str, int], least: int, most: int) -> None:
    least, count = min(least, (1 << t.rig.ram.counter_bits) - 1), status.get(_counter(t))
    if count is not None and not least <= count <= most:
        raise AssertionError(f"{_counter(t)} is {count}, not from {least} to {most}")
