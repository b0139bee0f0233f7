"""Driving a RAM's requests and controls: what all masters offer, and the one for the valid/ready port."""

from abc import ABC, abstractmethod
from collections import deque
from random import Random

from hdlgen.blocks.ram.bench.probe import Probe
from hdlgen.blocks.ram.bench.scoreboard import Request, Scoreboard
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import byte_count
from hdlgen.design.design import Design

CONTROLS = ("scrub_enable_i", "scrub_interval_i", "irq_enable_i", "detect_only_i")

_NOISE_BITS = 40


class Master(ABC):
    def __init__(self, design: Design, probe: Probe, scoreboard: Scoreboard, random: Random) -> None:
        self.design, self.probe, self.scoreboard, self.random = design, probe, scoreboard, random
        self.hesitation = 0.0
        """The share of cycles in which it is not ready for a response."""
        self.reset()

    def noise(self, width: int) -> int:
        """For an input that has no meaning in this cycle. Only low bits, or a wide codec slows everything."""
        return self.random.getrandbits(min(width, _NOISE_BITS))

    @abstractmethod
    def reset(self) -> None:
        """Forget all that is under way."""

    @property
    @abstractmethod
    def waiting(self) -> int:
        """How much is still to be sent."""

    @abstractmethod
    def submit(self, request: Request) -> None: ...

    @abstractmethod
    def configure(self, **controls: int) -> None:
        """Set some of CONTROLS."""

    @abstractmethod
    def clear(self, bits: int) -> None: ...

    @abstractmethod
    def audit(self, whole: bool = False) -> None:
        """Check whatever the scoreboard cannot see at the ports; a sample of it, if that is much."""

    @abstractmethod
    def drive(self) -> None:
        """At the start of a cycle."""

    @abstractmethod
    def observe(self) -> None:
        """At its end, after the scoreboard."""


class PlainMaster(Master):
    def reset(self) -> None:
        self._requests: deque[Request] = deque()
        self._controls, self._clear = dict.fromkeys(CONTROLS, 0), 0

    @property
    def waiting(self) -> int:
        return len(self._requests)

    def submit(self, request: Request) -> None:
        self._requests.append(request)

    def configure(self, **controls: int) -> None:
        self._controls |= controls

    def clear(self, bits: int) -> None:
        self._clear |= bits

    def audit(self, whole: bool = False) -> None:
        """The scoreboard sees every output."""

    def drive(self) -> None:
        code = self.design.code
        widths = ram_of(self.design).address_width, 1, code.k, byte_count(self.design), code.n, 1
        request = Request(*map(self.noise, widths))
        if self._requests:
            head = self._requests[0]
            request = head if head.write else request._replace(addr=head.addr, write=0)
        self.probe.drive(
            {
                "req_valid_i": bool(self._requests),
                **{f"req_{name}_i": value for name, value in request._asdict().items()},
                "rsp_ready_i": self.random.random() >= self.hesitation,
                "clear_i": self._clear,
                **self._controls,
            }
        )
        self._clear = 0

    def observe(self) -> None:
        if self.scoreboard.taken:
            self._requests.popleft()
