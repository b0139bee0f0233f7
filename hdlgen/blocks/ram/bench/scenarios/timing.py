"""Latency, throughput and fairness."""

from collections.abc import Callable, Sequence
from itertools import groupby, permutations, zip_longest

from hdlgen.blocks.ram.bench.access import Kind, Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.fronts.bus import BusFront
from hdlgen.blocks.ram.bench.masters.master import Transfer
from hdlgen.blocks.ram.bench.scenarios.traffic import Traffic

_LONGEST_TURN = 2
"""Of reads or of writes, while the other waits."""
_STREAM_QUEUE = 2
"""The responses that wait besides the outstanding requests."""


async def cycle_counts(t: Traffic) -> None:
    """A burst of each kind of access. The scrubber is on for the first, and must not be in its way."""
    rig, front = t.rig, t.rig.front
    count = 2 * rig.promises.latency + 4
    await t.heal()
    for maker in (Request, *t.writers):
        patient = not 0 < rig.promises.deadline < 4 * count
        patient &= rig.ram.outstanding >= rig.promises.round_trip + rig.pace.most_latency
        await rig.configure(scrub_enable=maker is Request and rig.ram.has("scrubber") and patient)
        await rig.run(rig.promises.settling + rig.pace.most_latency)
        model, asked = maker(0), rig.now
        burst = await rig.send(*(maker(t.address())._replace(be=model.be) for _ in range(count)))
        compare(t, rig.promises.kind(model).value, burst, asked)
    if isinstance(front, BusFront):
        for name, access in (("read", front.read), ("write", lambda name: front.write(name, 0))):
            asked, burst = rig.now, [access("status") for _ in range(count)]
            await rig.drain()
            compare(t, f"register {name}", burst, asked)


async def write_back_cost(t: Traffic) -> None:
    rig, cycles = t.rig, t.rig.promises.cycles.get(Kind.READ)
    await t.heal()
    t.plant(0, t.correctable())
    burst = await rig.send(Request(0), *[Request(1)] * rig.promises.settling)
    if not cycles:
        return
    due, most = rig.promises.schedule(cycles, Kind.READ, len(burst), 0), rig.promises.repair_cycles
    if (lost := burst[-1].answered - burst[0].answered - due[-1] + due[0]) > most:
        raise AssertionError(f"a corrected word took {lost} cycles from the port, not {most}")


async def waiting_responses(t: Traffic) -> None:
    """Responses show without their ready, as many as promised wait, and no channel holds up another."""
    rig, master = t.rig, t.rig.front.masters[0]
    places = rig.ram.outstanding + _STREAM_QUEUE if rig.ram.streams else rig.promises.latency + 1
    if not (rig.ram.front.delays_responses if rig.ram.front else rig.ram.has("backpressure")):
        return
    if rig.ram.streams:
        await t.heal()
    makers: list[Callable[[int], Request]] = [Request, t.write]
    for write, (held, other) in enumerate(permutations(makers)):
        master.refusing = {write}
        burst = [rig.front.submit(held(t.address())) for _ in range(places + 3)]
        await rig.run(4 * rig.promises.settling + places * rig.ram.streams)
        if burst[0].answer is None:
            raise AssertionError("a response does not show until the master is ready for it")
        if not rig.ram.front and (taken := sum(each.started >= 0 for each in burst)) != places:
            raise AssertionError(f"{taken} responses wait for rsp_ready_i, not {places}")
        if master.separate_channels and rig.promises.current and not rig.ram.streams:
            last = [rig.front.submit(other(t.address())) for _ in range(places + 3)][-1]
            await rig.run(4 * rig.promises.settling)
            if last.answer is None:
                raise AssertionError("a waiting response held up the other channel")
        await rig.settle()


async def fairness(t: Traffic) -> None:
    """Reads and writes that are both on offer without a break take turns."""
    rig = t.rig
    if not rig.front.masters[0].separate_channels:
        return
    await t.heal()
    for writer in (t.write, t.partial):
        burst = await rig.send(*(maker(t.address()) for _ in range(10) for maker in (Request, writer)))
        order = [each.sent.write for each in sorted(burst, key=lambda each: each.answered)]
        if (longest := max(len(list(run)) for _, run in groupby(order))) > _LONGEST_TURN:
            raise AssertionError(f"reads and writes do not take turns: {longest} of one kind came in a row")
        cycles, took = rig.promises.cycles, max(each.answered for each in burst) - burst[0].started
        most = len(burst) * rig.promises.read_period
        if cycles and writer == t.write and took > cycles[Kind.READ].response + most:
            raise AssertionError(f"{len(burst)} reads and writes took {took} cycles")


def compare(t: Traffic, what: str, run: Sequence[Transfer], asked: int) -> None:
    """Like transfers that were all asked for in one cycle, with the data sheet."""
    rig, head = t.rig, run[0]
    if head.cycles is None:
        return
    kind = head.access.kind if head.access else None if rig.ram.has("register-port") else Kind.EMPTY
    due = rig.promises.schedule(head.cycles, kind, len(run), rig.pace.most_latency)
    for place, (each, following) in enumerate(zip_longest(run, run[1:])):
        inner_beat = each.sent.write and each.burst and following and following.burst is each.burst
        if not inner_beat and (took := each.answered - asked) != due[place]:
            raise AssertionError(
                f"{what} {place + 1} of a run is answered after {took} cycles, not {due[place]}"
            )
    rig.corners[Corner.TIMED] += 1
