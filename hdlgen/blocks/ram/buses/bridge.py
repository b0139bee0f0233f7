"""What the buses share: one transfer at a time, to a word or to a register."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from amaranth.hdl import Cat, Const, Module, Mux, Signal
from amaranth.lib import wiring

from hdlgen.blocks.ram.component import Ram
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.parts import Section, members, with_bytes
from hdlgen.blocks.ram.ports import component_ports, register_map, storage_ports
from hdlgen.blocks.ram.register_map import DETECT_ONLY_BIT, KINDS, POISON_BIT, REGISTER_BITS, SCRUB_BIT
from hdlgen.design.design import Design


@dataclass(frozen=True)
class Transfer:
    """The bus drives the first five until `starts`. `done` is a pulse; `failed` and `rdata` then stay."""

    valid: Any
    write: Any
    addr: Any
    wdata: Any
    strobes: Any
    starts: Any
    done: Any
    failed: Any
    rdata: Any


class BusRam(wiring.Component):
    """A subclass names its bus, and turns the bus's signals into transfers."""

    bus: str
    irq_o: Signal
    sram_req_o: Signal
    sram_write_o: Signal
    sram_addr_o: Signal
    sram_wdata_o: Signal
    sram_rdata_i: Signal

    def __init__(self, design: Design, init: Iterable[int] | None = None) -> None:
        self.design = design
        self.ram, self._map = Ram(self.design, init=init), register_map(self.design)
        self.storage = self.ram.storage
        self.register_addresses = {name: self._map.address(name) for name in self._map.registers}
        super().__init__(members(component_ports(self.design, self.bus)))

    def connect_bus(self, top: Module, transfer: Transfer) -> None:
        raise NotImplementedError

    def elaborate(self, platform: Any) -> Module:
        top, bus = Module(), self._map
        widths = {
            "addr": bus.address_width,
            "wdata": bus.width,
            "strobes": bus.width // 8,
            "rdata": bus.width,
        }
        transfer = Transfer(
            **{name: Signal(widths.get(name, 1), name=f"bus_{name}") for name in Transfer.__annotations__}
        )
        self.connect_bus(top, transfer)
        self._bridge(top, transfer)
        top.submodules.ram = self.ram
        return top

    def _bridge(self, top: Module, transfer: Transfer) -> None:
        m, ram, bus = Section(top, "bridge", "A transfer goes to a word or a register"), self.ram, self._map
        index = m.wire("bus_index", transfer.addr[bus.offset_width : -1])
        is_word, depth = ~transfer.addr[-1], ram_of(self.design).depth
        is_word = m.wire("bus_is_word", is_word & (index < depth) if depth < 1 << len(index) else is_word)
        busy = Signal(name="bus_busy")
        m.d.comb += [
            transfer.starts.eq(transfer.valid & ~busy & (~is_word | ram.req_ready_o)),
            ram.req_valid_i.eq(transfer.valid & ~busy & is_word),
            ram.req_write_i.eq(transfer.write),
            ram.req_addr_i.eq(index[: len(ram.req_addr_i)]),
            ram.req_wdata_i.eq(transfer.wdata[: bus.k]),
            ram.req_be_i.eq(transfer.strobes[: len(ram.req_be_i)]),
            ram.rsp_ready_i.eq(1),
            self.irq_o.eq(ram.irq_o),
        ]
        for port in [] if ram_of(self.design).inferred else storage_ports(self.design):
            outer, inner = getattr(self, port.name), getattr(ram, port.name)
            m.d.comb += inner.eq(outer) if port.is_input else outer.eq(inner)
        used = max(bus.k, min(REGISTER_BITS, max(bus.n, len(ram.scrub_interval_i))))
        spare = [transfer.addr[: bus.offset_width], transfer.wdata[used:], transfer.strobes[-(-used // 8) :]]
        m.wire("unused_bus_bits", Cat(*spare, ram.rsp_corrected_o))

        known, value = self._registers(top, transfer, index)
        with m.If(transfer.starts):
            m.d.sync += busy.eq(1)
        with m.Elif(transfer.done):
            m.d.sync += busy.eq(0)
        failed = m.wire("word_failed", ram.rsp_uncorrectable_o | ram.rsp_bad_addr_o)
        m.d.sync += transfer.done.eq(ram.rsp_valid_o | transfer.starts & ~is_word)
        with m.If(ram.rsp_valid_o):
            m.d.sync += [transfer.failed.eq(failed), transfer.rdata.eq(Mux(failed, 0, ram.rsp_rdata_o))]
        with m.Elif(transfer.starts & ~is_word):
            m.d.sync += [transfer.failed.eq(~known), transfer.rdata.eq(value)]

    def _registers(self, top: Module, transfer: Transfer, index: Any) -> tuple[Any, Any]:
        """Whether the address is that of a register, and its value."""
        m, ram, bus = Section(top, "registers", "The registers"), self.ram, self._map
        at = {n: m.wire(f"at_{n}", transfer.addr[-1] & (index == r.slot)) for n, r in bus.registers.items()}
        writing = m.wire("bus_writes", transfer.starts & transfer.write)
        parts = range(0, bus.n, REGISTER_BITS)
        masks = {f"inject_mask{part}": min(REGISTER_BITS, bus.n - low) for part, low in enumerate(parts)}
        widths = {"scrub_interval": len(ram.scrub_interval_i), "irq_enable": len(KINDS), "inject": 1, **masks}
        values = {name: Signal(width, name=f"csr_{name}") for name, width in widths.items()}
        with m.If(ram.req_valid_i & ram.req_ready_o & ram.req_write_i):
            m.d.sync += values["inject"].eq(0)
        for name, register in values.items():
            with m.If(writing & at[name]):
                m.d.sync += register.eq(with_bytes(register, transfer.wdata, transfer.strobes))
        controls = [Const(0)] * 3
        for bit, port in (
            (SCRUB_BIT, "scrub_enable_i"),
            (DETECT_ONLY_BIT, "detect_only_i"),
            (POISON_BIT, "req_poison_i"),
        ):
            if port in ram.signature.members:
                controls[bit] = getattr(ram, port)
                with m.If(writing & at["control"] & transfer.strobes[0]):
                    m.d.sync += controls[bit].eq(transfer.wdata[bit])
        clears = writing & at["status"] & transfer.strobes[0]
        m.d.comb += [
            ram.scrub_interval_i.eq(values["scrub_interval"]),
            ram.irq_enable_i.eq(values["irq_enable"]),
            ram.req_inject_i.eq(Mux(values["inject"], Cat(values[name] for name in masks), 0)),
            ram.clear_i.eq(Mux(clears, transfer.wdata[: len(ram.clear_i)], 0)),
        ]
        counts = {f"{kind}_count": getattr(ram, f"{kind}_count_o") for kind in KINDS}
        record = [ram.first_valid_o, ram.first_uncorrectable_o, ram.first_scrub_o]
        status = m.wire(
            "csr_status", Cat(*(count.any() for count in counts.values()), *record, ram.init_done_o)
        )
        values |= counts | {"control": Cat(controls), "status": status, "first_addr": ram.first_addr_o}
        for part, low in enumerate(range(0, bus.n - bus.k, REGISTER_BITS)):
            values[f"first_syndrome{part}"] = ram.first_syndrome_o[low : low + REGISTER_BITS]
        value = Const(0)
        for name in reversed(bus.registers):
            value = Mux(at[name], values[name], value)
        return m.wire("at_register", Cat(at.values()).any()), m.wire("register_value", value)
