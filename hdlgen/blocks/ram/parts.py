"""Small pieces of Amaranth that the RAM's sections share."""

from typing import Any

from amaranth.hdl import Cat, Elaboratable, Module, Mux, Signal, Value
from amaranth.lib import wiring

from hdlgen.design.port import Port


class Section(Elaboratable):
    """Logic that the Verilog shows under one comment. Every signal has a name of its own."""

    def __init__(self, parent: Module, name: str, comment: str) -> None:
        self.comment, self._module = comment, (m := Module())
        self.d, self.submodules, self.If, self.Elif, self.Else = m.d, m.submodules, m.If, m.Elif, m.Else
        parent.submodules[name] = self

    def elaborate(self, platform: Any) -> Module:
        return self._module

    def wire(self, name: str, value: Any) -> Any:
        signal = Signal(len(value), name=name)
        self.d.comb += signal.eq(value)
        return signal

    def delayed(self, name: str, value: Any, cycles: int, *, reset: bool = False) -> list[Any]:
        """The value as it was 0, 1, ... `cycles` cycles ago."""
        taps = [value]
        for age in range(1, cycles + 1):
            taps.append(Signal(len(value), name=f"{name}_q{age}", reset_less=not reset))
            self.d.sync += taps[-1].eq(taps[-2])
        return taps


def members(ports: list[Port]) -> dict[str, Any]:
    return {port.name: (wiring.In if port.is_input else wiring.Out)(port.width) for port in ports}


def with_bytes(old: Value, new: Value, enables: Value) -> Any:
    """`old` with the enabled bytes of `new`. The last byte may be short."""
    lanes = [slice(low, min(low + 8, len(old))) for low in range(0, len(old), 8)]
    return Cat(Mux(enables[index], new[lane], old[lane]) for index, lane in enumerate(lanes))
