"""A RAM's signals, as a bench sees them."""

from collections.abc import Mapping
from typing import Any

from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import component_ports, inner_name, module_ports, storage_ports
from hdlgen.design.design import Design


class Probe:
    """The module's ports, and by their port names those signals that a bus or inferred storage hides."""

    def __init__(self, harness: Any, design: Design) -> None:
        self._handles: dict[str, Any] = {}
        self._driven: dict[str, int] = {}
        self._module = harness.block
        for port in module_ports(design):
            if len(self._inner(port.name)) != port.width:
                raise AssertionError(f"the port {port.name} does not have {port.width} bits")
            self._handles[port.name] = getattr(harness, port.name)
        self._counters = {}
        for port in storage_ports(design) if ram_of(design).inferred else []:
            self._handles[port.name] = self._inner(port.name[:-2])
        for port in component_ports(design, "none"):
            name = port.name if port.name in self._handles else inner_name(port.name)
            self._handles.setdefault(port.name, self._inner(name))
            if port.name.endswith("_count_o"):
                self._counters[port.name] = self._inner(name)

    def __getitem__(self, name: str) -> int:
        """An input that the design does not have is 0."""
        if name not in self._handles and name.endswith("_i"):
            return 0
        bits = str(self._handles[name].value)
        try:
            return int(bits, 2)
        except ValueError:
            raise AssertionError(f"{name} is {bits}") from None

    def drive(self, values: Mapping[str, int]) -> None:
        for name, value in values.items():
            if name in self._handles and self._driven.get(name) != value:
                self._handles[name].value = self._driven[name] = int(value)

    def expect(self, values: Mapping[str, int], context: str) -> None:
        for name, value in values.items():
            if self[name] != value:
                raise AssertionError(f"{context}: {name} is {self[name]:#x}, not {value:#x}")

    def set_word(self, address: int, word: int) -> None:
        self._inner("storage")[address].value = word

    def set_counter(self, kind: str, value: int) -> None:
        self._counters[f"{kind}_count_o"].value = value

    def _inner(self, name: str) -> Any:
        handle = getattr(self._module, name, None)
        if handle is None:
            raise AssertionError(f"the module has no signal {name}")
        return handle
