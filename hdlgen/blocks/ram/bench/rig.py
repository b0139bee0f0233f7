"""A RAM in simulation: its clock, its reset, its storage, a master and the scoreboard."""

from collections import deque
from collections.abc import Callable
from random import Random
from typing import Any

from hdlgen.blocks.ram.bench.bus_masters import Axi4LiteMaster, WishboneMaster
from hdlgen.blocks.ram.bench.master import Master, PlainMaster
from hdlgen.blocks.ram.bench.probe import Probe
from hdlgen.blocks.ram.bench.scoreboard import Scoreboard
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design
from hdlgen.verify.simulation.drivers import tick
from hdlgen.verify.simulation.pins import control_levels

_MASTERS: dict[str, type[Master]] = {
    "none": PlainMaster,
    "axi4lite": Axi4LiteMaster,
    "wishbone": WishboneMaster,
}
_PATIENCE = 2000
"""Cycles in which a master must get rid of one request."""


class Rig:
    def __init__(self, harness: Any, design: Design, seed: int) -> None:
        self.design, self.ram, self.random = design, ram_of(design), Random(seed)
        self._probe, self._half_cycle = Probe(harness, design), tick()
        self.scoreboard = Scoreboard(design, self._probe)
        self.master = _MASTERS[self.ram.bus](design, self._probe, self.scoreboard, self.random)
        self._reads: deque[int | None] = deque([None] * self.ram.read_latency, self.ram.read_latency)

    async def power_up(self) -> None:
        self.master.drive()
        self._probe.drive({"clk_i": 0, **control_levels(self.design.timing, reset=False)})
        await self._half_cycle
        await self.reset()

    async def reset(self) -> None:
        """For one cycle, in which the master goes on as before."""
        await self._cycle(reset=True)
        self.master.reset()

    async def run(self, cycles: int) -> None:
        for _ in range(cycles):
            await self._cycle()

    async def run_until(self, done: Callable[[], bool], most: int) -> None:
        for _ in range(most):
            if done():
                return
            await self._cycle()
        raise AssertionError(f"the RAM made no progress in {most} cycles")

    async def drain(self) -> None:
        """Until the RAM is initialised and every request is answered."""
        await self.run_until(lambda: self.scoreboard.init_done, self.ram.depth + _PATIENCE)
        most = _PATIENCE * (1 + self.master.waiting)
        await self.run_until(lambda: not self.master.waiting and self.scoreboard.idle, most)

    def upset(self, address: int, pattern: int) -> None:
        """Flip stored bits, behind the RAM's back."""
        self.scoreboard.contents[address] ^= pattern
        if self.ram.inferred:
            self._probe.set_word(address, self.scoreboard.contents[address])

    def set_counter(self, kind: str, value: int) -> None:
        self.scoreboard.log.outputs[f"{kind}_count_o"] = value
        self._probe.set_counter(kind, value)

    async def _cycle(self, reset: bool = False) -> None:
        self._probe.drive({"clk_i": 0, **control_levels(self.design.timing, reset)})
        self.master.drive()
        if not self.ram.inferred:
            word = self._reads[0]
            noise = self.master.noise(self.design.code.n)
            self._probe.drive({"sram_rdata_i": noise if word is None else word})
        await self._half_cycle
        if reset:
            self.scoreboard.reset(at_once=self.design.timing.reset_style == "async")
        else:
            self.scoreboard.step()
            self.master.observe()
        self._reads.append(self.scoreboard.read_word)
        self._probe.drive({"clk_i": 1})
        await self._half_cycle
