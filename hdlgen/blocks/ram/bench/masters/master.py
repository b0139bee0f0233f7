"""The base class of the masters."""

from abc import ABC, abstractmethod
from collections import Counter
from dataclasses import dataclass
from random import Random
from typing import ClassVar

from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.ram.bench.access import Access, Answer, Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.masters.burst import Burst
from hdlgen.blocks.ram.buses.bus import BusShape, Cycles

_NOISE_BITS = 40


@dataclass(eq=False)
class Transfer:
    sent: Request
    """As on the port. Its address counts whole transfers."""
    meant: Request | None = None
    """What it asks of a word, if it is for one."""
    detect_only: int = 0
    cycles: Cycles | None = None
    """What the data sheet gives it."""
    expected: Answer | None = None
    patience: int | None = None
    """Cycles after which a master that may do so gives it up."""
    burst: Burst | None = None
    fails_with: "list[Transfer] | None" = None
    """The beats that share one error response, which any of them can have caused."""
    access: Access | None = None
    started: int = -1
    """The first cycle in which the RAM could act on it."""
    answered: int = -1
    answer: Answer | None = None
    """None if it was given up."""


class Master(ABC):
    corners: ClassVar[tuple[Corner, ...]] = ()
    """Those that only its protocol has."""
    separate_channels: ClassVar[bool] = False
    """Whether reads and writes go their own ways, with no order between them."""

    def __init__(self, probe: Probe, shape: BusShape, random: Random, counts: Counter[Corner]) -> None:
        self.probe, self.shape, self.random, self.counts = probe, shape, random, counts
        self.hesitation = 0.0
        """The share of cycles in which it holds something back."""
        self.slack = 0
        """Cycles by which a response may come later than the data sheet's least."""
        self.refusing: set[int] = set()
        """It takes no response to a read while 0 is here, and none to a write while 1 is."""
        self.started: list[Transfer] = []
        self.ended: list[Transfer] = []
        """For its user to empty. A transfer ends in the first cycle of its response."""
        self.reset()

    def noise(self, width: int) -> int:
        """For an input that has no meaning in this cycle. Only low bits, or a wide codec slows everything."""
        return self.random.getrandbits(min(width, _NOISE_BITS))

    def willing(self) -> bool:
        return not self.hesitation or self.random.random() >= self.hesitation

    def byte_address(self, transfer: Transfer) -> int:
        return transfer.sent.addr << self.shape.offset_width | self.noise(self.shape.offset_width)

    def start(self, transfer: Transfer) -> None:
        transfer.started = self.probe.cycle
        self.started.append(transfer)

    def show(self, transfer: Transfer, answer: Answer) -> None:
        """In each cycle of a response."""
        if transfer.answer is None:
            transfer.answer, transfer.answered = answer, self.probe.cycle
            self.ended.append(transfer)
        elif answer != transfer.answer:
            raise AssertionError(f"a waiting response changed from {transfer.answer} to {answer}")

    @property
    @abstractmethod
    def registered(self) -> list[str]:
        """The handshake outputs that depend on no input of the same cycle."""

    @property
    @abstractmethod
    def quiet(self) -> list[str]:
        """The outputs that are low in reset."""

    @property
    @abstractmethod
    def waiting(self) -> int:
        """How many transfers are not over."""

    @abstractmethod
    def reset(self) -> None:
        """Forget all that is under way."""

    @abstractmethod
    def submit(self, transfer: Transfer) -> None: ...

    @abstractmethod
    def drive(self) -> None:
        """At the start of a cycle."""

    @abstractmethod
    def observe(self) -> None:
        """Just before the edge."""
