"""One port's master, which judges the port's responses."""

from collections import Counter, deque
from dataclasses import dataclass, field
from typing import NamedTuple

from hdlgen.blocks.common.bench.codec import CLEAN, Reading
from hdlgen.blocks.common.bench.log import Error, Log
from hdlgen.blocks.common.bench.probe import Probe
from hdlgen.blocks.common.bench.rig import Clock, Rig
from hdlgen.blocks.ram.dual_bench.corners import Corner
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.sides import RamSide
from hdlgen.blocks.ram.timing import latencies


class Request(NamedTuple):
    addr: int
    write: bool = False
    data: int = 0
    granules: int = 1
    inject: int = 0
    poison: bool = False
    detect_only: bool = False


@dataclass
class Access:
    request: Request
    taken: int
    """The port's cycle."""
    readings: set[Reading] = field(default_factory=set)
    """Those that a read may give."""
    overtaken: bool = False
    """A later write on the same port has been taken, which this read must not see."""
    shown: bool = False


class Port:
    def __init__(self, rig: Rig, side: RamSide, probe: Probe, clock: Clock, counts: Counter[Corner]) -> None:
        self.side, self.probe, self.clock, self._counts = side, probe, clock, counts
        self._ram, self._random, self._latency = (
            ram_of(rig.design),
            rig.random,
            latencies(rig.design).response,
        )
        self.log = Log(probe, self._ram.counter_bits, rig.random)
        self.script = deque[Request | None]()
        """What to ask for, with None for an idle cycle."""
        self.offer: Request | None = None
        self.taken: Access | None = None
        """On this edge."""
        self.in_encoder, self.unanswered = deque[Access](), deque[Access]()
        self.takes: list[int] = []
        """The cycles in which requests were taken."""
        self.hesitation, self.waited, self.had_room = 0.0, 0, True
        self.detect_only = False
        self.repeating = False
        """A read may have to be repeated, so the port's timing is open until all are answered."""
        self._last_answer = 0
        clock.agents += [self, self.log] if side.reads else [self]

    @property
    def busy(self) -> bool:
        return bool(self.script or self.offer or self.in_encoder or self.unanswered)

    def touches(self, request: Request | None) -> bool:
        """Whether it accesses a word."""
        return request is not None and request.addr < self._ram.depth and request.granules != 0

    def stores(self, request: Request | None) -> bool:
        return request is not None and request.write and self.touches(request)

    def drive(self) -> None:
        if self.offer is None and self.script:
            self.offer, self.waited = self.script.popleft(), 0
        random, self.taken = self._random, None
        request = self.offer or Request(random.getrandbits(self._ram.address_width), random.random() < 0.5)
        self.detect_only = self.offer.detect_only if self.offer else self.detect_only
        self._accepts = "rsp_ready_i" not in self.probe or random.random() >= self.hesitation
        self.probe.drive(
            req_valid_i=self.offer is not None,
            req_write_i=request.write,
            req_addr_i=request.addr,
            req_wdata_i=request.data,
            req_be_i=request.granules,
            req_inject_i=request.inject,
            req_poison_i=request.poison,
        )
        if self.side.reads:
            self.probe.drive(rsp_ready_i=self._accepts, detect_only_i=self.detect_only)

    def sample(self) -> None:
        self.had_room = len(self.unanswered) <= self._latency or "rsp_ready_i" not in self.probe
        if self.side.reads:
            self._judge_response()
        bad = self.offer is not None and self.offer.addr >= self._ram.depth
        self.probe.expect({"req_bad_addr_o": bad}, "a write")
        if self.probe["req_ready_o"] and self.offer:
            self._take(self.offer)
        self.waited += 1

    def reset(self) -> None:
        self.in_encoder.clear()
        self.unanswered.clear()
        self.taken, self.repeating, self.waited = None, False, 0

    def _take(self, request: Request) -> None:
        self.taken = access = Access(request, self.clock.cycle)
        self.offer = None
        self.takes.append(access.taken)
        if self.stores(request):
            for earlier in self.unanswered:
                earlier.overtaken |= earlier.request.addr == request.addr
        if self.touches(request):
            self.in_encoder.append(access)
            self._counts[Corner.WRITE if request.write else Corner.READ] += 1
        if request.write or not self.touches(request):
            access.readings.add(CLEAN)
        if self.side.reads:
            self.unanswered.append(access)
        self._counts[Corner.BAD_ADDRESS] += request.addr >= self._ram.depth

    def _judge_response(self) -> None:
        probe, cycle = self.probe, self.clock.cycle
        access = self.unanswered[0] if self.unanswered else None
        due = access is not None and cycle >= max(access.taken + self._latency, self._last_answer + 1)
        if not (self.repeating and due and access and not access.shown):
            probe.expect({"rsp_valid_o": due}, "by the data sheet's cycles")
        if not access or not probe["rsp_valid_o"]:
            probe.expect(
                dict.fromkeys(("rsp_corrected_o", "rsp_uncorrectable_o", "rsp_bad_addr_o"), 0), "idle"
            )
            return
        request, shown = access.request, [probe[f"rsp_{name}_o"] for name in _SHOWN]
        fits = {each for each in access.readings if shown == [each.data, each.corrected, each.uncorrectable]}
        if not fits:
            wanted = [(hex(each.data), +each.corrected, +each.uncorrectable) for each in access.readings]
            raise AssertionError(
                f"word {request.addr:#x}: {probe.spelt('rsp_rdata_o')} and its flags are "
                f"{(hex(shown[0]), *shown[1:])}, not {' or '.join(map(str, sorted(wanted)))}"
            )
        probe.expect({"rsp_bad_addr_o": request.addr >= self._ram.depth}, f"word {request.addr:#x}")
        self._counts[Corner.TIMED] += not access.shown and not self.repeating
        access.readings, access.shown = fits, True
        if self._accepts:
            self._answered(self.unanswered.popleft())
        else:
            self._counts[Corner.BACK_PRESSURE] += 1

    def _answered(self, access: Access) -> None:
        self._last_answer, self.repeating = self.clock.cycle, self.repeating and bool(self.unanswered)
        errors = [
            Error(access.request.addr, r.syndrome, r.uncorrectable, devices=r.devices)
            for r in access.readings
            if r.flagged
        ]
        if errors:
            self.log.found(errors)
            self._counts[Corner.UNCORRECTABLE if errors[0].uncorrectable else Corner.CORRECTED] += 1
            self._counts[Corner.DETECT_ONLY] += access.request.detect_only


_SHOWN = ("rdata", "corrected", "uncorrectable")
