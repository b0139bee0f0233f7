"""Error counters, the record of the first error, and the interrupt."""

from typing import Any

from amaranth.hdl import Cat, Module

from hdlgen.blocks.ram.parts import Section
from hdlgen.blocks.ram.register_map import KINDS


def log_errors(
    top: Module, io: Any, request: Any, scrub: Any, fixed: Any, lost: Any, address: Any, syndrome: Any
) -> None:
    """`request` and `scrub` say for whom a word is decoded in this cycle."""
    m = Section(top, "counters", "Saturating counters. An error in the cycle of a clear is kept")
    events = [reader & outcome for reader in (request, scrub) for outcome in (fixed, lost)]
    found = [m.wire(f"found_{kind}", event) for kind, event in zip(KINDS, events, strict=True)]
    counts = [getattr(io, f"{kind}_count_o") for kind in KINDS]
    for bit, (count, event) in enumerate(zip(counts, found, strict=True)):
        with m.If(io.clear_i[bit]):
            m.d.sync += count.eq(event)
        with m.Elif(event & ~count.all()):
            m.d.sync += count.eq(count + 1)
    m.d.sync += io.irq_o.eq((Cat(count.any() for count in counts) & io.irq_enable_i).any())

    m, clear = Section(top, "first_error", "The first error since the last clear"), io.clear_i[len(KINDS)]
    record = {"valid": 1, "uncorrectable": lost, "scrub": scrub, "addr": address, "syndrome": syndrome}
    with m.If(Cat(found).any() & (clear | ~io.first_valid_o)):
        m.d.sync += [getattr(io, f"first_{name}_o").eq(value) for name, value in record.items()]
    with m.Elif(clear):
        m.d.sync += [getattr(io, f"first_{name}_o").eq(0) for name in record]
