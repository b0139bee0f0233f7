"""The base class of the fronts."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable
from random import Random

from hdlgen.blocks.common.bench.codec import Reading
from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.ram.bench.access import Access, Answer, Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.masters.master import Master, Transfer
from hdlgen.blocks.ram.bench.promises import Promises
from hdlgen.blocks.ram.bench.scoreboard import Scoreboard
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design

CONTROLS = ("scrub_interval", "irq_enable", "detect_only", "scrub_enable")


class Front(ABC):
    """Turns requests and controls into transfers, and tells the scoreboard how they went."""

    masters: list[Master]
    """The first is that of the words."""

    def __init__(
        self, design: Design, probe: Probe, scoreboard: Scoreboard, random: Random, counts: Counter[Corner]
    ) -> None:
        self.design, self.ram, self.promises = design, ram_of(design), Promises(design)
        self.probe, self.scoreboard, self.random, self.counts = probe, scoreboard, random, counts
        self.masters = self.connect()
        self.reset()

    def reset(self) -> None:
        self.controls = dict.fromkeys(CONTROLS, 0)
        self.under_way: set[Access] = set()
        for master in self.masters:
            master.started, master.ended = [], []
            master.reset()

    @property
    def waiting(self) -> int:
        return sum(master.waiting for master in self.masters)

    @property
    def configuring(self) -> bool:
        """Whether a change of the controls has yet to reach the RAM."""
        return False

    def drive(self) -> None:
        for master in self.masters:
            master.drive()

    def observe(self) -> None:
        for master in self.masters:
            master.observe()
            for transfer in master.started:
                if transfer.meant:
                    transfer.access = self.access(transfer, transfer.meant)
                    self.under_way.add(transfer.access)
                    self.scoreboard.start(transfer.access)
            master.started = []

    def after_edge(self) -> None:
        for master in self.masters:
            for transfer in master.ended:
                if beats := transfer.fails_with:
                    if transfer is beats[0]:
                        self._finish_failed_burst(master, beats)
                elif access := transfer.access:
                    self.under_way.remove(access)
                    if transfer.answer is None:
                        access.latest = self.scoreboard.now
                    access.abandoned = transfer.answer is None
                    self.scoreboard.finish(access, transfer.answer, None if access.abandoned else self.view)
                elif transfer.expected not in (None, transfer.answer):
                    what = f"{'write' if transfer.sent.write else 'read'} at {self.place(master, transfer)}"
                    raise AssertionError(
                        f"{what}: the response is {transfer.answer}, not {transfer.expected}"
                    )
            master.ended = []

    def _finish_failed_burst(self, master: Master, beats: list[Transfer]) -> None:
        answers = [beat.expected for beat in beats]
        for access in (beat.access for beat in beats if beat.access):
            self.under_way.remove(access)
            answers += [self.view(access, reading) for reading in self.scoreboard.finish(access)]
        if not any(answer and answer.error for answer in answers):
            raise AssertionError(f"the burst at {self.place(master, beats[0])} fails, though no beat does")
        self.counts[Corner.FAILED_BURST] += 1

    def place(self, master: Master, transfer: Transfer) -> str:
        return f"{master.shape.prefix}address {transfer.sent.addr << master.shape.offset_width:#x}"

    def access(self, transfer: Transfer, request: Request) -> Access:
        earliest = transfer.started + self.promises.to_storage
        access = Access(request, self.promises.kind(request), transfer.detect_only, earliest)
        access.abandoned = transfer.patience is not None
        return access

    @abstractmethod
    def connect(self) -> list[Master]: ...

    @abstractmethod
    def view(self, access: Access, reading: Reading) -> Answer:
        """The response to an access that found this."""

    @abstractmethod
    def submit(self, request: Request, patience: int | None = None) -> Transfer: ...

    @abstractmethod
    def configure(self, controls: dict[str, int]) -> None:
        """Set some of CONTROLS."""

    @abstractmethod
    def clear(self, bits: int) -> None: ...

    @abstractmethod
    def ask_status(self) -> Callable[[], dict[str, int]]:
        """Once nothing waits, the result gives the counters and the records by port name, less `_o`."""
