"""A block's ports, as a bench sees them."""

from collections.abc import Callable, Mapping
from typing import Any

from hdlgen.design.design import Design


def number(handle: Any, name: str) -> int:
    bits = str(handle.value)
    try:
        return int(bits, 2)
    except ValueError:
        raise AssertionError(f"{name} is {bits}") from None


class Probe:
    """`spelt` gives a port's name from the one that the caller uses. Each input needs one driver."""

    def __init__(self, harness: Any, design: Design, spelt: Callable[[str], str] = str) -> None:
        assert design.wrapper is not None
        self.spelt, self._harness = spelt, harness
        self._widths = {port.name: port.width for port in design.wrapper.ports(design)}
        self._handles: dict[str, Any] = {}
        self._driven: dict[str, int] = {}

    def __contains__(self, name: str) -> bool:
        return self._handle(name) is not None

    def __getitem__(self, name: str) -> int:
        return number(self._handle(name), self.spelt(name))

    def get(self, name: str, default: int = 0) -> int:
        return default if self._handle(name) is None else self[name]

    def drive(self, **values: int) -> None:
        """Inputs that the design does not have are left out."""
        for name, value in values.items():
            if self._driven.get(name) != value and name in self:
                self._handle(name).value = self._driven[name] = int(value)

    def expect(self, values: Mapping[str, int], context: str) -> None:
        for name, value in values.items():
            if name in self and self[name] != value:
                raise AssertionError(f"{context}: {self.spelt(name)} is {self[name]:#x}, not {value:#x}")

    def _handle(self, name: str) -> Any:
        if name not in self._handles:
            port = self.spelt(name)
            self._handles[name] = getattr(self._harness, port) if port in self._widths else None
        return self._handles[name]
