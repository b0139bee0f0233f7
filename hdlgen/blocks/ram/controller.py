"""The RAM's pipeline.

At most one access starts in a cycle, and all reach the single-port storage in that order, equally late.
Whatever has to be written because of a read starts in the cycle after it is decoded, ahead of all else.
So there are only two hazards. A write that starts between a read and its write-back cancels the write-back,
and nothing starts between the two halves of a partial write but the write-backs of older reads.
"""

from dataclasses import replace
from typing import Any

from amaranth.hdl import Const, Module, Mux, ResetSignal, Signal

from hdlgen.blocks.ram.error_log import log_errors
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.parts import Section, with_bytes
from hdlgen.blocks.ram.ports import latencies
from hdlgen.blocks.ram.register_map import INTERVAL_BITS
from hdlgen.blocks.ram.responses import queue_responses
from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.design.design import Design
from hdlgen.design.options import FileOptions
from hdlgen.emit.amaranth.codec import ModuleComponent


class Controller:
    """Adds the logic between the ports `io` of the plain RAM and the storage port `sram` to `top`."""

    def __init__(self, top: Module, design: Design, io: Any, sram: Any) -> None:
        if design.files.rename:  # which only the printed instances follow
            design = replace(design, files=FileOptions())
        self.top, self.design, self.io, self.sram = top, design, io, sram
        self.ram, self.latency = ram_of(design), latencies(design)
        width, k = self.ram.address_width, design.code.k
        self.room = Signal(name="room_for_response")
        self.sweep_addr, self.scrub_due = Signal(width, name="sweep_addr"), Signal(name="scrub_due")
        self.zeroing = Signal(name="zeroing")
        self.merging, self.merge_ends = Signal(name="merging"), Signal(name="merge_ends")
        self.rewrite = Signal(name="rewrite")
        self.rewrite_addr = Signal(width, name="rewrite_addr", reset_less=True)
        self.rewrite_data = Signal(k, name="rewrite_data", reset_less=True)
        self.merge_inject = Signal(design.code.n, name="merge_inject", reset_less=True)
        self.merge_poison = Signal(name="merge_poison", reset_less=True)
        self._arbitrate()
        self._sweep()
        self._track()
        self._encode()
        self._decode()
        self._rewrite()
        self._report()

    def _arbitrate(self) -> None:
        m = Section(self.top, "arbiter", "One access starts: a rewrite, else a request, else a scrubber read")
        io, depth = self.io, self.ram.depth
        free = m.wire("free", io.init_done_o & ~self.rewrite & ~self.merging)
        m.d.comb += io.req_ready_o.eq(free & self.room)
        self.taken = m.wire("taken", io.req_valid_i & io.req_ready_o)
        gaps = depth < 1 << self.ram.address_width
        self.in_range = m.wire("in_range", io.req_addr_i < depth if gaps else Const(1))
        self.write = m.wire("start_write", self.taken & self.in_range & io.req_write_i)
        self.read = m.wire("start_read", self.taken & self.in_range & ~io.req_write_i)
        self.store = m.wire("start_store", self.write & io.req_be_i.all())
        self.merge = m.wire("start_merge", self.write & ~io.req_be_i.all())
        self.scrub = m.wire("start_scrub", free & ~self.taken & self.scrub_due)
        address = Mux(self.rewrite, self.rewrite_addr, Mux(self.taken, io.req_addr_i, self.sweep_addr))
        self.address = m.wire("start_addr", address)

    def _sweep(self) -> None:
        m, io = Section(self.top, "sweep", "Initialisation and the scrubber walk through the words"), self.io
        last = m.wire("sweep_at_end", self.sweep_addr == self.ram.depth - 1)
        with m.If(self.zeroing | self.scrub):
            m.d.sync += self.sweep_addr.eq(Mux(last, 0, self.sweep_addr + 1))
        if self.ram.init_on_reset:
            with m.If(self.zeroing & last):
                m.d.sync += [self.zeroing.eq(0), io.init_done_o.eq(1)]
            with m.Elif(~io.init_done_o):
                m.d.sync += self.zeroing.eq(1)
        else:
            m.d.comb += self.zeroing.eq(0)
            m.d.sync += io.init_done_o.eq(1)
        wait = Signal(INTERVAL_BITS, name="scrub_wait")
        m.d.comb += self.scrub_due.eq(io.scrub_enable_i & (wait == 0))
        with m.If(~io.scrub_enable_i):
            m.d.sync += wait.eq(0)
        with m.Elif(self.scrub):
            m.d.sync += wait.eq(io.scrub_interval_i)
        with m.Elif(wait != 0):
            m.d.sync += wait.eq(wait - 1)

    def _track(self) -> None:
        m = Section(self.top, "tracking", "Each access is followed until its word is decoded")
        cycles = sum(self.latency)
        self.addresses = m.delayed("addr", self.address, cycles)
        kinds = {
            "read": self.read,
            "merge": self.merge,
            "scrub": self.scrub,
            "answer": self.taken & ~self.merge,
            "bad_addr": self.taken & ~self.in_range,
            "merged": self.merge_ends,
        }
        self.due = {name: m.delayed(name, kind, cycles, reset=True)[-1] for name, kind in kinds.items()}
        m = Section(self.top, "hazard", "A write makes every older read of its word stale")
        self.stale: Any = None
        for age in range(1, cycles + 1):
            stale = self.write & (self.io.req_addr_i == self.addresses[age])
            if age > 1:
                stale |= m.delayed(f"stale{age - 1}", self.stale, 1)[-1]
            self.stale = m.wire(f"stale{age}", stale)

    def _encode(self) -> None:
        m, io = Section(self.top, "encoding", "Encode, and access the storage"), self.io
        cycles = self.latency.encoder
        writes = m.wire("storage_write", self.rewrite | self.store | self.zeroing)
        access = m.wire("storage_access", writes | self.read | self.merge | self.scrub)
        inputs = {
            "data_i": Mux(self.rewrite, self.rewrite_data, Mux(self.zeroing, 0, io.req_wdata_i)),
            "addr_i": self.address,
            "valid_i": writes,
        }
        if self.design.codec.poison:
            inputs["poison_i"] = Mux(self.merge_ends, self.merge_poison, self.store & io.req_poison_i)
        outputs = self._instantiate(
            m, "enc", ModuleComponent(self.design, encoder_module(self.design)), inputs
        )
        flips = m.wire("flips", Mux(self.merge_ends, self.merge_inject, Mux(self.store, io.req_inject_i, 0)))
        access = m.delayed("storage_access", access, cycles, reset=True)[-1]
        if self.design.timing.reset_style == "sync":
            # Until the first edge of a synchronous reset, the registers hold anything.
            access &= ~m.wire("in_reset", ResetSignal(allow_reset_less=True))
        m.d.comb += [
            self.sram.sram_req_o.eq(access),
            self.sram.sram_write_o.eq(m.delayed("storage_write", writes, cycles, reset=True)[-1]),
            self.sram.sram_addr_o.eq(self.addresses[cycles]),
            self.sram.sram_wdata_o.eq(outputs["code_o"] ^ m.delayed("flips", flips, cycles)[-1]),
        ]

    def _decode(self) -> None:
        m = Section(self.top, "decoding", "Decode. A word counts as corrected only if all of it is")
        age = self.latency.encoder + self.latency.storage
        inputs = {"code_i": self.sram.sram_rdata_i, "addr_i": self.addresses[age], "valid_i": Const(1)}
        if self.design.codec.detect_only_input:
            inputs["detect_only_i"] = m.delayed("detect_only", self.io.detect_only_i, age)[-1]
        outputs = self._instantiate(
            m, "dec", ModuleComponent(self.design, decoder_module(self.design)), inputs
        )
        lost = outputs["uncorrectable_o"]
        if self.design.codec.flags == "parity":
            lost |= outputs["corrected_o"] & ~outputs["error_o"].any()
        self.lost = m.wire("uncorrectable", lost)
        self.fixed = m.wire("corrected", outputs["corrected_o"] & ~self.lost)
        self.data, self.syndrome = outputs["data_o"], outputs["syndrome_o"]

    def _instantiate(self, m: Section, name: str, codec: Any, inputs: dict[str, Any]) -> dict[str, Any]:
        """Drives those of the inputs that the module has, and returns its ports."""
        m.submodules[name] = codec
        ports = {port: getattr(codec, port) for port in codec.signature.members}
        m.d.comb += [ports[port].eq(value) for port, value in inputs.items() if port in ports]
        return ports

    def _rewrite(self) -> None:
        io, due = self.io, self.due
        m = Section(self.top, "merger", "A partial write waits here for the old word")
        data = Signal(len(io.req_wdata_i), name="merge_data", reset_less=True)
        enables = Signal(len(io.req_be_i), name="merge_be", reset_less=True)
        with m.If(self.merge):
            m.d.sync += [self.merging.eq(1), data.eq(io.req_wdata_i), enables.eq(io.req_be_i)]
            m.d.sync += self.merge_inject.eq(io.req_inject_i)
            if self.design.codec.poison:
                m.d.sync += self.merge_poison.eq(io.req_poison_i)
        with m.Elif(self.merge_ends):
            m.d.sync += self.merging.eq(0)
        m.d.sync += self.merge_ends.eq(due["merge"])
        # These last until the write is made and answered, as the next partial write is decoded later.
        self.merge_fixed = Signal(name="merge_corrected", reset_less=True)
        self.merge_lost = Signal(name="merge_uncorrectable", reset_less=True)
        with m.If(due["merge"]):
            m.d.sync += [self.merge_fixed.eq(self.fixed), self.merge_lost.eq(self.lost)]

        m = Section(self.top, "rewriter", "Rewrite a corrected or merged word, never an uncorrectable one")
        repair = m.wire("repair", (due["read"] | due["scrub"]) & self.fixed & ~self.stale)
        new_bytes = m.wire("rewrite_be", Mux(due["merge"], enables, 0))
        # As a branch, so that in simulation the X of a word that was never written does not hang the port.
        with m.If(repair | due["merge"] & ~self.lost):
            m.d.sync += [self.rewrite.eq(1), self.rewrite_addr.eq(self.addresses[-1])]
            m.d.sync += self.rewrite_data.eq(with_bytes(self.data, data, new_bytes))
        with m.Else():
            m.d.sync += self.rewrite.eq(0)

    def _report(self) -> None:
        due = self.due
        response = {
            "rdata": Mux(due["read"], self.data, 0),
            "corrected": due["read"] & self.fixed | due["merged"] & self.merge_fixed,
            "uncorrectable": due["read"] & self.lost | due["merged"] & self.merge_lost,
            "bad_addr": due["bad_addr"],
        }
        push = due["answer"] | due["merged"]
        queue_responses(self.top, self.io, self.latency.response + 1, self.taken, self.room, push, response)
        readers = due["read"] | due["merge"], due["scrub"]
        log_errors(self.top, self.io, *readers, self.fixed, self.lost, self.addresses[-1], self.syndrome)
