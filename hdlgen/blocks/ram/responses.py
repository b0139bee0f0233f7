"""The queue that holds responses while the user is not ready for them."""

from collections.abc import Mapping
from typing import Any

from amaranth.hdl import Cat, Module, Signal

from hdlgen.blocks.ram.parts import Section


def queue_responses(
    top: Module, io: Any, capacity: int, taken: Any, room: Any, push: Any, fields: Mapping[str, Any]
) -> None:
    """`fields` holds the value for each port `rsp_NAME_o`, and is queued on `push`."""
    m = Section(top, "responses", "Queue the responses. A request is taken only if its response will fit")
    pop = m.wire("queue_pop", io.rsp_valid_o & io.rsp_ready_i)
    push = m.wire("queue_push", push)
    owed, level = Signal(range(capacity + 1), name="owed"), Signal(range(capacity + 1), name="queue_level")
    m.d.sync += [owed.eq(owed + taken - pop), level.eq(level + push - pop)]
    m.d.comb += [room.eq(owed != capacity), io.rsp_valid_o.eq(level != 0)]
    tail = Signal(len(level), name="queue_tail")
    m.d.comb += tail.eq(level - pop)
    response = m.wire("response", Cat(m.wire(f"response_{name}", value) for name, value in fields.items()))
    entries = [Signal(len(response), name=f"queue{place}", reset_less=True) for place in range(capacity)]
    for place, entry in enumerate(entries):
        with m.If(push & (tail == place)):
            m.d.sync += entry.eq(response)
        if place + 1 < capacity:
            with m.Elif(pop):
                m.d.sync += entry.eq(entries[place + 1])
    low = 0
    for name, value in fields.items():
        field = entries[0][low : low + len(value)]
        m.d.comb += getattr(io, f"rsp_{name}_o").eq(field if name == "rdata" else field & io.rsp_valid_o)
        low += len(value)
