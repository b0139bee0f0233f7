"""The scoreboard where accesses take any time, but the memory shows when it reads.

A response or a write-back must come from a word that the memory really returned. Where the port has one
order, a read must reach the memory between the writes around it.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable

from hdlgen.blocks.common.bench.codec import Codec, Reading
from hdlgen.blocks.ram.bench.access import Access, Answer, Kind
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.fronts.front import Front
from hdlgen.blocks.ram.bench.scoreboard import Scoreboard, View
from hdlgen.blocks.ram.bench.stream.memory import StreamMemory
from hdlgen.blocks.ram.bench.word import LONG_AGO, Held, Word
from hdlgen.design.design import Design


class StreamScoreboard(Scoreboard):
    def __init__(
        self,
        design: Design,
        codec: Codec,
        memory: StreamMemory,
        corners: Counter[Corner],
        front: Callable[[], Front],
    ) -> None:
        super().__init__(design, codec, memory, corners)
        self._memory, self._front = memory, front
        self._in_order: defaultdict[int, list[Access]] = defaultdict(list)
        self._busy_at = self._detecting_at = LONG_AGO
        self._calm_at = self._backlog = 0

    @property
    def recent(self) -> int:
        return self._calm_at - self._promises.settling

    @property
    def calm(self) -> bool:
        return self._calm_at == self.now

    def start(self, access: Access) -> None:
        super().start(access)
        if access.kind is not Kind.SCRUB and not self._front().masters[0].separate_channels:
            self._in_order[access.request.addr].append(access)

    def finish(self, access: Access, answer: Answer | None = None, view: View | None = None) -> list[Reading]:
        if access.kind is Kind.SCRUB:
            access.latest = self.now
        if access in (order := self._in_order.get(access.request.addr, [])):
            order.remove(access)
        return super().finish(access, answer, view)

    def edge(self) -> None:
        memory, front = self._memory, self._front()
        # Returned words pile up only behind a response or an access that waits, and leave at one a cycle.
        flowing = not front.waiting and not memory.stalling
        self._backlog = max(0, min(self._backlog + memory.returning, self._ram.outstanding) - flowing)
        if front.waiting or memory.asked or memory.owed or memory.returning or self._backlog:
            self._busy_at = self.now
        elif self.now > self._busy_at + self._promises.latency:
            self._calm_at = self.now + 1
        if front.controls["detect_only"]:
            self._detecting_at = self.now
        super().edge()

    def reset(self) -> None:
        super().reset()
        self._in_order.clear()
        self._backlog = 0

    def close(self, others: Iterable[int]) -> None:
        super().close(others)
        self._memory.reads.clear()

    def _readable(self, word: Word, first: int, last: int) -> list[Held]:
        cycles = [cycle for cycle in self._memory.reads.get(word.address, ()) if first <= cycle <= last]
        return list(dict.fromkeys(each for cycle in reversed(cycles) for each in word.held(cycle, cycle)))

    def _hides_upset(self, word: Word) -> bool:
        return False

    def _excused(self, word: Word, read: Access) -> bool:
        """The second read corrects nothing if detect-only has come on."""
        return super()._excused(word, read) or self._detecting_at >= read.earliest - self._promises.to_storage

    def _scrub_reach(self, enabled: int) -> int:
        return self.now

    def _look_at(self, word: Word) -> None:
        unseen = list(word.writes)
        super()._look_at(word)
        if not (seen := unseen[: len(unseen) - len(word.writes)]):
            return
        if seen[-1] in (order := self._in_order.get(word.address, [])):
            place = order.index(seen[-1])
            for earlier in order[:place]:
                if earlier.kind is Kind.READ and earlier.latest is None:
                    earlier.latest = self.now - 1
            for later in order[place:]:
                if later.kind is Kind.READ:
                    later.earliest = max(later.earliest, self.now)
