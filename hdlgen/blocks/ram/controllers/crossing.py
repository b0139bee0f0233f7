"""Collisions between unrelated clocks.

Neither side can see the other's address in time, so the right to write is a token that one side holds at a
time, and a word is never written by both at once. Reads need no token. But a read that meets the other side's
write can see a torn word, so one that finds an error without the token is repeated with it, and only then
answered. So is one for which the checker fires, since it and the decoder may see a changing bit differently.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from amaranth.hdl import Cat, Module, Mux

from hdlgen.blocks.common.codec import Reading, is_suspect
from hdlgen.blocks.common.parts import Section


class Replay:
    """While `active`, a doubtful read and all behind it circle through the pipeline, and so stay in order."""

    def __init__(self, top: Module, address_width: int) -> None:
        self._m = m = Section(
            top, "replay", "A read that finds an error without the token is repeated", "replay_"
        )
        self.active, self._valid, self._read, self._oldest = map(
            m.register, ("active", "valid", "read", "oldest")
        )
        self._address = m.register("addr", address_width, reset=False)
        self.doubts = m.signal("doubts")
        """Whether a read is under way that may have to be repeated. A write must not overtake it."""

    def inserted(
        self, kinds: Mapping[str, Any], address: Any, tags: Mapping[str, Any]
    ) -> tuple[dict[str, Any], Any, dict[str, Any]]:
        self._tags = {name: self._m.register(name, len(tag), reset=False) for name, tag in tags.items()}
        again = {
            "request": kinds["request"] | self._valid,
            "read": kinds["read"] | self._valid & self._read,
            "oldest": self._oldest,
        }
        tags = {name: Mux(self._valid, self._tags[name], tag) for name, tag in tags.items()}
        return {**kinds, **again}, Mux(self._valid, self._address, address), tags

    def judge(
        self,
        taps: Mapping[str, Sequence[Any]],
        owns: Any,
        address: Any,
        tags: Mapping[str, Any],
        reading: Reading,
    ) -> Any:
        """Whether the access that is being decoded goes round again."""
        m = self._m
        doubtful = m.delayed(
            "doubtful", m.wire("doubtful", taps["read"][0] & ~owns), len(taps["read"]) - 1, reset=True
        )
        begins = m.known("begins", ~self.active & doubtful[-1] & is_suspect(reading.syndrome, reading.fault))
        ends = m.wire("ends", taps["oldest"][-1] & ~doubtful[-1])
        again = m.wire("again", begins | self.active & taps["request"][-1] & ~ends)
        m.d.comb += self.doubts.eq(Cat(doubtful[1:]).any())
        m.d.sync += [
            self.active.eq(begins | self.active & ~ends),
            self._valid.eq(again),
            self._read.eq(taps["read"][-1]),
            self._oldest.eq(begins | taps["oldest"][-1] & ~ends),
            self._address.eq(address),
            *(self._tags[name].eq(tag) for name, tag in tags.items()),
        ]
        return again


def pass_token(sides: Sequence[Module], wants: Sequence[Any], drain: int, tenure: int) -> tuple[Any, Any]:
    """Whether each side holds the token. It rests with the first, and a four-phase handshake lends it.

    A side hands it over `drain` cycles after its last access started. If both want it, each keeps it for
    `tenure`.
    """
    home, away = (Section(side, "token", "The token for writing", "token_") for side in sides)
    request, grant = away.register("request"), home.register("grant")
    requested, granted = home.synchronised("requested", request), away.synchronised("granted", grant)

    def keeps(m: Section, holds: Any, wanted: Any) -> Any:
        cycles = m.register("cycles", (tenure - 1).bit_length() + 1, init=1)
        with m.If(~holds):
            m.d.sync += cycles.eq(1)
        with m.Elif(~cycles[-1]):
            m.d.sync += cycles.eq(cycles + 1)
        return m.wire("kept", holds & wanted & ~cycles[-1])

    def in_use(m: Section, holds: Any) -> Any:
        return Cat(m.delayed("held", holds, drain, reset=True)).any()

    at_home = home.register("held")
    home.d.sync += [
        at_home.eq(~requested | keeps(home, at_home, wants[0])),
        grant.eq(requested & ~in_use(home, at_home)),
    ]
    asking = away.register("asking")
    lent = away.wire("held", asking & granted)
    away.d.sync += [
        asking.eq(Mux(asking, ~granted | keeps(away, lent, wants[1]), wants[1] & ~request & ~granted)),
        request.eq(asking | in_use(away, lent)),
    ]
    return at_home, lent
