"""A RAM with two ports in simulation, and the requests that scenarios are made of."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from hdlgen.blocks.common.bench.codec import Codec, sparse
from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.common.bench.rig import Clock, Rig
from hdlgen.blocks.common.bench.storage import Array, Sram, SramPort, upset
from hdlgen.blocks.ram.dual_bench.corners import Corner
from hdlgen.blocks.ram.dual_bench.port import Port, Request
from hdlgen.blocks.ram.dual_bench.referee import Referee
from hdlgen.blocks.ram.dual_bench.scoreboard import Scoreboard
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.sides import sides
from hdlgen.blocks.ram.timing import latencies
from hdlgen.design.design import Design


class Setup:
    def __init__(self, harness: Any, design: Design, seed: int) -> None:
        self.rig = rig = Rig(harness, design, seed)
        self.design, self.ram, self.latency = design, ram_of(design), latencies(design)
        self.random, self.codec, self.counts = rig.random, Codec(design), Counter[Corner]()
        self.ports = [
            Port(rig, side, Probe(harness, design, side.port_name), clock, self.counts)
            for side, clock in zip(sides(self.ram), (rig.clocks[0], rig.clocks[-1]), strict=True)
        ]
        self.readers = [port for port in self.ports if port.side.reads]
        self.writers = [port for port in self.ports if port.side.writes]
        self.storage = Array(harness) if self.ram.inferred else self._sram()
        self.board = Scoreboard(rig, self.ports, self.storage, self.codec, self.counts)
        self.referee = Referee(rig, self.ports, self.board, self.counts)
        rig.before_edge[:0] = [self.referee.before_edge, self.board.before_edge]
        rig.after_edge += [self.board.after_edge, self._count_passes]
        self.addresses, self.passes = list(self.board.words), 0
        self.reset_cycles = 4 + self.latency.encoder if rig.two else 1
        self.settling = self.latency.response + self.latency.encoder + 3
        self.ports[1].probe.drive(scrub_enable_i=0, scrub_interval_i=0)
        self.erase(0)

    def erase(self, value: int) -> None:
        for port in self.readers:
            port.probe.drive(**self.codec.erase(value))

    def write(self, address: int, damage: float = 0) -> Request:
        """Of the whole word or, with a chance of `damage` each, of some granules, with flips or poison."""
        random, code, count = self.random, self.design.code, len(self.board.masks)
        data = sparse(random.getrandbits(code.k), code.k, random.getrandbits(16))
        some, flips, poison = (random.random() < damage for _ in range(3))
        return Request(
            address,
            True,
            data,
            random.getrandbits(count) if some and count > 1 else (1 << count) - 1,
            upset(random, code.n) * (flips and self.ram.has("inject")),
            poison and self.design.codec.poison,
        )

    def spoil(self, address: int, flips: int) -> None:
        """Flips bits of the nearest valid word, so that errors do not pile up."""
        data = self.codec.decode(self.board.words[address], address).data
        self.board.set(address, self.codec.encode(data, address) ^ flips)

    async def send(self, *scripts: tuple[Port, Sequence[Request | None]]) -> None:
        for port, script in scripts:
            port.script.extend(script)
        await self.drain()

    async def drain(self) -> None:
        def left() -> int:
            return sum(2 * (len(p.script) + bool(p.offer)) + len(p.unanswered) for p in self.ports)

        while any(port.busy for port in self.ports):
            before = left()
            await self.rig.until(
                lambda: left() != before or not any(port.busy for port in self.ports),  # noqa: B023
                2 * self.referee.patience + 100,
                "no request was taken and no response came",
            )

    async def scrub(self, on: bool, interval: int = 0) -> None:
        self.ports[1].probe.drive(scrub_enable_i=on, scrub_interval_i=interval)
        if self.board.scrubbing and not on:
            await self.rig.run(self.settling)
        self.board.scrubbing = on

    async def wake(self, clocks: Sequence[Clock]) -> None:
        """After their resets."""
        rig, board = self.rig, self.board
        if self.ram.init_on_reset and rig.clocks[0] in clocks:
            board.unzeroed, board.initialising = set(board.words), True
            await rig.cycles(rig.clocks[0], self.ram.depth + self.latency.encoder + 2)
            # A second side that was not reset may still have a claim on the token.
            if board.unzeroed and rig.clocks[-1] in clocks:
                raise AssertionError(f"word {min(board.unzeroed):#x} was not initialised in time")
            turns = 2 + self.ram.depth // 16
            await rig.until(
                lambda: not board.unzeroed, turns * self.referee.patience, "no initialisation came"
            )
            board.initialising = False
            self.counts[Corner.INITIALISATION] += 1
        await rig.run(4 if rig.two else 1)
        for port in self.readers:
            port.probe.expect({"init_done_o": 1}, "after reset")
        self.referee.awake = True

    async def reset(self, clocks: Sequence[Clock]) -> None:
        """For as short a time as the data sheet allows. The masters go on."""
        rig, self.referee.awake = self.rig, False
        for clock in clocks:
            rig.set_reset(clock, True)
        await rig.run(self.reset_cycles)
        for port in self.ports:
            if port.clock in clocks:
                port.probe.expect(
                    {"req_ready_o": 0, **({"rsp_valid_o": 0} if port.side.reads else {})}, "in reset"
                )
        for clock in clocks:
            rig.set_reset(clock, False)
        await self.wake(clocks)

    async def check(self) -> None:
        await self.drain()
        await self.scrub(False)
        await self.rig.run(self.settling)
        for port in self.readers:
            port.hesitation = 0
            port.log.judge()

    def _count_passes(self) -> None:
        probe = self.ports[1].probe
        if probe.get("scrub_pass_o"):
            if not self.board.scrubbing:
                raise AssertionError("scrub_pass_o is high, though the scrubber is off")
            self.passes += 1

    def _sram(self) -> Sram:
        rig = self.rig
        sram = Sram(
            rig,
            [SramPort(port.probe, port.clock) for port in self.ports],
            self.ram.depth,
            lambda address: self.codec.first_words([address])[0],
            latency=self.ram.read_latency,
            shared_reads=rig.two and self.ram.has("collision-guard"),
        )
        rig.before_edge.append(sram.before_edge)
        rig.after_edge.append(sram.after_edge)
        return sram
