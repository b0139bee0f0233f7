"""The FIFO: the encoder, the storage, and a decoder that stalls as a whole."""

from types import SimpleNamespace
from typing import Any

from amaranth.hdl import Cat, Const, Module, ResetSignal, Signal
from amaranth.lib import data, memory, stream, wiring

from hdlgen.blocks.common.codec import decoded, encoded, erasures, fault_when
from hdlgen.blocks.common.parts import Section, inner_signals, members, side_module
from hdlgen.blocks.common.reporting import Finding, report_errors
from hdlgen.blocks.common.storage import StoragePort, infer_storage
from hdlgen.blocks.fifo.options import fifo_of
from hdlgen.blocks.fifo.pointers import Events, Pointers, one_clock, two_clocks
from hdlgen.blocks.fifo.ports import component_ports, shape_of, storage_ports, watch_of
from hdlgen.design.design import Design


class FifoComponent(wiring.Component):
    def __init__(self, design: Design) -> None:
        self.design, self._fifo, self._shape = design, fifo_of(design), shape_of(design)
        self.latency, self.capacity = self._shape.latency, self._shape.capacity
        self.storage = (
            memory.MemoryData(shape=design.code.n, depth=self._shape.words, init=[])
            if self._fifo.inferred
            else None
        )
        super().__init__(members(component_ports(design)))

    @property
    def w_stream(self) -> Any:
        return _stream(
            stream.Signature(self.design.code.k).flip(), self.wr_data_i, self.wr_valid_i, self.wr_ready_o
        )

    @property
    def r_stream(self) -> Any:
        return _stream(stream.Signature(self.design.code.k), self.rd_data_o, self.rd_valid_o, self.rd_ready_i)

    @property
    def r_flagged_stream(self) -> Any:
        layout = data.StructLayout({"data": self.design.code.k, "corrected": 1, "uncorrectable": 1})
        payload = layout(Cat(self.rd_data_o, self.rd_corrected_o, self.rd_uncorrectable_o))
        return _stream(stream.Signature(layout), payload, self.rd_valid_o, self.rd_ready_i)

    def elaborate(self, platform: Any) -> Module:
        top, two = Module(), self._fifo.clocks == 2
        domains = ("write", "read") if two else ("sync", "sync")
        events = Events(*(Signal(name=name) for name in Events._fields))
        pointers = None if two else one_clock(top, self._shape, events)
        sides = side_module(top, "wr_", domains[0]), side_module(top, "rd_", domains[1])
        pointers = pointers or two_clocks(sides, self._shape, events)
        writer, reader = self._sram("wr_"), self._sram("rd_")
        self._write(sides[0], pointers, events, writer)
        self._read(sides[1], pointers, events, reader)
        if self.storage is not None:
            ports = [
                StoragePort(writer, "", domains[0], False, True),
                StoragePort(reader, "", domains[1], True, False),
            ]
            infer_storage(top, self.storage, ports)
        return top

    def _sram(self, side: str) -> Any:
        inner = inner_signals(storage_ports(self.design, side), side)
        return SimpleNamespace(**{name: getattr(self, side + name, signal) for name, signal in inner.items()})

    def _write(self, side: Module, pointers: Pointers, events: Events, sram: Any) -> None:
        m, stages = (
            Section(side, "encoding", "Encode and store. A word that is taken has its place"),
            self._shape.write_stages,
        )
        word = encoded(
            m,
            self.design,
            data_i=self.wr_data_i,
            addr_i=pointers.entry_address,
            poison_i=getattr(self, "wr_poison_i", None),
        )
        if self._fifo.has("inject"):
            word ^= m.delayed("flips", self.wr_inject_i, stages)[-1]
        stored = _valid_bits(m, events.taken, stages, Const(1), pointers.write_held)[-1]
        running = ~ResetSignal(allow_reset_less=True) if self.design.timing.reset_style == "sync" else 1
        m.d.comb += [
            self.wr_ready_o.eq(pointers.has_room & running),
            events.taken.eq(self.wr_valid_i & self.wr_ready_o),
            events.stored.eq(stored),
            sram.sram_req_o.eq(stored),
            sram.sram_addr_o.eq(pointers.write_address),
            sram.sram_wdata_o.eq(word),
        ]
        if self._fifo.has("levels"):
            m.d.comb += self.wr_level_o.eq(pointers.write_level)

    def _read(self, side: Module, pointers: Pointers, events: Events, sram: Any) -> None:
        m = Section(side, "decoding", "Read and decode. Every stage waits while the last word is not taken")
        stages, latency = self._shape.read_stages, self._fifo.read_latency
        advance = m.wire("advance", ~self.rd_valid_o | self.rd_ready_i)
        valid = _valid_bits(m, events.fetched, stages, advance, pointers.read_held)
        addresses = m.delayed("addr", pointers.read_address, stages, advance=advance)
        inputs = {
            "code_i": m.delayed("stored", sram.sram_rdata_i, latency - 1, advance=advance)[-1],
            "addr_i": addresses[latency],
        }
        if self.design.codec.detect_only_input:
            inputs["detect_only_i"] = m.delayed("detect_only", self.detect_only_i, latency, advance=advance)[
                -1
            ]
        for port, value in erasures(self.design, self).items():
            inputs[port] = m.delayed("erased", value, latency, advance=advance)[-1]
        reading = decoded(m, self.design, stall_i=~advance, **inputs)
        m.d.comb += [
            events.fetched.eq(pointers.has_word & advance),
            events.popped.eq(self.rd_valid_o & self.rd_ready_i),
            sram.sram_req_o.eq(events.fetched),
            sram.sram_addr_o.eq(pointers.read_address),
            self.rd_valid_o.eq(valid[-1]),
            self.rd_data_o.eq(reading.data),
            self.rd_corrected_o.eq(valid[-1] & reading.corrected),
            self.rd_uncorrectable_o.eq(valid[-1] & reading.uncorrectable),
        ]
        if self._fifo.has("levels"):
            shared = pointers.stored_level is None
            m.d.comb += self.rd_level_o.eq(
                pointers.write_level if shared else sum(valid[1:], pointers.stored_level)
            )
        finding = Finding(
            events.popped,
            Const(0),
            reading.corrected,
            reading.uncorrectable,
            addresses[-1],
            reading.syndrome,
            reading.devices,
            fault_when(self.rd_valid_o, reading),  # a word that waits may be in use already
        )
        report_errors(side, watch_of(self.design), self, finding)


def _valid_bits(m: Section, first: Any, stages: int, advance: Any, drop: Any) -> list[Any]:
    bits = m.delayed("valid", first, stages, reset=True, advance=advance)
    with m.If(drop):
        m.d.sync += [bit.eq(0) for bit in bits[1:]]
    return bits


def _stream(signature: Any, payload: Any, valid: Any, ready: Any) -> Any:
    interface = signature.create()
    interface.payload, interface.valid, interface.ready = payload, valid, ready
    return interface
