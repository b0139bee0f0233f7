"""A master of Wishbone B4 classic cycles, which sometimes gives one up."""

from collections import deque

from hdlgen.blocks.ram.bench.access import Answer
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.bench.masters.master import Master, Transfer

_LINGERING = 64
"""Cycles after which the RAM has surely finished a transfer that was given up."""


class WishboneMaster(Master):
    corners = (Corner.ABANDONED,)

    @property
    def registered(self) -> list[str]:
        return []

    @property
    def quiet(self) -> list[str]:
        return [f"{self._wb}ack_o", f"{self._wb}err_o"]

    @property
    def waiting(self) -> int:
        return len(self._queued) + len(self._given_up)

    def reset(self) -> None:
        self._wb = f"{self.shape.prefix}wb_"
        self._queued: deque[Transfer] = deque()
        self._given_up: list[Transfer] = []
        self._strobing, self._gave_up_at = False, -2

    def submit(self, transfer: Transfer) -> None:
        self._queued.append(transfer)

    def drive(self) -> None:
        if self._strobing:
            return
        shape, noise = self.shape, self.noise
        self._strobing = bool(self._queued) and self.probe.cycle > self._gave_up_at + 1 and self.willing()
        cycle, strobe = (1, 1) if self._strobing else self.random.choice([(0, 0), (0, 1), (1, 0)])
        values = {"cyc": cycle, "stb": strobe, "we": noise(1), "adr": noise(shape.address_width)}
        values |= {"dat": noise(shape.width), "sel": noise(shape.width // 8)}
        if self._strobing:
            transfer = self._queued[0]
            self.start(transfer)
            values |= {"we": transfer.sent.write, "adr": self.byte_address(transfer)}
            values |= {"dat": transfer.sent.wdata, "sel": transfer.sent.be} if transfer.sent.write else {}
        self.probe.drive(**{f"{self._wb}{name}_i": value for name, value in values.items()})

    def observe(self) -> None:
        probe, wb = self.probe, self._wb
        done, failed = probe[f"{wb}ack_o"], probe[f"{wb}err_o"]
        if done + failed > self._strobing:
            raise AssertionError(
                f"{wb}ack_o is {done} and {wb}err_o {failed}, with no strobe or both at once"
            )
        if done or failed or probe.cycle > self._gave_up_at + _LINGERING + self.slack:
            self.ended += self._given_up
            self._given_up = []
        if not self._strobing:
            return
        transfer = self._queued[0]
        if done or failed:
            self.show(transfer, Answer(0 if transfer.sent.write else probe[f"{wb}dat_o"], error=failed))
        elif transfer.patience == probe.cycle + 1 - transfer.started:
            self.counts[Corner.ABANDONED] += 1
            self._given_up.append(transfer)
            self._gave_up_at = probe.cycle
        else:
            return
        self._queued.popleft()
        self._strobing = False
