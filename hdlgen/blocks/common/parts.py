"""Small pieces of Amaranth that the blocks share."""

from collections.abc import Iterable
from typing import Any

from amaranth.hdl import Cat, Module, Mux, Signal, Value
from amaranth.lib import wiring

from hdlgen.design.port import Port
from hdlgen.emit.amaranth import section


class Section(section.Section):
    """Every signal gets a name of its own, after the prefix."""

    def __init__(self, parent: Module, name: str, comment: str, prefix: str = "") -> None:
        super().__init__(parent, name, comment)
        self._prefix = prefix

    def signal(self, name: str, width: int = 1) -> Any:
        return Signal(width, name=self._prefix + name)

    def wire(self, name: str, value: Any) -> Any:
        value = Value.cast(value)
        signal = self.signal(name, len(value))
        self.d.comb += signal.eq(value)
        return signal

    def register(self, name: str, width: int = 1, *, reset: bool = True, init: int = 0) -> Any:
        return Signal(width, name=self._prefix + name, reset_less=not reset, init=init)

    def delayed(self, name: str, value: Any, cycles: int, *, reset: bool = False) -> list[Any]:
        """The value as it was 0, 1, ... `cycles` cycles ago."""
        taps = [value]
        for age in range(1, cycles + 1):
            taps.append(self.register(f"{name}_q{age}", len(value), reset=reset))
            self.d.sync += taps[-1].eq(taps[-2])
        return taps

    def latched(self, name: str, value: Any, when: Any) -> Any:
        """The value as it was on the last edge with `when` set."""
        register = self.register(name, len(value), reset=False)
        with self.If(when):
            self.d.sync += register.eq(value)
        return register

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


def inner_signals(ports: Iterable[Port]) -> dict[str, Any]:
    """Signals in place of ports that the module does not have, by the ports' names."""
    return {port.name: Signal(port.width, name=port.name.rpartition("_")[0]) for port in ports}


def with_bytes(old: Value, new: Value, enables: Value) -> Any:
    """`old` with the enabled bytes of `new`. The last byte may be short."""
    lanes = [slice(low, min(low + 8, len(old))) for low in range(0, len(old), 8)]
    return Cat(Mux(enables[index], new[lane], old[lane]) for index, lane in enumerate(lanes))
