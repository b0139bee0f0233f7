"""A block's ports, as a bench sees them."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from hdlgen.design.design import Design
from hdlgen.verify.simulation.pins import bits_reader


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
        handles = {}
        for port in design.wrapper.ports(design):
            inner = getattr(harness.block, port.name, None)
            if inner is None or len(inner) != port.width:
                raise AssertionError(f"the port {port.name} does not have {port.width} bits")
            handles[port.name] = getattr(harness, port.name)
        self.spelt = spelt
        self.cycle = 0
        """For a bench with one clock to count in."""
        self._handle: Callable[[str], Any] = cache(lambda name: handles.get(spelt(name)))
        self._reader = cache(lambda name: bits_reader(self._handle(name)))
        self._driven: dict[str, int] = {}

    def __contains__(self, name: str) -> bool:
        return self._handle(name) is not None

    def __getitem__(self, name: str) -> int:
        bits = self._reader(name)()
        try:
            return int(bits, 2)
        except ValueError:
            raise AssertionError(f"{self.spelt(name)} is {bits}") from None

    def get(self, name: str, default: int = 0) -> int:
        return default if self._handle(name) is None else self[name]

    def drive(self, **values: int) -> None:
        """Inputs that the design does not have are left out."""
        for name, value in values.items():
            if self._driven.get(name) != value:
                self._driven[name] = int(value)
                if (handle := self._handle(name)) is not None:
                    handle.value = int(value)

    def expect(self, values: Mapping[str, int], context: str) -> None:
        for name, value in values.items():
            if name in self and self[name] != value:
                raise AssertionError(f"{context}: {self.spelt(name)} is {self[name]:#x}, not {value:#x}")
