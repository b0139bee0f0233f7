"""A memory that takes accesses and returns words when it likes, in order. It checks the port's rules."""

from collections import Counter, defaultdict, deque
from random import Random
from typing import NamedTuple

from hdlgen.blocks.common.bench.codec import Codec
from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.storage import PlayedStorage
from hdlgen.design.design import Design


class Pace(NamedTuple):
    least_latency: int = 0
    most_latency: int = 0
    hesitation: float = 0
    """The share of cycles in which it takes no access."""
    awaits_valid: bool = False
    """It is ready only for an access that has waited a cycle."""


PROMPT = Pace()


class _Read(NamedTuple):
    due: int
    address: int
    word: int


class StreamMemory(PlayedStorage):
    def __init__(
        self, design: Design, probe: Probe, codec: Codec, random: Random, corners: Counter[Corner]
    ) -> None:
        super().__init__(design, probe, codec, random)
        self._corners, self.pace = corners, PROMPT
        self.withholding = False
        """It returns no word."""
        self.owed: deque[_Read] = deque()
        self.reads: defaultdict[int, list[int]] = defaultdict(list)
        """The cycles in which it took them, by address. For its user to empty."""
        self.chances = 0
        """The cycles in which it was ready."""
        self.asked = self.returning = self.ready = self._awake = False
        self._shown: dict[str, int] | None = None

    @property
    def stalling(self) -> bool:
        return self.asked and not self.ready

    def drive(self, eager: bool = False) -> None:
        """The access shows from the last edge on, so a word can come back in the cycle of its read."""
        pace, now, waited = self.pace, self._probe.cycle, self.stalling
        before, self._shown = self._shown, self._access() if self._awake else None
        if waited and self._shown != before:
            raise AssertionError(f"a waiting access changed from {before} to {self._shown}")
        willing = not pace.hesitation or self._random.random() >= pace.hesitation
        self.ready = eager or (willing and (waited or not pace.awaits_valid))
        self._due = now + self._random.randint(pace.least_latency, pace.most_latency)
        word = self.owed[0].word if self.owed and self.owed[0].due <= now else None
        if self._shown and self.ready and not self._shown["write"] and self._due == now and not self.owed:
            word = self[self._shown["addr"]]
        self.returning = word is not None and not self.withholding
        self._probe.drive(
            mem_req_ready_i=self.ready,
            mem_rsp_valid_i=self.returning,
            mem_rsp_rdata_i=self._or_noise(word if self.returning else None),
        )

    def observe(self, in_reset: bool) -> None:
        self._written, self._awake = [], not in_reset
        if in_reset:
            self._probe.expect({"mem_req_valid_o": 0}, "in reset")
            self._corners[Corner.MEMORY_RESET] += bool(self.owed)
            self.owed.clear()
            self.asked = self.returning = False
            return
        if (access := self._access()) != self._shown:
            raise AssertionError("the access on mem_req_* follows an input of the same cycle")
        self.asked = access is not None
        self.chances += self.ready
        self._corners[Corner.MEMORY_WAITS] += self.stalling
        if access and self.ready:
            self._take(access["addr"], access["write"])
        if self.returning:
            self._probe.expect({"mem_rsp_ready_o": 1}, "a word comes back")
            self._corners[Corner.MEMORY_AT_ONCE] += self.owed.popleft().due == self._due == self._probe.cycle

    def _access(self) -> dict[str, int] | None:
        probe = self._probe
        if not probe["mem_req_valid_o"]:
            return None
        access = {"addr": self._address("mem_req_addr_o"), "write": probe["mem_req_write_o"]}
        names = [name for name in ("wdata", "wmask") if access["write"] and f"mem_req_{name}_o" in probe]
        return access | {name: probe[f"mem_req_{name}_o"] for name in names}

    def _take(self, address: int, write: int) -> None:
        self.accesses += 1
        if write:
            self._corners[Corner.MEMORY_RACE] += any(
                each.address == address and self._codec.decode(each.word, address).corrected
                for each in self.owed
            )
            self._store(address, "mem_req_")
            return
        self.reads[address].append(self._probe.cycle)
        self.owed.append(_Read(self._due, address, self[address]))
        if len(self.owed) > self._ram.outstanding:
            raise AssertionError(f"more than {self._ram.outstanding} reads are outstanding")
        self._corners[Corner.MEMORY_FULL] += len(self.owed) == self._ram.outstanding
