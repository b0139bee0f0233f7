"""The valid/ready front of a RAM."""

from typing import Any

from amaranth.hdl import Const, Module, Mux

from hdlgen.blocks.common.parts import Section
from hdlgen.blocks.common.queue import Queue
from hdlgen.blocks.ram.access import Request
from hdlgen.blocks.ram.controller import Controller
from hdlgen.blocks.ram.granules import byte_count
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design


def connect_native(top: Module, design: Design, io: Any, controller: Controller) -> None:
    ram, m = ram_of(design), Section(top, "requests", "Requests")
    queued, registered = ram.has("backpressure"), ram.response == "registered"
    gaps = ram.depth < 1 << ram.address_width
    room = m.signal("room") if queued else Const(1)
    bad_address = m.wire("bad_addr", io.req_addr_i >= ram.depth) if gaps else Const(0)
    request = Request(
        valid=io.req_valid_i & room,
        write=io.req_write_i,
        addr=io.req_addr_i,
        wdata=io.req_wdata_i,
        enables=getattr(io, "req_be_i", Const(2 ** byte_count(design.code) - 1)),
        inject=getattr(io, "req_inject_i", Const(0)),
        poison=getattr(io, "req_poison_i", Const(0)),
        skip=bad_address,
        tags={"bad_addr": bad_address} if gaps else {},
    )
    m.d.comb += io.req_ready_o.eq(controller.ready & room)
    response = controller.serve(request, early=queued)
    flags = {"corrected": response.corrected, "uncorrectable": response.uncorrectable}
    flags |= {name: tag & response.valid for name, tag in response.tags.items()}
    if queued:
        queue = Queue(top, "queue", "Responses", controller.latency + 1, fall_through=not registered)
        queue.run(io.req_valid_i & io.req_ready_o, response.valid, io.rsp_valid_o, io.rsp_ready_i)
        m = queue.m
        m.d.comb += room.eq(queue.room)
        m.d.comb += io.rsp_rdata_o.eq(queue.carry("data", response.data, response.has_data))
        for name, flag in flags.items():
            m.d.comb += getattr(io, f"rsp_{name}_o").eq(queue.flag(name, flag))
    else:
        m = Section(top, "responses", "Responses")
        m.d.comb += [
            io.rsp_valid_o.eq(response.valid),
            io.rsp_rdata_o.eq(Mux(response.has_data, response.data, 0)),
        ]
        m.d.comb += [getattr(io, f"rsp_{name}_o").eq(flag) for name, flag in flags.items()]
    if not gaps:
        m.d.comb += io.rsp_bad_addr_o.eq(0)
