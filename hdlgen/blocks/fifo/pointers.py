"""How a FIFO's two sides know where to write and read, and whether they may."""

from typing import Any, NamedTuple

from amaranth.hdl import Cat, Const, Module, Mux

from hdlgen.blocks.common.parts import Section, next_address
from hdlgen.blocks.fifo.shape import Shape


class Events(NamedTuple):
    taken: Any
    """A word enters the encoder."""
    stored: Any
    fetched: Any
    popped: Any


class Pointers(NamedTuple):
    entry_address: Any
    """Of the word that enters the encoder."""
    write_address: Any
    read_address: Any
    has_room: Any
    has_word: Any
    write_level: Any
    stored_level: Any
    """The words in the storage, as the reading side knows; None if `write_level` serves both."""
    write_held: Any
    read_held: Any
    """While set, that side drops what it has."""


def one_clock(top: Module, shape: Shape, events: Events) -> Pointers:
    m, width = Section(top, "pointers", "The addresses, and the number of words"), shape.address_width
    addresses = [m.register(f"{name}_addr", width) for name in ("entry", "write", "read")]
    for address, moves in zip(addresses, events[:3], strict=True):
        with m.If(moves):
            m.d.sync += address.eq(next_address(address, shape.words))
    level, awake = m.register("level", shape.words.bit_length()), m.register("awake")
    m.count(level, events.taken, events.popped)
    m.d.sync += awake.eq(1)
    full = level[-1] if shape.words.bit_count() == 1 else level == shape.words
    entry, write, read = addresses
    # The oldest word leaves the storage at once, so equal addresses can only mean that it is empty.
    return Pointers(
        entry if shape.write_stages else write,
        write,
        read,
        awake & ~full,
        write != read,
        level,
        None,
        Const(0),
        Const(0),
    )


def two_clocks(sides: tuple[Module, Module], shape: Shape, events: Events) -> Pointers:
    """Each count has a bit more than an address, which tells full from empty, and crosses in Gray code."""
    w, r = (Section(side, "pointers", "The counts of words, and the other side's") for side in sides)
    (write_held, write_clears), (read_held, read_clears) = _flushes(sides)
    width = shape.address_width + 1

    def counter(m: Section, name: str, moves: Any, clears: Any) -> tuple[Any, Any]:
        # No reset: a jump must wait until the other side has stopped looking.
        binary, gray = (m.register(f"{name}_{code}", width, reset=False) for code in ("count", "gray"))
        more = m.wire(f"{name}_next", (binary + 1)[:width])
        with m.If(clears):
            m.d.sync += [binary.eq(0), gray.eq(0)]
        with m.Elif(moves):
            m.d.sync += [binary.eq(more), gray.eq(more ^ more[1:])]
        return binary, gray

    stored, stored_gray = counter(w, "stored", events.stored, write_clears)
    taken, taken_gray = (
        counter(w, "taken", events.taken, write_clears) if shape.write_stages else (stored, stored_gray)
    )
    fetched, fetched_gray = counter(r, "fetched", events.fetched, read_clears)
    seen_fetched, seen_stored = w.synchronised("fetched", fetched_gray), r.synchronised("stored", stored_gray)
    full = taken_gray == Cat(seen_fetched[:-2], ~seen_fetched[-2:])
    return Pointers(
        taken[:-1],
        stored[:-1],
        fetched[:-1],
        ~write_held & ~full,
        ~read_held & (fetched_gray != seen_stored),
        Mux(write_held, 0, (taken - _binary(w, "fetched", seen_fetched))[:width]),
        Mux(read_held, 0, (_binary(r, "stored", seen_stored) - fetched)[:width]),
        write_held,
        read_held,
    )


def _binary(m: Section, name: str, gray: Any) -> Any:
    return m.wire(f"{name}_seen", Cat(gray[bit:].xor() for bit in range(len(gray))))


def _flushes(sides: tuple[Module, Module]) -> list[tuple[Any, Any]]:
    """For each side: whether it is held, and whether it may clear its count because the other is held too.

    A side's reset raises a request, which a four-phase handshake takes down. So either reset empties the
    FIFO, however short it is, and the other side stops in step with its own clock.
    """
    sections = [Section(side, "flush", "A reset of either side empties both", "flush_") for side in sides]
    requests = [m.register("request", init=1) for m in sections]
    replies = [m.register("reply") for m in sections]
    results = []
    for own, m in enumerate(sections):
        asked, answered = (
            m.synchronised("asked", requests[1 - own]),
            m.synchronised("answered", replies[1 - own]),
        )
        m.d.sync += replies[own].eq(asked)
        with m.If(answered):
            m.d.sync += requests[own].eq(0)
        held = m.wire("held", requests[own] | answered | asked | replies[own])
        results.append((held, m.wire("clears", answered | asked)))
    return results
