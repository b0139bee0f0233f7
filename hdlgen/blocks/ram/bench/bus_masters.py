"""Masters for the buses. They check that each transfer has exactly its effect on the RAM inside."""

from abc import abstractmethod
from collections import deque
from dataclasses import dataclass, field

from hdlgen.blocks.ram.bench.error_log import COUNTERS
from hdlgen.blocks.ram.bench.master import Master
from hdlgen.blocks.ram.bench.scoreboard import Request, Response
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import byte_count, register_map
from hdlgen.blocks.ram.register_map import DETECT_ONLY_BIT, POISON_BIT, REGISTER_BITS, SCRUB_BIT

_CONTROL_BITS = {"scrub_enable_i": SCRUB_BIT, "detect_only_i": DETECT_ONLY_BIT, "req_poison_i": POISON_BIT}
_WHOLE_REGISTER = 0xF
_SLVERR = 2
_MASKS_AUDITED = 4


@dataclass
class Transfer:
    address: int
    write: int = 0
    data: int = 0
    strobes: int = 0
    register: str | None = None
    request: Request | None = None
    """With neither a register nor a request, nothing is at the address."""
    values: set[int] = field(default_factory=set)
    """What the register has held during the transfer."""
    taken: list[tuple[Request, Response]] = field(default_factory=list)
    clears: list[int] = field(default_factory=list)


class BusMaster(Master):
    def reset(self) -> None:
        self._map = register_map(self.design)
        self._transfers: deque[Transfer] = deque()
        self._written = {
            name: 0 for name, each in self._map.registers.items() if each.access == "read, write"
        }
        self._control = self._mask = 0
        self.start_over()

    @abstractmethod
    def start_over(self) -> None:
        """Before each transfer."""

    @abstractmethod
    def drive_bus(self, transfer: Transfer | None) -> None: ...

    @abstractmethod
    def result(self, transfer: Transfer | None) -> tuple[bool, int] | None:
        """Whether it failed, and the data read, if the transfer ends on the coming edge."""

    @property
    def waiting(self) -> int:
        return len(self._transfers)

    def submit(self, request: Request) -> None:
        bus, bits = self._map, self.random.getrandbits
        if request.inject:
            for part, low in enumerate(range(0, bus.n, REGISTER_BITS)):
                old, new = (mask >> low & (1 << REGISTER_BITS) - 1 for mask in (self._mask, request.inject))
                if new != old:
                    self._write(f"inject_mask{part}", new)
            self._mask = request.inject
        if request.write:
            self.configure(req_poison_i=request.poison)
        inside = request.addr < ram_of(self.design).depth
        if request.inject and inside:
            self._write("inject", 1)
        address = request.addr << bus.offset_width | bits(bus.offset_width)
        data = (bits(bus.width) << bus.k | request.wdata) % (1 << bus.width)
        strobes = (bits(bus.width) << byte_count(self.design) | request.be) % (1 << bus.width // 8)
        self._transfers.append(
            Transfer(address, request.write, data, strobes, None, request if inside else None)
        )

    def configure(self, **controls: int) -> None:
        control = self._control
        for name, value in controls.items():
            if name in _CONTROL_BITS:
                control = control & ~(1 << _CONTROL_BITS[name]) | value << _CONTROL_BITS[name]
            else:
                self._write(name.removesuffix("_i"), value)
        if control != self._control:
            self._write("control", control)
            self._control = control

    def clear(self, bits: int) -> None:
        self._write("status", bits)

    def audit(self, whole: bool = False) -> None:
        bus, random = self._map, self.random
        ones = (1 << bus.width) - 1
        masks = [name for name in bus.registers if name.startswith("inject_mask")]
        left_out = [] if whole else random.sample(masks, max(0, len(masks) - _MASKS_AUDITED))
        registers = {name: each for name, each in bus.registers.items() if name not in left_out}
        # Writes that must change nothing: with no strobe, to a read-only register, and to no register.
        for name, register in registers.items():
            self._write(name, ones, _WHOLE_REGISTER * (register.access == "read"))
        unused = sorted(set(range(16)) - {register.slot for register in bus.registers.values()})
        holes = [1 << bus.index_width | random.choice(unused)]
        holes += [hole for hole in [(1 << bus.index_width) - 1] if hole >= ram_of(self.design).depth]
        for hole in holes:
            for write in (0, 1):
                self._transfers.append(Transfer(hole << bus.offset_width, write, ones, _WHOLE_REGISTER))
        self._transfers += [Transfer(bus.address(name), register=name) for name in registers]

    def drive(self) -> None:
        self.drive_bus(self._transfers[0] if self._transfers else None)
        if self._transfers and (name := self._transfers[0].register):
            self._transfers[0].values.add(self._value(name))

    def observe(self) -> None:
        transfer = self._transfers[0] if self._transfers else None
        result, taken, clear = self.result(transfer), self.scoreboard.taken, self.probe["clear_i"]
        if transfer is None:
            if taken or clear:
                raise AssertionError("the bus is idle, but the RAM was given a request or a clear")
            return
        transfer.taken += [taken] if taken else []
        transfer.clears += [clear] if clear else []
        if result:
            self._finish(self._transfers.popleft(), *result)
            self.start_over()

    def _write(self, name: str, value: int, strobes: int = _WHOLE_REGISTER) -> None:
        self._transfers.append(Transfer(self._map.address(name), 1, value, strobes, name))

    def _value(self, name: str) -> int:
        outputs = self.scoreboard.log.outputs
        if name == "status":
            flags = (*COUNTERS, "first_valid_o", "first_uncorrectable_o", "first_scrub_o")
            bits = [*(outputs[flag] != 0 for flag in flags), self.scoreboard.init_done]
            return sum(bit << place for place, bit in enumerate(bits))
        if name.startswith("first_syndrome"):
            low = REGISTER_BITS * int(name.removeprefix("first_syndrome"))
            return outputs["first_syndrome_o"] >> low & (1 << REGISTER_BITS) - 1
        return self._written[name] if name in self._written else outputs[f"{name}_o"]

    def _finish(self, transfer: Transfer, failed: bool, data: int) -> None:
        def require(what: str, actual: object, allowed: list[object]) -> None:
            if actual not in allowed:
                access = f"bus {'write' if transfer.write else 'read'} at {transfer.address:#x}"
                raise AssertionError(f"{access}: {what} is {actual}, not {' or '.join(map(str, allowed))}")

        request, name, stores = transfer.request, transfer.register, transfer.write and transfer.strobes
        require("what reached the RAM", [each for each, _ in transfer.taken], [[request] if request else []])
        cleared = transfer.data if name == "status" and stores else 0
        require("the clear", transfer.clears, [[cleared] if cleared else []])
        should_fail, values = name is None, transfer.values or {0}
        if request:
            response = transfer.taken[0][1].values
            should_fail = bool(response["rsp_uncorrectable_o"])
            values = {0 if should_fail else response["rsp_rdata_o"]}
            self._written["inject"] &= not request.write
        require("the error", failed, [should_fail])
        if not transfer.write:
            require("the data", data, list(values))
        elif name in self._written and stores:
            self._written[name] = transfer.data
        written = self._written
        controls = {port: written["control"] >> bit & 1 for port, bit in _CONTROL_BITS.items()}
        controls |= {f"{name}_i": written[name] for name in ("scrub_interval", "irq_enable")}
        self.probe.expect(controls, "the controls behind the registers")


class Axi4LiteMaster(BusMaster):
    def start_over(self) -> None:
        self._offered: set[str] = set()
        self._accepted: set[str] = set()

    def drive_bus(self, transfer: Transfer | None) -> None:
        random, bus = self.random, self._map
        channels = () if transfer is None else ("aw", "w") if transfer.write else ("ar",)
        self._offered.update(channel for channel in channels if random.random() >= self.hesitation)
        valid = {channel: channel in self._offered - self._accepted for channel in ("aw", "w", "ar")}
        sent = transfer or Transfer(0)
        values = {f"axi_{channel}valid_i": int(level) for channel, level in valid.items()}
        for port, channel, value, width in (
            ("awaddr", "aw", sent.address, bus.address_width),
            ("araddr", "ar", sent.address, bus.address_width),
            ("wdata", "w", sent.data, bus.width),
            ("wstrb", "w", sent.strobes, bus.width // 8),
        ):
            values[f"axi_{port}_i"] = value if valid[channel] else self.noise(width)
        self.probe.drive(values | {f"axi_{c}ready_i": random.random() >= self.hesitation for c in "br"})

    def result(self, transfer: Transfer | None) -> tuple[bool, int] | None:
        probe = self.probe
        answer = "b" if self._accepted == {"aw", "w"} else "r" if self._accepted == {"ar"} else None
        probe.expect({f"axi_{c}valid_o": 0 for c in "br" if c != answer}, "no bus response is due")
        self._accepted |= {channel for channel in self._offered if probe[f"axi_{channel}ready_o"]}
        if answer is None or not probe[f"axi_{answer}valid_o"] or not probe[f"axi_{answer}ready_i"]:
            return None
        failed = probe[f"axi_{answer}resp_o"] != 0
        probe.expect({f"axi_{answer}resp_o": _SLVERR * failed}, "bus response")
        return failed, probe["axi_rdata_o"] if answer == "r" else 0


class WishboneMaster(BusMaster):
    def start_over(self) -> None:
        self._strobing = False

    def drive_bus(self, transfer: Transfer | None) -> None:
        bits, bus = self.noise, self._map
        self._strobing |= transfer is not None and self.random.random() >= self.hesitation
        cycle, strobe = (1, 1) if self._strobing else self.random.choice([(0, 0), (0, 1), (1, 0)])
        if transfer is None or not self._strobing:
            transfer = Transfer(bits(bus.address_width), bits(1), bits(bus.width), bits(bus.width // 8))
        self.probe.drive(
            {
                "wb_cyc_i": cycle,
                "wb_stb_i": strobe,
                "wb_we_i": transfer.write,
                "wb_adr_i": transfer.address,
                "wb_dat_i": transfer.data,
                "wb_sel_i": transfer.strobes,
            }
        )

    def result(self, transfer: Transfer | None) -> tuple[bool, int] | None:
        done, failed = self.probe["wb_ack_o"], self.probe["wb_err_o"]
        if done + failed > self._strobing:
            raise AssertionError(f"wb_ack_o is {done} and wb_err_o {failed}, with no strobe or both at once")
        return (bool(failed), self.probe["wb_dat_o"]) if done or failed else None
