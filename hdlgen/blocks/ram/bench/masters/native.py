"""The master of the valid/ready port. Without slack, each response comes in the data sheet's cycle."""

from collections import deque

from hdlgen.blocks.ram.bench.access import Answer, Request
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.masters.master import Master, Transfer

_FLAGS = ("rsp_corrected_o", "rsp_uncorrectable_o", "rsp_bad_addr_o")
_NO_RESPONSE = dict.fromkeys(("rsp_valid_o", *_FLAGS), 0)
_INPUTS = [f"req_{name}_i" for name in Request._fields]


class NativeMaster(Master):
    @property
    def registered(self) -> list[str]:
        return ["req_ready_o", "rsp_valid_o"]

    @property
    def quiet(self) -> list[str]:
        return ["req_ready_o", *_NO_RESPONSE]

    @property
    def waiting(self) -> int:
        return len(self._queued) + len(self._taken)

    def reset(self) -> None:
        self._queued: deque[Transfer] = deque()
        self._taken: deque[tuple[int, Transfer]] = deque()
        self._last_taken = self._busy_until = -2

    def submit(self, transfer: Transfer) -> None:
        self._queued.append(transfer)

    def drive(self) -> None:
        width, head = self.shape.width, self._queued[0].sent if self._queued else None
        if head is None or not head.write:
            noise = Request(*map(self.noise, (self.shape.index_width, 1, width, -(-width // 8), width, 1)))
            head = noise if head is None else noise._replace(addr=head.addr, write=0)
        self._ready = "rsp_ready_i" not in self.probe or (not self.refusing and self.willing())
        self.probe.drive(**dict(zip(_INPUTS, head, strict=True)))
        self.probe.drive(req_valid_i=bool(self._queued), rsp_ready_i=self._ready)

    def observe(self) -> None:
        probe, now = self.probe, self.probe.cycle
        due = bool(self._taken) and self._taken[0][0] <= now
        if due and (not self.slack or self._taken[0][1].answer is not None or probe["rsp_valid_o"]):
            probe.expect({"rsp_valid_o": 1}, "a response is due")
            self.show(self._taken[0][1], Answer(probe["rsp_rdata_o"], *(probe[flag] for flag in _FLAGS)))
            self.counts[Corner.BACK_PRESSURE] += not self._ready
            if self._ready:
                self._taken.popleft()
        else:
            probe.expect(_NO_RESPONSE, "no response is due")
        if not probe["req_ready_o"]:
            return
        if now < self._busy_until:
            raise AssertionError("req_ready_o is high within a partial write")
        probe.expect({"init_done_o": 1}, "req_ready_o is high")
        if self._queued:
            transfer = self._queued.popleft()
            assert transfer.cycles is not None
            self.start(transfer)
            # Stream storage answers a partial write that it refuses as soon as a read.
            sooner = transfer.cycles.period - 1 if self.slack else 0
            self._taken.append((now + transfer.cycles.response - sooner, transfer))
            self.counts[Corner.BACK_TO_BACK] += self._last_taken == now - 1
            self._last_taken, self._busy_until = now, now + transfer.cycles.period
