"""The requests and the faults that the scenarios are made of."""

from collections.abc import Callable

from hdlgen.algebra import gf2
from hdlgen.blocks.common.bench.codec import DENSE_BITS, sparse
from hdlgen.blocks.ram.bench.access import Access, Kind, Request
from hdlgen.blocks.ram.bench.rig import Rig
from hdlgen.blocks.ram.controls import INTERVAL_BITS

_PATTERNS = 6
_LEAST_REST_BIT = 9
"""A rest of 2 to this power outlasts a step of the scrubber."""


class Traffic:
    def __init__(self, rig: Rig) -> None:
        self.rig, self.random, self.depth = rig, rig.random, rig.ram.depth
        self._code, self._all_bytes = rig.design.code, rig.promises.all_bytes
        word, self._steps = rig.codec.encode(0, 0), 0
        patterns = [self.errors(1 + trial // 6) for trial in range(12 * self._code.d)]
        readings = {each: rig.codec.decode(word ^ each, 0) for each in patterns}
        self._correctable = [each for each, found in readings.items() if found.corrected][:_PATTERNS]
        self._uncorrectable = [each for each, found in readings.items() if found.uncorrectable][:_PATTERNS]
        self.repairs = bool(self._correctable) and rig.promises.writes_back
        """Whether a read can show in the storage."""
        self.writers: list[Callable[[int], Request]] = [self.write]
        """One for each kind of write that the port can carry."""
        if rig.ram.has("byte-writes") or rig.ram.front:
            self.writers += [self.partial, self.empty]
            self.writers += [self.granule] * (len(rig.promises.granules) > 1)

    def address(self) -> int:
        return self.random.randrange(self.depth)

    def write(self, address: int) -> Request:
        k = self._code.k
        place = self.random.randrange(k) if k > DENSE_BITS else 0
        return Request(address, 1, sparse(self.random.getrandbits(k), k, place), self._all_bytes)

    def partial(self, address: int) -> Request:
        """Of some bytes but not all, if the word has several."""
        return self.write(address)._replace(be=self.random.randint(1, max(1, self._all_bytes - 1)))

    def granule(self, address: int) -> Request:
        return self.write(address)._replace(be=self.random.choice([*self.rig.promises.granules.values()]))

    def empty(self, address: int) -> Request:
        return self.write(address)._replace(be=0)

    def any_request(self, address: int) -> Request:
        return Request(address) if self.random.random() < 0.5 else self.any_write(address)

    def any_write(self, address: int) -> Request:
        chance, rig = self.random.random, self.rig
        request = self.random.choice([self.write, self.partial, *self.writers])(address)
        inject = self.some_errors() if rig.ram.has("inject") and chance() < 0.1 else 0
        return request._replace(inject=inject, poison=int(rig.design.codec.poison and chance() < 0.1))

    def errors(self, weight: int) -> int:
        return gf2.mask(self.random.sample(range(self._code.n), min(weight, self._code.n)))

    def some_errors(self) -> int:
        return self.errors(1 if self.random.random() < 0.7 else self.random.randint(2, self._code.d + 1))

    def correctable(self) -> int:
        """Or no error, for a design that corrects none."""
        return self.random.choice(self._correctable or [0])

    def uncorrectable(self) -> int:
        """Or no error, for a code that has no uncorrectable word."""
        return self.random.choice(self._uncorrectable or [0])

    def telltale(self) -> int:
        """An error that a read repairs or counts, if there is any."""
        return self.correctable() or self.uncorrectable()

    def plant(self, address: int, pattern: int) -> bool:
        """Leaves a word with just this error, unless the RAM may be about to write it."""
        word = self.rig.scoreboard.word(address)
        flips = word.value ^ word.repaired(word.value) ^ pattern
        return not flips or self.rig.scoreboard.upset(address, flips)

    async def heal(self) -> None:
        """No word has an error, and no control is set."""
        await self.rig.settle()
        await self.rig.configure(scrub_interval=0, detect_only=0)
        for address in list(self.rig.scoreboard.words):
            self.plant(address, 0)

    async def restart(self) -> None:
        """Also, the scrubber is at word 0."""
        await self.heal()
        await self.rig.reset()
        await self.rig.wake()
        await self.rig.settle()

    async def step_scrubber(self, address: int) -> None:
        """It makes one read, which must be of this word, as it then rests until it is switched off."""
        rig, self._steps = self.rig, self._steps + 1
        interval = 1 << _LEAST_REST_BIT + self._steps % (INTERVAL_BITS - _LEAST_REST_BIT)
        access = Access(Request(address), Kind.SCRUB, rig.front.controls["detect_only"], rig.now, rig.now)
        passes = len(rig.alerts.passes) + (address == self.depth - 1)
        rig.scoreboard.start(access)
        await rig.configure(stepping=True, scrub_interval=interval, scrub_enable=1)
        await rig.run(rig.promises.settling)
        await rig.configure(stepping=True, scrub_enable=0)
        rig.scoreboard.finish(access)
        await rig.run(rig.promises.settling + 1)
        if rig.ram.has("scrub-pass") and len(rig.alerts.passes) != passes:
            raise AssertionError(f"scrub_pass_o is wrong after the scrubber's read of word {address:#x}")
