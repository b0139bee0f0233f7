"""Where the words are: in the module's array `storage`, or in an SRAM with two ports that the bench plays."""

from collections import deque
from collections.abc import Callable, Sequence
from functools import cache
from random import Random
from typing import Any, NamedTuple

from hdlgen.blocks.common.bench.probe import Probe, number
from hdlgen.blocks.common.bench.rig import Clock, Rig


def upset(random: Random, width: int) -> int:
    """Bits to flip: mostly one, or else two or three."""
    return sum(1 << bit for bit in random.sample(range(width), min(width, random.choice((1, 1, 1, 2, 2, 3)))))


class Array:
    def __init__(self, harness: Any) -> None:
        array: Any = getattr(harness.block, "storage", None)
        if array is None:
            raise AssertionError("the module has no array named storage")
        self._word: Callable[[int], Any] = cache(array.__getitem__)

    def __getitem__(self, address: int) -> int:
        return number(self._word(address), f"storage[{address}]")

    def __setitem__(self, address: int, word: int) -> None:
        self._word(address).value = word


class SramPort(NamedTuple):
    probe: Probe
    clock: Clock


class _Access(NamedTuple):
    time: int
    address: int
    writes: bool


class Sram:
    """Fails if two writes meet in a word, and without `shared_reads` if a read and a write do.

    Read data is noise except when it is due, unless the SRAM `holds` it until the next read.
    """

    def __init__(
        self,
        rig: Rig,
        ports: Sequence[SramPort],
        depth: int,
        first_word: Callable[[int], int],
        *,
        latency: int = 1,
        holds: bool = False,
        shared_reads: bool = False,
    ) -> None:
        self._rig, self._ports, self._depth, self._first_word = rig, ports, depth, first_word
        self._holds, self._shared_reads = holds, shared_reads
        self._words: dict[int, int] = {}
        self._reads = [deque[int | None]([None] * latency, latency) for _ in ports]
        self._last: list[_Access | None] = [None, None]
        self.written: list[int] = []
        """On the last edge."""
        for port in ports:
            port.probe.drive(sram_rdata_i=0)

    def __getitem__(self, address: int) -> int:
        if address not in self._words:
            self._words[address] = self._first_word(address)
        return self._words[address]

    def __setitem__(self, address: int, word: int) -> None:
        self._words[address] = word

    def before_edge(self) -> None:
        stores = []
        for index, (probe, clock) in enumerate(self._ports):
            if clock not in self._rig.ticking:
                continue
            self._reads[index].append(None)
            if not probe["sram_req_o"]:
                continue
            address = probe["sram_addr_o"]
            writes = bool(probe["sram_write_o"]) if "sram_write_o" in probe else "sram_wdata_o" in probe
            self._check(index, _Access(self._rig.now, address, writes))
            if writes:
                mask = probe.get("sram_wmask_o", -1)
                stores.append((address, self[address] & ~mask | probe["sram_wdata_o"] & mask))
            else:
                self._reads[index][-1] = self[address]
        self._words.update(stores)
        self.written = [address for address, _ in stores]

    def after_edge(self) -> None:
        for (probe, clock), (word, *_) in zip(self._ports, self._reads, strict=True):
            if clock in self._rig.ticking and (word is not None or not self._holds):
                noise = self._rig.random.getrandbits(min(self._rig.design.code.n, 40))
                probe.drive(sram_rdata_i=noise if word is None else word)

    def _check(self, index: int, access: _Access) -> None:
        if access.address >= self._depth:
            raise AssertionError(f"the SRAM is accessed at {access.address:#x}, beyond the depth")
        self._last[index], other = access, self._last[1 - index]
        if not other or other.address != access.address or access.time - other.time >= self._rig.window:
            return
        if access.writes + other.writes > self._shared_reads:
            raise AssertionError(f"two accesses collide in the SRAM's word {access.address:#x}")
