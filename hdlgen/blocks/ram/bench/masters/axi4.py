"""An AXI4 manager. Each transfer is a beat, and one that is in no burst gets a burst of its own."""

from dataclasses import dataclass, field

from hdlgen.blocks.ram.bench.access import Answer
from hdlgen.blocks.ram.bench.corners import BURST_CORNERS, Corner
from hdlgen.blocks.ram.bench.masters.axi4lite import Axi4LiteMaster
from hdlgen.blocks.ram.bench.masters.burst import Burst, BurstType
from hdlgen.blocks.ram.bench.masters.master import Transfer


@dataclass(eq=False)
class _Transaction:
    burst: Burst
    id: int
    beats: list[Transfer] = field(default_factory=list)
    addressed: bool = False
    early: list[Transfer] = field(default_factory=list)
    """The beats that were offered before the address."""


class Axi4Master(Axi4LiteMaster):
    """An address channel queues each burst's first beat, and the write response its last."""

    corners = (*Axi4LiteMaster.corners, *BURST_CORNERS)

    @property
    def waiting(self) -> int:
        return super().waiting + self._inner_beats

    def reset(self) -> None:
        super().reset()
        self._transactions: dict[Transfer, _Transaction] = {}
        self._unfinished: _Transaction | None = None
        self._inner_beats = 0
        """Write beats that are not yet taken, other than the last of a burst."""

    def submit(self, transfer: Transfer) -> None:
        """A burst's beats come one after the other."""
        write, own = transfer.sent.write, self._unfinished
        if own is None:
            own = _Transaction(transfer.burst or self._single(transfer), self.noise(self.shape.id_width))
            self._queued["aw" if write else "ar"].append(transfer)
            self._count(own.burst)
        own.beats.append(transfer)
        self._transactions[transfer], last = own, len(own.beats) == own.burst.length
        self._unfinished = None if last else own
        if write:
            self._queued["w"].append(transfer)
            self._inner_beats += not last
        if last or not write:
            self._open["b" if write else "r"].append(transfer)

    def observe(self) -> None:
        data = self._queued["w"][0] if "w" in self._offered else None
        super().observe()
        if data and "w" not in self._offered:
            own = self._transactions[data]
            self._inner_beats -= data is not own.beats[-1]
            self.counts[Corner.DATA_FIRST] += not own.addressed

    def _single(self, transfer: Transfer) -> Burst:
        """Often as narrow and as unaligned as its strobes allow."""
        sent, size = transfer.sent, self.shape.width // 8
        first = last = self.noise(self.shape.offset_width)
        if sent.write and sent.be:
            first, last = (sent.be & -sent.be).bit_length() - 1, sent.be.bit_length() - 1
        beat_bytes = self.random.choice([size, 1 << (first ^ last).bit_length()])
        offset = self.random.choice([first, first - first % beat_bytes])
        kind = self.random.choice([BurstType.FIXED, BurstType.INCR])
        return Burst(sent.addr * size + offset, 1, beat_bytes, kind)

    def _count(self, burst: Burst) -> None:
        if burst.length > 1:
            self.counts[Corner[burst.type.name]] += 1
            self.counts[Corner.NARROW] += burst.beat_bytes < self.shape.width // 8
            self.counts[Corner.UNALIGNED] += burst.address % burst.beat_bytes > 0

    def _payload(self, channel: str, transfer: Transfer | None) -> dict[str, int]:
        own = self._transactions[transfer] if transfer else None
        if channel == "w":
            last = transfer is own.beats[-1] if own else self.noise(1)
            return super()._payload(channel, transfer) | {"wlast": last}
        widths = {
            "addr": self.shape.address_width,
            "id": self.shape.id_width,
            "len": 8,
            "size": 3,
            "burst": 2,
        }
        values = list(map(self.noise, widths.values()))
        if own:
            burst = own.burst
            values = [burst.address, own.id, burst.length - 1, burst.beat_bytes.bit_length() - 1, burst.type]
        return {channel + name: value for name, value in zip(widths, values, strict=True)}

    def _offer(self, channel: str, transfer: Transfer) -> None:
        self._offered.add(channel)
        own = self._transactions[transfer]
        if channel == "w":
            own.early.append(transfer)
            self.counts[Corner.APART] += not own.addressed
        else:
            own.addressed = True
        if own.addressed:
            for beat in own.beats if channel == "ar" else own.early:
                self.start(beat)
            own.early = []

    def _is_taken(self, channel: str, transfer: Transfer) -> bool:
        queue = self._queued[channel]
        return not queue or self._transactions[queue[0]] is not self._transactions[transfer]

    def _take(self, channel: str, transfer: Transfer, answer: Answer) -> None:
        own, name = self._transactions[transfer], f"{self._axi}{channel}"
        last = transfer is own.beats[-1]
        self.probe.expect({f"{name}id_o": own.id, f"{name}last_o": last}, "the oldest burst is answered")
        for beat in own.beats if channel == "b" else [transfer]:
            self.show(beat, answer)
        if channel == "b" and answer.error and len(own.beats) > 1:
            for beat in own.beats:
                beat.fails_with = own.beats
        if last and self._ready[channel] and len(owed := self._open[channel]) > 1:
            self.counts[Corner.OUTSTANDING] += self._is_taken("aw" if channel == "b" else "ar", owed[1])
