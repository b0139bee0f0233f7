"""The valid/ready front of a RAM."""

from typing import Any

from amaranth.hdl import Const, Module, Mux

from hdlgen.blocks.common.parts import Section
from hdlgen.blocks.common.queue import Queue
from hdlgen.blocks.ram.access import Request, Server
from hdlgen.blocks.ram.granules import byte_count
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design


def connect_native(top: Module, design: Design, io: Any, controller: Server) -> None:
    ram, m = ram_of(design), Section(top, "requests", "Requests")
    queued, registered = hasattr(io, "rsp_ready_i"), ram.response == "registered"
    gaps = ram.depth < 1 << ram.address_width
    room, accepts = (m.signal(name, init=1) for name in ("room", "accepts"))
    responds = hasattr(io, "rsp_valid_o")
    bad_address = m.wire("bad_addr", io.req_addr_i >= ram.depth) if gaps else Const(0)
    request = Request(
        valid=io.req_valid_i & room,
        write=getattr(io, "req_write_i", Const(not responds, 1)),
        addr=io.req_addr_i,
        wdata=getattr(io, "req_wdata_i", Const(0)),
        enables=getattr(io, "req_be_i", Const(1 if ram.dual else 2 ** byte_count(design.code) - 1)),
        inject=getattr(io, "req_inject_i", Const(0)),
        poison=getattr(io, "req_poison_i", Const(0)),
        skip=bad_address,
        tags={"bad_addr": bad_address} if gaps else {},
    )
    m.d.comb += io.req_ready_o.eq(controller.ready & room)
    response = controller.serve(request, accepts, early=queued)
    if not responds:
        m.d.comb += io.req_bad_addr_o.eq(io.req_valid_i & bad_address)
        return
    shown = (
        response.has_data if gaps or hasattr(io, "req_write_i") else Const(1)
    )  # or every response has data
    flags = {"corrected": response.corrected, "uncorrectable": response.uncorrectable}
    flags |= {name: tag & response.valid for name, tag in response.tags.items()}
    if queued:
        queue = Queue(top, "queue", "Responses", controller.window, fall_through=not registered)
        queue.run(io.req_valid_i & io.req_ready_o, response.valid, io.rsp_valid_o, io.rsp_ready_i)
        m = queue.m
        m.d.comb += [room.eq(queue.room), accepts.eq(queue.accepts)]
        m.d.comb += io.rsp_rdata_o.eq(queue.carry("data", response.data, shown))
        for name, flag in flags.items():
            m.d.comb += getattr(io, f"rsp_{name}_o").eq(queue.flag(name, flag))
    else:
        m = Section(top, "responses", "Responses")
        m.d.comb += [
            io.rsp_valid_o.eq(response.valid),
            io.rsp_rdata_o.eq(Mux(shown, response.data, 0)),
        ]
        m.d.comb += [getattr(io, f"rsp_{name}_o").eq(flag) for name, flag in flags.items()]
    if not gaps:
        m.d.comb += io.rsp_bad_addr_o.eq(0)
