"""The pipeline of a single-port RAM.

At most one access starts in a cycle, and all reach the storage in that order, equally late. What has to be
written because of a read starts in the cycle after it is decoded, ahead of all else. So there are only two
hazards. A write that starts between a read and its write-back cancels the write-back, and nothing starts
between the two halves of a read-modify-write but the write-backs of older reads.
"""

from typing import Any

from amaranth.hdl import Const, Module, Mux, Signal

from hdlgen.blocks.common.codec import fault_when
from hdlgen.blocks.common.parts import Section, with_bytes
from hdlgen.blocks.common.reporting import Finding, report_errors
from hdlgen.blocks.ram.access import Request, Response
from hdlgen.blocks.ram.controls import watch_of
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import merges
from hdlgen.blocks.ram.stages import Word, access_storage, answered, granule_enables, overwritten, read_word
from hdlgen.blocks.ram.sweep import Sweep
from hdlgen.blocks.ram.timing import latencies
from hdlgen.design.design import Design


class Controller:
    """Adds the logic between requests and the storage port to `top`. `io` has the controls and that port."""

    def __init__(self, top: Module, design: Design, io: Any) -> None:
        self._top, self._design, self._io = top, design, io
        self._ram, self._latency = ram_of(design), latencies(design)
        self._merges = merges(design)
        self.ready = Signal(name="ready")
        self.window: int | None = self._latency.response + 1

    def serve(self, request: Request, accepts: Any, *, early: bool = False) -> Response:
        design, width = self._design, self._ram.address_width
        self._request, self._sweep = request, Sweep(self._top, design, self._io)
        self._rewrite, self._rewrite_addr = (
            Signal(name="rewrite"),
            Signal(width, name="rewrite_addr", reset_less=True),
        )
        self._old_data = Signal(design.code.k, name="old_data", reset_less=True)
        self._merging = Signal(name="merging") if self._merges else Const(0)
        self._merge_ends = Signal(name="merge_ends") if self._merges else Const(0)
        self._arbitrate()
        self._track()
        self._encode()
        self._reading = read_word(self._top, design, self._io, self._addresses)
        self._write_back()
        response = self._respond(early)
        due, reading = self._due, self._reading
        finding = Finding(
            due["read"] | due["merge"],
            due["scrub"],
            reading.corrected,
            reading.uncorrectable,
            self._addresses[-1],
            reading.syndrome,
            reading.devices,
            fault_when(due["read"] | due["merge"] | due["scrub"], reading),
        )
        self._sweep.finish(finding)
        report_errors(self._top, watch_of(design), self._io, finding)
        return response

    def _arbitrate(self) -> None:
        m = Section(
            self._top, "arbiter", "One access starts: a rewrite, else a request, else a scrubber read"
        )
        request, sweep = self._request, self._sweep
        free = m.wire("free", self._io.init_done_o & ~self._rewrite & ~self._merging)
        m.d.comb += self.ready.eq(free & ~sweep.urgent)
        self._taken = m.wire("taken", request.valid & self.ready)
        starts = m.wire("start_request", self._taken & ~request.skip)
        self._granules, split = granule_enables(m, self._design, request)
        self._read = m.wire("start_read", starts & ~request.write)
        self._store = m.wire("start_store", starts & request.write & request.enables.any() & ~split)
        self._merge = m.wire("start_merge", starts & request.write & split)
        self._scrub = m.wire("start_scrub", free & ~self._taken & sweep.due)
        m.d.comb += [sweep.scrubs.eq(self._scrub), sweep.yields.eq(self._taken)]
        # Not by `taken`, which is later.
        sweeps = sweep.zeroing | sweep.urgent | ~request.valid if sweep.walks else Const(0)
        address = Mux(sweeps, sweep.address, request.addr)
        self._address = m.wire("start_addr", Mux(self._rewrite, self._rewrite_addr, address))

    def _track(self) -> None:
        m = Section(self._top, "tracking", "Each access is followed until its word is decoded")
        cycles = self._latency.decoded
        self._addresses = m.delayed("addr", self._address, cycles)
        kinds = {"request": self._taken, "read": self._read, "merge": self._merge, "scrub": self._scrub}
        taps = {name: m.delayed(name, kind, cycles, reset=True) for name, kind in kinds.items()}
        self._due = {name: each[-1] for name, each in taps.items()}
        # A tag stays until the next arrives, as a read-modify-write is answered late.
        self._tags = dict(self._request.tags)
        for age in range(cycles):
            self._tags = {
                name: m.latched(f"tag_{name}_q{age + 1}", tag, taps["request"][age])
                for name, tag in self._tags.items()
            }

    def _encode(self) -> None:
        request = self._request
        data, inject, poison = self._rewritten()
        m, io = Section(self._top, "encoding", "Encode, and access the storage"), self._io
        own = m.wire("own_write", self._rewrite | self._sweep.zeroing)
        writes = m.wire("storage_write", own | self._store)
        access = m.wire("storage_access", writes | self._read | self._merge | self._scrub)
        word = Word(
            Mux(own, data, request.wdata),
            Mux(own, inject, request.inject),
            Mux(own, poison, request.poison),
            self._granules | own.replicate(len(self._granules)),
        )
        access_storage(m, self._design, io, access, writes, self._addresses, word)

    def _rewritten(self) -> tuple[Any, Any, Any]:
        """The data, the bits to flip and the poison of a rewrite."""
        if not self._merges:
            return self._old_data, Const(0), Const(0)
        m, request = (
            Section(self._top, "merger", "A partial write waits here for the old word", "merge_"),
            self._request,
        )
        waiting = m.wire("loads", ~self._merging & request.write)
        enables = m.register("bytes", len(request.enables))
        m.d.sync += [
            self._merging.eq(self._merge | self._merging & ~self._merge_ends),
            self._merge_ends.eq(self._due["merge"]),
            enables.eq(Mux(self._due["merge"], m.latched("enables", request.enables, waiting), 0)),
        ]
        data = m.wire(
            "result", with_bytes(self._old_data, m.latched("data", request.wdata, waiting), enables)
        )
        inject, poison = (
            Mux(self._merge_ends, m.latched(name, value, waiting), 0) if wanted else Const(0)
            for name, value, wanted in (
                ("inject", request.inject, self._ram.has("inject")),
                ("poison", request.poison, self._design.codec.poison),
            )
        )
        return data, inject, poison

    def _write_back(self) -> None:
        stale = overwritten(self._top, self._addresses, [(self._store, self._request.addr)])
        m = Section(self._top, "rewriter", "Rewrite a corrected or merged word, never an uncorrectable one")
        due, reading = self._due, self._reading
        repairs = m.wire("may_repair", (due["read"] | due["scrub"]) & ~stale & self._ram.has("write-back"))
        # As a branch, so that in simulation the X of a word that was never written does not hang the port.
        with m.If(repairs & reading.corrected | due["merge"] & ~reading.uncorrectable):
            m.d.sync += self._rewrite.eq(1)
        with m.Else():
            m.d.sync += self._rewrite.eq(0)
        data = Mux(self._io.init_done_o, reading.data, 0) if self._ram.init_on_reset else reading.data
        m.d.sync += [self._rewrite_addr.eq(self._addresses[-1]), self._old_data.eq(data)]

    def _respond(self, early: bool) -> Response:
        m, due, reading = (
            Section(self._top, "responder", "Respond. A partial write is answered once it is stored"),
            self._due,
            self._reading,
        )
        latency = self._latency
        wait = latency.merge_response - latency.response
        late = self._merges and wait  # whether merges are answered apart from the rest
        flags = {"valid": due["request"] & ~due["merge"] if late else due["request"], "has_data": due["read"]}
        reads = due["read"] if late else due["read"] | due["merge"]
        of_merge = {"valid": due["merge"]}
        for name in ("corrected", "uncorrectable"):
            flags[name], of_merge[name] = (kind & getattr(reading, name) for kind in (reads, due["merge"]))
        for name, value in of_merge.items() if late else ():
            flags[name] |= m.delayed(f"merged_{name}", value, wait, reset=True)[-1]
        return answered(
            m, flags, self._tags, (reading.data, self._old_data), 0 if early else latency.register
        )
