"""Where the words are: in the module's array `storage`, or in an SRAM that the bench plays."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable
from random import Random

from hdlgen.blocks.common.bench.codec import Codec
from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.common.bench.storage import Array
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design


class Storage(ABC):
    accesses: int | None = None
    """How many there have been, if they can be seen."""

    @abstractmethod
    def __getitem__(self, address: int) -> int: ...

    @abstractmethod
    def __setitem__(self, address: int, word: int) -> None:
        """Behind the RAM's back."""

    @abstractmethod
    def suspects(self, watched: Iterable[int]) -> Iterable[int]:
        """The addresses to look at for what the last edge changed."""

    @abstractmethod
    def drive(self) -> None:
        """At the start of a cycle."""

    @abstractmethod
    def observe(self, in_reset: bool) -> None:
        """Just before the edge."""


class InferredStorage(Array, Storage):
    def suspects(self, watched: Iterable[int]) -> Iterable[int]:
        return watched

    def drive(self) -> None:
        """It has no pins."""

    def observe(self, in_reset: bool) -> None:
        """It has no pins."""


class PlayedStorage(Storage):
    """Words that the bench keeps for a RAM without an array."""

    accesses: int

    def __init__(self, design: Design, probe: Probe, codec: Codec, random: Random) -> None:
        self._ram, self._probe, self._codec, self._random = ram_of(design), probe, codec, random
        self._noise_bits, self.accesses = min(design.code.n, 40), 0
        self._words: dict[int, int] = {}
        self._written: list[int] = []

    def __getitem__(self, address: int) -> int:
        if address not in self._words:
            self._words[address] = self._codec.first_words([address])[0]
        return self._words[address]

    def __setitem__(self, address: int, word: int) -> None:
        self._words[address] = word

    def suspects(self, watched: Iterable[int]) -> Iterable[int]:
        return self._written

    def _address(self, port: str) -> int:
        if (address := self._probe[port]) >= self._ram.depth:
            raise AssertionError(f"{port} is {address:#x}, beyond the depth")
        return address

    def _store(self, address: int, prefix: str) -> None:
        word, self._written = self._probe[f"{prefix}wdata_o"], [address]
        if f"{prefix}wmask_o" in self._probe:
            word = self[address] ^ (self[address] ^ word) & self._probe[f"{prefix}wmask_o"]
        self[address] = word

    def _or_noise(self, word: int | None) -> int:
        return self._random.getrandbits(self._noise_bits) if word is None else word


class ExternalStorage(PlayedStorage):
    """Its read data is noise in every cycle but the one in which it is due."""

    def __init__(self, design: Design, probe: Probe, codec: Codec, random: Random) -> None:
        super().__init__(design, probe, codec, random)
        self._reads: deque[int | None] = deque([None] * self._ram.read_latency, self._ram.read_latency)

    def drive(self) -> None:
        self._probe.drive(sram_rdata_i=self._or_noise(self._reads[0]))

    def observe(self, in_reset: bool) -> None:
        probe, self._written = self._probe, []
        self._reads.append(None)
        if not probe["sram_req_o"]:
            return
        if in_reset:
            raise AssertionError("sram_req_o is high in reset")
        address = self._address("sram_addr_o")
        self.accesses += 1
        if probe["sram_write_o"]:
            self._store(address, "sram_")
        else:
            self._reads[-1] = self[address]
