"""Reading HDL into single-bit cells through Yosys."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from hdlgen.support.yosys import run_any_yosys

Wire = int | str
"""Yosys's number of a net, or one of "0", "1", "x" and "z"."""

# No optimisation: it could hide an x, or two drivers, behind a convenient value.
_LOWER = [
    "proc -norom -noopt",
    "setattr -mod -unset keep_hierarchy",
    "setattr -unset keep_hierarchy",
    "flatten",
    "memory_collect",
    "memory_map",
    "techmap",
    "insbuf",
    "write_json gates.json",
]


class Unsupported(Exception):
    """The module holds something that the method cannot reason about. The message says what."""


@dataclass(frozen=True)
class Cell:
    kind: str
    inputs: dict[str, Wire]
    output: Wire

    @property
    def is_flip_flop(self) -> bool:
        return self.kind.startswith("$_DFF_")

    @property
    def holds_state(self) -> bool:
        """Also a flip-flop with an enable, a set or an asynchronous load."""
        return self.kind.startswith(("$_DFF", "$_ALDFF"))


@dataclass(frozen=True)
class Circuit:
    inputs: dict[str, list[Wire]]
    outputs: dict[str, list[Wire]]
    drivers: dict[Wire, Cell]
    initial: dict[Wire, int] = field(default_factory=dict)
    """The values at power-up that the source gives."""
    order: tuple[str, ...] = ()
    """The ports as they are declared."""


def read_circuit(
    commands: Sequence[str], files: Mapping[str, str | bytes], top: str, seconds: float
) -> Circuit:
    """The commands read the files. `top` must be a checked identifier."""
    modules = lowered_modules([*commands, f"hierarchy -check -top {top}"], files, seconds)
    return circuit_of(next(module for module in modules.values() if "top" in module["attributes"]))


def without_fillers(circuit: Circuit) -> Circuit:
    """With 0 for each x that Yosys puts where no input leads, as behind the last label of a complete case.

    Only for a source with no portability findings, which therefore has no x of its own.
    """
    filled = {
        wire: replace(
            cell, inputs={pin: "0" if source == "x" else source for pin, source in cell.inputs.items()}
        )
        for wire, cell in circuit.drivers.items()
        if "x" in cell.inputs.values()
    }
    return replace(circuit, drivers=circuit.drivers | filled)


def lowered_modules(commands: Sequence[str], files: Mapping[str, str | bytes], seconds: float) -> Any:
    """Yosys's JSON of each module, by name."""
    text = run_any_yosys([*commands, *_LOWER], files, ["gates.json"], seconds=seconds)["gates.json"]
    return json.loads(text)["modules"]


def circuit_of(module: Mapping[str, Any]) -> Circuit:
    ports: dict[str, dict[str, list[Wire]]] = {"input": {}, "output": {}}
    for name, port in module["ports"].items():
        if port["direction"] not in ports:
            raise Unsupported(f"its port {name} is bidirectional")
        ports[port["direction"]][name] = port["bits"]
    driven: set[Wire] = {"0", "1"}
    drivers = {}

    def drive(wire: Wire) -> None:
        if wire in driven:
            raise Unsupported("a wire has two drivers")
        driven.add(wire)

    for bits in ports["input"].values():
        for wire in bits:
            drive(wire)
    for cell in module["cells"].values():
        directions = cell.get("port_directions", {})
        pins = {pin: bits[0] for pin, bits in sorted(cell["connections"].items()) if bits}
        inputs = {pin: wire for pin, wire in pins.items() if directions.get(pin) == "input"}
        for pin in pins.keys() - inputs.keys():
            for wire in cell["connections"][pin]:
                drive(wire)
                drivers[wire] = Cell(cell["type"], inputs, wire)
    initial = _initial_values(module, drivers)
    return Circuit(ports["input"], ports["output"], drivers, initial, tuple(module["ports"]))


def _initial_values(module: Mapping[str, Any], drivers: Mapping[Wire, Cell]) -> dict[Wire, int]:
    initial = {}
    for signal in module.get("netnames", {}).values():
        digits = str(signal.get("attributes", {}).get("init", ""))
        for wire, digit in zip(signal["bits"], reversed(digits), strict=False):
            passed = set()
            while wire in drivers and drivers[wire].kind == "$_BUF_" and wire not in passed:
                passed.add(wire)
                wire = drivers[wire].inputs["A"]
            if digit in "01":
                initial[wire] = int(digit)
    return initial
