"""An AXI4-Lite subordinate that adds no cycle, and takes a transfer in each."""

from typing import Any

from amaranth.hdl import Cat, Const, Module, Mux

from hdlgen.blocks.common.parts import Pins, Section
from hdlgen.blocks.common.queue import Queue
from hdlgen.blocks.ram.buses.bus import BusShape
from hdlgen.blocks.ram.buses.link import Link, new_link


def connect(top: Module, io: Any, shape: BusShape, latency: int) -> Link:
    prefix, link = f"{shape.prefix}axi_", new_link(shape, tag_width=1)
    axi = Pins(io, prefix)
    m = Section(
        top,
        f"{prefix}requests",
        "AXI4-Lite. A write that cannot start at once is held, and then takes turns with reads",
        prefix,
    )
    reads = Queue(top, f"{prefix}r", "Read responses", latency + 1, fall_through=True)
    writes = Queue(top, f"{prefix}b", "Write responses", latency + 1, fall_through=True)

    aw_held, w_held, read_turn = m.register("aw_held"), m.register("w_held"), m.register("read_turn")
    index = m.held("aw_index", axi.awaddr_i[shape.offset_width :], aw_held)
    write_first = m.wire("write_first", aw_held & w_held & writes.room & ~read_turn)
    may_read = m.wire("may_read", reads.room & ~write_first)
    reading = m.wire("reading", axi.arvalid_i & may_read)
    has_address, has_data = m.wire("has_aw", aw_held | axi.awvalid_i), m.wire("has_w", w_held | axi.wvalid_i)
    writing = m.wire("writing", has_address & has_data & writes.room & ~reading)
    written = m.wire("written", writing & link.ready)
    m.d.comb += [
        axi.awready_o.eq(~aw_held),
        axi.wready_o.eq(~w_held),
        axi.arready_o.eq(may_read & link.ready),
        link.valid.eq(reading | writing),
        link.write.eq(~reading),
        link.tag.eq(link.write),
        link.index.eq(Mux(reading, axi.araddr_i[shape.offset_width :], index)),
        link.wdata.eq(m.held("wdata", axi.wdata_i, w_held)),
        link.strobes.eq(m.held("wstrb", axi.wstrb_i, w_held)),
    ]
    m.d.sync += [
        aw_held.eq(has_address & ~written),
        w_held.eq(has_data & ~written),
        read_turn.eq(axi.arvalid_i & ~axi.arready_o & (read_turn | written)),
    ]

    reads.run(reading & link.ready, link.done & ~link.done_tag, axi.rvalid_o, axi.rready_i)
    reads.m.d.comb += axi.rdata_o.eq(reads.carry("data", link.rdata))
    writes.run(written, link.done & link.done_tag, axi.bvalid_o, axi.bready_i)
    for queue, port in ((reads, axi.rresp_o), (writes, axi.bresp_o)):
        queue.m.d.comb += port.eq(Cat(Const(0), queue.flag("failed", link.failed)))
    return link
