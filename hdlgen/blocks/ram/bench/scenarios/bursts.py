"""AXI4's bursts. In all other scenarios, each has one beat."""

from collections.abc import Callable

from hdlgen.blocks.ram.bench.access import Request
from hdlgen.blocks.ram.bench.fronts.bus import BusFront
from hdlgen.blocks.ram.bench.masters.burst import PAGE_BYTES, Burst, BurstType
from hdlgen.blocks.ram.bench.rig import MOST_WORDS
from hdlgen.blocks.ram.bench.scenarios.timing import compare
from hdlgen.blocks.ram.bench.scenarios.traffic import Traffic
from hdlgen.blocks.ram.register_map import REGISTER_BITS

_WRAP_LENGTHS = (2, 4, 8, 16)
_LONGEST = 256
_CYCLES_PER_ROUND = 140
_FIXED, _INCR, _WRAP = BurstType


def _front(t: Traffic) -> BusFront:
    assert isinstance(t.rig.front, BusFront)
    return t.rig.front


def _bus_bytes(t: Traffic) -> int:
    return _front(t).layout.word_port.width // 8


def _sizes(t: Traffic) -> list[int]:
    return [1 << power for power in range(_bus_bytes(t).bit_length())]


def _legal(t: Traffic, address: int, length: int, size: int, kind: BurstType) -> Burst:
    """Moved down or cut, so that it stays within its page and the words' half."""
    page = min(PAGE_BYTES, _bus_bytes(t) << _front(t).layout.index_width)
    if kind is _WRAP:
        return Burst(address - address % size, min(length, page // size), size, kind)
    if kind is _INCR:
        length = min(length, page // size)
        address -= size * max(0, address % page // size + length - page // size)
    return Burst(address, length, size, kind)


def _any_burst(t: Traffic, word: int) -> Burst:
    random, kind = t.random, t.random.choice([_FIXED, _INCR, _INCR, _WRAP])
    length = random.choice(_WRAP_LENGTHS[:3]) if kind is _WRAP else random.randint(1, 6)
    offset = random.choice([0, random.randrange(_bus_bytes(t))])
    size = random.choice([_bus_bytes(t), random.choice(_sizes(t))])
    return _legal(t, word * _bus_bytes(t) + offset, length, size, kind)


async def _write_and_read(t: Traffic, burst: Burst, writer: Callable[[int], Request]) -> None:
    for maker in (writer, Request):
        _front(t).submit_burst(burst, maker)
        await t.rig.drain()


async def every_shape(t: Traffic) -> None:
    """Each type at each size, each length that wraps, and a carry into each address bit of a page."""
    bus, random = _bus_bytes(t), t.random
    await t.heal()
    shapes = [(length, bus, _WRAP) for length in _WRAP_LENGTHS] + [(16, bus, _FIXED)]
    for size in _sizes(t):
        shapes += [(3, size, _FIXED), (5, size, _INCR), (random.choice(_WRAP_LENGTHS), size, _WRAP)]
    chosen = [_legal(t, random.randrange(t.depth * bus), *shape) for shape in shapes]
    for size in _sizes(t):
        # From the last beat of a word, unaligned if it can be: into the next word, and round.
        chosen += [
            _legal(t, 2 * bus - 1, 2, size, _INCR),
            _legal(t, 2 * bus - 1, 2 * min(8, bus // size), size, _WRAP),
        ]
    edges = [1 << bit for bit in range(PAGE_BYTES.bit_length() - 1) if bus <= 1 << bit <= t.depth * bus]
    chosen += [_legal(t, edge - bus, 2, bus, _INCR) for edge in edges]
    for burst in chosen:
        await _write_and_read(t, burst, t.write)
    size = min(bus, max(1, (bus << (t.depth.bit_length() - 1)) // _LONGEST), PAGE_BYTES // _LONGEST)
    _front(t).submit_burst(_legal(t, 0, _LONGEST, size, _INCR), Request)
    _front(t).submit_burst(_legal(t, 0, _LONGEST, size, _INCR), t.write if size == bus else t.empty)


async def beat_rate(t: Traffic) -> None:
    """Bursts of every type follow each other at the data sheet's cycles for each beat."""
    rig, bus = t.rig, _bus_bytes(t)
    await t.heal()
    words = min(8, 1 << t.depth.bit_length() - 1)
    shapes = [(0, words, _INCR), (bus, words, _WRAP), (0, 1, _INCR), (bus, 5, _FIXED), (0, 2, _INCR)]
    for what, maker in (("read beat", Request), ("write beat", t.write)):
        asked, run = rig.now, []
        for address, length, kind in shapes:
            run += _front(t).submit_burst(Burst(address, length, bus, kind), maker)
        await rig.drain()
        compare(t, what, run, asked)


async def failing_beats(t: Traffic) -> None:
    """The first, a middle or the last beat meets an uncorrectable word, or the burst runs past the depth."""
    bus, words = _bus_bytes(t), min(3, t.depth)
    for address in range(words):
        await t.heal()
        t.plant(address, t.uncorrectable())
        await _write_and_read(t, Burst(0, words, bus, _INCR), t.partial)
        await _write_and_read(t, Burst(0, words, bus, _INCR), t.write)
    await _write_and_read(t, _legal(t, (t.depth - 1) * bus, 3, bus, _INCR), t.write)
    await _write_and_read(t, _legal(t, (t.depth - 1) * bus, 4, bus, _WRAP), t.write)


async def register_bursts(t: Traffic) -> None:
    """Over settings, counters and empty slots, and a byte at a time."""
    front = _front(t)
    bus, addresses = front.layout.register_port.width // 8, front.layout.addresses
    base = addresses["status"] - front.layout.registers["status"].slot * bus
    await t.heal()
    kept = dict(front.registers.settings)
    # Slots 1 and 2, and the injection mask, hold settings that start nothing.
    writes = [Burst(base + bus, 2, bus, _INCR), Burst(base + bus + 1, 3, 1, _INCR)]
    writes += [Burst(base + 2 * bus, 2, bus, _FIXED), Burst(base + bus + 2, 4, 1, _WRAP)]
    for burst in writes:
        front.fence()
        front.register_burst(burst, lambda: t.random.getrandbits(REGISTER_BITS))
        front.fence()
        front.register_burst(Burst(base + 2 * bus, 4, bus, _WRAP))
    front.register_burst(_legal(t, 0, 20, bus, _INCR)._replace(address=base))
    front.fence()
    for name, value in kept.items():
        if front.registers.settings[name] != value:
            front.write(name, value)
    front.fence()


async def random_bursts(t: Traffic) -> None:
    """Over a few words, with upsets, the scrubber and channels that stall apart."""
    rig, front, random = t.rig, _front(t), t.random
    first = t.address()
    makers: list[Callable[[int], Request]] = [Request, Request, t.write, t.any_write]
    await rig.configure(scrub_enable=rig.ram.has("scrubber") and random.random() < 0.5, scrub_interval=0)
    front.masters[0].hesitation = random.choice([0, 0.3, 0.3, 0.7])
    for _ in range(_CYCLES_PER_ROUND):
        word = (first + random.randrange(4)) % t.depth
        if random.random() < 0.12:
            rig.scoreboard.upset(word, t.some_errors())
        if front.waiting < 12:
            front.submit_burst(_any_burst(t, word), random.choice(makers))
        await rig.run(1)


async def resets_in_bursts(t: Traffic) -> None:
    """No beat, ID or failure of a broken burst reaches the next."""
    rig, bus = t.rig, _bus_bytes(t)
    most = max(1, MOST_WORDS // t.depth) if rig.ram.init_on_reset else None
    for delay in (3 * rig.promises.latency, 1, rig.promises.latency + 1)[:most]:
        await t.heal()
        t.plant(0, t.uncorrectable())
        for maker in (t.partial, Request):
            _front(t).submit_burst(Burst(0, 16, bus, _FIXED), maker)
        await rig.run(delay)
        await rig.reset()
        await rig.wake()
        await _write_and_read(t, Burst(0, 2, bus, _INCR), t.write)
