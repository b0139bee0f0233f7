"""Predicts every output of the plain RAM and every access to its storage, cycle by cycle."""

from collections import Counter, deque
from dataclasses import dataclass, field
from typing import NamedTuple

from hdlgen.blocks.ram.bench.contents import Contents, Reading
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.error_log import ErrorLog
from hdlgen.blocks.ram.bench.probe import Probe
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import byte_count, latencies
from hdlgen.design.design import Design


class Request(NamedTuple):
    """Each field is the input `req_FIELD_i`."""

    addr: int
    write: int = 0
    wdata: int = 0
    be: int = 0
    inject: int = 0
    poison: int = 0


@dataclass
class Response:
    due: int
    values: dict[str, int] = field(
        default_factory=lambda: dict.fromkeys(
            ["rsp_rdata_o", "rsp_corrected_o", "rsp_uncorrectable_o", "rsp_bad_addr_o"], 0
        )
    )


@dataclass
class _Access:
    kind: str
    address: int
    word: int | None = None
    """What is written; None for a read."""
    request: Request | None = None
    response: Response | None = None
    detect_only: int = 0
    reading: Reading | None = None
    overwritten: bool = False


class Scoreboard:
    def __init__(self, design: Design, probe: Probe) -> None:
        self._ram, self._latency, self._probe = ram_of(design), latencies(design), probe
        self._all_bytes, self._data_bits = (1 << byte_count(design)) - 1, design.code.k
        self.contents, self.corners = Contents(design), Counter[Corner]()
        self.cycle = 0
        self.read_word: int | None = None
        """What the storage reads on the coming edge."""
        self._restart()

    def _restart(self) -> None:
        self.log = ErrorLog(self._ram.counter_bits, self.corners)
        self.taken: tuple[Request, Response] | None = None
        self.sweep_address = self._scrub_from = self._merge_until = 0
        self._awake_from = self.cycle + 1
        self._ready_from = self._awake_from + self._ram.depth * self._ram.init_on_reset
        self._accesses: dict[int, _Access] = {}
        self._responses: deque[Response] = deque()
        self._previous: _Access | None = None
        self._previous_met_error = False

    @property
    def init_done(self) -> bool:
        return self.cycle >= self._ready_from

    @property
    def idle(self) -> bool:
        return not self._responses

    def reset(self, at_once: bool) -> None:
        """In place of `step`, for a cycle in reset. Accesses that have not reached the storage are lost."""
        self.corners[Corner.RESET] += bool(self._accesses or self._responses)
        self.corners[Corner.RESET_IN_PARTIAL] += self.cycle < self._merge_until
        self.cycle += 1
        self.read_word = None
        self._restart()
        cleared = {"req_ready_o": 0, "rsp_valid_o": 0, "init_done_o": 0, **self.log.outputs}
        self._probe.expect({"sram_req_o": 0, **(cleared if at_once else {})}, "in reset")

    def step(self) -> None:
        """Call it just before each rising edge."""
        probe, flight = self._probe, sum(self._latency)
        probe.expect({"init_done_o": self.init_done, **self.log.outputs}, "status")
        rewrite = self._rewrite(self._accesses.pop(self.cycle - flight - 1, None))
        free = self.init_done and not rewrite and self.cycle >= self._merge_until
        ready = free and len(self._responses) <= self._latency.response
        probe.expect({"req_ready_o": ready}, "request port")
        self._check_response()
        taken = ready and probe["req_valid_i"]
        self.corners[Corner.BACK_TO_BACK] += bool(taken and self.taken)
        self.taken = None
        if not probe["scrub_enable_i"]:
            self._scrub_from = 0
        if access := self._request() if taken else rewrite or self._sweep(free):
            access.detect_only = probe["detect_only_i"]
            self._accesses[self.cycle] = access
        self._check_storage(self._accesses.get(self.cycle - self._latency.encoder))
        self.log.begin_edge(probe["clear_i"], probe["irq_enable_i"])
        if (decoded := self._accesses.get(self.cycle - flight)) and decoded.reading:
            self.log.add(decoded.reading, decoded.address, decoded.kind == "scrubber read")
        self.cycle += 1

    def _check_response(self) -> None:
        if not self._responses or self._responses[0].due > self.cycle:
            quiet = dict.fromkeys(
                ["rsp_valid_o", "rsp_corrected_o", "rsp_uncorrectable_o", "rsp_bad_addr_o"], 0
            )
            self._probe.expect(quiet, "no response is due")
            return
        self._probe.expect({"rsp_valid_o": 1, **self._responses[0].values}, "response")
        if self._probe["rsp_ready_i"]:
            self._responses.popleft()
        else:
            self.corners[Corner.BACK_PRESSURE] += 1

    def _request(self) -> _Access | None:
        names = Request._fields if self._probe["req_write_i"] else ("addr",)
        request = Request(*(self._probe[f"req_{name}_i"] for name in names))
        response = Response(self.cycle + self._latency.response)
        self.taken = request, response
        self._responses.append(response)
        if request.addr >= self._ram.depth:
            self.corners[Corner.BEYOND_DEPTH] += 1
            response.values["rsp_bad_addr_o"] = 1
            return None
        access = _Access("read", request.addr, None, request, response)
        if not request.write:
            self.corners[Corner.READ] += 1
            return access
        for older in self._accesses.values():
            older.overwritten |= older.address == request.addr
        self.corners[Corner.INJECTION] += request.inject != 0
        if request.be == self._all_bytes:
            self.corners[Corner.WRITE] += 1
            access.kind, access.word = "write", self._stored(request, request.wdata)
        else:
            self.corners[Corner.PARTIAL] += 1
            access.kind, self._merge_until = "partial write", response.due + 1
            response.due += self._latency.response
        return access

    def _stored(self, request: Request, data: int) -> int:
        return self.contents.encode(data, request.addr, request.poison) ^ request.inject

    def _sweep(self, free: bool) -> _Access | None:
        address = self.sweep_address
        if self._awake_from <= self.cycle < self._ready_from:
            access = _Access("initialisation", address, self.contents.encode(0, address))
        elif free and self._probe["scrub_enable_i"] and self.cycle >= self._scrub_from:
            access = _Access("scrubber read", address)
            self._scrub_from = self.cycle + 1 + self._probe["scrub_interval_i"]
            self.corners[Corner.SCRUB_WRAP] += address == self._ram.depth - 1
        else:
            return None
        self.sweep_address = (address + 1) % self._ram.depth
        return access

    def _rewrite(self, read: _Access | None) -> _Access | None:
        if read is None or read.reading is None or read.reading.uncorrectable:
            return None
        data, request = read.reading.data, read.request
        if request and request.write:
            new = sum(0xFF << low for low in range(0, self._data_bits, 8) if request.be >> low // 8 & 1)
            return _Access(
                "merged write", read.address, self._stored(request, data & ~new | request.wdata & new)
            )
        if not read.reading.corrected:
            return None
        if read.overwritten:
            self.corners[Corner.WRITE_BACK_RACE if request else Corner.SCRUB_RACE] += 1
            return None
        self.corners[Corner.WRITE_BACK] += 1
        return _Access("write-back", read.address, self.contents.encode(data, read.address))

    def _check_storage(self, access: _Access | None) -> None:
        self.read_word = None
        if access is None:
            self._probe.expect({"sram_req_o": 0}, "no access is due")
            return
        address, context = access.address, f"{access.kind} of word {access.address:#x}"
        self._probe.expect(
            {"sram_req_o": 1, "sram_write_o": access.word is not None, "sram_addr_o": address}, context
        )
        if access.word is None:
            self.read_word = self.contents[address]
            access.reading = self.contents.decode(self.read_word, address, access.detect_only)
            if access.response:
                access.response.values |= {
                    "rsp_rdata_o": access.reading.data if access.kind == "read" else 0,
                    "rsp_corrected_o": access.reading.corrected,
                    "rsp_uncorrectable_o": access.reading.uncorrectable,
                }
        if access.request:
            self._count_corners(access)
        if access.word is not None:
            self._probe.expect({"sram_wdata_o": access.word}, context)
            self.contents[address] = access.word

    def _count_corners(self, access: _Access) -> None:
        old = access.reading or self.contents.decode(self.contents[access.address], access.address)
        previous = (
            self._previous.kind if self._previous and self._previous.address == access.address else None
        )
        if access.kind == "read":
            self.corners[Corner.UNCORRECTABLE_READ] += old.uncorrectable
            self.corners[Corner.READ_AFTER_WRITE] += previous == "write" and self._previous_met_error
        elif access.kind == "partial write":
            self.corners[Corner.PARTIAL_ON_UNCORRECTABLE] += old.uncorrectable
            appeared = old.syndrome != 0 and not self._previous_met_error
            self.corners[Corner.ERROR_BETWEEN_PARTIALS] += previous == access.kind and appeared
        self._previous, self._previous_met_error = access, old.syndrome != 0
