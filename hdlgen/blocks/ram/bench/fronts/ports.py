"""A RAM without a bus."""

from collections.abc import Callable

from hdlgen.blocks.common.bench.codec import Reading
from hdlgen.blocks.ram.bench.access import Access, Answer, Kind, Request
from hdlgen.blocks.ram.bench.error_log import COUNTERS
from hdlgen.blocks.ram.bench.fronts.front import Front
from hdlgen.blocks.ram.bench.masters.master import Master, Transfer
from hdlgen.blocks.ram.bench.masters.native import NativeMaster
from hdlgen.blocks.ram.buses.bus import BusShape
from hdlgen.blocks.ram.controls import control_ports

_CLEAR_BITS = len(COUNTERS) + 1


class PortFront(Front):
    def connect(self) -> list[Master]:
        shape = BusShape("", self.design.code.k, self.ram.address_width)
        return [NativeMaster(self.probe, shape, self.random, self.counts)]

    def reset(self) -> None:
        super().reset()
        self._clear = self._enabled = self._counting = 0

    @property
    def waiting(self) -> int:
        return super().waiting + bool(self._clear)

    def view(self, access: Access, reading: Reading) -> Answer:
        data = reading.data if access.kind is Kind.READ else 0
        return Answer(data, reading.corrected, reading.uncorrectable, access.kind is Kind.REFUSED)

    def access(self, transfer: Transfer, request: Request) -> Access:
        """A request reaches the storage as it is taken, through the encoder, unless that can wait."""
        access = super().access(transfer, request)
        access.latest = None if self.ram.streams else access.earliest
        access.detect_only = self.controls["detect_only"]
        return access

    def submit(self, request: Request, patience: int | None = None) -> Transfer:
        if not self.ram.has("byte-writes"):
            request = request._replace(be=self.promises.all_bytes)
        transfer = Transfer(request, request, cycles=self.promises.cycles[self.promises.kind(request)])
        self.masters[0].submit(transfer)
        return transfer

    def configure(self, controls: dict[str, int]) -> None:
        self.controls |= controls

    def clear(self, bits: int) -> None:
        self._clear = bits

    def ask_status(self) -> Callable[[], dict[str, int]]:
        outputs = [port.name for port in control_ports(self.design) if not port.is_input]
        return lambda: {name.removesuffix("_o"): self.probe[name] for name in outputs}

    def drive(self) -> None:
        super().drive()
        high, low = divmod(self._clear, 1 << _CLEAR_BITS)
        self.probe.drive(**{f"{name}_i": value for name, value in self.controls.items()})
        self.probe.drive(clear_i=low, uncorrectable_clear_i=high)
        self._clear = 0

    def observe(self) -> None:
        super().observe()
        self._check_interrupt()

    def _check_interrupt(self) -> None:
        """It follows an enabled counter by a cycle, or rises with it."""
        probe, before, enabled = self.probe, self._enabled, self.controls["irq_enable"]
        if "irq_o" not in probe:
            return
        ports = {1 << bit: f"{name}_count_o" for bit, name in enumerate(COUNTERS)}
        counting = sum(
            bit for bit, n in ports.items() if (before | enabled) & bit and n in probe and probe[n]
        )
        if self._counting & before or not counting & before:
            probe.expect({"irq_o": self._counting & before != 0}, "after the counters and their enables")
        self._enabled, self._counting = enabled, counting
