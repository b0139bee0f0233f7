"""Between a bus and a RAM's words and registers."""

from typing import Any

from amaranth.hdl import Const, Module, Mux

from hdlgen.blocks.common.parts import Section
from hdlgen.blocks.ram.access import Request, Server
from hdlgen.blocks.ram.buses.bus import Bus
from hdlgen.blocks.ram.buses.link import Link
from hdlgen.blocks.ram.granules import byte_count
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.register_map import NO_SLOT, RegisterMap
from hdlgen.blocks.ram.registers import Registers
from hdlgen.design.design import Design


def connect_bus(top: Module, design: Design, io: Any, controller: Server, bus: Bus) -> None:
    """A transfer that is not for a word passes through the controller too, which keeps all in order."""
    ram, layout, k = ram_of(design), RegisterMap(design), design.code.k
    link: Link = bus.connect(top, io, layout.word_port, controller.window)
    m, registers = Section(top, "bridge", "Decode the address", "bus_"), Registers(top, design, io)
    index, enables = link.index[: layout.index_width], link.strobes[: byte_count(design.code)]
    upper_half = link.index[-1] if layout.shared else Const(0)
    is_word = ~upper_half & (index < ram.depth if ram.depth < 1 << len(index) else 1)
    if not ram.has("byte-writes"):
        is_word &= ~(link.write & enables.any() & ~enables.all())
    is_word, taken = m.wire("is_word", is_word), m.wire("taken", link.valid & link.ready)
    tags = {"refused": ~is_word} | ({"bus": link.tag} if len(link.tag) else {})
    if layout.shared:
        is_register = m.wire("is_register", upper_half & registers.access(taken & upper_half, link, index))
        tags["refused"] &= ~is_register
        tags["slot"] = m.wire("slot", Mux(is_register & ~link.write, index[: layout.slot_width], NO_SLOT))
    else:
        _register_port(top, design, bus.connect(top, io, layout.register_port, 2), registers)
    inject = registers.injection(taken & is_word & link.write & enables.any())
    m.d.comb += link.ready.eq(controller.ready)
    response = controller.serve(
        Request(
            link.valid,
            link.write,
            index[: ram.address_width],
            link.wdata[:k],
            enables,
            inject,
            registers.poison,
            ~is_word,
            tags,
        ),
        link.accepts,
    )

    m = Section(top, "bus_response", "The response. A failed read gives zero", "bus_")
    data = Mux(m.wire("shows_word", response.has_data & ~response.uncorrectable), response.data, 0)
    m.d.comb += [
        link.done.eq(response.valid),
        link.rdata.eq(data | registers.read(response.tags["slot"]) if layout.shared else data),
        link.failed.eq(response.uncorrectable | response.tags["refused"] if ram.on_error == "fail" else 0),
    ]
    if len(link.tag):
        m.d.comb += link.done_tag.eq(response.tags["bus"])


def _register_port(top: Module, design: Design, link: Link, registers: Registers) -> None:
    m = Section(top, "register_port", "The registers' own port answers in the next cycle", "csr_bus_")
    accepted = registers.access(link.valid, link, link.index)
    slot = m.delayed("slot", m.wire("slot", Mux(link.write, NO_SLOT, link.index)), 1)[-1]
    m.d.comb += [link.ready.eq(1), link.rdata.eq(registers.read(slot))]
    m.d.sync += [
        link.done.eq(link.valid),
        link.failed.eq(~accepted if ram_of(design).on_error == "fail" else 0),
    ]
    if len(link.tag):
        m.d.sync += link.done_tag.eq(link.tag)
