"""What the masters do. The scoreboard and the referee judge every edge of it."""

from itertools import pairwise, product

from hdlgen.blocks.common.bench.known_faults import known_faults
from hdlgen.blocks.common.bench.log import Error
from hdlgen.blocks.common.bench.rig import RATIOS
from hdlgen.blocks.common.bench.storage import upset
from hdlgen.blocks.ram.dual_bench.corners import Corner
from hdlgen.blocks.ram.dual_bench.port import Port, Request
from hdlgen.blocks.ram.dual_bench.setup import Setup
from hdlgen.blocks.ram.timing import token_tenure

MOST_CYCLES = 4096
"""Of a pass of the scrubber, and the most words that are looked at."""


class Scenarios(Setup):
    async def power_up(self) -> None:
        """With a request waiting on each port."""
        for port, address in zip(self.ports, self.addresses, strict=False):
            port.script.append(self.write(address) if port.side.writes else Request(address))
        await self.reset(self.rig.clocks)

    async def every_word(self) -> None:
        """Each port reads what was there, and what each port writes."""
        reads = [Request(address) for address in self.addresses]
        await self.send(*((port, reads) for port in self.readers))
        for writer in self.writers:
            writes = [self.write(address) for address in self.addresses]
            writes[:2] = writes[0]._replace(data=0), writes[1]._replace(data=(1 << self.design.code.k) - 1)
            await self.send((writer, writes))
            await self.rig.run(1)
            await self.send(*((port, reads) for port in self.readers))

    async def lone_errors(self) -> None:
        """Each counts once, on the port that read it. Even a narrow counter shows that."""
        for port, flips in product(self.readers, (0b1, 0b11)):
            for each in self.readers:
                each.log.shuffle(everything=True)
            self.spoil(address := self.random.choice(self.addresses), flips)
            await self.send((port, [Request(address)]))
            await self.check()

    async def bad_devices(self) -> None:
        """On each port in turn, while the other port's erasures are zero."""
        for port, (erased, error) in product(self.readers, known_faults(self.design, self.random)):
            port.probe.drive(**self.codec.erase(erased))
            self.spoil(address := self.random.choice(self.addresses), error)
            await self.send((port, [Request(address)]))
            await self.check()
            self.spoil(address, 0)
            self.erase(0)
            self.counts[Corner.KNOWN_FAULT] += 1

    async def collisions(self) -> None:
        """Both ports keep asking for one word."""
        address = self.random.choice(self.addresses)
        kinds = [[False] * port.side.reads + [True] * port.side.writes for port in self.ports]
        for writes in product(*kinds):
            await self.send(
                *(
                    (port, [self.write(address) if write else Request(address) for _ in range(5)])
                    for port, write in zip(self.ports, writes, strict=True)
                )
            )

    async def write_back_races(self) -> None:
        """A write on either port, at each distance from the read of a correctable word."""
        for reader, writer, gap in product(self.readers, self.writers, range(self.latency.decoded + 3)):
            address = self.random.choice(self.addresses)
            self.spoil(address, 1)
            await self.send((reader, [Request(address)]), (writer, [*[None] * gap, self.write(address)]))
            await self.rig.run(self.settling)

    async def stuck_words(self) -> None:
        """The second port keeps reading words that never heal, and the first must still get to write."""
        (first, second), (other, *stuck) = self.ports, self.addresses[: self.latency.decoded + 3]
        second.script.extend([Request(address) for address in stuck] * 4 * self.referee.patience)
        first.script.extend([*[None] * self.settling, *(self.write(other) for _ in range(3))])
        while first.busy:
            for address in stuck:
                self.spoil(address, 1)
            await self.rig.step()
        self.counts[Corner.STUCK] += bool(second.script)
        second.script.clear()

    async def scrubber_pass(self) -> None:
        if self.ram.depth <= MOST_CYCLES:
            await self._scrub_pass(self.ram.depth + 2 * len(self.addresses) * self.settling, [])
            self.counts[Corner.SCRUB_PASS] += 1

    async def scrubber_deadline(self) -> None:
        cycles = (self.ram.depth + 1) * (self.ram.scrub_deadline + 2) + len(self.addresses) * self.settling
        if self.ram.scrub_deadline and cycles <= MOST_CYCLES:
            await self._scrub_pass(cycles, [Request(self.addresses[0])] * cycles)
            self.counts[Corner.SCRUB_DEADLINE] += 1

    async def next_ratio(self) -> None:
        self.rig.retune(RATIOS[self.counts[Corner.RATIO]])
        self.counts[Corner.RATIO] += 1

    async def token(self) -> None:
        """A lone write on the second port, and then both ports writing for a few turns."""
        (first, second), rig, tenure = self.ports, self.rig, token_tenure(self.design)
        await rig.run(self.referee.handover)
        await rig.cycles(second.clock, 1)
        asked = second.clock.cycle
        await self.send((second, [self.write(0)]))
        waited = second.takes[-1] - asked
        crossings = 2 * rig.window  # the delay that the timing constraints allow
        if (waited - 4) * second.clock.period > (4 + self.latency.encoder) * first.clock.period + crossings:
            raise AssertionError(f"a write on the second port waited {waited} cycles for the token")
        self.counts[Corner.TOKEN_WAIT] += 1
        await rig.run(self.referee.handover)
        for port in self.ports:
            port.takes.clear()
            port.script.extend(self.write(self.random.choice(self.addresses)) for _ in range(3 * tenure))
        await self.drain()
        for port in self.ports:
            ends = [count for count, (a, b) in enumerate(pairwise(port.takes), 1) if b > a + 1]
            # The first port's first turn has run out at rest, and it may keep a token that is not asked for.
            for turn in (b - a for a, b in pairwise([0] * (port is second) + ends)):
                if turn < tenure or (turn > tenure and port is second):
                    raise AssertionError(f"a turn with the token lasted {turn} cycles, not {tenure}")
                self.counts[Corner.TURN] += 1

    async def token_races(self) -> None:
        """The first port reads a bad word and then writes it, at each distance from the token's return."""
        (first, second), (address, other) = self.ports, self.addresses[:2]
        for gap in range(4, 16 + 2 * self.latency.encoder):
            self.spoil(address, 1)
            await self.send(
                (first, [*[None] * gap, Request(address), self.write(address)]), (second, [self.write(other)])
            )
            await self.rig.run(4)

    async def random_traffic(self) -> None:
        for port in self.readers:
            port.log.shuffle()
        await self.rig.run(2)
        if self.ram.has("scrubber") and self.random.random() < 0.4:
            await self.scrub(True, self.random.choice((0, 0, 3)))
        await self._traffic(30 if self.rig.two else 80, self.random.choice((0, 0.1, 0.3)))

    async def resets(self) -> None:
        """Of each side and of both, in the midst of traffic."""
        clocks = self.rig.clocks
        choices = [clocks[:1], clocks[1:], clocks] if self.rig.two else [clocks]
        chosen = choices[self.counts[Corner.RESET] % len(choices)]
        if self.ram.init_on_reset and self.ram.depth > MOST_CYCLES:
            return
        await self._traffic(self.random.randrange(4, 20), 0.2)
        self.counts[Corner.RESET] += any(port.busy for port in self.ports)
        await self.reset(chosen)

    async def unused_words(self) -> None:
        """No request has gone to these."""
        depth = self.ram.depth
        for address in set(self.random.sample(range(depth), min(depth, MOST_CYCLES // 8))) - {
            *self.addresses
        }:
            zero = self.codec.encode(0, address)
            word = zero if self.ram.init_on_reset else self.codec.first_words([address])[0]
            if (stored := self.storage[address]) != word:
                raise AssertionError(f"the unused word {address:#x} is {stored:#x}, not {word:#x}")

    async def _scrub_pass(self, cycles: int, reads: list[Request]) -> None:
        port, words, passes = self.ports[1], self.board.words, self.passes
        port.log.shuffle(everything=True)
        await self.send((port, [Request(self.addresses[0])]))
        await self.rig.run(self.settling)
        for index, address in enumerate(self.addresses):
            self.spoil(address, (0, 1, 3)[1 + index % 2 if index else 0])
        found = {address: self.codec.decode(word, address) for address, word in words.items()}
        port.script.extend(reads)
        await self.scrub(True)
        await self.rig.run(cycles)
        port.script.clear()
        await self.scrub(False)
        for address, reading in found.items():
            if reading.flagged:
                port.log.scrubbed(
                    Error(address, reading.syndrome, reading.uncorrectable, True, reading.devices)
                )
            if self.ram.has("write-back") and self.codec.decode(words[address], address).corrected:
                raise AssertionError(f"the scrubber did not repair word {address:#x} in {cycles} cycles")
        if "scrub_pass_o" in port.probe and self.passes == passes:
            raise AssertionError(f"scrub_pass_o did not rise in {cycles} cycles")

    async def _traffic(self, cycles: int, damage: float) -> None:
        """On a few words, so that the ports meet. Without the guard, each has words of its own."""
        random, rig = self.random, self.rig
        hot = random.sample(self.addresses, min(len(self.addresses), random.choice((2, 2, 4))))
        for address in hot if not damage else ():
            self.spoil(address, 0)
        own = [hot, hot] if self.ram.has("collision-guard") else [hot[::2], hot[1::2]]
        habits = [(random.choice((0.4, 1, 1)), random.choice((0.1, 0.5, 0.9))) for _ in self.ports]
        # With two clocks a repeated read samples detect_only_i again, so it must stand still.
        detecting = [random.random() < 0.3] if rig.two else [False, False, True]
        for port in self.readers:
            port.hesitation = random.choice((0, 0, 0.5))
        end = rig.now + cycles * rig.slow
        while rig.now < end:
            for port, addresses, (load, writing) in zip(self.ports, own, habits, strict=True):
                if not port.script:
                    request = self._request(port, random.choice(addresses), writing, damage)
                    mode = self.design.codec.detect_only_input and random.choice(detecting)
                    port.script.append(request._replace(detect_only=mode) if random.random() < load else None)
            if random.random() < damage / 2:
                self.spoil(random.choice(hot), upset(random, self.design.code.n))
            await rig.step()

    def _request(self, port: Port, address: int, writing: float, damage: float) -> Request:
        if self.ram.depth < 1 << self.ram.address_width and self.random.random() < 0.06:
            address = self.random.randrange(self.ram.depth, 1 << self.ram.address_width)
        writes = port.side.writes and (not port.side.reads or self.random.random() < writing)
        return self.write(address, damage) if writes else Request(address)
