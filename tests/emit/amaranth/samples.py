"""A component for each construct that the printer supports."""

from amaranth.hdl import (
    Array,
    Cat,
    ClockDomain,
    ClockSignal,
    Const,
    DomainRenamer,
    EnableInserter,
    Module,
    Mux,
    ResetInserter,
    ResetSignal,
    Signal,
)
from amaranth.lib import cdc, fifo
from amaranth.lib.memory import Memory
from emit.amaranth.printing import SYNC, TWO_CLOCKS, sample

from hdlgen.emit.amaranth.section import Section
from hdlgen.emit.amaranth.verilog import Domain


@sample({}, a_i=4, b_i=3, y_o=80)
def operators(m, io):
    a, b = io.a_i, io.b_i
    arithmetic = [a + b, a - b, a * b, a // b, a % b, -a, ~a, a & b, a | b, a ^ b, a << b, a >> b]
    tests = [a == b, a != b, a < b, a <= b, a > b, a >= b, a - b == -1, a.any(), a.all(), (~a).xor(), a < 16]
    m.d.comb += io.y_o.eq(Cat(tests, arithmetic))


@sample({}, a_i=6, b_i=3, y_o=80)
def selections(m, io):
    a, b = io.a_i, io.b_i
    fixed = [
        (a + b)[2:5],
        (a ^ b)[1:4],
        (a + 1).rotate_left(2),
        b.replicate(3),
        a[0].replicate(4),
        a.shift_right(2),
    ]
    moving = [a.bit_select(b, 2), a.bit_select(a, 1), a.word_select(b, 3), (a + b).word_select(b[:2], 2)]
    arrays = [Array([a, b, 5])[b], Array(Const(7 * i % 32) ^ b for i in range(40))[a], Mux(b, a, b - 1)]
    m.d.comb += io.y_o.eq(Cat(fixed, moving, arrays, a.matches("1-0--1", 3)))


@sample(a_i=4, b_i=3, y_o=8, z_o=4)
def branches(m, io):
    for domain, target in ((m.d.comb, io.y_o), (m.d.sync, io.z_o)):
        with m.If(io.a_i[0]):
            pass
        with m.Elif(io.b_i):
            domain += target[1:3].eq(io.a_i)
        with m.Else(), m.Switch(io.a_i):
            with m.Case(2, 4):
                domain += target.eq(9)
            with m.Case(4, 6):
                domain += target.eq(io.a_i + 1)
            with m.Case(8):
                pass
            with m.Default():
                domain += target.eq(3)
        with m.Switch(io.b_i):
            with m.Case("1-1"):
                domain += target[0].eq(1)
            with m.Case("11-", 0):
                domain += target[3].eq(io.a_i[3])


@sample(a_i=4, b_i=2, y_o=10, z_o=7, w_o=6)
def partial_targets(m, io):
    first, second = Section(m, "first", "First"), Section(m, "second", "Second")
    parts, held = Signal(10, init=0x2A5), Signal(7, init=0x51, reset_less=True)
    first.d.comb += [parts[:4].eq(io.a_i), parts[1].eq(io.b_i[0])]
    second.d.comb += [Cat(parts[8], parts[5:7]).eq(~io.a_i), io.y_o.eq(parts), io.z_o.eq(held)]
    first.d.sync += held[:4].bit_select(io.b_i, 2).eq(io.a_i)
    second.d.sync += held[5].eq(io.a_i[0])
    second.d.sync += Array([io.w_o[:2], io.w_o[2:5], io.w_o[5]])[io.b_i].eq(io.a_i)


@sample({}, a_i=4, y_o=4, z_o=4)
def bits_that_follow_from_their_neighbours(m, io):
    binary = Signal(4)
    m.d.comb += binary[3].eq(io.a_i[3])
    m.d.comb += [binary[bit].eq(binary[bit + 1] ^ io.a_i[bit]) for bit in range(3)]
    m.d.comb += [io.y_o.eq(binary), io.z_o.eq(io.a_i)]
    with m.If(io.z_o[0]):
        m.d.comb += io.z_o[2:].eq(io.z_o[:2])


@sample(TWO_CLOCKS | {"free": Domain("free_clk_i", None, False, False)}, a_i=3, y_o=14)
def resets(m, io):
    counter = Signal(3, init=5)
    plain = Signal(3, reset_less=True)
    crossing = Signal(3, init=2)
    free = Signal(3, init=1)
    m.d.sync += [counter.eq(counter + io.a_i), plain.eq(counter)]
    m.d.other += crossing.eq(plain)
    m.d.free += free.eq(crossing)
    m.d.comb += io.y_o.eq(Cat(counter, plain, crossing, free, ResetSignal(), ResetSignal("other")))


@sample(TWO_CLOCKS, a_i=3, y_o=3)
def inserted_controls(m, io):
    inner = Module()
    inner.d.sync += io.y_o.eq(io.y_o + 1)
    m.submodules.counter = DomainRenamer("other")(ResetInserter(io.a_i[0])(EnableInserter(io.a_i[1])(inner)))


@sample(TWO_CLOCKS, a_i=2, b_i=1, y_o=2, z_o=1, n_o=1, w_o=2)
def synchronisers(m, io):
    m.submodules.level = cdc.FFSynchronizer(io.a_i, io.y_o, o_domain="other", init=2, reset_less=False)
    m.submodules.rise = cdc.AsyncFFSynchronizer(io.b_i, io.z_o)
    m.submodules.fall = cdc.AsyncFFSynchronizer(io.b_i, io.n_o, async_edge="neg", stages=3)
    m.domains.inner = ClockDomain(local=True)
    m.submodules.release = cdc.ResetSynchronizer(ResetSignal(), domain="inner")
    m.d.comb += ClockSignal("inner").eq(ClockSignal("other"))
    m.d.inner += io.w_o.eq(io.w_o + 1)


@sample(TWO_CLOCKS, data_i=2, push_i=1, pop_i=1, y_o=10)
def two_clock_fifo(m, io):
    m.submodules.queue = queue = fifo.AsyncFIFO(width=2, depth=4, w_domain="sync", r_domain="other")
    m.d.comb += [queue.w_data.eq(io.data_i), queue.w_en.eq(io.push_i), queue.r_en.eq(io.pop_i)]
    m.d.comb += io.y_o.eq(Cat(queue.r_data, queue.r_rdy, queue.w_rdy, queue.r_level, queue.w_level))


@sample(a_i=4, b_i=1, y_o=4, z_o=2, stuck_o=3)
def constants(m, io):
    dead, live = Section(m, "dead", "Never needed"), Section(m, "live", "Needed")
    never, follower, unread, always = Signal(), Signal(reset_less=True), Signal(4), Signal(4)
    dead.d.sync += [never.eq(never & io.b_i | follower), follower.eq(never), unread.eq(unread + io.a_i)]
    with dead.If(never):
        dead.d.comb += always.eq(io.a_i)
    with dead.Else():
        dead.d.comb += always.eq(15)
    live.d.comb += io.y_o.eq(Mux(follower, 3, io.a_i[:3] & always | 0))
    live.d.sync += io.z_o.eq(never)


@sample(a_i=2, y_o=2)
def awkward_names(m, io):
    value = io.a_i
    for index, name in enumerate(["x", "x", "wire", "a_i", "top", "$3é", "logic", "x"]):
        section, register = (
            Section(m, f"step{index // 2}" + "b" * (index % 2), "A step"),
            Signal(2, name=name),
        )
        section.d.sync += register.eq(value + 1)
        value = register
    m.d.comb += io.y_o.eq(value)


def ram(writers, readers, *, shared=False, lanes=None, depth=4, width=6, **options):
    """Ports are (domain, granularity) and (domain, transparent).

    With `shared`, the nth of each kind have one address. `lanes` gives the enable of each bit.
    """
    address = (depth - 1).bit_length()
    widths = {}
    for index, (_, size) in enumerate(writers):
        enables = max(lanes) + 1 if lanes else width // (size or width)
        widths |= {f"wa{index}_i": address, f"wd{index}_i": width, f"we{index}_i": enables}
    for index in range(len(readers)):
        widths |= {f"re{index}_i": 1, f"rd{index}_o": width} | ({} if shared else {f"ra{index}_i": address})

    @sample(TWO_CLOCKS if "other" in dict(writers + readers) else SYNC, **widths)
    def build(m, io):
        m.submodules.storage = storage = Memory(shape=width, depth=depth, **{"init": []} | options)
        ports = [storage.write_port(domain=domain, granularity=size) for domain, size in writers]
        for index, port in enumerate(ports):
            enables, mask = getattr(io, f"we{index}_i"), Signal(len(port.en))
            if index:
                # Two writes to one word on one edge have no defined result.
                enables = Mux(io.we0_i.any() & (io.wa0_i == io.wa1_i), 0, enables)
            m.d.comb += [
                mask.eq(Cat(enables[lane] for lane in lanes) if lanes else enables),
                port.en.eq(mask),
            ]
            m.d.comb += [port.addr.eq(getattr(io, f"wa{index}_i")), port.data.eq(getattr(io, f"wd{index}_i"))]
        for index, (domain, transparent) in enumerate(readers):
            port = storage.read_port(domain=domain, transparent_for=[ports[each] for each in transparent])
            m.d.comb += port.addr.eq(getattr(io, f"{'w' if shared else 'r'}a{index}_i"))
            m.d.comb += getattr(io, f"rd{index}_o").eq(port.data)
            m.d.comb += [port.en.eq(getattr(io, f"re{index}_i"))] if domain != "comb" else []

    return build


MEMORIES = {
    "single_port": ([("sync", None)], [("sync", [])], {"shared": True}),
    "write_first": ([("sync", None)], [("sync", [0])], {"shared": True}),
    "transparent_bytes": ([("sync", 3)], [("sync", [0])], {}),
    "two_clocks": ([("sync", None)], [("other", [])], {}),
    "true_dual_port": ([("sync", None), ("other", None)], [("sync", []), ("other", [1])], {"shared": True}),
    "many_ports": ([("sync", 2), ("sync", None)], [("sync", [0, 1]), ("comb", []), ("sync", [1])], {}),
    "scattered_lanes": ([("sync", 1)], [("sync", [])], {"lanes": [0, 0, 1, 1, 0, 1]}),
    "preloaded": (
        [("sync", None)],
        [("comb", [])],
        {"init": [7, 0, 33], "attrs": {"ram_style": "distributed"}},
    ),
    "rom": ([], [("sync", [])], {"init": [1, 2, 3, 60]}),
}


def memory(name, **changes):
    writers, readers, options = MEMORIES[name]
    return ram(writers, readers, **options | changes)


SAMPLES = {
    "operators": operators,
    "selections": selections,
    "branches": branches,
    "partial_targets": partial_targets,
    "bits_that_follow_from_their_neighbours": bits_that_follow_from_their_neighbours,
    "resets": resets,
    "inserted_controls": inserted_controls,
    "synchronisers": synchronisers,
    "two_clock_fifo": two_clock_fifo,
    "constants": constants,
    "awkward_names": awkward_names,
} | {name: memory(name) for name in MEMORIES}
