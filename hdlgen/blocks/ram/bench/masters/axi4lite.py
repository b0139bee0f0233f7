"""An AXI4-Lite manager whose five channels each go at their own pace."""

from collections import deque
from typing import ClassVar

from hdlgen.blocks.ram.bench.access import Answer
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.masters.master import Master, Transfer

_OKAY, _SLVERR = 0, 2
_REQUESTS = ("aw", "w", "ar")
_RESPONSES = {"r": ("ar",), "b": ("aw", "w")}
"""Each with the channels that lead to it."""


class Axi4LiteMaster(Master):
    corners: ClassVar[tuple[Corner, ...]] = (Corner.OVERLAP, Corner.APART)
    separate_channels = True

    @property
    def registered(self) -> list[str]:
        return [*(f"{self._axi}{channel}ready_o" for channel in _REQUESTS), *self.quiet]

    @property
    def quiet(self) -> list[str]:
        return [f"{self._axi}{channel}valid_o" for channel in _RESPONSES]

    @property
    def waiting(self) -> int:
        return sum(map(len, self._open.values()))

    def reset(self) -> None:
        self._axi = f"{self.shape.prefix}axi_"
        self._queued: dict[str, deque[Transfer]] = {channel: deque() for channel in _REQUESTS}
        self._open: dict[str, deque[Transfer]] = {channel: deque() for channel in _RESPONSES}
        self._offered: set[str] = set()
        self._half_offered: set[Transfer] = set()
        self._ready = dict.fromkeys(_RESPONSES, False)
        self._last_taken = -2

    def submit(self, transfer: Transfer) -> None:
        response = "b" if transfer.sent.write else "r"
        self._open[response].append(transfer)
        for channel in _RESPONSES[response]:
            self._queued[channel].append(transfer)

    def drive(self) -> None:
        values: dict[str, int] = {}
        for channel, queue in self._queued.items():
            if channel in self._offered:
                continue
            transfer = queue[0] if queue and self.willing() else None
            values |= {f"{channel}valid": transfer is not None, **self._payload(channel, transfer)}
            if transfer:
                self._offer(channel, transfer)
        for write, channel in enumerate(_RESPONSES):
            values[f"{channel}ready"] = self._ready[channel] = write not in self.refusing and self.willing()
        self.probe.drive(**{f"{self._axi}{name}_i": value for name, value in values.items()})

    def observe(self) -> None:
        for channel in _RESPONSES:
            self._response(channel)
        self.counts[Corner.OVERLAP] += len(self._offered) == len(_REQUESTS)
        taken = {channel for channel in self._offered if self.probe[f"{self._axi}{channel}ready_o"]}
        self._offered -= taken
        for channel in taken:
            self._queued[channel].popleft()
        if taken - {"w"}:
            self.counts[Corner.BACK_TO_BACK] += self._last_taken == self.probe.cycle - 1
            self._last_taken = self.probe.cycle

    def _payload(self, channel: str, transfer: Transfer | None) -> dict[str, int]:
        if channel != "w":
            address = self.byte_address(transfer) if transfer else self.noise(self.shape.address_width)
            return {f"{channel}addr": address}
        if transfer:
            return {"wdata": transfer.sent.wdata, "wstrb": transfer.sent.be}
        return {"wdata": self.noise(self.shape.width), "wstrb": self.noise(self.shape.width // 8)}

    def _offer(self, channel: str, transfer: Transfer) -> None:
        self._offered.add(channel)
        if channel == "ar":
            self.start(transfer)
        elif transfer in self._half_offered:
            self._half_offered.remove(transfer)
            self.counts[Corner.APART] += transfer.started != self.probe.cycle
            self.start(transfer)
        else:
            self._half_offered.add(transfer)
            transfer.started = self.probe.cycle

    def _response(self, channel: str) -> None:
        probe, name, owed = self.probe, f"{self._axi}{channel}", self._open[channel]
        if not probe[f"{name}valid_o"]:
            if owed and owed[0].answer is not None:
                raise AssertionError(f"{name}valid_o fell before its response was taken")
            return
        if not owed or not all(self._is_taken(each, owed[0]) for each in _RESPONSES[channel]):
            raise AssertionError(f"{name}valid_o is high, though no request has been taken for it")
        if (code := probe[f"{name}resp_o"]) not in (_OKAY, _SLVERR):
            raise AssertionError(f"{name}resp_o is {code}, neither OKAY nor SLVERR")
        data = probe[f"{name}data_o"] if channel == "r" else 0
        self._take(channel, owed[0], Answer(data, error=code == _SLVERR))
        self.counts[Corner.BACK_PRESSURE] += not self._ready[channel]
        if self._ready[channel]:
            owed.popleft()

    def _is_taken(self, channel: str, transfer: Transfer) -> bool:
        """Of the oldest that has no response."""
        return not self._queued[channel] or self._queued[channel][0] is not transfer

    def _take(self, channel: str, transfer: Transfer, answer: Answer) -> None:
        """In each cycle of a response."""
        self.show(transfer, answer)
