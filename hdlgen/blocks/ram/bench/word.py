"""One word: the values that it has held, and which write or write-back explains each."""

from typing import NamedTuple

from hdlgen.blocks.common.bench.codec import CLEAN, Codec, Reading
from hdlgen.blocks.ram.bench.access import Access, Kind
from hdlgen.blocks.ram.bench.promises import Promises

LONG_AGO = -(1 << 30)


class Held(NamedTuple):
    since: int
    """The first cycle in which a read gets it."""
    value: int


class Word:
    """A write that changes nothing is not seen. It stays in `writes` until its answer or a later change."""

    def __init__(self, address: int, value: int, codec: Codec, promises: Promises) -> None:
        self.address, self._codec, self._promises = address, codec, promises
        self.history = [Held(LONG_AGO, value)]
        self.writes: list[Access] = []
        """Those that were asked for and not yet seen, in order."""
        self.readers = 0
        """Reads under way that would write it back."""
        self.last_read = self.last_write = self._written_at = LONG_AGO

    @property
    def value(self) -> int:
        return self.history[-1].value

    def held(self, first: int, last: int) -> list[Held]:
        """In any of these cycles, newest first."""
        found: list[Held] = []
        until = last + 1
        for each in reversed(self.history):
            if until <= first:
                break
            if each.since < until:
                found.append(each)
                until = each.since
        return found

    def decode(self, value: int, detect_only: int = 0) -> Reading:
        return self._codec.decode(value, self.address, detect_only)

    def unwritten_since(self, cycle: int) -> int:
        return max(cycle, self._written_at)

    def repaired(self, value: int) -> int:
        return self._codec.encode(self.decode(value).data, self.address)

    def take_as_write(self, value: int, now: int) -> bool:
        """Whether the next write stores `value`, or a later one does and those before it left no trace."""
        passed: list[tuple[Access, list[Reading]]] = []
        for count, access in enumerate(self.writes, 1):
            if readings := self._storing(access, value, now):
                for each, found in (*passed, (access, readings)):
                    each.readings = found
                del self.writes[:count]
                self._written_at = now
                return True
            traceless = self.traceless(access, now - 1)
            if not traceless and not access.abandoned:
                break
            passed.append((access, traceless))
        return False

    def traceless(self, access: Access, now: int) -> list[Reading]:
        """What a write can have found if it was refused, or stored what was there."""
        if access.kind is not Kind.MERGE:
            last = now if access.latest is None else min(now, access.latest + 1)
            held = self.held(max(access.earliest, self._written_at), last)
            return [CLEAN] * any(self._overwritten(access, each.value) == each.value for each in held)
        return [
            reading
            for each, reading in self._found_by(access, now)
            if reading.uncorrectable
            or any(later.value == self._merged(access, reading) for later in self.held(each.since, now))
        ]

    def _storing(self, access: Access, value: int, now: int) -> list[Reading]:
        if access.kind is Kind.MERGE:
            readings = (reading for _, reading in self._found_by(access, now - 1))
            return [r for r in readings if not r.uncorrectable and self._merged(access, r) == value]
        in_time = access.earliest < now and (access.latest is None or now <= access.latest + 1)
        return [CLEAN] * (in_time and self._overwritten(access, self.value) == value)

    def _found_by(self, access: Access, now: int) -> list[tuple[Held, Reading]]:
        first = max(access.earliest, self._written_at)
        last = now if access.latest is None else min(now, access.latest)
        held = self.held(first, last)
        return [(Held(max(first, e.since), e.value), self.decode(e.value, access.detect_only)) for e in held]

    def _overwritten(self, access: Access, old: int) -> int:
        request = access.request
        mask = sum(bits for bits, enables in self._promises.granules.items() if request.be & enables)
        return old & ~mask | self._stored(access, request.wdata) & mask

    def _merged(self, access: Access, old: Reading) -> int:
        be = access.request.be
        mask = sum(0xFF << 8 * byte for byte in range(be.bit_length()) if be >> byte & 1)
        return self._stored(access, old.data & ~mask | access.request.wdata & mask)

    def _stored(self, access: Access, data: int) -> int:
        return self._codec.encode(data, self.address, access.request.poison) ^ access.request.inject
