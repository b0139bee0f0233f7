"""Judges each response and each change of the storage by the manual's rules. It knows no port.

A response must be the model's reading of a value that the word held while the access was under way. A
change must be the next write to that word, or the write-back of a value that was read since the last write.
"""

from collections import Counter, deque
from collections.abc import Callable, Iterable
from typing import NamedTuple

from hdlgen.blocks.common.bench.codec import CLEAN, Codec, Reading
from hdlgen.blocks.ram.bench.access import Access, Answer, Kind
from hdlgen.blocks.ram.bench.corners import Corner, count_access
from hdlgen.blocks.ram.bench.error_log import ErrorLog, Finding
from hdlgen.blocks.ram.bench.promises import Promises
from hdlgen.blocks.ram.bench.storage import Storage
from hdlgen.blocks.ram.bench.word import LONG_AGO, Held, Word
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design

View = Callable[[Access, Reading], Answer]
"""How a port shows what an access found."""


class _WriteBack(NamedTuple):
    answered: int
    access: Access
    found: Held


class Scoreboard:
    def __init__(self, design: Design, codec: Codec, storage: Storage, corners: Counter[Corner]) -> None:
        self._ram, self._codec, self._storage, self._corners = ram_of(design), codec, storage, corners
        self._promises, self.log = Promises(design), ErrorLog(design, corners)
        self.now = 0
        self.words: dict[int, Word] = {}
        self.scrubbed: list[tuple[int, int]] = []
        """The cycle and the address of each write-back that only the scrubber explains."""
        self.scrub_modes: set[int] = set()
        """The values of `detect_only` with which the scrubber may be running now."""
        self.initialising = False
        self._watched: set[int] = set()
        self._owed: deque[_WriteBack] = deque()
        self._scrub_spans: dict[int, tuple[int, int]] = {}

    @property
    def recent(self) -> int:
        """All that the reads before this cycle have caused is over."""
        return self.now - self._promises.settling

    @property
    def calm(self) -> bool:
        """Whether the storage, as far as it can tell, has nothing more to come."""
        return True

    def word(self, address: int) -> Word:
        if address not in self.words:
            self.words[address] = Word(address, self._untouched([address])[0], self._codec, self._promises)
        return self.words[address]

    def start(self, access: Access) -> None:
        if access.kind in (Kind.REFUSED, Kind.EMPTY):
            return
        word = self._watch(access.request.addr)
        if access.kind.stores:
            if word.decode(word.value).corrected:
                self._corners[Corner.WRITE_BACK_RACE] += word.readers > 0
                self._corners[Corner.SCRUB_RACE] += 0 in self.scrub_modes
            word.writes.append(access)
        else:
            word.readers += not access.detect_only

    def finish(self, access: Access, answer: Answer | None = None, view: View | None = None) -> list[Reading]:
        """After the edge that ends the first cycle of its response. Without a view, any answer will do.

        Returns what it can have found.
        """
        if access.latest is None:
            access.latest = self.now - 1 - self._promises.latency + self._promises.to_storage
        held: list[Held] = []
        if access.kind in (Kind.REFUSED, Kind.EMPTY):
            readings = [CLEAN]
        elif access.kind.stores:
            readings = self._finish_write(access)
        else:
            word = self.word(access.request.addr)
            word.readers -= not access.detect_only
            word.last_read = word.last_read if access.detect_only else self.now
            held = self._readable(word, access.earliest, access.latest)
            if not held and not access.abandoned:
                raise AssertionError(f"{access}: the storage was not read in its turn")
            readings = [word.decode(each.value, access.detect_only) for each in held]
        if view:
            allowed = [view(access, each) for each in readings]
            if answer not in allowed:
                wanted = " or ".join(map(str, dict.fromkeys(allowed))) or "a later one"
                raise AssertionError(f"{access}: the response is {answer}, not {wanted}")
            readings = [each for each, shown in zip(readings, allowed, strict=True) if shown == answer]
        readings += [CLEAN] * access.abandoned
        scrub = access.kind is Kind.SCRUB
        self.log.add(Finding(access.request.addr, scrub, readings, access.earliest, access.latest))
        count_access(self._corners, access, readings)
        if held and self._promises.writes_back and all(each.corrected for each in readings):
            self._owed.append(_WriteBack(self.now, access, held[-1]))
        return readings

    def edge(self) -> None:
        """Just after each."""
        for mode in self.scrub_modes:
            self._scrub_spans[mode] = self._scrub_spans.get(mode, (self.now,))[0], self.now
        self.now += 1
        if not self.initialising:
            for address in self._storage.suspects(self._watched):
                self._look_at(self.word(address))
        while self._owed and self._owed[0].answered <= self.recent:
            _, access, found = self._owed.popleft()
            word = self.word(access.request.addr)
            if word.history[-1] is found and not self._excused(word, access):
                raise AssertionError(f"{access}: the corrected word was not written back")

    def upset(self, address: int, pattern: int) -> bool:
        """Flips stored bits, unless the RAM may be about to write the word, which leaves the outcome open."""
        word = self._watch(address)
        if word.writes or self._hides_upset(word):
            return False
        self._storage[address] = word.value ^ pattern
        word.history.append(Held(self.now, word.value ^ pattern))
        return True

    def reset(self) -> None:
        """After an edge in reset, on which a write that had no answer was stored whole or not at all."""
        self.log.reset()
        self._owed.clear()
        self.scrub_modes, self._scrub_spans = set(), {}
        if self._ram.init_on_reset:
            self.initialising = True
        self.words = {
            address: Word(address, word.value, self._codec, self._promises)
            for address, word in self.words.items()
        }
        for word in self.words.values() if self.initialising else ():
            word.history = [Held(LONG_AGO, self._codec.encode(0, word.address))]

    def close(self, others: Iterable[int]) -> None:
        """Once nothing is under way: compares each word that was used, and these others."""
        for address, word in self.words.items():
            self._look_at(word)
            for mode, (first, last) in self._scrub_spans.items():
                for each in word.held(first, self._scrub_reach(last)):
                    readings = [word.decode(each.value, mode), CLEAN]
                    finding = Finding(address, True, readings, max(first, each.since), self.now)
                    self.log.add(finding, most=last + 1 - first)
            del word.history[:-1]
        fresh = [address for address in others if address not in self.words]
        for address, value in zip(fresh, self._untouched(fresh), strict=True):
            self._look_at(Word(address, value, self._codec, self._promises))
        self._scrub_spans, self.scrubbed = {}, []
        self._watched = {a for a, word in self.words.items() if word.decode(word.value).corrected}

    def _untouched(self, addresses: list[int]) -> list[int]:
        if self._ram.init_on_reset:
            return [self._codec.encode(0, address) for address in addresses]
        return self._codec.first_words(addresses) if addresses else []

    def _watch(self, address: int) -> Word:
        word = self.word(address)
        if address not in self._watched and not self.initialising:
            self._look_at(word)
        self._watched.add(address)
        return word

    def _readable(self, word: Word, first: int, last: int) -> list[Held]:
        """What a read in one of these cycles can have got, newest first."""
        return word.held(first, last)

    def _repairable(self, word: Word) -> list[Held]:
        """The values whose write-back could land now: recently read, with no write since."""
        if not self._promises.writes_back or not (self._was_read(word) or self._was_scrubbing()):
            return []
        recent = self._readable(word, word.unwritten_since(self.recent), self.now)
        return [each for each in recent if word.decode(each.value).corrected]

    def _hides_upset(self, word: Word) -> bool:
        return bool(self._repairable(word))

    def _excused(self, word: Word, read: Access) -> bool:
        """From its write-back."""
        return bool(word.writes) or word.last_write >= read.earliest - self._promises.to_storage

    def _scrub_reach(self, enabled: int) -> int:
        """The last cycle in which a scrubber that was last enabled in that one can have read."""
        return enabled + self._promises.settling

    def _was_read(self, word: Word) -> bool:
        return word.readers > 0 or word.last_read >= self.recent

    def _was_scrubbing(self) -> bool:
        return self._scrub_spans.get(0, (0, LONG_AGO))[1] >= self.recent

    def _look_at(self, word: Word) -> None:
        value, now = self._storage[word.address], self.now
        if value == word.value:
            return
        read = self._was_read(word)
        if sources := [each for each in self._repairable(word) if word.repaired(each.value) == value]:
            self._corners[Corner.WRITE_BACK] += not word.writes
            if not read and not word.writes:
                readings = [word.decode(each.value) for each in sources]
                self.log.add(Finding(word.address, True, readings, sources[-1].since, now))
                self.scrubbed.append((now, word.address))
        elif not word.take_as_write(value, now):
            raise AssertionError(
                f"the stored word {word.address:#x} went from {word.value:#x} to {value:#x}, "
                "which no write or write-back explains"
            )
        word.history.append(Held(now, value))

    def _finish_write(self, access: Access) -> list[Reading]:
        word = self.word(access.request.addr)
        word.last_write = self.now
        if access in word.writes:
            access.readings = word.traceless(access, self.now)
            word.writes.remove(access)
            if not access.readings and not access.abandoned:
                raise AssertionError(f"{access}: it was answered, but the storage holds {word.value:#x}")
        return access.readings
