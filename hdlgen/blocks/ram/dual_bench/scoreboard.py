"""What each word holds, and what explains each change in the storage."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from hdlgen.blocks.common.bench.codec import Codec
from hdlgen.blocks.common.bench.log import Error
from hdlgen.blocks.common.bench.rig import Rig
from hdlgen.blocks.common.bench.storage import Array, Sram, upset
from hdlgen.blocks.ram.dual_bench.corners import Corner
from hdlgen.blocks.ram.dual_bench.port import Access, Port, Request
from hdlgen.blocks.ram.granules import granules
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import writes_granules
from hdlgen.blocks.ram.timing import latencies


class _Store(NamedTuple):
    time: int
    address: int
    mask: int


class _Repair(NamedTuple):
    """A write-back that may land in this cycle. That of a request's read must."""

    cycle: int
    address: int
    word: int
    reader: Port | None


class Scoreboard:
    """Requests go to the words in `words` alone, each of which is looked at after every edge."""

    def __init__(
        self, rig: Rig, ports: Sequence[Port], storage: Array | Sram, codec: Codec, counts: Counter[Corner]
    ) -> None:
        self._rig, self._ports, self._storage, self._codec, self._counts = rig, ports, storage, codec, counts
        design, self._ram, self._latency = rig.design, ram_of(rig.design), latencies(rig.design)
        depth = self._ram.depth
        pool = {0, depth - 1, *(1 << bit for bit in range(self._ram.address_width))}
        pool |= set(rig.random.sample(range(depth), min(depth, 4)))
        self.words = dict(zip(sorted(pool), codec.first_words(sorted(pool)), strict=True))
        self.masks = [sum(1 << bit for bit in each.stored) for each in granules(design.code)]
        self.masks = self.masks if writes_granules(design) else [sum(self.masks)]
        self.unzeroed: set[int] = set()
        self.initialising = self.scrubbing = False
        self.repaired_at = -(1 << 30)
        """The last cycle in which a write-back could land."""
        self._repairs: list[_Repair] = []
        self._stores: dict[Port, _Store] = {}
        self._torn: dict[int, int] = {}

    def set(self, address: int, word: int) -> None:
        """Behind the RAM's back."""
        self._storage[address] = self.words[address] = word

    def before_edge(self) -> None:
        rig = self._rig
        ticking = [port for port in self._ports if port.clock in rig.ticking and not port.clock.in_reset]
        if not ticking:
            self._repairs.clear()
        if rig.two and self._ram.has("collision-guard"):
            for port in ticking:
                self._tear(port, next(other for other in self._ports if other is not port))
        arriving = [(port, port.in_encoder.popleft()) for port in ticking if self._arrival(port)]
        if arriving and self.unzeroed:
            raise AssertionError(f"a request came before word {min(self.unzeroed):#x} was initialised")
        for port, access in arriving:
            if not access.request.write:
                self._read(port, access)
        for port in ticking:
            for access in port.unanswered if port.repeating else ():
                if access.readings and not (access.request.write or access.overtaken or access.shown):
                    self._read(port, access)
        if self.scrubbing and ticking:
            self._scrub()
        for port, access in arriving:
            if access.request.write:
                self._store(port, access.request)

    def after_edge(self) -> None:
        for address, torn in self._torn.items():
            if self._storage[address] == torn:
                self._storage[address] = self.words[address]
        cycle = self._rig.clocks[0].cycle - 1
        landing = [each for each in self._repairs if each.cycle == cycle]
        self._repairs = [each for each in self._repairs if each.cycle > cycle]
        for address in self.words:
            if address not in self._torn:
                self._explain(address, [each for each in landing if each.address == address])
        self._torn.clear()
        if isinstance(self._storage, Sram) and not self.initialising:
            for address in set(self._storage.written) - set(self.words):
                raise AssertionError(f"word {address:#x} was written, which no request asked for")

    def _arrival(self, port: Port) -> Request | None:
        """What reaches the storage on the port's next edge."""
        if port.in_encoder and port.in_encoder[0].taken + self._latency.encoder == port.clock.cycle:
            return port.in_encoder[0].request
        return None

    def _tear(self, port: Port, other: Port) -> None:
        """For this edge of `port`, spoils a word that the other writes just before, on or after it."""
        rig, random = self._rig, self._rig.random
        coming = self._arrival(other)
        if not self._latency.encoder and other.clock not in rig.ticking and not other.clock.in_reset:
            coming = other.offer if other.offer and other.probe["req_ready_o"] else None
        stores = [self._stores[other]] if other in self._stores else []
        if coming and other.stores(coming):
            stores.append(_Store(other.clock.next_edge, coming.addr, self._mask(coming)))
        for time, address, mask in stores if port.side.reads else ():
            width = rig.design.code.n
            flips = upset(random, width) if random.random() < 0.5 else random.getrandbits(min(width, 256))
            torn = self.words[address] ^ flips & mask
            # A torn word that is a codeword is the undefined data that the manual allows.
            if abs(time - rig.now) < rig.window and self._codec.decode(torn, address).flagged:
                self._storage[address] = self._torn[address] = torn

    def _read(self, port: Port, access: Access) -> None:
        address, first = access.request.addr, not access.readings
        if address not in self.words:
            return
        reading = self._codec.decode(self.words[address], address, access.request.detect_only)
        access.readings.add(reading)
        if self._rig.two and self._ram.has("collision-guard"):
            port.repeating |= reading.flagged or address in self._torn
            self._counts[Corner.TORN] += first and address in self._torn
        elif reading.corrected:
            self._expect_repair(address, reading.data, port)

    def _scrub(self) -> None:
        port = self._ports[1]
        for address, word in self.words.items():
            for mode in {False, self._rig.design.codec.detect_only_input}:
                if (reading := self._codec.decode(word, address, mode)).flagged:
                    port.log.may_find(
                        Error(address, reading.syndrome, reading.uncorrectable, True, reading.devices)
                    )
                if reading.corrected:
                    self._expect_repair(address, reading.data, None)

    def _expect_repair(self, address: int, data: int, reader: Port | None) -> None:
        if self._ram.has("write-back"):
            self.repaired_at = self._rig.clocks[0].cycle + self._latency.decoded + 1
            self._repairs.append(
                _Repair(self.repaired_at, address, self._codec.encode(data, address), reader)
            )

    def _mask(self, request: Request) -> int:
        return sum(mask for bit, mask in enumerate(self.masks) if request.granules >> bit & 1)

    def _store(self, port: Port, request: Request) -> None:
        rig, address, mask = self._rig, request.addr, self._mask(request)
        for other, store in self._stores.items():
            if other is not port and store.address == address and rig.now - store.time < rig.window:
                raise AssertionError(f"both ports write word {address:#x} at once")
        self._stores[port] = _Store(rig.now, address, mask)
        word = self._codec.encode(request.data, address, request.poison) ^ request.inject
        self.words[address] = self.words[address] & ~mask | word & mask
        for repair in self._repairs:
            if repair.address == address and repair.reader:
                self._counts[Corner.OWN_CANCEL if repair.reader is port else Corner.OTHER_CANCEL] += 1
        self._repairs = [repair for repair in self._repairs if repair.address != address]
        self._counts.update({Corner.INJECTION: request.inject != 0, Corner.POISON: request.poison})
        self._counts[Corner.GRANULES] += mask != sum(self.masks)

    def _explain(self, address: int, repairs: Sequence[_Repair]) -> None:
        stored, expected = self._storage[address], self.words[address]
        if address in self.unzeroed and stored == self._codec.encode(0, address):
            self.unzeroed.remove(address)
        elif any(repair.word == stored for repair in repairs):
            self._counts[Corner.WRITE_BACK] += stored != expected
        elif any(repair.reader for repair in repairs):
            raise AssertionError(f"word {address:#x} was corrected and not written back")
        elif stored != expected:
            raise AssertionError(
                f"word {address:#x} is {stored:#x}, not {expected:#x}, which no write or write-back explains"
            )
        self.words[address] = stored
