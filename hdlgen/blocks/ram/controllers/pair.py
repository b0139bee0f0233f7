"""Two ports, joined."""

from collections.abc import Sequence
from typing import Any

from amaranth.hdl import Const, Module

from hdlgen.blocks.common.parts import Section, side_module
from hdlgen.blocks.ram.controllers.crossing import pass_token
from hdlgen.blocks.ram.controllers.dual import Pipeline, new_repair, share_one_clock
from hdlgen.blocks.ram.native import connect_native
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.sides import sides
from hdlgen.blocks.ram.sweep import Sweep
from hdlgen.blocks.ram.timing import latencies, token_tenure
from hdlgen.design.design import Design


def connect_two_ports(top: Module, design: Design, ios: Sequence[Any]) -> None:
    ram, both = ram_of(design), sides(ram_of(design))
    modules = [side_module(top, side.prefix, side.domain) for side in both]
    repairs = [new_repair(design, side.prefix) for side in both]
    sweep = Sweep(top, design, ios[1]) if ram.clocks == 1 else Sweep(modules[0], design, ios[0])
    pipelines = []
    for index, (module, side, io) in enumerate(zip(modules, both, ios, strict=True)):
        repair = repairs[index if side.reads else 1]
        pipelines.append(Pipeline(module, design, side, io, repair, sweep, first=index == 0))
        connect_native(module, design, io, pipelines[-1])
    if ram.clocks == 1:
        Section(modules[0], "start", "Both sides start together").d.comb += ios[0].init_done_o.eq(
            ios[1].init_done_o
        )
        share_one_clock(top, design, *pipelines)
    else:
        _join_two_clocks(design, pipelines, sweep)


def _join_two_clocks(design: Design, pipelines: Sequence[Pipeline], sweep: Sweep) -> None:
    ram, drain, (first, second) = ram_of(design), latencies(design).encoder, pipelines
    m = Section(second.top, "start", "Start after reset, and after any initialisation")
    if ram.init_on_reset:
        home = Section(first.top, "initialised", "The last zero is stored")
        stored = home.delayed("initialised", first.io.init_done_o, drain + 1, reset=True)[-1]
        m.d.comb += second.io.init_done_o.eq(m.synchronised("initialised", stored))
    else:
        m.d.sync += second.io.init_done_o.eq(1)
    if not ram.has("collision-guard"):
        return
    # A write that waits for the initialisation must not take the token from it.
    stores = first.asks_store, second.asks_store & (second.io.init_done_o if ram.init_on_reset else 1)
    wants = [
        each.zeroing | store | (each.replay.active if each.replay else 0)
        for each, store in zip(pipelines, stores, strict=True)
    ]
    held = pass_token([each.top for each in pipelines], wants, drain, token_tenure(design))
    for each, owns in zip(pipelines, held, strict=True):
        m = Section(each.top, "guard", "A write needs the token")
        doubts = each.replay.doubts if each.replay else Const(0)
        m.d.comb += [each.owns.eq(owns), each.blocked.eq(each.writes & (~owns | doubts))]
    Section(first.top, "zeroing", "So does initialisation").d.comb += sweep.zeroes.eq(~first.blocked)
