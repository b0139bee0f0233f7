"""Reads, writes, errors and resets. The scoreboard does the checking."""

from hdlgen.blocks.common.bench.known_faults import known_faults
from hdlgen.blocks.ram.bench.access import Kind, Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.error_log import CLEAR_ALL, COUNTERS
from hdlgen.blocks.ram.bench.fronts.bus import BusFront
from hdlgen.blocks.ram.bench.rig import MOST_WORDS
from hdlgen.blocks.ram.bench.scenarios.traffic import Traffic

_CYCLES_PER_ROUND = 140


async def first_contents(t: Traffic) -> None:
    """Each address bit alone, and both ends of the words and of the addresses."""
    width = t.rig.ram.address_width
    addresses = sorted(
        {0, t.depth - 1, t.depth % (1 << width), (1 << width) - 1, *(1 << b for b in range(width))}
    )
    for request in (Request, t.write, t.partial, Request):
        await t.rig.send(*map(request, addresses))


async def writes_onto_errors(t: Traffic) -> None:
    """Each kind of write onto each kind of error. Only a read-modify-write may read an SRAM."""
    rig = t.rig
    for pattern in (t.correctable, t.uncorrectable):
        for writer in t.writers:
            write = writer(address := t.address())
            t.plant(address, pattern())
            before = rig.storage.accesses
            await rig.send(write)
            await rig.settle()
            kind = rig.promises.kind(write)
            if before is not None and kind is not Kind.MERGE and rig.storage.accesses != before + kind.stores:
                raise AssertionError(f"a {kind.value} did not make {int(kind.stores)} access to the SRAM")
            await rig.send(Request(address))
            await rig.send(t.write(address), Request(address))
            await rig.settle()


async def bad_devices(t: Traffic) -> None:
    """A read and a partial write meet each fault. The erasures change only while no word has an error."""
    rig, address = t.rig, t.address()
    for erased, error in known_faults(rig.design, t.random):
        await t.heal()
        rig.probe.drive(**rig.codec.erase(erased))
        for request in (Request, t.partial):
            rig.corners[Corner.KNOWN_FAULT] += t.plant(address, error)
            await rig.send(request(address))
            await rig.settle()
        await rig.send(t.write(address))
        await rig.check(8)
        rig.probe.drive(**rig.codec.erase(0))


async def write_races(t: Traffic) -> None:
    """A read finds an error, and a write follows at every distance up to the write-back and past it."""
    rig = t.rig
    for gap in range(rig.promises.latency + 2):
        for writer in t.writers:
            t.plant(address := t.address(), t.correctable())
            # With one transfer at a time, the write can come close only if the read is given up.
            rig.front.submit(Request(address), patience=1 if gap % 2 == 0 else None)
            await rig.run(gap + 1)
            await rig.send(writer(address))
            await rig.settle()


async def random_round(t: Traffic) -> None:
    """A few words take nearly all of the traffic, so that accesses collide."""
    rig, front, random = t.rig, t.rig.front, t.random
    words, load = [t.address(), t.address(), t.depth - 1], random.choice([0.3, 0.7, 1, 1])
    scrubs = rig.ram.has("scrubber") and random.random() < 0.5
    await rig.clear(random.randint(0, CLEAR_ALL))
    await rig.configure(
        scrub_interval=random.choice([0, 0, 1, 2, 9]),
        scrub_enable=scrubs,
        irq_enable=random.getrandbits(len(COUNTERS)),
        detect_only=0,
    )
    for master in front.masters:
        master.hesitation = random.choice([0, 0, 0.3, 0.7])
    end = rig.now + _CYCLES_PER_ROUND
    while rig.now < end:
        if random.random() < 0.12:
            rig.scoreboard.upset(random.choice(words), t.some_errors())
        if rig.design.codec.detect_only_input and random.random() < 0.03:
            await rig.configure(detect_only=1 - front.controls["detect_only"])
        if front.waiting < 2 * rig.promises.latency + 4 and random.random() < load:
            anywhere = random.getrandbits(rig.ram.address_width)
            request = t.any_request(anywhere if random.random() < 0.1 else random.choice(words))
            front.submit(
                request, random.randint(1, rig.promises.latency + 1) if random.random() < 0.1 else None
            )
        if isinstance(front, BusFront) and "irq_enable" in front.layout.registers and random.random() < 0.05:
            front.read("irq_enable")
        await rig.run(1)


async def resets(t: Traffic) -> None:
    """In each cycle of a write-back, a partial write and a whole one, and sometimes again soon after."""
    rig = t.rig
    most = max(1, MOST_WORDS // t.depth) if rig.ram.init_on_reset else None
    await t.heal()
    for delay in [*range(3, 3 * rig.promises.latency + 7), 1, 2][:most]:
        await rig.configure(scrub_enable=rig.ram.has("scrubber") and delay % 2, irq_enable=1)
        t.plant(address := t.address(), t.correctable())
        for request in (Request, t.partial, t.write):
            rig.front.submit(request(address))
        await rig.run(delay)
        rig.corners[Corner.RESET] += bool(rig.front.under_way)
        rig.corners[Corner.RESET_IN_PARTIAL] += any(each.kind is Kind.MERGE for each in rig.front.under_way)
        await rig.reset()
        if delay % 4 == 3:
            await rig.run(delay // 4 + 1)
            await rig.reset()
        await rig.wake()
        await rig.send(Request(address))
        await (rig.check() if delay % 4 == 0 else rig.settle())


async def every_bit(t: Traffic) -> None:
    """Each bit of the data and of the injection, and each byte enable, is both 0 and 1."""
    rig, address, bits, code = t.rig, t.address(), t.random.getrandbits, t.rig.design.code
    all_bytes, injectable = rig.promises.all_bytes, ((1 << code.n) - 1) * rig.ram.has("inject")
    data, enables, inject = bits(code.k), bits(all_bytes.bit_length()), bits(code.n) & injectable
    for _ in range(2):
        write, other = Request(address, 1, data, all_bytes), data ^ (1 << code.k) - 1
        for request in (write, Request(address, 1, other, enables), write._replace(inject=inject)):
            await rig.send(request)
            await rig.send(Request(address))
        data, enables, inject = other, enables ^ all_bytes, inject ^ injectable
    await rig.check(MOST_WORDS)
