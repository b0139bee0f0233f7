"""The writer and the reader of a FIFO, which between them keep the list of words that it owes."""

from collections import Counter, deque
from dataclasses import dataclass
from typing import Any

from hdlgen.blocks.common.bench.codec import Codec, Reading, sparse
from hdlgen.blocks.common.bench.log import Error, Log
from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.common.bench.rig import Clock, Rig
from hdlgen.blocks.common.bench.storage import upset
from hdlgen.blocks.fifo.bench.corners import Corner
from hdlgen.blocks.fifo.ports import shape_of

FOLLOWING = 4
"""Cycles in which one side follows the other's reset."""


@dataclass
class Entry:
    address: int
    word: int
    written: int
    """The writer's cycle."""
    reading: Reading | None = None
    shown: int = 0
    """The reader's cycle."""


class Ledger:
    def __init__(self, harness: Any, rig: Rig) -> None:
        self.rig, self.shape, self.codec = rig, shape_of(rig.design), Codec(rig.design)
        self.probe, self.counts = Probe(harness, rig.design), Counter[Corner]()
        self.entries = deque[Entry]()
        self.next_address = 0
        self.flushing = True
        """From a reset until the scenario has seen its handshake end."""
        self.following = dict.fromkeys(rig.clocks, 0)
        """The edges that a side has left in which to follow the other's reset, and one more."""

    def flush(self, clock: Clock) -> None:
        self.flushing, self.next_address = True, 0
        self.following |= {other: FOLLOWING + 1 for other in self.rig.clocks if other is not clock}

    def stopped(self, clock: Clock) -> bool:
        """Counts an edge. Whether the other side's reset must have stopped this one by now."""
        left = self.following[clock]
        self.following[clock] = max(0, left - 1)
        in_reset = any(each.in_reset and not each.reset_pending for each in self.rig.clocks)
        return left == 1 or (in_reset and not left)


class _Side:
    """`eagerness` is the chance of a handshake's being offered in a cycle."""

    handshake: str

    def __init__(self, ledger: Ledger, clock: Clock) -> None:
        self._ledger, self.clock, self._probe, self._random = ledger, clock, ledger.probe, ledger.rig.random
        self.eagerness, self.moved = 0.0, 0
        self._before: int | None = None
        clock.agents.append(self)

    def drive(self) -> None:
        steady = not self.clock.in_reset and self.clock.cycle > self.clock.reset_cycle
        self._before = self._probe[self.handshake] if steady else None

    def sample(self) -> None:
        if self._before is not None and self.clock.cycle > self.clock.reset_cycle:
            self._probe.expect({self.handshake: self._before}, "an output follows an input of the same cycle")

    def reset(self) -> None:
        self._ledger.flush(self.clock)


class Writer(_Side):
    handshake = "wr_ready_o"
    damage = 0.0
    """The chance of injection, and of poison."""
    script: tuple[int, ...] = ()
    """Data to write before any that is random."""

    def drive(self) -> None:
        super().drive()
        random, code, probe = self._random, self._ledger.rig.design.code, self._probe
        self._valid = random.random() < self.eagerness
        data = sparse(random.getrandbits(code.k), code.k, random.getrandbits(16))
        self._data = self.script[0] if self.script else data
        self._flips = upset(random, code.n) * ("wr_inject_i" in probe and random.random() < self.damage)
        self._poison = "wr_poison_i" in probe and random.random() < self.damage / 2
        probe.drive(
            wr_valid_i=self._valid, wr_data_i=self._data, wr_inject_i=self._flips, wr_poison_i=self._poison
        )

    def sample(self) -> None:
        super().sample()
        ledger, probe = self._ledger, self._probe
        if ledger.stopped(self.clock):
            probe.expect({"wr_ready_o": 0}, "after the reading side's reset")
        if not ledger.flushing:
            self._judge_room()
        if not (probe["wr_ready_o"] and self._valid):
            return
        if ledger.following[self.clock]:
            ledger.counts[Corner.LOST] += 1
            return
        address, self.script = ledger.next_address, self.script[1:]
        word = ledger.codec.encode(self._data, address, self._poison) ^ self._flips
        ledger.entries.append(Entry(address, word, self.clock.cycle))
        ledger.next_address, self.moved = (address + 1) % ledger.shape.words, self.moved + 1
        ledger.counts.update({Corner.INJECTION: self._flips != 0, Corner.POISON: self._poison})
        ledger.counts[Corner.WRAP] += not ledger.next_address

    def _judge_room(self) -> None:
        probe, shape, held = self._probe, self._ledger.shape, len(self._ledger.entries)
        if not self._ledger.rig.two:
            levels = dict.fromkeys(("wr_level_o", "rd_level_o"), held)
            probe.expect({"wr_ready_o": held < shape.capacity, **levels}, f"with {held} words inside")
        elif held >= shape.most:
            probe.expect({"wr_ready_o": 0}, f"with {held} words inside")
        if self._ledger.rig.two and "wr_level_o" in probe:
            if not held - shape.read_stages <= (level := probe["wr_level_o"]) <= shape.words:
                raise AssertionError(f"wr_level_o is {level}, with {held} words inside")
            probe.expect({"wr_ready_o": level < shape.words}, f"with wr_level_o at {level}")


class Reader(_Side):
    handshake = "rd_valid_o"

    def __init__(self, ledger: Ledger, clock: Clock, log: Log) -> None:
        super().__init__(ledger, clock)
        self._log = log
        self._modes = deque([0] * ledger.shape.read_stages, ledger.shape.read_stages)
        """`detect_only_i` in the last cycles in which words moved towards the output."""

    def drive(self) -> None:
        super().drive()
        self._ready = self._random.random() < self.eagerness
        self._mode = "detect_only_i" in self._probe and self._random.random() < 0.3
        self._probe.drive(rd_ready_i=self._ready, detect_only_i=self._mode)

    def sample(self) -> None:
        super().sample()
        ledger, probe = self._ledger, self._probe
        if ledger.stopped(self.clock):
            ledger.entries.clear()
        if "rd_level_o" in probe and (level := probe["rd_level_o"]) > len(ledger.entries):
            raise AssertionError(f"rd_level_o is {level}, with {len(ledger.entries)} words inside")
        if valid := probe["rd_valid_o"]:
            self._judge_word()
        else:
            probe.expect({"rd_corrected_o": 0, "rd_uncorrectable_o": 0}, "without a word")
            if ledger.entries and ledger.entries[0].reading and not ledger.following[self.clock]:
                raise AssertionError("rd_valid_o fell before its word was taken")
        if self._ready or not valid:
            self._modes.append(self._mode)

    def reset(self) -> None:
        super().reset()
        self._ledger.entries.clear()
        self._ledger.following[self.clock] = 0

    def _judge_word(self) -> None:
        ledger = self._ledger
        if not ledger.entries:
            raise AssertionError("rd_valid_o is high, though the FIFO should be empty")
        entry = ledger.entries[0]
        if entry.reading is None:
            entry.reading = ledger.codec.decode(entry.word, entry.address, self._modes[0])
            entry.shown = self.clock.cycle
            ledger.counts[Corner.DETECT_ONLY] += self._modes[0] and entry.reading.flagged
        reading = entry.reading
        shown = {"data": reading.data, "corrected": reading.corrected, "uncorrectable": reading.uncorrectable}
        self._probe.expect({f"rd_{name}_o": shown[name] for name in shown}, f"word {entry.address:#x}")
        if not self._ready:
            ledger.counts[Corner.WAITING] += 1
            return
        ledger.entries.popleft()
        self.moved += 1
        ledger.counts.update(
            {Corner.WORD: 1, Corner.CORRECTED: reading.corrected, Corner.UNCORRECTABLE: reading.uncorrectable}
        )
        if reading.flagged:
            self._log.found(
                [Error(entry.address, reading.syndrome, reading.uncorrectable, devices=reading.devices)]
            )
