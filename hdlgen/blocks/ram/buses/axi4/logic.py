"""An AXI4 subordinate that turns each beat into one transfer, and takes a beat in each cycle."""

from typing import Any

from amaranth.hdl import Cat, Const, Module, Mux

from hdlgen.blocks.common.parts import Pins, Section
from hdlgen.blocks.common.queue import Queue
from hdlgen.blocks.ram.buses.bus import BusShape
from hdlgen.blocks.ram.buses.link import Link, new_link

_INCR, _WRAP = 1, 2
_PAGE_BITS = 12
"""No burst leaves its 4 KiB page."""


class _Burst:
    """The beats of an address channel. The first comes straight from the port, so no cycle is lost."""

    def __init__(self, top: Module, io: Any, prefix: str, what: str, shape: BusShape) -> None:
        m, port = (
            Section(top, f"{prefix}burst", f"The beats of a {what} burst", f"{prefix}_"),
            Pins(io, prefix),
        )
        self.step, active = m.signal("step"), m.register("active")
        self.valid = m.wire("has_beat", active | port.valid_i)
        self.id = m.held("id", port.id_i, active)
        size = m.held("size", port.size_i[: shape.offset_width.bit_length()], active)
        kind, wrap = m.held("kind", port.burst_i, active), m.held("wrap", port.len_i[:4], active)
        later_address, later_beats = (
            m.register("later_addr", len(port.addr_i), reset=False),
            m.register("later_left", 8, reset=False),
        )
        address, left = (
            m.wire("addr", Mux(active, later_address, port.addr_i)),
            m.wire("left", Mux(active, later_beats, port.len_i)),
        )
        self.index, self.last = address[shape.offset_width :], m.wire("last", left == 0)

        # The bits below a beat's size never reach the index, so an unaligned start needs no rounding.
        low = address[:_PAGE_BITS]
        moving = m.signal("moving_bits", len(low))
        m.d.comb += moving.eq(Mux(kind == _INCR, 2 ** len(low) - 1, Mux(kind == _WRAP, wrap << size, 0)))
        ahead = m.wire("ahead", (low + (Const(1) << size))[: len(low)])
        following = m.wire("following", Cat(low & ~moving | ahead & moving, address[len(low) :]))
        m.d.comb += port.ready_o.eq(~active)
        m.d.sync += [
            active.eq(self.valid & ~(self.step & self.last)),
            later_address.eq(Mux(self.step, following, address)),
            later_beats.eq(left - self.step),
        ]


def connect(top: Module, io: Any, shape: BusShape, window: int | None) -> Link:
    prefix, link = f"{shape.prefix}axi_", new_link(shape, tag_width=2 + shape.id_width)
    axi = Pins(io, prefix)
    read, write = (
        _Burst(top, io, f"{prefix}ar", "read", shape),
        _Burst(top, io, f"{prefix}aw", "write", shape),
    )
    m = Section(top, f"{prefix}requests", "AXI4. The beats of reads and writes take turns", prefix)
    reads = Queue(top, f"{prefix}r", "Read responses", window, fall_through=True)
    writes = Queue(top, f"{prefix}b", "Write responses", window, fall_through=True)

    w_held, wrote_last = m.register("w_held"), m.register("wrote_last")
    has_data = m.wire("has_w", w_held | axi.wvalid_i)
    may_write = m.wire("may_write", write.valid & has_data & writes.room)
    reading = m.wire("reading", read.valid & reads.room & (wrote_last | ~may_write))
    m.d.comb += [
        read.step.eq(reading & link.ready),
        write.step.eq(may_write & ~reading & link.ready),
        axi.wready_o.eq(~w_held),
        link.accepts.eq(reads.accepts & writes.accepts),
        link.valid.eq(reading | may_write),
        link.write.eq(~reading),
        link.tag.eq(Cat(link.write, Mux(reading, Cat(read.last, read.id), Cat(write.last, write.id)))),
        link.index.eq(Mux(reading, read.index, write.index)),
        link.wdata.eq(m.held("wdata", axi.wdata_i, w_held)),
        link.strobes.eq(m.held("wstrb", axi.wstrb_i, w_held)),
    ]
    m.d.sync += w_held.eq(has_data & ~write.step)
    with m.If(link.valid & link.ready):
        m.d.sync += wrote_last.eq(link.write)

    was_write, was_last, identity = link.done_tag[0], link.done_tag[1], link.done_tag[2:]
    reads.run(read.step, link.done & ~was_write, axi.rvalid_o, axi.rready_i)
    reads.m.d.comb += [
        axi.rdata_o.eq(reads.carry("data", link.rdata)),
        axi.rid_o.eq(reads.carry("id", identity)),
        axi.rlast_o.eq(reads.flag("last", was_last)),
        axi.rresp_o.eq(Cat(Const(0), reads.flag("failed", link.failed))),
    ]
    m = writes.m
    failed_before = m.register("failed_before")
    failed = m.wire("burst_failed", failed_before | link.failed)
    with m.If(link.done & was_write):
        m.d.sync += failed_before.eq(failed & ~was_last)
    writes.run(write.step & write.last, link.done & was_write & was_last, axi.bvalid_o, axi.bready_i)
    m.d.comb += [
        axi.bid_o.eq(writes.carry("id", identity)),
        axi.bresp_o.eq(Cat(Const(0), writes.flag("failed", failed))),
    ]
    return link
