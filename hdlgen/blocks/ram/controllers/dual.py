"""The pipelines of a RAM with two ports.

Each side starts at most one access in a cycle. A corrected word is rewritten in the cycle after it is
decoded, by the side that read it or, if that cannot write, by the other; a write on either side in between
cancels that. With one clock, two accesses to one word of which one writes never start together: one side is
`blocked`.
"""

from typing import Any, NamedTuple

from amaranth.hdl import Cat, Const, Module, Mux, Signal

from hdlgen.blocks.common.codec import fault_when
from hdlgen.blocks.common.parts import Section
from hdlgen.blocks.common.reporting import Finding, report_errors
from hdlgen.blocks.ram.access import Request, Response
from hdlgen.blocks.ram.controllers.crossing import Replay
from hdlgen.blocks.ram.controls import watch_of
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.sides import RamSide
from hdlgen.blocks.ram.stages import Word, access_storage, answered, overwritten, read_word
from hdlgen.blocks.ram.sweep import Sweep
from hdlgen.blocks.ram.timing import latencies
from hdlgen.design.design import Design


class Repair(NamedTuple):
    """Registers that hold the word which was decoded in the cycle before."""

    valid: Any
    addr: Any
    data: Any


def new_repair(design: Design, prefix: str) -> Repair:
    ram = ram_of(design)
    return Repair(
        Signal(name=f"{prefix}rewrite") if ram.has("write-back") else Const(0),
        Signal(ram.address_width, name=f"{prefix}rewrite_addr", reset_less=True),
        Signal(design.code.k, name=f"{prefix}old_data", reset_less=True),
    )


class Pipeline:
    """One side. `repair` is the one that it fills, if it reads, and carries out, if it writes.

    Whoever joins the two sides drives `blocked`, `paused` and `owns`.
    """

    def __init__(
        self,
        top: Module,
        design: Design,
        side: RamSide,
        io: Any,
        repair: Repair,
        sweep: Sweep,
        *,
        first: bool,
    ) -> None:
        self.top, self.side, self.io, self.repair = top, side, io, repair
        self._design, self._ram, self._latency = design, ram_of(design), latencies(design)
        self._m = m = Section(
            top, "arbiter", "One access starts: a rewrite, else a request, else a scrubber read"
        )
        self.ready, self.blocked, self.paused = map(m.signal, ("ready", "blocked", "paused"))
        self.owns = m.signal("owns", init=1)
        self.window: int | None = self._latency.response + 1
        self.zeroing = sweep.zeroing if first else Const(0)
        self._sweep, self._scrubs = sweep, watch_of(design, side).scrubs
        rechecks = self._ram.clocks == 2 and side.reads and self._ram.has("collision-guard")
        self.replay = Replay(top, self._ram.address_width) if rechecks else None

    def serve(self, request: Request, accepts: Any, *, early: bool = False) -> Response:
        self.request = request
        self._arbitrate()
        m = Section(self.top, "tracking", "Each access is followed until its word is decoded")
        cycles = self._latency.decoded
        self._addresses = m.delayed("addr", self.address, cycles)
        self._taps = {name: m.delayed(name, kind, cycles, reset=True) for name, kind in self._kinds.items()}
        tags = {name: m.delayed(f"tag_{name}", tag, cycles)[-1] for name, tag in self._tags.items()}
        self._encode()
        if not self.side.reads:
            nothing = Const(0)
            return Response(nothing, nothing, nothing, nothing, nothing, {})
        self._reading = reading = read_word(self.top, self._design, self.io, self._addresses)
        valid, read = self._taps["request"][-1], self._taps["read"][-1]
        if self.replay:
            stands = ~self.replay.judge(self._taps, self.owns, self._addresses[-1], tags, reading)
            valid, read = valid & stands, read & stands
        finding = Finding(
            read,
            self._taps["scrub"][-1],
            reading.corrected,
            reading.uncorrectable,
            self._addresses[-1],
            reading.syndrome,
            reading.devices,
            fault_when(read | self._taps["scrub"][-1], reading),
        )
        if self._scrubs:
            self._sweep.finish(finding)
        report_errors(self.top, watch_of(self._design, self.side), self.io, finding)
        m = Section(self.top, "responder", "Respond")
        m.d.sync += [self.repair.addr.eq(self._addresses[-1]), self.repair.data.eq(reading.data)]
        flags = {
            "valid": valid,
            "has_data": read,
            "corrected": read & reading.corrected,
            "uncorrectable": read & reading.uncorrectable,
        }
        return answered(
            m, flags, tags, (reading.data, self.repair.data), 0 if early else self._latency.register
        )

    def write_back(self, stores: list[tuple[Any, Any]]) -> None:
        stale = overwritten(self.top, self._addresses, stores)
        m = Section(self.top, "rewriter", "Rewrite a corrected word, never an uncorrectable one")
        reads = self._taps["read"][-1] | self._taps["scrub"][-1]
        m.d.sync += self.repair.valid.eq(m.known("repairs", reads & ~stale & self._reading.corrected))

    def _arbitrate(self) -> None:
        m, request, sweep, replay = self._m, self.request, self._sweep, self.replay
        self.rewrites = self.repair.valid if self.side.writes else Const(0)
        due, urgent = (sweep.due, sweep.urgent) if self._scrubs else (Const(0), Const(0))
        free = m.wire(
            "free",
            self.io.init_done_o & ~self.rewrites & ~self.paused & ~(replay.active if replay else Const(0)),
        )
        asks = m.wire("asks", request.valid & free & ~urgent)
        self.asks_store = m.wire(
            "asks_store", request.valid & request.write & request.enables.any() & ~request.skip
        )
        asks_read, asks_scrub = (
            m.wire("asks_read", asks & ~request.write & ~request.skip),
            m.wire("asks_scrub", free & ~asks & due),
        )
        self._own = m.wire("own_write", self.rewrites | self.zeroing)
        self.writes = m.wire("wants_write", self._own | asks & self.asks_store)
        self.wants = m.wire("wants_access", self.writes | asks_read | asks_scrub)
        address = Mux(self.zeroing | (urgent | ~request.valid) & self._scrubs, sweep.address, request.addr)
        address = Mux(self.rewrites, self.repair.addr, address)
        taken, read, scrub = (each & ~self.blocked for each in (asks, asks_read, asks_scrub))
        self.taken, self.store = m.wire("taken", taken), m.wire("start_store", taken & self.asks_store)
        m.d.comb += self.ready.eq(free & ~urgent & ~self.blocked)
        self._kinds, self._tags = {"request": self.taken, "read": read, "scrub": scrub}, request.tags
        if replay:
            self._kinds, address, self._tags = replay.inserted(self._kinds, address, self._tags)
        self._kinds = {name: m.wire(f"start_{name}", kind) for name, kind in self._kinds.items()}
        self.address = m.wire("start_addr", address)
        if self._scrubs:
            m.d.comb += [sweep.scrubs.eq(self._kinds["scrub"]), sweep.yields.eq(self.taken)]

    def _encode(self) -> None:
        m, request, own = Section(self.top, "encoding", "Access the storage"), self.request, self._own
        writes = m.wire("storage_write", self.writes & ~self.blocked)
        access = m.wire("storage_access", writes | self._kinds["read"] | self._kinds["scrub"])
        word = Word(
            Mux(self.rewrites, self.repair.data, Mux(self.zeroing, 0, request.wdata)),
            Mux(own, 0, request.inject),
            ~own & request.poison,
            Cat(own | each for each in request.enables),
        )
        access_storage(
            m, self._design, self.io, access, writes, self._addresses, word if self.side.writes else None
        )


def share_one_clock(top: Module, design: Design, first: Pipeline, second: Pipeline) -> None:
    ram = ram_of(design)
    if ram.has("write-back"):
        for side in (first, second):
            if side.side.reads:
                side.write_back([(each.store, each.request.addr) for each in (first, second)])
    if not ram.has("collision-guard"):
        return
    m = Section(
        top,
        "collisions",
        "In a collision a rewrite goes first, then a side that lost the last, then the first",
    )
    same_word = m.wire("same_word", first.address == second.address)
    collides = m.wire("collides", same_word & first.wants & second.wants & (first.writes | second.writes))
    overdue = m.register("second_lost")
    second_wins = m.wire("second_wins", ~first.rewrites & (second.rewrites | overdue))
    m.d.comb += [first.blocked.eq(collides & second_wins), second.blocked.eq(collides & ~second_wins)]
    m.d.sync += overdue.eq(second.blocked)
    if not first.side.reads and ram.has("write-back"):
        # Reads of words that never heal could otherwise fill the writing side with rewrites.
        displaced = m.register("write_displaced")
        m.d.sync += displaced.eq(first.request.valid & ~first.taken & (displaced | first.rewrites))
        m.d.comb += second.paused.eq(displaced)
