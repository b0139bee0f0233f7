"""A short queue for responses that their taker is not ready for."""

from functools import reduce
from operator import or_
from typing import Any

from amaranth.hdl import Cat, Module, Mux

from hdlgen.blocks.common.parts import Section


class Queue:
    """A request reserves a place, so its response always fits. `room` is true while one is free.

    The places form a ring, so what is pushed goes to a register with no multiplexer before it.
    With `fall_through`, it shows in the cycle of the push if the queue is empty.
    """

    def __init__(self, top: Module, name: str, what: str, capacity: int, *, fall_through: bool) -> None:
        self.m = m = Section(
            top, f"{name}_queue", f"{what} wait in a ring. A request needs a free place", f"{name}_"
        )
        self._capacity, self._fall_through = capacity, fall_through
        # These two have a bit set for each place, from bit 0 up.
        self._owed, self._level = (m.register(each, capacity) for each in ("owed", "level"))
        self._tail, self._head = (m.register(each, capacity, init=1) for each in ("tail", "head"))
        self.room, self._empty = ~self._owed[-1], ~self._level[0]

    def run(self, reserve: Any, push: Any, valid: Any, ready: Any) -> None:
        m = self.m
        self._push, pop = m.wire("push", push), m.wire("pop", valid & ready)
        self._valid = valid
        m.d.comb += valid.eq(self._level[0] | self._push if self._fall_through else self._level[0])
        self._loading = m.wire("loading", Mux(self._push, self._tail, 0))
        for count, up in ((self._owed, m.wire("reserve", reserve)), (self._level, self._push)):
            with m.If(up != pop):
                m.d.sync += count.eq(Mux(pop, count[1:], Cat(1, count[:-1])))
        for pointer, moves in ((self._tail, self._push), (self._head, pop)):
            with m.If(moves):
                m.d.sync += pointer.eq(pointer.rotate_left(1))

    def carry(self, name: str, value: Any, shown: Any = None) -> Any:
        """`value` as at the oldest push, or 0 if `shown` was 0. It means nothing without a response."""
        m = self.m
        entries = [m.register(f"{name}{place}", len(value), reset=False) for place in range(self._capacity)]
        for entry, loads in zip(entries, self._loading, strict=True):
            # In this form, the zero costs no logic where flip-flops have a synchronous reset.
            with m.If(0 if shown is None else loads & ~shown):
                m.d.sync += entry.eq(0)
            with m.Elif(loads):
                m.d.sync += entry.eq(value)
        value = value if shown is None else Mux(shown, value, 0)
        head = reduce(or_, (Mux(select, entry, 0) for select, entry in zip(self._head, entries, strict=True)))
        return Mux(self._empty, value, head) if self._fall_through else head

    def flag(self, name: str, value: Any) -> Any:
        """The same for a bit that is 0 without a response."""
        return self.carry(name, value) & self._valid
