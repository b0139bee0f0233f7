"""Getting words through a module: at once if it is combinational, and cycle by cycle if it is pipelined."""

from collections import deque
from collections.abc import Iterable, Mapping
from random import Random
from typing import NamedTuple

from cocotb.triggers import Timer

from hdlgen.design.options import TimingOptions
from hdlgen.logic.pipeline import CLOCK, VALID_IN, VALID_OUT
from hdlgen.model.stimulus import Coverage
from hdlgen.verify.simulation.pins import Pins, control_levels

_IDLE_SHARE = 0.1
_RESET_SHARE = 0.01


def tick() -> Timer:
    """One nanosecond, or the least time that a coarser `timescale allows."""
    return Timer(1, "ns", round_mode="ceil")


class Vector(NamedTuple):
    inputs: Mapping[str, int]
    outputs: Mapping[str, int]
    context: str


class CombinationalDriver:
    def __init__(self, pins: Pins) -> None:
        self._pins, self._settle = pins, tick()

    async def apply(self, vector: Vector) -> None:
        self._pins.drive(vector.inputs)
        await self._settle
        self._pins.compare(*vector)

    async def finish(self) -> list[Coverage]:
        return []


class PipelineDriver:
    """Mixes bubbles, stalls and resets among the words. A word that a reset drops is sent again."""

    def __init__(
        self, pins: Pins, timing: TimingOptions, latency: int, seed: int, quiet: Iterable[str]
    ) -> None:
        self._idle = dict.fromkeys([VALID_OUT, *quiet], 0)
        self._pins, self._timing, self._seed = pins, timing, seed
        self._random, self._half_cycle = Random(seed), tick()
        self._in_flight: deque[Vector | None] = deque([None] * latency, latency)
        self._waiting: deque[Vector] = deque()
        self._started = False
        self._events = dict.fromkeys(["bubbles", "resets in flight", *["stalls"] * timing.stall], 0)

    async def apply(self, vector: Vector) -> None:
        self._waiting.append(vector)
        if not self._started:
            await self._power_up()
        while self._waiting:
            await self._cycle()

    async def finish(self) -> list[Coverage]:
        while self._waiting or any(self._in_flight):
            await self._cycle()
        return [Coverage(event, count) for event, count in self._events.items()]

    async def _power_up(self) -> None:
        self._started = True
        self._pins.drive({CLOCK: 0} | self._controls(valid=False, stall=False, reset=False))
        await self._half_cycle
        self._pins.drive(self._controls(valid=False, stall=False, reset=True))
        await self._half_cycle
        await self._edge()

    async def _cycle(self) -> None:
        chance = self._random.random
        stall = self._timing.stall and chance() < _IDLE_SHARE
        # Rarer in a longer pipeline, so that words still get through.
        reset = chance() < _RESET_SHARE / len(self._in_flight)
        offered = self._waiting[0] if self._waiting and chance() >= _IDLE_SHARE else None
        inputs = offered.inputs if offered else self._noise()
        self._pins.drive({CLOCK: 0, **inputs, **self._controls(offered is not None, stall, reset)})
        await self._half_cycle
        cleared = reset and self._timing.reset_style == "async"
        self._compare(None if cleared else self._in_flight[0])
        # An asynchronous reset has to work without a clock too.
        if not (cleared and chance() < 0.5):
            await self._edge()
        if reset:
            self._events["resets in flight"] += any(self._in_flight)
            self._waiting.extend(filter(None, self._in_flight))
            self._in_flight.extend([None] * len(self._in_flight))
        elif stall:
            self._events["stalls"] += 1
        else:
            self._events["bubbles"] += offered is None
            self._in_flight.append(self._waiting.popleft() if offered else None)
        # While the clock is still high, so that an output which waits for the falling edge fails.
        self._compare(self._in_flight[0])

    def _compare(self, due: Vector | None) -> None:
        if due:
            self._pins.compare(due.inputs, {VALID_OUT: 1, **due.outputs}, due.context)
        else:
            self._pins.compare({}, self._idle, f"no word is due, seed {self._seed}")

    async def _edge(self) -> None:
        self._pins.drive({CLOCK: 1})
        await self._half_cycle

    def _controls(self, valid: bool, stall: bool, reset: bool) -> dict[str, int]:
        return {VALID_IN: int(valid), **control_levels(self._timing, reset, stall)}

    def _noise(self) -> dict[str, int]:
        """Inputs for a cycle without a word; they must change nothing."""
        word = next(filter(None, [*self._waiting, *self._in_flight]))
        return {
            port: self._random.getrandbits(min(8, self._pins.widths[port])) ^ v
            for port, v in word.inputs.items()
        }
