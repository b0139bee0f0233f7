"""The whole RAM: its front, its controller and its storage."""

from collections.abc import Iterable, Mapping, Set
from itertools import islice
from types import SimpleNamespace
from typing import Any

from amaranth.hdl import Module
from amaranth.lib import memory, wiring

from hdlgen.blocks.common.parts import inner_signals, members
from hdlgen.blocks.common.storage import StoragePort, infer_storage
from hdlgen.blocks.ram.bridge import connect_bus
from hdlgen.blocks.ram.controllers.pair import connect_two_ports
from hdlgen.blocks.ram.controllers.single import Controller
from hdlgen.blocks.ram.controllers.stream import StreamController
from hdlgen.blocks.ram.controls import control_ports, watch_of
from hdlgen.blocks.ram.native import connect_native
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import component_ports, side_ports, storage_ports, writes_granules
from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.blocks.ram.sides import RamSide, sides
from hdlgen.blocks.ram.timing import least_latency
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.design.port import Port
from hdlgen.support.errors import InputError


class RamComponent(wiring.Component):
    def __init__(self, design: Design, init: Iterable[int] | None = None) -> None:
        ram, stored = ram_of(design), [] if init is None else _preload(design, init)
        self.design, self.latency = design, least_latency(design)
        self.storage = (
            memory.MemoryData(shape=design.code.n, depth=ram.depth, init=stored) if ram.inferred else None
        )
        self.register_addresses = RegisterMap(design).addresses if ram.front else {}
        super().__init__(members(component_ports(design)))

    def elaborate(self, platform: Any) -> Module:
        top, design, ram = Module(), self.design, ram_of(self.design)
        ios = [self._io(side) for side in sides(ram)]
        if ram.dual:
            connect_two_ports(top, design, ios)
        else:
            controller = (
                StreamController(top, design, ios[0]) if ram.streams else Controller(top, design, ios[0])
            )
            if ram.front:
                connect_bus(top, design, ios[0], controller, ram.front)
            else:
                connect_native(top, design, ios[0], controller)
        if self.storage is not None:
            ports = [StoragePort(io, *side) for io, side in zip(ios, sides(ram), strict=True)]
            infer_storage(top, self.storage, ports, masked=writes_granules(design))
        return top

    def _io(self, side: RamSide) -> Any:
        """A side's signals by the names of a single port's, with inner ones for those that are no ports."""
        design = self.design
        seen = (Port(f"{kind}_seen_o", 1, "") for kind in watch_of(design, side).counted)
        inner = [
            Port("init_done_o", 1, ""),
            *control_ports(design, side),
            *storage_ports(design, side),
            *seen,
        ]
        outer = {port.name: getattr(self, side.port_name(port.name)) for port in side_ports(design, side)}
        return SimpleNamespace(**inner_signals(inner, side.prefix) | outer)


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
