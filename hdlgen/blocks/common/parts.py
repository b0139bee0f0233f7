"""Small pieces of Amaranth that the blocks share."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from amaranth.hdl import Cat, DomainRenamer, Module, Mux, Signal, Value
from amaranth.lib import wiring
from amaranth.lib.cdc import FFSynchronizer

from hdlgen.design.port import Port
from hdlgen.emit.amaranth import section


def side_module(top: Module, prefix: str, domain: str) -> Module:
    """For one of a block's two ports. Its `sync` is `domain`, and its sections' names get the prefix."""
    side = Module()
    side.prefix = prefix
    top.submodules[f"{prefix}side"] = DomainRenamer(domain)(side) if domain != "sync" else side
    return side


class Section(section.Section):
    """Every signal gets a name of its own, after the prefix."""

    def __init__(self, parent: Module, name: str, comment: str, prefix: str = "") -> None:
        side = getattr(parent, "prefix", "")
        super().__init__(parent, name, f"Side {side[:-1]}. {comment}" if side else comment)
        self.prefix = side + prefix

    def signal(self, name: str, width: int = 1, init: int = 0) -> Any:
        return Signal(width, name=self.prefix + name, init=init)

    def wire(self, name: str, value: Any) -> Any:
        value = Value.cast(value)
        signal = self.signal(name, len(value))
        self.d.comb += signal.eq(value)
        return signal

    def register(self, name: str, width: int = 1, *, reset: bool = True, init: int = 0) -> Any:
        return Signal(width, name=self.prefix + name, reset_less=not reset, init=init)

    def delayed(
        self, name: str, value: Any, cycles: int, *, reset: bool = False, advance: Any = 1
    ) -> list[Any]:
        """The value as it was 0, 1, ... `cycles` cycles ago, not counting those without `advance`."""
        taps = [value]
        for age in range(1, cycles + 1):
            taps.append(self.register(f"{name}_q{age}", len(value), reset=reset))
        with self.If(advance):
            self.d.sync += [later.eq(earlier) for earlier, later in pairwise(taps)]
        return taps

    def latched(self, name: str, value: Any, when: Any) -> Any:
        """The value as it was on the last edge with `when` set."""
        register = self.register(name, len(value), reset=False)
        with self.If(when):
            self.d.sync += register.eq(value)
        return register

    def count(self, counter: Any, up: Any, down: Any) -> None:
        with self.If(up != down):
            self.d.sync += counter.eq(counter + Cat(1, down.replicate(len(counter) - 1)))

    def known(self, name: str, value: Any) -> Any:
        """A bit, as a branch: in simulation, the X of a word that was never written then counts as 0."""
        bit = self.signal(name)
        with self.If(value):
            self.d.comb += bit.eq(1)
        return bit

    def synchronised(self, name: str, value: Any) -> Any:
        """From a register of another domain, in which at most one bit changes at a time."""
        arrived = self.signal(name, len(value))
        self.submodules[f"{self.prefix}{name}_sync"] = FFSynchronizer(value, arrived, reset_less=False)
        return arrived

    def held(self, name: str, value: Any, holding: Any) -> Any:
        """The value, or while `holding` what it was before."""
        return self.wire(name, Mux(holding, self.latched(f"{name}_held", value, ~holding), value))


class Pins:
    """Ports without their common prefix."""

    def __init__(self, io: Any, prefix: str) -> None:
        self._io, self._prefix = io, prefix

    def __getattr__(self, name: str) -> Any:
        return getattr(self._io, self._prefix + name)


def members(ports: Iterable[Port]) -> dict[str, Any]:
    return {port.name: (wiring.In if port.is_input else wiring.Out)(port.width) for port in ports}


def inner_signals(ports: Iterable[Port], prefix: str = "") -> dict[str, Any]:
    """Signals in place of ports that the module does not have, by the ports' names."""
    return {port.name: Signal(port.width, name=prefix + port.name.rpartition("_")[0]) for port in ports}


def next_address(address: Any, depth: int) -> Any:
    more = (address + 1)[: len(address)]
    return more if depth == 1 << len(address) else Mux(address == depth - 1, 0, more)


def with_bytes(old: Value, new: Value, enables: Value) -> Any:
    """`old` with the enabled bytes of `new`. The last byte may be short."""
    lanes = [slice(low, min(low + 8, len(old))) for low in range(0, len(old), 8)]
    return Cat(Mux(enables[index], new[lane], old[lane]) for index, lane in enumerate(lanes))
