"""Driving and comparing a module's ports from a cocotb bench."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, cast

from hdlgen.design.design import Design
from hdlgen.design.options import TimingOptions
from hdlgen.design.port import Port
from hdlgen.logic.pipeline import STALL


def control_levels(timing: TimingOptions, reset: bool, stall: bool = False) -> dict[str, int]:
    """By port: the reset, and the stall if there is one."""
    levels = {timing.reset_port: int(reset == (timing.reset_active == "high"))}
    return levels | ({STALL: int(stall)} if timing.stall else {})


def bits_reader(handle: Any) -> Callable[[], str]:
    """Gives a signal's value as text. cocotb's own way builds an array first, which takes far longer."""
    direct = getattr(getattr(handle, "_handle", None), "get_signal_val_binstr", None)
    if direct and direct() == str(handle.value):
        return cast("Callable[[], str]", direct)
    return lambda: str(handle.value)


class Pins:
    """A module's ports under their standard names, checked to be those that the design calls for."""

    def __init__(self, dut: Any, design: Design, ports: Iterable[Port]) -> None:
        self._name = design.port_name
        self.widths = {port.name: port.width for port in ports}
        self._handles = {}
        for name, width in self.widths.items():
            handle = getattr(dut, self._name(name), None)
            if handle is None:
                raise AssertionError(f"the module has no port {self._name(name)}")
            if len(handle) != width:
                raise AssertionError(f"the port {self._name(name)} has {len(handle)} bits, not {width}")
            self._handles[name] = handle
        self._readers = {name: bits_reader(handle) for name, handle in self._handles.items()}
        self._formats = {name: f"0{width}b" for name, width in self.widths.items()}
        self._driven: dict[str, int] = {}

    def drive(self, inputs: Mapping[str, int]) -> None:
        for name, value in inputs.items():
            if self._driven.get(name) != value:
                self._handles[name].value = self._driven[name] = value

    def compare(self, inputs: Mapping[str, int], expected: Mapping[str, int], context: str) -> None:
        for name, value in expected.items():
            # As text, so that X and Z can never pass for a number.
            if self._readers[name]() != format(value, self._formats[name]):
                raise AssertionError(self._mismatch(inputs, expected, context))

    def _mismatch(self, inputs: Mapping[str, int], expected: Mapping[str, int], context: str) -> str:
        lines = [f"mismatch ({context})"]
        lines += [f"  {self._name(name)} = {_shown(bits)}" for name, bits in self._as_bits(inputs).items()]
        for name, bits in self._as_bits(expected).items():
            actual = str(self._handles[name].get())
            verdict = "" if actual == bits else "  <- wrong"
            lines.append(f"  {self._name(name)}: RTL {_shown(actual)}, model {_shown(bits)}{verdict}")
        return "\n".join(lines)

    def _as_bits(self, values: Mapping[str, int]) -> dict[str, str]:
        return {name: format(value, self._formats[name]) for name, value in values.items()}


def _shown(bits: str) -> str:
    if len(bits) == 1:
        return bits
    return f"0x{int(bits, 2):0{(len(bits) + 3) // 4}x}" if set(bits) <= {"0", "1"} else f"0b{bits}"
