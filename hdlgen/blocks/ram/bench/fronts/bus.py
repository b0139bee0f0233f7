"""A RAM with a bus, driven as software would."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from hdlgen.blocks.common.bench.codec import Reading
from hdlgen.blocks.ram.bench.access import Access, Answer, Kind, Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.error_log import COUNTERS
from hdlgen.blocks.ram.bench.fronts.front import Front
from hdlgen.blocks.ram.bench.fronts.register_model import RegisterModel
from hdlgen.blocks.ram.bench.masters.burst import Burst
from hdlgen.blocks.ram.bench.masters.master import Master, Transfer
from hdlgen.blocks.ram.bench.masters.registry import MASTERS
from hdlgen.blocks.ram.register_map import REGISTER_BITS, RegisterMap

WHOLE_REGISTER = 0xF
_SCRUB_BIT, _DETECT_ONLY_BIT, _POISON_BIT = range(3)
_STATUS_CLEARS = len(COUNTERS) + 1


class _Step(NamedTuple):
    master: Master
    transfer: Transfer
    fenced: bool
    """It waits until all before it is over."""


class BusFront(Front):
    """The registers are modelled in program order. Fences keep that order where the bus does not."""

    def connect(self) -> list[Master]:
        self.layout = layout = RegisterMap(self.design)
        self._addresses = layout.addresses
        shapes = [layout.word_port] + [layout.register_port] * (not layout.shared)
        return [MASTERS[self.ram.bus](self.probe, shape, self.random, self.counts) for shape in shapes]

    def reset(self) -> None:
        super().reset()
        self.registers = RegisterModel(self.layout.registers)
        self._program: deque[_Step] = deque()
        self._fenced = False

    @property
    def waiting(self) -> int:
        return super().waiting + len(self._program)

    @property
    def configuring(self) -> bool:
        return self.waiting > 0

    def drive(self) -> None:
        while self._program and not (self._program[0].fenced and super().waiting):
            master, transfer, _ = self._program.popleft()
            master.submit(transfer)
        super().drive()

    def view(self, access: Access, reading: Reading) -> Answer:
        if reading.uncorrectable or access.kind is Kind.REFUSED:
            return self._failure
        return Answer(reading.data if access.kind is Kind.READ else 0)

    def submit(self, request: Request, patience: int | None = None) -> Transfer:
        if self.promises.kind(request).stores:
            self._prepare(request)
        return self._to_word(request, patience)

    def submit_burst(self, burst: Burst, make: Callable[[int], Request]) -> list[Transfer]:
        """In the words' half. Each beat is what `make` gives for its word, within its lanes."""
        beats = burst.beats(self.layout.word_port.width // 8)
        requests = [make(beat.word) for beat in beats]
        requests = [
            each._replace(be=each.be & beat.lanes) for each, beat in zip(requests, beats, strict=True)
        ]
        if storing := [each for each in requests if self.promises.kind(each).stores]:
            self._prepare(storing[0])
        transfers = [self._to_word(request, None) for request in requests]
        for transfer, beat in zip(transfers, beats, strict=True):
            transfer.burst, transfer.sent = burst, transfer.sent._replace(be=transfer.sent.be & beat.lanes)
        return transfers

    def register_burst(self, burst: Burst, data: Callable[[], int] | None = None) -> list[Transfer]:
        """A write if there is `data`. Beats may fall on empty slots."""
        names, transfers = {self._index(name): name for name in self.layout.registers}, []
        for beat in burst.beats(self.layout.register_port.width // 8):
            if name := names.get(beat.word):
                transfer = self.write(name, data(), beat.lanes & WHOLE_REGISTER) if data else self.read(name)
            else:
                transfer = self.stray(self.masters[-1], beat.word, int(data is not None))
            transfer.burst, transfer.sent = burst, transfer.sent._replace(be=transfer.sent.be & beat.lanes)
            transfers.append(transfer)
        return transfers

    def _to_word(self, request: Request, patience: int | None) -> Transfer:
        settings, shape, kind = self.registers.settings, self.layout.word_port, self.promises.kind(request)
        if Corner.ABANDONED not in self.masters[0].corners or settings.get("inject") or request.poison:
            patience = None
        control = settings.get("control", 0)
        meant = request._replace(
            inject=self.registers.take_injection() if kind.stores else 0, poison=control >> _POISON_BIT & 1
        )
        k, spare = self.design.code.k, self.random.getrandbits
        data = spare(shape.width - k) << k | request.wdata
        strobes = spare(shape.width // 8) & ~self.promises.all_bytes | request.be
        sent = Request(request.addr, request.write, data, strobes)
        cycles = self.promises.cycles.get(kind)
        transfer = Transfer(sent, meant, control >> _DETECT_ONLY_BIT & 1, cycles, patience=patience)
        return self._queue(self.masters[0], transfer)

    def configure(self, controls: dict[str, int]) -> None:
        self.controls |= controls
        self.fence()
        for name in ("scrub_interval", "irq_enable"):
            self._set(name, self.controls[name])
        self._set_control(self.registers.settings.get("control", 0) >> _POISON_BIT & 1)
        self.fence()

    def clear(self, bits: int) -> None:
        high, low = divmod(bits, 1 << _STATUS_CLEARS)
        self.fence()
        self.write("status", low)
        if "uncorrectable_status" in self.layout.registers:
            self.write("uncorrectable_status", high)
        self.fence()

    def ask_status(self) -> Callable[[], dict[str, int]]:
        self.fence()
        reads = {
            name: self.read(name) for name in self.layout.registers if name not in self.registers.settings
        }

        def result() -> dict[str, int]:
            answers = {name: each.answer or Answer() for name, each in reads.items()}
            if failed := [name for name, answer in answers.items() if answer.error]:
                raise AssertionError(f"a read of the register {failed[0]} ends in an error")
            return self.registers.status({name: answer.data for name, answer in answers.items()})

        return result

    def fence(self) -> None:
        self._fenced = True

    def write(self, name: str, data: int, strobes: int = WHOLE_REGISTER) -> Transfer:
        accepted = self.registers.write(name, data, strobes)
        self.counts[Corner.LOCKED] += not accepted
        width, spare = self.layout.register_port.width, self.random.getrandbits
        data |= spare(width - REGISTER_BITS) << REGISTER_BITS
        sent = Request(self._index(name), 1, data, spare(width // 8) & ~WHOLE_REGISTER | strobes)
        return self._to_register(sent, Answer() if accepted else self._failure)

    def read(self, name: str) -> Transfer:
        setting = self.registers.settings.get(name)
        return self._to_register(Request(self._index(name)), None if setting is None else Answer(setting))

    def stray(self, master: Master, index: int, write: int) -> Transfer:
        """To an address with neither a word nor a register."""
        sent = Request(index, write, (1 << master.shape.width) - 1, (1 << master.shape.width // 8) - 1)
        return self._queue(master, Transfer(sent, expected=self._failure))

    def place(self, master: Master, transfer: Transfer) -> str:
        names = [name for name in self.layout.registers if self._index(name) == transfer.sent.addr]
        known = names and master is self.masters[-1]
        return f"the register {names[0]}" if known else super().place(master, transfer)

    @property
    def _failure(self) -> Answer:
        return Answer(error=self.ram.on_error == "fail")

    def _index(self, name: str) -> int:
        return self._addresses[name] >> self.layout.register_port.offset_width

    def _to_register(self, sent: Request, expected: Answer | None) -> Transfer:
        self.counts[Corner.REGISTER] += 1
        transfer = Transfer(sent, cycles=self.promises.register_cycles, expected=expected)
        return self._queue(self.masters[-1], transfer)

    def _queue(self, master: Master, transfer: Transfer) -> Transfer:
        self._program.append(_Step(master, transfer, self._fenced))
        self._fenced = False
        return transfer

    def _prepare(self, request: Request) -> None:
        """Sets up a write's injection and poison. On one port, writes keep their order without a fence."""
        poisoning = self.registers.settings.get("control", 0) >> _POISON_BIT & 1
        if not request.inject and request.poison == poisoning:
            return
        self._fenced |= not self.layout.shared
        self._set_control(request.poison)
        if request.inject:
            for part, name in enumerate(self.registers.masks):
                self._set(name, request.inject >> REGISTER_BITS * part & (1 << REGISTER_BITS) - 1)
            self._set("inject", 1)
        self._fenced |= not self.layout.shared

    def _set_control(self, poison: int) -> None:
        scrub, detect_only = self.controls["scrub_enable"], self.controls["detect_only"]
        self._set("control", scrub << _SCRUB_BIT | detect_only << _DETECT_ONLY_BIT | poison << _POISON_BIT)

    def _set(self, name: str, value: int) -> None:
        if self.registers.settings.get(name, value) != value:
            self.write(name, value)
