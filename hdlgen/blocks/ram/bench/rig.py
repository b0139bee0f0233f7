"""A RAM in simulation: its clock and reset, with its storage, its front and the scoreboard."""

from collections import Counter
from collections.abc import Callable, Iterable
from random import Random
from typing import Any

from hdlgen.blocks.common.bench.codec import Codec
from hdlgen.blocks.common.bench.log import FAULT_CONTROLS
from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.ram.bench.access import Request
from hdlgen.blocks.ram.bench.alerts import PINS, Alerts
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.error_log import COUNTERS
from hdlgen.blocks.ram.bench.fronts.bus import BusFront
from hdlgen.blocks.ram.bench.fronts.front import Front
from hdlgen.blocks.ram.bench.fronts.ports import PortFront
from hdlgen.blocks.ram.bench.masters.master import Transfer
from hdlgen.blocks.ram.bench.promises import Promises
from hdlgen.blocks.ram.bench.scoreboard import Scoreboard
from hdlgen.blocks.ram.bench.storage import ExternalStorage, InferredStorage, Storage
from hdlgen.blocks.ram.bench.stream.memory import PROMPT, Pace, StreamMemory
from hdlgen.blocks.ram.bench.stream.scoreboard import StreamScoreboard
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.register_map import PASS_COUNT_BITS
from hdlgen.design.design import Design
from hdlgen.verify.simulation.drivers import tick
from hdlgen.verify.simulation.pins import control_levels

MOST_WORDS = 4096
"""Of a deeper RAM, the bench looks at a sample."""

_PATIENCE = 1000
"""Cycles in which some transfer must end."""
_WAKING = 8
"""Cycles that a RAM may take to answer after reset, beyond its latency and its initialisation."""
_SLACK = 200
"""More than the bench's memory ever delays one request."""


class Rig:
    def __init__(self, harness: Any, design: Design, seed: int) -> None:
        self.design, self.ram, self.promises = design, ram_of(design), Promises(design)
        self.random, self.codec, self.corners = Random(seed), Codec(design), Counter[Corner]()
        self.probe, self._half_cycle = Probe(harness, design), tick()
        played = design, self.probe, self.codec, self.random
        self.memory = StreamMemory(*played, self.corners) if self.ram.streams else None
        self.storage: Storage
        self.scoreboard: Scoreboard
        if self.memory is not None:
            self.storage = self.memory
            self.scoreboard = StreamScoreboard(
                design, self.codec, self.memory, self.corners, lambda: self.front
            )
        else:
            self.storage = InferredStorage(harness) if self.ram.inferred else ExternalStorage(*played)
            self.scoreboard = Scoreboard(design, self.codec, self.storage, self.corners)
        front = BusFront if self.ram.front else PortFront
        self.front: Front = front(design, self.probe, self.scoreboard, self.random, self.corners)
        self.front.masters[0].slack = _SLACK * self.ram.streams
        self.alerts = Alerts(self.probe)
        self._registered = [name for master in self.front.masters for name in master.registered]
        self._reset_at = self._scrubbed_at = -_PATIENCE

    @property
    def now(self) -> int:
        return self.probe.cycle

    @property
    def pace(self) -> Pace:
        return PROMPT if self.memory is None else self.memory.pace

    async def power_up(self) -> None:
        self.scoreboard.initialising = self.ram.init_on_reset
        self.front.drive()
        self.probe.drive(**self.codec.erase(0), **FAULT_CONTROLS)
        self.probe.drive(clk_i=0, **control_levels(self.design.timing, reset=False))
        await self._half_cycle
        await self.reset()
        await self.wake()

    async def reset(self) -> None:
        """For one cycle, in which the masters go on as before."""
        probe, timing = self.probe, self.design.timing
        for access in self.front.under_way:
            access.abandoned = True
        probe.drive(clk_i=0, **control_levels(timing, reset=True))
        self.front.drive()
        self.storage.drive()
        await self._half_cycle
        quiet = [*(name for master in self.front.masters for name in master.quiet), *PINS, "init_done_o"]
        if timing.reset_style == "async":
            probe.expect(dict.fromkeys(quiet, 0), "in reset")
        self.storage.observe(in_reset=True)
        await self._edge()
        probe.expect(dict.fromkeys(quiet, 0), "after an edge in reset")
        probe.drive(**control_levels(timing, reset=False))
        self.front.reset()
        self.scoreboard.reset()
        self.alerts, self._reset_at = Alerts(probe), self.now

    async def wake(self) -> None:
        """After a reset. A read that is offered during initialisation has to wait for its end."""
        zeroing = self.ram.depth * self.ram.init_on_reset
        await self._coast(zeroing - _PATIENCE // 4)
        (read,) = await self.send(Request(self.ram.depth - 1))
        took = read.answered - self._reset_at
        if took < zeroing or (self.pace == PROMPT and took > zeroing + self.promises.latency + _WAKING):
            raise AssertionError(f"the first response came {took} cycles after reset")
        if self.scoreboard.initialising:
            self.scoreboard.initialising = False
            self.scoreboard.close(self.sample(MOST_WORDS))

    async def run(self, cycles: int) -> None:
        for _ in range(cycles):
            await self._cycle()

    async def run_until(self, done: Callable[[], object], most: int, failure: str) -> None:
        for _ in range(most):
            if done():
                return
            await self._cycle()
        if not done():
            raise AssertionError(f"{failure} in {most} cycles")

    async def drain(self) -> None:
        """Until every transfer is over."""
        while waiting := self.front.waiting:
            await self.run_until(lambda: self.front.waiting < waiting, _PATIENCE, "no response came")

    async def send(self, *requests: Request) -> list[Transfer]:
        transfers = [self.front.submit(request) for request in requests]
        await self.drain()
        return transfers

    async def configure(self, *, stepping: bool = False, **controls: int) -> None:
        """With `stepping`, the caller tells the scoreboard of each read that the scrubber makes."""
        before = dict(self.front.controls)
        after, board = before | controls, self.scoreboard
        if not stepping and (before["scrub_enable"] or after["scrub_enable"]):
            board.scrub_modes = {before["detect_only"], after["detect_only"]}
        self.front.configure(controls)
        if self.front.configuring:
            await self.drain()
            await self.run(self.promises.settling * (before["detect_only"] != after["detect_only"]))
        await self.run(1)
        board.scrub_modes = {after["detect_only"]} if after["scrub_enable"] and not stepping else set()

    async def settle(self) -> None:
        """Stops the scrubber, and lets all that is under way end."""
        for master in self.front.masters:
            master.hesitation, master.refusing = 0, set()
        if self.front.controls["scrub_enable"]:
            await self.configure(scrub_enable=0)
        await self.drain()
        await self.run(self.promises.settling + 1)
        most = _PATIENCE + self.ram.outstanding
        await self.run_until(lambda: self.scoreboard.calm, most, "the memory's port did not come to rest")

    async def check(self, words: int = 64) -> dict[str, int]:
        """Settles, and then judges the storage, the counters, the records and the pins."""
        await self.settle()
        result = self.front.ask_status()
        await self.drain()
        status, enabled = result(), self.front.controls["irq_enable"]
        self.scoreboard.close(self.sample(words))
        self.scoreboard.log.judge(status, self.alerts.pulses)
        self.alerts.pulses.clear()
        passes = len(self.alerts.passes) % (1 << PASS_COUNT_BITS)
        for name, value in {"init_done": 1, "scrub_passes": passes, "fault": 0}.items():
            if status.get(name, value) != value:
                raise AssertionError(f"{name} is {status[name]}, not {value}")
        irq = any(status.get(f"{name}_count") and enabled >> bit & 1 for bit, name in enumerate(COUNTERS))
        self.probe.expect({"irq_o": irq}, f"with the enables {enabled:#06b}")
        self.corners[Corner.INTERRUPT] += irq
        return status

    async def clear(self, bits: int) -> None:
        """While nothing is under way."""
        self.front.clear(bits)
        await self.drain()
        self.scoreboard.log.clear(bits)

    def sample(self, most: int) -> Iterable[int]:
        depth = self.ram.depth
        return range(depth) if depth <= most else self.random.sample(range(depth), most // 8)

    async def _cycle(self) -> None:
        probe = self.probe
        # Now and then, as it costs time. The cycle that ends a reset is no ordinary one.
        watched = self._registered if probe.cycle % 3 == 0 and probe.cycle > self._reset_at else ()
        before = {name: probe[name] for name in watched}
        probe.drive(clk_i=0)
        self.front.drive()
        self.storage.drive()
        await self._half_cycle
        probe.expect(before, "an output follows an input of the same cycle")
        self.front.observe()
        self.storage.observe(in_reset=False)
        if self.front.controls["scrub_enable"] or self.scoreboard.scrub_modes:
            self._scrubbed_at = probe.cycle
        self.alerts.observe(self._scrubbed_at >= self.scoreboard.recent - self.promises.settling)
        await self._edge()
        self.front.after_edge()

    async def _coast(self, cycles: int) -> None:
        """Through a long initialisation, with the masters idle and unwatched."""
        if cycles > 0:
            await self._cycle()
        for _ in range(cycles):
            self.probe.drive(clk_i=0)
            if self.memory is not None:
                self.memory.drive(eager=True)
            await self._half_cycle
            self.storage.observe(in_reset=False)
            await self._edge()

    async def _edge(self) -> None:
        self.probe.drive(clk_i=1)
        await self._half_cycle
        self.probe.cycle += 1
        self.scoreboard.edge()
