"""A Wishbone B4 classic slave."""

from typing import Any

from amaranth.hdl import Module

from hdlgen.blocks.common.parts import Pins, Section
from hdlgen.blocks.ram.buses.bus import BusShape
from hdlgen.blocks.ram.buses.link import Link, new_link


def connect(top: Module, io: Any, shape: BusShape) -> Link:
    prefix, link = f"{shape.prefix}wb_", new_link(shape)
    wb = Pins(io, prefix)
    m = Section(
        top, f"{prefix}cycles", "Wishbone classic. A cycle that the master gives up is never answered", prefix
    )
    busy, awaited = m.register("busy"), m.register("awaited")
    asks = m.wire("asks", wb.cyc_i & wb.stb_i)
    starts, ends = m.wire("starts", link.valid & link.ready), m.wire("ends", link.done & awaited & asks)
    m.d.sync += [busy.eq(starts | busy & ~link.done), awaited.eq(starts | awaited & asks)]
    m.d.comb += [
        link.valid.eq(asks & ~busy),
        link.write.eq(wb.we_i),
        link.index.eq(wb.adr_i[shape.offset_width :]),
        link.wdata.eq(wb.dat_i),
        link.strobes.eq(wb.sel_i),
        wb.dat_o.eq(link.rdata),
        wb.ack_o.eq(ends & ~link.failed),
        wb.err_o.eq(ends & link.failed),
    ]
    return link
