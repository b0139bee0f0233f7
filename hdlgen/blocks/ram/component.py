"""The whole RAM: its front, its controller and its storage."""

from collections.abc import Iterable, Mapping, Set
from itertools import islice
from types import SimpleNamespace
from typing import Any

from amaranth.hdl import Module, Mux, Signal
from amaranth.lib import memory, wiring

from hdlgen.blocks.common.parts import Section, inner_signals, members
from hdlgen.blocks.ram.bridge import connect_bus
from hdlgen.blocks.ram.controller import Controller
from hdlgen.blocks.ram.controls import control_ports, counted_kinds
from hdlgen.blocks.ram.native import connect_native
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import component_ports, storage_ports, writes_granules
from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.blocks.ram.timing import latencies
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.support.errors import InputError


class RamComponent(wiring.Component):
    def __init__(self, design: Design, init: Iterable[int] | None = None) -> None:
        ram, stored = ram_of(design), [] if init is None else _preload(design, init)
        self.design, self.latency = design, latencies(design).response
        self.storage = (
            memory.MemoryData(shape=design.code.n, depth=ram.depth, init=stored) if ram.inferred else None
        )
        self.register_addresses = RegisterMap(design).addresses if ram.front else {}
        super().__init__(members(component_ports(design)))

    def elaborate(self, platform: Any) -> Module:
        top, design, ram = Module(), self.design, ram_of(self.design)
        signals = inner_signals([*control_ports(design), *storage_ports(design)])
        signals |= {name: getattr(self, name) for name in self.signature.members}
        io = SimpleNamespace(
            **signals, seen={kind: Signal(name=f"{kind}_seen") for kind in counted_kinds(design)}
        )
        controller = Controller(top, design, io)
        if ram.front:
            connect_bus(top, design, io, controller, ram.front)
        else:
            connect_native(top, design, io, controller)
        if self.storage is not None:
            self._store(top, io)
        return top

    def _store(self, top: Module, io: Any) -> None:
        m, masked = (
            Section(top, "inferred", "The storage, which never reads and writes on one edge"),
            writes_granules(self.design),
        )
        m.submodules.storage = storage = memory.Memory(self.storage)
        writer, reader = storage.write_port(granularity=1 if masked else None), storage.read_port()
        for side, port in (("write", writer), ("read", reader)):
            for member in ("en", "addr", "data"):
                getattr(port, member).name = f"{side}_port_{member}"
        writes = io.sram_req_o & io.sram_write_o
        m.d.comb += [
            writer.en.eq(Mux(writes, io.sram_wmask_o, 0) if masked else writes),
            writer.addr.eq(io.sram_addr_o),
            writer.data.eq(io.sram_wdata_o),
            reader.en.eq(io.sram_req_o & ~io.sram_write_o),
            reader.addr.eq(io.sram_addr_o),
            io.sram_rdata_i.eq(
                m.delayed("read_port_data", reader.data, ram_of(self.design).read_latency - 1)[-1]
            ),
        ]


def _preload(design: Design, init: Iterable[int]) -> list[int]:
    ram = ram_of(design)
    if not ram.inferred or ram.init_on_reset:
        raise InputError("init= needs inferred storage that is not initialised on reset; leave out one")
    if isinstance(init, str | bytes | bytearray | memoryview | Mapping | Set) or not isinstance(
        init, Iterable
    ):
        raise InputError(
            "init= takes data words in order; pass a list of integers, or an array from numpy.fromfile"
        )
    data = list(islice(init, ram.depth + 1))
    if len(data) > ram.depth:
        raise InputError(f"init= has more than {ram.depth} words; raise the depth")
    addresses = list(range(ram.depth)) if design.codec.address_bits else None
    return list(Model(design).encode(data + [0] * (ram.depth - len(data)), address=addresses))
