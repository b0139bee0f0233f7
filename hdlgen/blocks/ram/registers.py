"""The register file of a RAM with a bus."""

from typing import Any

from amaranth.hdl import Cat, Const, Module, Mux

from hdlgen.blocks.common.parts import Section
from hdlgen.blocks.common.watch import KINDS
from hdlgen.blocks.ram.buses.link import Link
from hdlgen.blocks.ram.register_map import (
    CLEARS,
    FAULT_BIT,
    PASS_COUNT_BITS,
    READ_ONLY,
    REGISTER_BITS,
    SETS,
    SETTING,
    Field,
    RegisterMap,
)
from hdlgen.design.design import Design

_CLEARING = {
    "clear_i": ("status", 0),
    "uncorrectable_clear_i": ("uncorrectable_status", 0),
    "fault_clear_i": ("status", FAULT_BIT),
}
"""The register and the lowest bit that drive each."""


class Registers:
    """Drives and reads the controls in `io`."""

    def __init__(self, top: Module, design: Design, io: Any) -> None:
        self._top, self._io, self._registers = top, io, RegisterMap(design).registers
        self._m = Section(top, "register_writes", "Register writes", "csr_")
        self._values = {
            (name, field.name): self._value(name, field)
            for name, register in self._registers.items()
            for field in register.fields
        }
        self.poison = self._values.get(("control", "poison"), Const(0))

    def access(self, taken: Any, link: Link, slot: Any) -> Any:
        """Makes the write, if it is one. Returns whether the transfer is accepted."""
        m, io, locked = self._m, self._io, self._values.get(("lock", "locked"), Const(0))
        accepted = m.signal("accepted")
        with m.Switch(slot):
            for guarded in (False, True):
                if slots := [
                    r.slot for r in self._registers.values() if guarded == (r.fields[0].access == SETTING)
                ]:
                    with m.Case(*slots):
                        m.d.comb += accepted.eq(~(locked & link.write) if guarded else 1)
        writing = m.wire("writing", taken & link.write & accepted)
        with m.If(writing), m.Switch(slot):
            for name, register in self._registers.items():
                if fields := [field for field in register.fields if field.access in (SETTING, SETS)]:
                    with m.Case(register.slot):
                        for field in fields:
                            self._write(self._values[name, field.name], field, link)
        for port, (name, low) in _CLEARING.items():
            if hasattr(io, port):
                clears = writing & (slot == self._registers[name].slot) & link.strobes[low // 8]
                m.d.comb += getattr(io, port).eq(
                    Mux(clears, link.wdata[low : low + len(getattr(io, port))], 0)
                )
        return accepted

    def injection(self, word_is_written: Any) -> Any:
        """The bits that a write flips."""
        if "inject" not in self._registers:
            return Const(0)
        m, armed = self._m, self._values["inject", "armed"]
        with m.If(word_is_written & armed):
            m.d.sync += armed.eq(0)
        mask = Cat(value for (name, _), value in self._values.items() if name.startswith("inject_mask"))
        return m.wire("flips", Mux(armed, mask, 0))

    def read(self, slot: Any) -> Any:
        m = Section(self._top, "register_reads", "Register reads", "csr_")
        value = m.signal("rdata", REGISTER_BITS)
        with m.Switch(slot):
            for name, register in self._registers.items():
                bits: list[Any] = []
                for field in register.fields:
                    bits += [Const(0, field.low - len(Cat(bits))), self._values[name, field.name]]
                with m.Case(register.slot):
                    m.d.comb += value.eq(Cat(bits))
        return value

    def _write(self, value: Any, field: Field, link: Link) -> None:
        for low in range(0, field.width, 8):
            bits, start = value[low : low + 8], field.low + low
            with self._m.If(link.strobes[start // 8]):
                new = link.wdata[start : start + len(bits)]
                self._m.d.sync += bits.eq(bits | new if field.access == SETS else new)

    def _value(self, name: str, field: Field) -> Any:
        """The signal behind a field."""
        m, io = self._m, self._io
        if field.access in (READ_ONLY, CLEARS):
            return self._observed(name, field)
        value = m.register(name if field.name == "value" else f"{name}_{field.name}", field.width)
        ports = {"scrub": "scrub_enable_i", "detect_only": "detect_only_i"} if name == "control" else {}
        if port := ports.get(field.name, "scrub_interval_i" * (name == "scrub_interval")):
            m.d.comb += getattr(io, port).eq(value)
        if name == "irq_enable":
            enable = io.irq_enable_i[field.low] if field.name in KINDS else io.fault_irq_enable_i
            m.d.comb += enable.eq(value)
        return value

    def _observed(self, name: str, field: Field) -> Any:
        io, stem = self._io, name.rstrip("0123456789")
        if name == "scrub_passes":
            passes = self._m.register(name, PASS_COUNT_BITS)
            with self._m.If(io.scrub_pass_o):
                self._m.d.sync += passes.eq(passes + 1)
            return passes
        if field.name in (*KINDS, "fault"):
            return getattr(io, f"{field.name}_seen_o")
        if field.name != "value":
            return getattr(io, f"{name.removesuffix('status')}{field.name}_o")
        return getattr(io, f"{stem}_o")[REGISTER_BITS * int(name[len(stem) :] or 0) :][: field.width]
