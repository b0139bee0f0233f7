"""The scenarios that `verify` puts a FIFO through.

The bench looks only at the ports and at the array `storage`, or it plays the SRAM. It checks the levels in
every cycle, and that a word which waits stays as it is. Two clocks run at random phases and with coinciding
edges. Short and long resets come in mid-traffic, on either side, and on one during the other's handshake.
"""

from typing import Any

from hdlgen.blocks.common.bench.known_faults import known_faults
from hdlgen.blocks.common.bench.log import Log
from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.common.bench.rig import RATIOS, Clock, Rig
from hdlgen.blocks.common.bench.storage import Array, Sram, SramPort, upset
from hdlgen.blocks.fifo.bench.corners import Corner, report
from hdlgen.blocks.fifo.bench.sides import Ledger, Reader, Writer
from hdlgen.blocks.fifo.options import fifo_of
from hdlgen.blocks.fifo.shape import RESET_GAP
from hdlgen.design.block import Bench
from hdlgen.design.design import Design
from hdlgen.model.stimulus import Coverage

MOST_WORDS = 1 << 14
"""A deeper FIFO is not filled."""

_PACES = ((1.0, 0.3), (0.3, 1.0), (0.6, 0.6), (1.0, 1.0), (0.9, 0.1))


def fifo_bench(design: Design, seed: int) -> Bench:
    return Bench(check_fifo, (design, seed))


async def check_fifo(harness: Any, design: Design, seed: int) -> list[Coverage]:
    """Raises AssertionError at the first wrong, X or Z bit; otherwise returns what was covered."""
    rig = Rig(harness, design, seed)
    bench = _Scenarios(harness, rig)
    each_ratio = [bench.next_ratio, bench.burst, bench.random_traffic, bench.resets]
    rounds = each_ratio * len(RATIOS) if rig.two else each_ratio[2:] * 6
    start = [bench.power_up, bench.latency, bench.burst, bench.capacity, bench.lone_errors, bench.every_bit]
    await rig.play([*start, bench.bad_devices, *rounds], bench.check)
    counts, log = bench.ledger.counts, bench.log
    counts.update({Corner.SATURATION: log.saturations, Corner.INTERRUPT: log.interrupts})
    counts[Corner.COINCIDENCE] = rig.coincidences
    return report(design, counts)


class _Scenarios:
    def __init__(self, harness: Any, rig: Rig) -> None:
        self.rig, self.ledger, fifo = rig, Ledger(harness, rig), fifo_of(rig.design)
        self.log = Log(self.ledger.probe, fifo.counter_bits, rig.random)
        self.writer = Writer(self.ledger, rig.clocks[0])
        self.reader = Reader(self.ledger, rig.clocks[-1], self.log)
        rig.clocks[-1].agents.append(self.log)
        self.shape, self.counts = self.ledger.shape, self.ledger.counts
        self.storage = Array(harness) if fifo.inferred else self._sram(harness)
        self._settling = self.shape.latency + 4
        self._erase(0)

    async def power_up(self) -> None:
        hooks, self.rig.before_edge = self.rig.before_edge, []  # a synchronous reset has yet to act
        for clock in self.rig.clocks:
            self.rig.set_reset(clock, True)
        await self.rig.step()
        for clock in self.rig.clocks:
            self.rig.set_reset(clock, False)
        self.rig.before_edge = hooks
        await self._wake()

    async def latency(self) -> None:
        """At equal clocks whose edges coincide."""
        for ready in (0, 1):
            await self._write(1, ready)
            entry = self.ledger.entries[0]
            await self.rig.run(self._settling)
            if not entry.reading or entry.shown - entry.written != self.shape.latency:
                raise AssertionError(f"a word did not show {self.shape.latency} cycles after it was written")
            self.counts[Corner.LATENCY] += 1
            await self._drain()

    async def burst(self) -> None:
        """Once the first word is through, the slower side moves one in every cycle."""
        rig, cycles = self.rig, 24
        self._pace(1, 1)
        await rig.run(self._settling)
        for side in (self.writer, self.reader):
            if side.clock.period == rig.slow:
                before = side.moved
                await rig.cycles(side.clock, cycles)
                if side.moved - before != cycles:
                    raise AssertionError(f"only {side.moved - before} words moved in {cycles} cycles")
        self.counts[Corner.BURST] += 1

    async def capacity(self) -> None:
        """At once, and after a lone first word, which leaves the reading stages behind it empty."""
        shape, entries = self.shape, self.ledger.entries
        for lone in (False, True) * (shape.capacity <= MOST_WORDS):
            if lone:
                await self._write(1, 0)
                await self.rig.run(self._settling)
            await self._write(shape.capacity - lone, 0)
            self._pace(1, 0)
            await self.rig.run(self._settling)
            self.ledger.probe.expect({"wr_ready_o": 0, "rd_level_o": len(entries)}, "when full")
            self.counts[Corner.FILLED] += 1
            for index in range(min(len(entries), 64)):
                self._upset(index)
            await self._drain()

    async def lone_errors(self) -> None:
        """Each counts once, however long its word waits. Even a narrow counter shows that."""
        rig, last = self.rig, self.shape.read_stages
        for flips in (0b1, 0b11):
            self.log.shuffle(everything=True)
            await self._write(last + 1, 0)
            await rig.run(self._settling)
            self._upset(last, flips)
            while self.ledger.entries:
                self._pace(0, 1)
                await rig.cycles(self.reader.clock, 1)
                self._pace(0, 0)
                await rig.until(self._shown, self._settling, "a word did not come")
                await rig.run(2)
            await self.check()

    async def bad_devices(self) -> None:
        last = self.shape.read_stages
        for erased, error in known_faults(self.rig.design, self.rig.random):
            self._erase(erased)
            await self._write(last + 1, 0)
            await self.rig.run(self._settling)
            self._upset(last, error)
            await self.check()
            self.counts[Corner.KNOWN_FAULT] += 1
        self._erase(0)

    async def every_bit(self) -> None:
        self.writer.script = (0, (1 << self.rig.design.code.k) - 1, 0)
        await self._write(3, 1)

    async def next_ratio(self) -> None:
        self.rig.retune(RATIOS[self.counts[Corner.RATIO]])
        self.counts[Corner.RATIO] += 1

    async def random_traffic(self) -> None:
        self.log.shuffle()
        await self.rig.run(2)
        for pace in self.rig.random.sample(_PACES, 3):
            await self._traffic(pace, 12 if self.rig.two else 40)

    async def resets(self) -> None:
        """Of each side: two of the shortest, as close as allowed; a long one; and one before the other's."""
        rig, random = self.rig, self.rig.random
        for clock, other in zip(rig.clocks, reversed(rig.clocks), strict=True):
            for kind in (Corner.SHORT_RESET, Corner.LONG_RESET, Corner.BOTH_RESETS)[: 2 + rig.two]:
                await self._traffic(random.choice(_PACES), random.randrange(2, 6))
                self.counts.update({kind: 1, Corner.RESET: bool(self.ledger.entries)})
                if kind is Corner.SHORT_RESET or (kind is Corner.BOTH_RESETS and random.random() < 0.7):
                    await rig.pulse_reset(clock)
                else:
                    await self._hold(clock, random.randrange(1, 8))
                if kind is Corner.SHORT_RESET:
                    await self._wake()
                    await rig.pulse_reset(clock)
                if kind is Corner.BOTH_RESETS:
                    await rig.run(random.uniform(0, 6))
                    await (rig.pulse_reset(other) if random.random() < 0.7 else self._hold(other, 2))
                for each in rig.clocks:
                    if each.in_reset:
                        await rig.step()
                        rig.set_reset(each, False)
                await self._wake()

    async def check(self) -> None:
        await self._drain()
        await self.rig.run(4)
        self.ledger.probe.expect({"wr_ready_o": 1, "wr_level_o": 0, "rd_level_o": 0}, "when empty")
        self.log.judge()

    def _erase(self, value: int) -> None:
        self.ledger.probe.drive(**self.ledger.codec.erase(value))

    def _shown(self) -> bool:
        return not self.ledger.entries or self.ledger.entries[0].reading is not None

    async def _hold(self, clock: Clock, cycles: int) -> None:
        self.rig.set_reset(clock, True)
        await self.rig.run(cycles)
        quiet = {self.writer: "wr_ready_o", self.reader: "rd_valid_o"}
        self.ledger.probe.expect({quiet[side]: 0 for side in quiet if side.clock is clock}, "in reset")

    async def _wake(self) -> None:
        """The traffic goes on."""
        await self.rig.run(RESET_GAP if self.rig.two else 1)
        self.ledger.flushing = False

    async def _traffic(self, pace: tuple[float, float], cycles: int) -> None:
        self._pace(*pace, damage=0.2)
        for _ in range(cycles):
            await self.rig.run(1)
            if self.ledger.entries and self.rig.random.random() < 0.4:
                self._upset(self.rig.random.randrange(len(self.ledger.entries)))

    def _upset(self, index: int, flips: int = 0) -> None:
        """If that word is sure to be in the storage, and to stay there until the next edge."""
        entry, shape = self.ledger.entries[index], self.shape
        if index < shape.read_stages or self.writer.clock.cycle <= entry.written + shape.write_stages:
            return
        if (stored := self.storage[entry.address]) != entry.word:
            raise AssertionError(f"word {entry.address:#x} is stored as {stored:#x}, not {entry.word:#x}")
        entry.word ^= flips or upset(self.rig.random, self.rig.design.code.n)
        self.storage[entry.address] = entry.word
        self.counts[Corner.UPSET] += 1

    async def _write(self, count: int, ready: int) -> None:
        self._pace(1, ready)
        end = self.writer.moved + count
        await self.rig.until(
            lambda: self.writer.moved == end, count + self._settling, f"{count} words were not taken"
        )
        self._pace(0, ready)

    async def _drain(self) -> None:
        self._pace(0, 1)
        await self.rig.run(1)
        entries = self.ledger.entries
        await self.rig.until(lambda: not entries, len(entries) + 2 * self._settling, "the words did not come")

    def _pace(self, writing: float, reading: float, damage: float = 0) -> None:
        self.writer.eagerness, self.reader.eagerness, self.writer.damage = writing, reading, damage

    def _sram(self, harness: Any) -> Sram:
        rig = self.rig
        ports = [
            SramPort(Probe(harness, rig.design, f"{prefix}{{}}".format), clock)
            for prefix, clock in (("wr_", rig.clocks[0]), ("rd_", rig.clocks[-1]))
        ]
        sram = Sram(rig, ports, self.shape.words, lambda _: 0, holds=True)
        rig.before_edge.append(sram.before_edge)
        rig.after_edge.append(sram.after_edge)
        return sram
