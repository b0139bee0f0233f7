"""The traffic and the faults that `verify` gives a RAM. The scoreboard does the checking."""

from collections.abc import Callable
from functools import partial
from typing import Any

from hdlgen.algebra import gf2
from hdlgen.algebra.gf2 import hex_word
from hdlgen.blocks.ram.bench.contents import DENSE_BITS, Contents, sparse
from hdlgen.blocks.ram.bench.corners import report
from hdlgen.blocks.ram.bench.rig import Rig
from hdlgen.blocks.ram.bench.scoreboard import Request
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import byte_count, latencies
from hdlgen.blocks.ram.register_map import INTERVAL_BITS, KINDS
from hdlgen.design.block import Bench
from hdlgen.design.design import Design
from hdlgen.model.stimulus import Coverage
from hdlgen.verify.simulation.heartbeat import Heartbeat

_ROUNDS = 16
_CYCLES_PER_ROUND = 160
_MOST_WORDS_SWEPT = 4096
_MOST_WORDS_ZEROED = 4096
"""By all of the resets in mid-operation together, though there is always one."""
_CLEAR_ALL = (1 << len(KINDS) + 1) - 1


async def check_ram(harness: Any, design: Design, seed: int) -> list[Coverage]:
    """Raises AssertionError at the first wrong, X or Z bit; otherwise returns what was covered."""
    rig = Rig(harness, design, seed)
    traffic = _Traffic(rig)
    steps = [
        traffic.first_contents,
        traffic.partial_writes,
        traffic.write_races,
        traffic.scrub_races,
        traffic.full_counters,
        *[traffic.random_round] * _ROUNDS,
        traffic.scrubber_pass,
        traffic.resets,
        traffic.every_bit,
    ]
    heartbeat = Heartbeat(len(steps))
    try:
        await rig.power_up()
        for step in steps:
            await step()
            await rig.drain()
            heartbeat.step()
    except AssertionError as failure:
        raise AssertionError(f"{failure} (cycle {rig.scoreboard.cycle}, seed {seed})") from None
    return report(rig.scoreboard.corners)


class _Traffic:
    def __init__(self, rig: Rig) -> None:
        self._rig, self._master, self._random = rig, rig.master, rig.random
        self._code, self._codec, self._depth = rig.design.code, rig.design.codec, rig.ram.depth
        self._all_bytes, self._latency = (1 << byte_count(rig.design)) - 1, latencies(rig.design).response

    async def first_contents(self) -> None:
        """Each address bit alone, and both ends of the words and of the addresses."""
        width = self._rig.ram.address_width
        ends = {0, self._depth - 1, self._depth % (1 << width), (1 << width) - 1}
        addresses = sorted(ends | {1 << bit for bit in range(width)})
        for request in (Request, self._write, self._partial, Request):
            for address in addresses:
                self._master.submit(request(address))
        self._master.audit()

    async def partial_writes(self) -> None:
        for pattern in (self._errors(1), self._uncorrectable()):
            address = self._random.randrange(self._depth)
            await self._send(self._write(address), self._partial(address))
            self._rig.upset(address, pattern)
            await self._send(self._partial(address), Request(address), self._write(address), Request(address))

    async def write_races(self) -> None:
        """A read finds an error, and a write follows at every distance up to the write-back and past it."""
        for gap in range(self._latency + 2):
            for write in (self._write, self._partial):
                address = self._random.randrange(self._depth)
                await self._send(self._write(address))
                self._rig.upset(address, self._errors(1))
                self._master.submit(Request(address))
                await self._rig.run(gap + 1)
                await self._send(write(address), Request(address))

    async def scrub_races(self) -> None:
        rig, lead = self._rig, 4
        self._master.configure(scrub_enable_i=1, scrub_interval_i=0)
        await rig.drain()
        for gap in range(self._latency + lead + 2):
            for write in (self._write, self._partial):
                address = (rig.scoreboard.sweep_address + lead) % self._depth
                rig.upset(address, self._errors(1))
                await rig.run(gap)
                await self._send(write(address), Request(address))
        self._master.configure(scrub_enable_i=0)

    async def full_counters(self) -> None:
        """Traffic cannot fill a wide counter, so the bench sets each to just below its limit."""
        rig = self._rig
        self._master.clear(_CLEAR_ALL)
        await rig.drain()
        await rig.run(1)
        for kind in KINDS:
            rig.set_counter(kind, rig.scoreboard.log.most - 1)
        for scrub in (0, 1):
            for index in range(6):
                address = (rig.scoreboard.sweep_address + index) % self._depth
                await self._send(self._write(address))
                rig.upset(address, self._uncorrectable() if index % 2 else self._errors(1))
                await self._send(*[Request(address)] * (not scrub))
            self._master.configure(scrub_enable_i=scrub)
        await rig.run(20 + 2 * self._latency)
        self._master.audit()

    async def random_round(self) -> None:
        """A few words take all of the traffic, so that accesses collide."""
        rig, master, random = self._rig, self._master, self._random
        words = [random.randrange(self._depth), self._depth - 1]
        load, master.hesitation = random.choice([0.2, 0.6, 1, 1]), random.choice([0, 0, 0.3, 0.8])
        master.configure(scrub_enable_i=0)
        for cycle in range(_CYCLES_PER_ROUND):
            near_scrubber = (rig.scoreboard.sweep_address + random.randint(-2, 2)) % self._depth
            address = random.choice([*words, near_scrubber])
            if random.random() < 0.1:
                rig.upset(address, self._some_errors())
            if cycle == 1 or (master.waiting < 2 and random.random() < 0.02):
                self._configure_at_random()
            if master.waiting < 2 and random.random() < 0.06:
                master.clear(random.randint(1, _CLEAR_ALL))
            if master.waiting < 2 and random.random() < load:
                anywhere = random.getrandbits(rig.ram.address_width)
                master.submit(self._any_request(anywhere if random.random() < 0.1 else address))
            await rig.run(1)
        master.hesitation = 0
        if random.random() < 0.2:
            master.audit()

    async def scrubber_pass(self) -> None:
        rig = self._rig
        self._master.configure(scrub_enable_i=0, detect_only_i=0)
        await rig.run(1)  # which ends the wait of an earlier, long interval
        self._master.configure(scrub_enable_i=1, scrub_interval_i=0)
        await rig.drain()
        if self._depth <= _MOST_WORDS_SWEPT:
            for address in (0, self._depth - 1):
                rig.upset(address, self._errors(1))
                await rig.run_until(partial(self._sweeps, address), 20 * self._depth + 100)
        await rig.run(2 * self._latency + 2)

    async def resets(self) -> None:
        """In each cycle of a partial write that follows a write-back, and once more during initialisation."""
        rig = self._rig
        most = max(1, _MOST_WORDS_ZEROED // self._depth) if rig.ram.init_on_reset else None
        for delay in [*range(4, 3 * self._latency + 8), 1, 2, 3][:most]:
            address = self._random.randrange(self._depth)
            self._master.configure(scrub_enable_i=1, irq_enable_i=1)
            await self._send(self._write(address))
            rig.upset(address, self._errors(1))
            for request in (Request, self._partial, self._write):
                self._master.submit(request(address))
            await rig.run(delay)
            await rig.reset()
            await rig.run(delay % 4)
            if delay % 4:
                await rig.reset()
            await self._send(Request(address))
        self._master.audit()

    async def every_bit(self) -> None:
        """Each bit of the data and of the injection, and each byte enable, is both 0 and 1."""
        address, bits = self._random.randrange(self._depth), self._random.getrandbits
        data, enables, inject = bits(self._code.k), bits(self._all_bytes.bit_length()), bits(self._code.n)
        self._master.configure(scrub_enable_i=0)
        for _ in range(2):
            write, other = Request(address, 1, data, self._all_bytes), data ^ (1 << self._code.k) - 1
            await self._send(write, Request(address), Request(address, 1, other, enables), Request(address))
            await self._send(write._replace(inject=inject))
            data, enables, inject = other, enables ^ self._all_bytes, inject ^ (1 << self._code.n) - 1
        self._master.audit(whole=True)

    def _sweeps(self, address: int) -> bool:
        return self._rig.scoreboard.sweep_address == address

    async def _send(self, *requests: Request) -> None:
        for request in requests:
            self._master.submit(request)
        await self._rig.drain()

    def _configure_at_random(self) -> None:
        random = self._random
        self._master.configure(
            scrub_interval_i=random.choice([0, 0, 0, 1, 2, 9, random.getrandbits(INTERVAL_BITS)]),
            scrub_enable_i=random.random() < 0.75,
            irq_enable_i=random.getrandbits(len(KINDS)),
            detect_only_i=self._codec.detect_only_input and random.random() < 0.3,
        )

    def _any_request(self, address: int) -> Request:
        chance = self._random.random
        makers: list[Callable[[int], Request]] = [Request, self._write, self._partial]
        request = self._random.choices(makers, [3, 2, 1])[0](address)
        if not request.write:
            return request
        inject = self._some_errors() if chance() < 0.1 else 0
        return request._replace(inject=inject, poison=int(self._codec.poison and chance() < 0.1))

    def _write(self, address: int) -> Request:
        k = self._code.k
        place = self._random.randrange(k) if k > DENSE_BITS else 0
        return Request(address, 1, sparse(self._random.getrandbits(k), k, place), self._all_bytes)

    def _partial(self, address: int) -> Request:
        return self._write(address)._replace(be=self._random.randrange(self._all_bytes))

    def _errors(self, weight: int) -> int:
        return gf2.mask(self._random.sample(range(self._code.n), min(weight, self._code.n)))

    def _some_errors(self) -> int:
        return self._errors(1 if self._random.random() < 0.6 else self._random.randint(2, self._code.d + 1))

    def _uncorrectable(self) -> int:
        """Or no error, for a code that has no uncorrectable word."""
        contents = self._rig.scoreboard.contents
        patterns = (self._errors(1 + trial // 4) for trial in range(8 * self._code.d))
        word = contents.encode(0, 0)
        return next((each for each in patterns if contents.decode(word ^ each, 0).uncorrectable), 0)


def ram_bench(design: Design, seed: int) -> Bench:
    """Inferred storage is preloaded with the scoreboard's first words."""
    ram, files = ram_of(design), {}
    if ram.inferred:
        stored = Contents(design).first_words(range(ram.depth))
        files["INIT_FILE"] = "".join(f"{hex_word(word, design.code.n)}\n" for word in stored)
    return Bench(check_ram, (design, seed), files)
