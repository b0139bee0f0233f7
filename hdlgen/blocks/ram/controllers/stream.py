"""The controller for a memory that takes accesses and returns words when it can, in order.

    arbiter -> encoder -> command ring -> memory -> word buffer ----> decoder -> retire -> response
       ^                        +-------------> pending buffer --+                 |
       +--------------------- rereads and rewrites --------------------------------+

A credit for each access bounds both buffers, so the memory never waits to return a word.

A word that comes back is too old to write back: any number of writes may have followed its read. So it is
read again, and no request starts while such a reread or a read-modify-write is under way. What those bring
back is therefore current, and is rewritten before anything else can touch it. The reread also repairs an
error that arose, or was injected, after the first read.
"""

from typing import Any

from amaranth.hdl import Cat, Const, Module, Mux, ResetSignal, Signal

from hdlgen.blocks.common.buffer import Buffer
from hdlgen.blocks.common.codec import decoded, erasures
from hdlgen.blocks.common.parts import Section, with_bytes
from hdlgen.blocks.common.queue import Queue
from hdlgen.blocks.common.reporting import Finding, report_errors
from hdlgen.blocks.ram.access import Request, Response
from hdlgen.blocks.ram.controls import watch_of
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import merges, writes_granules
from hdlgen.blocks.ram.stages import Word, bit_mask, granule_enables, stored_word
from hdlgen.blocks.ram.sweep import Sweep
from hdlgen.blocks.ram.timing import latencies
from hdlgen.design.design import Design

_READS = ("read", "merge", "scrub", "reread")


class StreamController:
    window: int | None = None

    def __init__(self, top: Module, design: Design, io: Any) -> None:
        self._top, self._design, self._io = top, design, io
        self._ram, self._latency = ram_of(design), latencies(design)
        self.ready = Signal(name="ready")

    def serve(self, request: Request, accepts: Any, *, early: bool = False) -> Response:
        top, design, ram = self._top, self._design, self._ram
        self._request, self._sweep = request, Sweep(top, design, self._io)
        self._m = m = Section(
            top, "arbiter", "One access starts: a rewrite or reread, else a request, else a scrubber read"
        )
        # The word that is about to retire, and what it calls for.
        self._old = Word(Signal(design.code.k, name="old_data", reset_less=True), *[Const(0)] * 3)
        self._old_addr = Signal(ram.address_width, name="old_addr", reset_less=True)
        self._old_tags = {
            name: Signal(len(tag), name=f"old_{name}", reset_less=True) for name, tag in request.tags.items()
        }
        self._due = {
            name: m.signal(f"{name}_due") for name in ("rewrite", "reread", "merged", "merged_fixed")
        }
        self._retires, self._exclusive, self._credit = map(m.signal, ("retires", "exclusive", "has_credit"))
        self._commands = Queue(top, "command", "Accesses", None, fall_through=False)
        self._advance = self._commands.accepts
        entry, access, write, word = self._arbitrate()
        pending = self._issue(entry, access, write, word)
        return self._retire(pending, accepts)

    def _arbitrate(self) -> tuple[dict[str, Any], Any, Any, Word]:
        m, request, sweep, due, io = self._m, self._request, self._sweep, self._due, self._io
        again = m.wire("again", due["rewrite"] | due["reread"])
        free = m.wire("free", io.init_done_o & self._advance & self._credit & ~self._exclusive & ~again)
        m.d.comb += self.ready.eq(free & ~sweep.urgent)
        taken = m.wire("taken", request.valid & self.ready)
        starts = m.wire("start_request", taken & ~request.skip)
        whole, split = granule_enables(m, self._design, request)
        store = m.wire("start_store", starts & request.write & request.enables.any() & ~split)
        kinds = {
            "read": starts & ~request.write,
            "merge": starts & request.write & split,
            "scrub": free & ~taken & sweep.due,
            "reread": due["reread"] & self._retires,
            "answer": taken | due["merged"] & self._retires,
            "fixed": due["merged_fixed"],
        }
        self._starts = entry = {name: m.wire(f"start_{name}", kind) for name, kind in kinds.items()}
        self._new = m.wire("takes_credit", taken | entry["scrub"])
        m.d.comb += [sweep.scrubs.eq(entry["scrub"]), sweep.yields.eq(taken), sweep.zeroes.eq(self._advance)]
        sweeps = sweep.zeroing | sweep.urgent | ~request.valid if sweep.walks else Const(0)
        entry = entry | {
            "addr": m.wire("start_addr", Mux(again, self._old_addr, Mux(sweeps, sweep.address, request.addr)))
        }
        entry |= {f"tag_{name}": Mux(again, self._old_tags[name], tag) for name, tag in request.tags.items()}
        if self._design.codec.detect_only_input:
            entry["detect_only"] = io.detect_only_i
        own = m.wire("own_write", again | sweep.zeroing)
        write = m.wire("storage_write", due["rewrite"] & self._retires | sweep.zeroing | store)
        access = m.wire("storage_access", write | Cat(entry[kind] for kind in _READS).any())
        old = self._merged() if merges(self._design) else self._old
        word = Word(
            Mux(own, old.data, request.wdata),
            Mux(own, old.inject, request.inject),
            Mux(own, old.poison, request.poison),
            whole | own.replicate(len(whole)),
        )
        return entry, access, write, word

    def _merged(self) -> Word:
        m, request = (
            Section(self._top, "merger", "A partial write waits here for the old word", "merge_"),
            self._request,
        )
        loads, ends = m.wire("loads", ~self._exclusive & request.write), self._due["merged"]
        enables, inject, poison = (
            m.wire(f"{name}_due", Mux(ends, m.latched(name, value, loads), 0))
            for name, value in (
                ("bytes", request.enables),
                ("inject", request.inject),
                ("poison", request.poison),
            )
        )
        data = with_bytes(self._old.data, m.latched("data", request.wdata, loads), enables)
        return Word(m.wire("result", data), inject, poison, Const(0))

    def _issue(self, entry: dict[str, Any], access: Any, write: Any, word: Word) -> Buffer:
        """An access is pending once the memory has taken it, so a write is never answered before that."""
        m, design, io, queue = (
            Section(self._top, "encoding", "Encode"),
            self._design,
            self._io,
            self._commands,
        )
        cycles, advance = self._latency.encoder, self._advance
        code, chosen = stored_word(m, design, word, entry["addr"], advance)
        valid = m.delayed(
            "command", m.wire("command", access | entry["answer"]), cycles, reset=True, advance=advance
        )[-1]
        fields = {**entry, "access": access, "write": write}
        fields = {name: m.delayed(name, value, cycles, advance=advance)[-1] for name, value in fields.items()}
        m, shown, leaves = queue.m, queue.m.signal("valid"), queue.m.signal("leaves")
        queue.run(Const(0), valid & advance, shown, leaves)
        fields = {name: m.wire(name, queue.carry(f"{name}_at", value)) for name, value in fields.items()}
        access, write = fields.pop("access"), fields.pop("write")
        running = ~ResetSignal(allow_reset_less=True) if design.timing.reset_style == "sync" else 1
        m.d.comb += [
            leaves.eq(shown & (~access | io.mem_req_ready_i)),
            io.mem_req_valid_o.eq(shown & access & running),
            io.mem_req_write_o.eq(write),
            io.mem_req_addr_o.eq(fields["addr"]),
            io.mem_req_wdata_o.eq(queue.carry("word", code)),
            io.mem_rsp_ready_o.eq(1),
        ]
        if writes_granules(design):
            m.d.comb += io.mem_req_wmask_o.eq(
                bit_mask(design, m.wire("granules", queue.carry("granules_at", chosen)))
            )
        tracked = m.wire("tracked", leaves & (fields["answer"] | ~write))
        return Buffer(
            self._top,
            "pending",
            "What the memory has taken, until it retires",
            self._ram.outstanding,
            tracked,
            fields,
        )

    def _retire(self, pending: Buffer, accepts: Any) -> Response:
        design, io, oldest, cycles = self._design, self._io, pending.oldest, self._latency.decoder
        words = Buffer(
            self._top,
            "returned",
            "The words that the memory has returned",
            self._ram.outstanding,
            io.mem_rsp_valid_i,
            {"word": io.mem_rsp_rdata_i},
        )
        m = Section(
            self._top, "decoding", "Decode. The whole pipeline waits while its last word cannot retire"
        )
        present = m.register("old_valid")
        advance = m.wire("decode_advance", ~present | self._retires)
        has_word = m.wire("has_word", Cat(oldest[kind] for kind in _READS).any())
        enters = m.wire("enters", pending.valid & (~has_word | words.valid))
        m.d.comb += [pending.pop.eq(enters & advance), words.pop.eq(enters & advance & has_word)]
        reading = decoded(
            m,
            design,
            code_i=words.oldest["word"],
            addr_i=oldest["addr"],
            detect_only_i=oldest.get("detect_only"),
            stall_i=~advance,
            **erasures(design, io),
        )
        fields = {
            name: m.delayed(f"decode_{name}", value, cycles, advance=advance)[-1]
            for name, value in oldest.items()
        }
        valid = m.delayed("decode_valid", enters, cycles, reset=True, advance=advance)[-1]
        verdicts = ["corrected", "uncorrectable", *["fault"] * design.codec.checker]
        old = {name: m.register(f"old_{name}") for name in (*_READS, "answer", "fixed", *verdicts)}
        checked = m.wire("checked", valid & Cat(fields[kind] for kind in _READS).any())
        syndrome = m.latched("old_syndrome", reading.syndrome, advance)
        devices = m.latched("old_devices", reading.devices, advance) if design.named_devices else None
        with m.If(advance):
            m.d.sync += [present.eq(valid), self._old_addr.eq(fields["addr"])]
            m.d.sync += [old[name].eq(valid & fields[name]) for name in (*_READS, "answer", "fixed")]
            m.d.sync += [
                old[name].eq(m.known(f"word_{name}", checked & getattr(reading, name))) for name in verdicts
            ]
            m.d.sync += [register.eq(fields[f"tag_{name}"]) for name, register in self._old_tags.items()]
            m.d.sync += self._old.data.eq(
                Mux(io.init_done_o, reading.data, 0) if self._ram.init_on_reset else reading.data
            )
        return self._decide(present, old, syndrome, devices, accepts)

    def _decide(
        self, present: Any, old: dict[str, Any], syndrome: Any, devices: Any, accepts: Any
    ) -> Response:
        m = Section(self._top, "retiring", "Retire: answer, and start what the word calls for, in one cycle")
        ram, due, retires, starts = self._ram, self._due, self._retires, self._starts
        merging = m.register("merging") if merges(self._design) else Const(0)
        rereads = m.register("rereads", ram.outstanding.bit_length()) if ram.has("write-back") else Const(0)
        # A read-modify-write repairs its word, and a reread that passed it would undo it.
        merged_anyway = merging & (m.latched("merge_addr", self._request.addr, ~merging) == self._old_addr)
        answers = m.wire("answers", old["answer"] & ~due["merged"])
        again = due["rewrite"] | due["reread"]
        m.d.comb += [
            due["merged"].eq(old["merge"] & ~old["uncorrectable"]),
            due["merged_fixed"].eq(old["merge"] & old["corrected"]),
            due["rewrite"].eq(due["merged"] | old["reread"] & old["corrected"]),
            due["reread"].eq(
                (old["read"] | old["scrub"]) & old["corrected"] & ~merged_anyway & ram.has("write-back")
            ),
            retires.eq(present & (~answers | accepts) & (~again | self._advance)),
            self._exclusive.eq(merging | rereads.any()),
        ]
        if merges(self._design):
            m.d.sync += merging.eq(starts["merge"] | merging & ~(old["merge"] & retires))
        if ram.has("write-back"):
            m.count(rereads, starts["reread"], old["reread"] & retires)
        under_way = m.register("under_way", ram.outstanding.bit_length())
        m.count(under_way, self._new, m.wire("returns_credit", retires & ~due["reread"] & ~due["merged"]))
        m.d.comb += self._credit.eq(under_way != ram.outstanding)
        finding = Finding(
            retires & (old["read"] | old["merge"]),
            retires & old["scrub"],
            old["corrected"],
            old["uncorrectable"],
            self._old_addr,
            syndrome,
            devices,
            retires & old["fault"] if "fault" in old else None,
        )
        self._sweep.finish(finding)
        report_errors(self._top, watch_of(self._design), self._io, finding)
        valid = m.wire("answer_valid", answers & retires)
        corrected = valid & (old["corrected"] | old["fixed"])
        return Response(
            valid,
            valid & old["read"],
            corrected,
            valid & old["uncorrectable"],
            self._old.data,
            self._old_tags,
        )
