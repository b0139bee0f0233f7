"""Initialisation and the scrubber, which both walk through the words."""

from typing import Any

from amaranth.hdl import Const, Module, Mux

from hdlgen.blocks.common.parts import Section
from hdlgen.blocks.ram.access import Finding
from hdlgen.blocks.ram.controls import INTERVAL_BITS
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design


class Sweep:
    """The controller writes zero to `address` while `zeroing`. While `due`, it reads there as soon as it can.

    It drives `scrubs` when it does, and `yields` when a request goes first. While `urgent`, none may.
    """

    def __init__(self, top: Module, design: Design, io: Any) -> None:
        self._m = m = Section(top, "sweep", "Initialisation and the scrubber walk through the words")
        self._ram, self._io = ram, _ = ram_of(design), io
        self.zeroing = m.register("zeroing") if ram.init_on_reset else Const(0)
        self.scrubs, self.yields = m.signal("scrubs"), m.signal("scrub_yields")
        self.address: Any = Const(0, ram.address_width)
        self.due: Any = Const(0)
        self.urgent: Any = Const(0)
        self.walks = ram.init_on_reset or ram.has("scrubber")
        if self.walks:
            self._walk()
        if not ram.init_on_reset:
            m.d.sync += io.init_done_o.eq(1)
        if ram.has("scrubber"):
            self._pace()
        if ram.has("scrubber") and ram.scrub_deadline:
            self._watch_deadline()

    def finish(self, finding: Finding) -> None:
        if self._ram.has("scrub-pass"):
            self._m.d.sync += self._io.scrub_pass_o.eq(
                finding.for_scrubber & (finding.addr == self._ram.depth - 1)
            )

    def _walk(self) -> None:
        m, ram, done = self._m, self._ram, self._io.init_done_o
        self.address = address = m.register("sweep_addr", ram.address_width)
        wraps = ram.depth == 1 << ram.address_width
        last = (
            Const(0) if wraps and not ram.init_on_reset else m.wire("sweep_at_end", address == ram.depth - 1)
        )
        with m.If(self.zeroing | self.scrubs):
            m.d.sync += address.eq(address + 1 if wraps else Mux(last, 0, address + 1))
        if ram.init_on_reset:
            with m.If(self.zeroing & last):
                m.d.sync += [self.zeroing.eq(0), done.eq(1)]
            with m.Elif(~done):
                m.d.sync += self.zeroing.eq(1)

    def _pace(self) -> None:
        m, io = self._m, self._io
        resting, rest = m.register("scrub_resting"), m.register("scrub_rest", INTERVAL_BITS, reset=False)
        rests = m.wire(
            "scrub_rests", (io.scrub_interval_i + (2**INTERVAL_BITS - 1))[-1]
        )  # not 0, by the carry
        # Adding all ones only while resting lets the load share the adder's LUTs.
        m.d.sync += rest.eq(Mux(resting, rest + resting.replicate(INTERVAL_BITS), io.scrub_interval_i))
        m.d.sync += resting.eq(Mux(resting, io.scrub_enable_i & rest[1:].any(), self.scrubs & rests))
        self.due = m.wire("scrub_due", io.scrub_enable_i & io.init_done_o & ~resting)

    def _watch_deadline(self) -> None:
        """A request always passes first, so scrubbing cannot starve requests either."""
        m, last = self._m, self._ram.scrub_deadline - 1
        self.urgent = m.register("scrub_urgent")
        overdue: Any = Const(1)
        if last:
            patience = m.register("scrub_patience", (last - 1).bit_length() + 1, reset=False)
            overdue = m.wire("scrub_overdue", patience[-1])  # the borrow
            with m.If(~self.due | self.scrubs):
                m.d.sync += patience.eq(last - 1)
            with m.Elif(~overdue):
                m.d.sync += patience.eq(patience - 1)
        m.d.sync += self.urgent.eq(self.due & ~self.scrubs & (self.urgent | overdue & self.yields))
