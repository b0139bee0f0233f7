"""A bus RAM's registers. The front knows what each transfer must give."""

from hdlgen.blocks.ram.bench.access import Request
from hdlgen.blocks.ram.bench.error_log import CLEAR_ALL
from hdlgen.blocks.ram.bench.fronts.bus import WHOLE_REGISTER, BusFront
from hdlgen.blocks.ram.bench.scenarios.traffic import Traffic
from hdlgen.blocks.ram.register_map import CLEARS, REGISTER_BITS

_ONES = (1 << REGISTER_BITS) - 1


async def settings(t: Traffic) -> None:
    """Each bit is 0 and 1, and each strobe too. Then come the writes that must change nothing."""
    front = t.rig.front
    if not isinstance(front, BusFront):
        return
    await _log_errors(t)
    names = [name for name in front.registers.settings if name != "lock"]
    _read_settings(front)
    value, strobes = t.random.getrandbits(REGISTER_BITS), t.random.randint(1, WHOLE_REGISTER - 1)
    steps = [(value, WHOLE_REGISTER), (~value, strobes), (~value, WHOLE_REGISTER ^ strobes), (value, 0)]
    for data, chosen in steps:
        for place, name in enumerate(names):
            # The scrubber stays off.
            front.write(name, (data ^ place * 0x01010101) & _ONES & ~(name == "control"), chosen)
        _read_settings(front)
    for name, register in front.layout.registers.items():
        if name not in names:
            inert = name != "lock" and all(field.access != CLEARS for field in register.fields)
            front.write(name, _ONES, WHOLE_REGISTER if inert else WHOLE_REGISTER - 1)
    _strays(front)
    _read_settings(front)
    for name in names:
        front.write(name, front.controls.get(name, 0))
    front.fence()


async def armed_injection(t: Traffic) -> None:
    """Only a write that is for a word's bytes takes the mask."""
    rig, front = t.rig, t.rig.front
    if not isinstance(front, BusFront) or not rig.ram.has("inject"):
        return
    await t.heal()
    front.write("inject_mask0", 1)
    front.write("inject", 1)
    beyond = (1 << front.layout.index_width) - 1
    idle = [Request(0), *[t.empty(0)] * rig.promises.current, *[t.write(beyond)] * (beyond >= t.depth)]
    idle += [] if rig.ram.has("byte-writes") else [t.partial(0)]
    for request in (*idle, t.write(0), t.write(1)):
        front.fence()
        front.submit(request)
        front.fence()
        front.read("inject")
    front.fence()


async def lock(t: Traffic) -> None:
    rig, front = t.rig, t.rig.front
    if not isinstance(front, BusFront) or not rig.ram.has("lock"):
        return
    await _log_errors(t)
    await rig.configure(scrub_interval=5, irq_enable=1)
    for name, value in [("lock", 1), ("lock", 0), *front.registers.settings.items()]:
        front.write(name, value if name == "lock" else value ^ _ONES)
    _read_settings(front)
    await rig.send(t.write(0), Request(1))
    await rig.check()
    await rig.clear(CLEAR_ALL)
    await rig.check()
    await rig.reset()
    await rig.wake()
    _read_settings(front)


async def _log_errors(t: Traffic) -> None:
    await t.heal()
    for address, pattern in enumerate((t.correctable(), t.uncorrectable())):
        t.plant(address, pattern)
        await t.rig.send(Request(address))
    await t.rig.settle()


def _read_settings(front: BusFront) -> None:
    front.fence()
    for name in front.registers.settings:
        front.read(name)
    front.fence()


def _strays(front: BusFront) -> None:
    """Each empty slot, and the addresses that differ from a word's or a register's in one high bit."""
    layout, depth = front.layout, front.ram.depth
    words = {depth, (1 << layout.index_width) - 1, *(1 << bit for bit in range(layout.index_width))}
    slots = set(range(1 << layout.slot_width)) - {register.slot for register in layout.registers.values()}
    slots |= {1 << bit for bit in range(layout.slot_width, layout.index_width * layout.shared)}
    places = [
        (front.masters[0], index) for index in sorted(words) if depth <= index < 1 << layout.index_width
    ]
    places += [(front.masters[-1], layout.shared << layout.index_width | slot) for slot in sorted(slots)]
    for master, index in places:
        for write in (0, 1):
            front.stray(master, index, write)
