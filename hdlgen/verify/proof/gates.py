"""Reading HDL into single-bit cells through Yosys, and turning those into a netlist."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.support.yosys import run_yosys

Wire = int | str
"""Yosys's number of a net, or one of "0", "1", "x" and "z"."""

UNDEFINED = "undefined value"
"""The input that stands for x, z and undriven wires."""

# No optimisation: it could hide an x, or two drivers, behind a convenient value.
_LOWER = [
    "proc -norom -noopt",
    "setattr -mod -unset keep_hierarchy",
    "setattr -unset keep_hierarchy",
    "flatten",
]
_LOWER += ["memory_collect", "memory_map", "techmap", "insbuf", "write_json gates.json"]

_GATES: dict[str, Callable[..., Bit]] = {
    "$_BUF_": lambda net, a: a,
    "$_NOT_": lambda net, a: invert(a),
    "$_AND_": Netlist.and_,
    "$_OR_": Netlist.or_,
    "$_XOR_": Netlist.xor,
    "$_XNOR_": lambda net, a, b: invert(net.xor(a, b)),
    "$_MUX_": lambda net, a, b, select: net.mux(select, b, a),
}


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


@dataclass(frozen=True)
class Circuit:
    inputs: dict[str, list[Wire]]
    outputs: dict[str, list[Wire]]
    drivers: dict[Wire, Cell]


def read_circuit(
    commands: Sequence[str], files: Mapping[str, str | bytes], top: str, seconds: float
) -> Circuit:
    """The commands read the files. `top` must be a checked identifier."""
    modules = _lowered([*commands, f"hierarchy -check -top {top}"], files, seconds)
    return _circuit(next(module for module in modules.values() if "top" in module["attributes"]))


def read_circuits(source: str, seconds: float) -> dict[str, Circuit]:
    """Every module of one Verilog text, for the price of one start of Yosys."""
    modules = _lowered(["read_verilog all.v"], {"all.v": source}, seconds)
    return {name: _circuit(module) for name, module in modules.items()}


def _lowered(commands: Sequence[str], files: Mapping[str, str | bytes], seconds: float) -> Any:
    text = run_yosys([*commands, *_LOWER], files, ["gates.json"], seconds=seconds)["gates.json"]
    return json.loads(text)["modules"]


def _circuit(module: Mapping[str, Any]) -> Circuit:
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
    return Circuit(ports["input"], ports["output"], drivers)


class Translation:
    """Builds the logic behind a circuit's wires into a netlist, given what some wires carry."""

    def __init__(self, circuit: Circuit, net: Netlist, known: Mapping[Wire, Bit]) -> None:
        self._circuit, self._net = circuit, net
        self._bits: dict[Wire, Bit] = {"0": ZERO, "1": ONE, **known}

    def bit(self, wire: Wire) -> Bit:
        pending, open_wires = [wire], set()
        while pending:
            current = pending[-1]
            if current in self._bits:
                pending.pop()
                continue
            cell = self._circuit.drivers.get(current)
            if cell is None:
                # Each reading of an x may differ, so the reader takes a new one.
                pending.pop()
                continue
            if cell.kind not in _GATES:
                raise Unsupported(f"it holds {_describe(cell)}")
            missing = [w for w in cell.inputs.values() if w not in self._bits and w in self._circuit.drivers]
            if not missing:
                self._bits[current] = _GATES[cell.kind](self._net, *map(self._read, cell.inputs.values()))
            elif current in open_wires:
                raise Unsupported("it has a combinational loop")
            open_wires.add(current)
            pending += missing
        return self._read(wire)

    def _read(self, wire: Wire) -> Bit:
        if wire in self._bits:
            return self._bits[wire]
        return self._net.input(f"{UNDEFINED} {len(self._net.inputs)}", 1)[0]


def _describe(cell: Cell) -> str:
    if "LATCH" in cell.kind:
        return "a latch"
    return "a flip-flop" if "DFF" in cell.kind else f"a cell of type {cell.kind}"


def combinational(circuit: Circuit, tied: Mapping[str, int] | None = None) -> Netlist:
    """The whole circuit, with the `tied` input ports held at constant values."""
    net = Netlist()
    known: dict[Wire, Bit] = {}
    for port, wires in circuit.inputs.items():
        if tied and port in tied:
            bits = [tied[port] >> index & 1 for index in range(len(wires))]
        else:
            bits = net.input(port, len(wires))
        known |= dict(zip(wires, bits, strict=True))
    translation = Translation(circuit, net, known)
    for port, wires in circuit.outputs.items():
        net.output(port, [translation.bit(wire) for wire in wires])
    drop_undefined(net)
    return net


def drop_undefined(net: Netlist) -> None:
    """Undefined values are harmless only if constant folding keeps them from every output."""
    read = {bit & ~1 for node in net.live_gates() for bit in net.nodes[node].operands}
    read |= {bit & ~1 for bits in net.outputs.values() for bit in bits}
    for port in [port for port in net.inputs if port.startswith(UNDEFINED)]:
        if net.inputs.pop(port)[0] in read:
            raise Unsupported("an x, a z or an undriven wire can reach an output")
