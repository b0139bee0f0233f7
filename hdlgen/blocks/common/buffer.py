"""A long queue in a memory, for use inside a block."""

from collections.abc import Mapping
from typing import Any

from amaranth.hdl import Cat, Module
from amaranth.lib import memory

from hdlgen.blocks.common.parts import Section


class Buffer:
    """The caller never keeps more than `most` entries in it. An entry shows two cycles after its push."""

    def __init__(
        self, top: Module, name: str, comment: str, most: int, push: Any, fields: Mapping[str, Any]
    ) -> None:
        m, width = Section(top, f"{name}_buffer", comment, f"{name}_"), max(1, (most - 1).bit_length())
        self.valid, self.pop = m.register("valid"), m.signal("pop")
        entry = m.wire("in", Cat(fields.values()))
        m.submodules[name] = entries = memory.Memory(shape=len(entry), depth=1 << width, init=[])
        writer, reader = entries.write_port(), entries.read_port()
        reader.data.name = f"{name}_out"
        # The oldest entry leaves the memory at once, so equal addresses can only mean that it is empty.
        tail, head = m.register("tail", width), m.register("head", width)
        fetch = m.wire("fetch", (tail != head) & (~self.valid | self.pop))
        m.d.comb += [
            writer.en.eq(push),
            writer.addr.eq(tail),
            writer.data.eq(entry),
            reader.en.eq(fetch),
            reader.addr.eq(head),
        ]
        m.d.sync += self.valid.eq(fetch | self.valid & ~self.pop)
        for address, moves in ((tail, push), (head, fetch)):
            with m.If(moves):
                m.d.sync += address.eq(address + 1)
        self.oldest, low = {}, 0
        for field, value in fields.items():
            self.oldest[field] = m.wire(f"oldest_{field}", reader.data[low : low + len(value)])
            low += len(value)
