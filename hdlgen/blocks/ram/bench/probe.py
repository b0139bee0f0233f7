"""A RAM's ports, as a bench sees them."""

from collections.abc import Mapping
from typing import Any

from hdlgen.blocks.ram.ports import module_ports
from hdlgen.design.design import Design


def number(handle: Any, name: str) -> int:
    bits = str(handle.value)
    try:
        return int(bits, 2)
    except ValueError:
        raise AssertionError(f"{name} is {bits}") from None


class Probe:
    def __init__(self, harness: Any, design: Design) -> None:
        self.cycle = 0
        self._handles: dict[str, Any] = {}
        self._driven: dict[str, int] = {}
        for port in module_ports(design):
            inner = getattr(harness.block, port.name, None)
            if inner is None or len(inner) != port.width:
                raise AssertionError(f"the port {port.name} does not have {port.width} bits")
            self._handles[port.name] = getattr(harness, port.name)

    def __contains__(self, name: str) -> bool:
        return name in self._handles

    def __getitem__(self, name: str) -> int:
        return number(self._handles[name], name)

    def drive(self, values: Mapping[str, int]) -> None:
        """Inputs that the design does not have are left out."""
        for name, value in values.items():
            if self._driven.get(name) != value and name in self._handles:
                self._handles[name].value = self._driven[name] = int(value)

    def expect(self, values: Mapping[str, int], context: str) -> None:
        for name, value in values.items():
            if name in self._handles and self[name] != value:
                raise AssertionError(f"{context}: {name} is {self[name]:#x}, not {value:#x}")
