"""Error counters, the interrupt, the records of the first errors, the error pins and the decoder's faults."""

from typing import Any, NamedTuple

from amaranth.hdl import Cat, Module

from hdlgen.blocks.common.codec import is_suspect
from hdlgen.blocks.common.parts import Pins, Section
from hdlgen.blocks.common.watch import KINDS, Watch


class Finding(NamedTuple):
    """A word in the cycle in which it is decoded, for a request or for the scrubber."""

    for_request: Any
    for_scrubber: Any
    corrected: Any
    uncorrectable: Any
    addr: Any
    syndrome: Any
    devices: Any
    fault: Any
    """The checker fires for a real word, even one that is read for neither. None without a checker."""


def report_errors(top: Module, watch: Watch, io: Any, finding: Finding) -> None:
    reads = finding.for_request | finding.for_scrubber
    facts = {"addr": finding.addr, "syndrome": finding.syndrome}
    facts |= {"scrub": finding.for_scrubber} if watch.scrubs else {}
    if watch.counter_bits:
        _count(top, watch, io, finding)
    if watch.log:
        m, found = (
            Section(top, "first_error", "The first error since the last clear", "first_"),
            reads & is_suspect(finding.syndrome, finding.fault),
        )
        _record(
            m,
            Pins(io, "first_"),
            m.wire("found", found),
            io.clear_i[len(KINDS)],
            {"uncorrectable": finding.uncorrectable, **facts},
        )
    if watch.uncorrectable_log:
        m = Section(
            top, "first_uncorrectable", "The first uncorrectable error since its last clear", "uncorrectable_"
        )
        _record(
            m,
            Pins(io, "uncorrectable_"),
            m.wire("found", reads & finding.uncorrectable),
            io.uncorrectable_clear_i,
            facts,
        )
    if watch.devices:
        m = Section(top, "devices", "The devices in which a word was corrected")
        m.d.sync += io.device_o.eq(0)
        with m.If(reads & finding.corrected):
            m.d.sync += io.device_o.eq(finding.devices)
    if watch.error_pins:
        m = Section(top, "error_pins", "Error pins")
        m.d.sync += [
            io.error_corrected_o.eq(0),
            io.error_uncorrectable_o.eq(0),
            io.error_addr_o.eq(finding.addr),
        ]
        # As branches, so that in simulation the X of a word that was never written raises no pin.
        with m.If(reads & finding.corrected):
            m.d.sync += io.error_corrected_o.eq(1)
        with m.If(reads & finding.uncorrectable):
            m.d.sync += [io.error_uncorrectable_o.eq(1), io.error_fatal_o.eq(1)]
    if watch.checker:
        _report_fault(top, watch, io, finding.fault)


def _report_fault(top: Module, watch: Watch, io: Any, fault: Any) -> None:
    m = Section(top, "faults", "The checker finds the decoder at fault")
    found = m.known("found_fault", fault)
    m.d.sync += io.fault_o.eq(found)
    if watch.fault_status:
        m.d.sync += io.fault_seen_o.eq(found | io.fault_seen_o & ~io.fault_clear_i)


def _count(top: Module, watch: Watch, io: Any, finding: Finding) -> None:
    m = Section(top, "counters", "Saturating counters. An error in the cycle of a clear is kept")
    readers, outcomes = (
        (finding.for_request, finding.for_scrubber),
        (finding.corrected, finding.uncorrectable),
    )
    events = dict(zip(KINDS, (reader & outcome for reader in readers for outcome in outcomes), strict=True))
    raised = []
    for bit, kind in enumerate(watch.counted):
        count, event, seen = (
            getattr(io, f"{kind}_count_o"),
            m.wire(f"found_{kind}", events[kind]),
            getattr(io, f"{kind}_seen_o", m.register(f"{kind}_seen")),
        )
        more = m.wire(f"next_{kind}_count", count + 1)
        # The flags are the decoder's latest outputs, so the wide counter follows a cycle later.
        counts = m.register(f"counts_{kind}")
        m.d.sync += counts.eq(0)
        with m.If(io.clear_i[bit]):
            m.d.sync += [count.eq(0), seen.eq(0)]
        with m.Elif(counts & ~more[-1]):
            m.d.sync += count.eq(more[:-1])
        with m.If(event):
            m.d.sync += [counts.eq(1), seen.eq(1)]
        raised.append(seen & io.irq_enable_i[bit])
    if watch.checker:
        raised.append(io.fault_seen_o & io.fault_irq_enable_i)
    m.d.sync += io.irq_o.eq(Cat(raised).any())


def _record(m: Section, record: Pins, found: Any, clear: Any, facts: dict[str, Any]) -> None:
    """The facts need no reset, since an empty record loads zeros."""
    free = m.wire("free", clear | ~record.valid_o)
    with m.If(free & found):
        m.d.sync += record.valid_o.eq(1)
    with m.Elif(clear):
        m.d.sync += record.valid_o.eq(0)
    kept = {name: m.register(f"{name}_q", len(value), reset=False) for name, value in facts.items()}
    m.d.comb += [getattr(record, f"{name}_o").eq(register) for name, register in kept.items()]
    with m.If(free):
        with m.If(found):
            m.d.sync += [register.eq(facts[name]) for name, register in kept.items()]
        with m.Else():
            m.d.sync += [register.eq(0) for register in kept.values()]
