"""One or two clocks with their resets, stepped from edge to edge."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, Protocol

from cocotb.triggers import Timer
from cocotb.utils import get_sim_steps

from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.design.design import Design
from hdlgen.verify.simulation.heartbeat import Heartbeat

RATIOS = ((5, 5), (5, 6), (6, 5), (5, 10), (10, 5), (7, 17), (17, 7), (5, 41), (41, 5), (20, 21), (21, 20))
"""Pairs of periods."""

_GRID = 4
"""Nanoseconds between the times at which an edge can fall. Inputs and resets change in between."""


class Agent(Protocol):
    """What works one side's ports."""

    def drive(self) -> None:
        """At the start of a cycle."""

    def sample(self) -> None:
        """Just before an edge outside reset."""

    def reset(self) -> None:
        """As a reset of its clock takes effect."""


@dataclass(eq=False)
class Clock:
    prefix: str
    agents: list[Agent] = field(default_factory=list)
    period: int = RATIOS[0][0] * _GRID
    next_edge: int = RATIOS[0][0] * _GRID
    cycle: int = 0
    in_reset: bool = False
    reset_pending: bool = False
    """A synchronous reset has yet to meet an edge."""
    reset_cycle: int = 0
    """The last in which the reset changed."""


class Rig:
    def __init__(self, harness: Any, design: Design, seed: int) -> None:
        assert design.wrapper is not None
        self.design, self.seed, self.random = design, seed, Random(seed)
        self.clocks = [Clock(prefix) for prefix in design.wrapper.clocks.values()]
        self.two = len(self.clocks) == 2
        self.now = self.coincidences = 0
        self.ticking = list(self.clocks)
        """Those of the edge that is about to come, or has just come."""
        self.before_edge: list[Callable[[], None]] = []
        self.after_edge: list[Callable[[], None]] = []
        self._probe, self._unit = Probe(harness, design), get_sim_steps(1, "ns", round_mode="ceil")

    @property
    def slow(self) -> int:
        return max(clock.period for clock in self.clocks)

    @property
    def window(self) -> int:
        """Two accesses that are less than this apart meet in the storage."""
        return min(clock.period for clock in self.clocks)

    def retune(self, periods: Sequence[int], offset: int | None = None) -> None:
        """The second clock's next edge comes `offset` after the first's; by default at random."""
        start = max(clock.next_edge for clock in self.clocks)
        offset = self.random.randrange(periods[1]) if offset is None else offset
        for clock, period, late in zip(self.clocks, periods, (0, offset), strict=False):
            clock.period, clock.next_edge = period * _GRID, start + late * _GRID

    def set_reset(self, clock: Clock, active: bool) -> None:
        timing = self.design.timing
        self._probe.drive(**{clock.prefix + timing.reset_port: active == (timing.reset_active == "high")})
        clock.in_reset, clock.reset_pending, clock.reset_cycle = active, active, clock.cycle
        if timing.reset_style == "async":
            self._take_reset(clock)

    async def pulse_reset(self, clock: Clock) -> None:
        """The shortest: a nanosecond between edges or, if it is synchronous, one edge."""
        self.set_reset(clock, True)
        if clock.reset_pending:
            await self.cycles(clock, 1)
        else:
            await self._wait(1)
        self.set_reset(clock, False)

    async def step(self) -> None:
        """To just after the next edge."""
        for clock in self.ticking:
            self._probe.drive(**{f"{clock.prefix}clk_i": 0})
            for agent in clock.agents:
                agent.drive()
        await self._wait(min(clock.next_edge for clock in self.clocks) - self.now)
        self.ticking = [clock for clock in self.clocks if clock.next_edge == self.now]
        self.coincidences += len(self.ticking) - 1
        for clock in self.ticking:
            for agent in () if clock.in_reset else clock.agents:
                agent.sample()
        for clock in self.ticking:
            self._take_reset(clock)
        for hook in self.before_edge:
            hook()
        self._probe.drive(**{f"{clock.prefix}clk_i": 1 for clock in self.ticking})
        await self._wait(1)
        for clock in self.ticking:
            clock.cycle += 1
            clock.next_edge += clock.period
        for hook in self.after_edge:
            hook()

    async def run(self, cycles: float) -> None:
        """Of the slower clock."""
        end = self.now + cycles * self.slow
        while self.now < end:
            await self.step()

    async def cycles(self, clock: Clock, count: int) -> None:
        end = clock.cycle + count
        while clock.cycle < end:
            await self.step()

    async def until(self, done: Callable[[], object], most: int, failure: str) -> None:
        end = self.now + most * self.slow
        while not done():
            if self.now >= end:
                raise AssertionError(f"{failure} in {most} cycles")
            await self.step()

    async def play(
        self, scenarios: Sequence[Callable[[], Awaitable[None]]], check: Callable[[], Awaitable[None]]
    ) -> None:
        heartbeat = Heartbeat(len(scenarios))
        for scenario in scenarios:
            try:
                await scenario()
                await check()
            except AssertionError as failure:
                periods = f", periods {self.clocks[0].period} and {self.clocks[-1].period}" * self.two
                where = f"{scenario.__name__.replace('_', ' ')}, at {self.now} ns{periods}, seed {self.seed}"
                raise AssertionError(f"{failure} ({where})") from None
            heartbeat.step()

    def _take_reset(self, clock: Clock) -> None:
        if clock.reset_pending:
            clock.reset_pending = False
            for agent in clock.agents:
                agent.reset()

    async def _wait(self, time: int) -> None:
        self.now += time
        await Timer(time * self._unit, "step")
