"""A circuit gate for gate as it is built: unlike in a `Netlist`, equal gates stay apart."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from hdlgen.logic.planes import bit_sets
from hdlgen.logic.stuck.tables import BUFFER, cofactor, function_of
from hdlgen.logic.stuck.tables import all_ones as table_of_ones

GATE, REGISTER, PORT = "gate", "register", "port"
MOST_OPERANDS = 10

Wire = Hashable


class Unbuildable(Exception):
    """The cells are no flow of words from inputs to outputs. The message says why."""


@dataclass(frozen=True)
class Cell:
    operands: tuple[Wire, ...]
    table: int
    kind: str = ""
    """GATE or REGISTER if its output can be stuck. Other cells are part of those that read them."""
    library_name: str = ""


class Gate(NamedTuple):
    name: str
    kind: str
    operands: tuple[int, ...]
    table: int
    library_name: str


@dataclass(frozen=True)
class GateLevel:
    gates: list[Gate]
    """In topological order. Each bit of a port is one too, an output's being a buffer."""
    inputs: dict[str, list[int]]
    outputs: dict[str, list[int]]
    control_wires: int = 0
    """The gates and registers that were left out, since they are constant while words flow."""

    @cached_property
    def readers(self) -> list[list[int]]:
        readers: list[list[int]] = [[] for _ in self.gates]
        for node, gate in enumerate(self.gates):
            for operand in gate.operands:
                readers[operand].append(node)
        return readers

    def behind(self, ports: Iterable[str]) -> set[int]:
        """The nodes that reach these outputs."""
        nodes = {node for port in ports for node in self.outputs[port]}
        for node in reversed(range(len(self.gates))):
            nodes.update(self.gates[node].operands if node in nodes else ())
        return nodes


def bit_names(port: str, width: int) -> list[str]:
    return [f"{port}[{index}]" for index in range(width)] if width > 1 else [port]


def without_constants(cells: Mapping[Wire, Cell], known: Mapping[Wire, int]) -> dict[Wire, Cell]:
    """With the known values put in and passed on. That also opens the loop of a register with an enable."""
    result = {**cells, **{wire: Cell((), value) for wire, value in known.items()}}
    readers = _readers(result)
    pending = [wire for wire, cell in result.items() if not cell.operands]
    while pending:
        wire = pending.pop()
        for reader in readers[wire]:
            cell = result[reader]
            operands, table = list(cell.operands), cell.table
            if wire not in operands:
                continue
            while wire in operands:
                table = cofactor(table, len(operands), operands.index(wire), result[wire].table)
                operands.remove(wire)
            result[reader] = _trimmed(replace(cell, operands=tuple(operands), table=table))
            if not result[reader].operands:
                pending.append(reader)
    return result


def as_one_cell(cells: Mapping[Wire, Cell], output: Wire, inputs: Iterable[Wire]) -> Cell:
    """The logic between the inputs and the output."""
    inner: dict[Wire, Cell] = {}
    for wire in _in_order(cells, [output], set(inputs)):
        inner[wire] = _composed(cells[wire], inner)
    return _composed(Cell((output,), BUFFER), inner)


def assemble(
    cells: Mapping[Wire, Cell],
    names: Mapping[Wire, str],
    inputs: Mapping[str, Sequence[Wire]],
    outputs: Mapping[str, Sequence[Wire]],
    tied: Mapping[Wire, int],
    port_names: Mapping[str, str],
) -> GateLevel:
    """A register is a wire here, since a stuck fault is the same in each cycle."""
    steady = without_constants(cells, tied)
    gates: list[Gate] = []
    nodes: dict[Wire, int] = {}
    inner: dict[Wire, Cell] = {}
    """The cells that are no gates, over the wires that are."""

    def add(name: str, cell: Cell) -> int:
        gates.append(
            Gate(name, cell.kind, tuple(nodes[wire] for wire in cell.operands), cell.table, cell.library_name)
        )
        return len(gates) - 1

    def folded(cell: Cell) -> Cell:
        if len(_leaves(cell, inner)) > MOST_OPERANDS:
            for wire in dict.fromkeys(cell.operands):
                if wire in inner and len(inner[wire].operands) > 1:
                    nodes[wire] = add(names.get(wire, ""), replace(inner.pop(wire), kind=GATE))
        return _composed(cell, inner)

    def bits(port: str, wires: Sequence[Wire]) -> Iterable[tuple[str, Wire]]:
        return zip(bit_names(port_names.get(port, port), len(wires)), wires, strict=True)

    for port, wires in inputs.items():
        nodes |= {wire: add(name, Cell((), 0, PORT)) for name, wire in bits(port, wires)}
    for wire in _in_order(steady, [wire for wires in outputs.values() for wire in wires], set(nodes)):
        cell = folded(steady[wire])
        if cell.kind and cell.operands:
            nodes[wire] = add(names.get(wire, ""), cell)
        else:
            inner[wire] = cell
    ends = {
        port: [add(name, _composed(Cell((wire,), BUFFER, PORT), inner)) for name, wire in bits(port, wires)]
        for port, wires in outputs.items()
    }
    starts = {port: [nodes[wire] for wire in wires] for port, wires in inputs.items()}
    control = sum(bool(cell.kind and cell.operands and not steady[w].operands) for w, cell in cells.items())
    circuit = GateLevel(gates, starts, ends, control)
    _name_inner_gates(circuit)
    return circuit


def _readers(cells: Mapping[Wire, Cell]) -> defaultdict[Wire, list[Wire]]:
    readers = defaultdict(list)
    for wire, cell in cells.items():
        for operand in cell.operands:
            readers[operand].append(wire)
    return readers


def _trimmed(cell: Cell) -> Cell:
    """Without the operands that do not matter."""
    operands, table = list(cell.operands), cell.table
    for index in reversed(range(len(operands))):
        when_zero, when_one = (cofactor(table, len(operands), index, value) for value in (0, 1))
        if when_zero == when_one:
            table = when_zero
            del operands[index]
    return replace(cell, operands=tuple(operands), table=table)


def _leaves(cell: Cell, inner: Mapping[Wire, Cell]) -> list[Wire]:
    each = (inner[wire].operands if wire in inner else (wire,) for wire in cell.operands)
    return list(dict.fromkeys(leaf for leaves in each for leaf in leaves))


def _composed(cell: Cell, inner: Mapping[Wire, Cell]) -> Cell:
    leaves = _leaves(cell, inner)
    ones, tables = table_of_ones(len(leaves)), dict(zip(leaves, bit_sets(len(leaves)), strict=True))

    def table_of(each: Cell, operands: Sequence[int]) -> int:
        return function_of(each.table, len(operands))(operands, ones)

    operands = [
        table_of(inner[wire], [tables[leaf] for leaf in inner[wire].operands])
        if wire in inner
        else tables[wire]
        for wire in cell.operands
    ]
    return _trimmed(replace(cell, operands=tuple(leaves), table=table_of(cell, operands)))


def _in_order(cells: Mapping[Wire, Cell], roots: Sequence[Wire], done: set[Wire]) -> list[Wire]:
    order: list[Wire] = []
    pending, entered = list(roots[::-1]), set()
    while pending:
        wire = pending[-1]
        if wire in done:
            pending.pop()
            continue
        if wire not in cells:
            raise Unbuildable("an x, a z or an undriven wire can reach an output")
        missing = [operand for operand in cells[wire].operands if operand not in done]
        if not missing:
            done.add(wire)
            order.append(wire)
        elif wire in entered:
            raise Unbuildable("it has a loop that stays closed while words flow")
        entered.add(wire)
        pending += missing[::-1]
    return order


def _name_inner_gates(circuit: GateLevel) -> None:
    """A gate with no wire of its own is numbered after the wire that it leads to."""
    gates = circuit.gates
    stems = [gate.name for gate in gates]
    for node in reversed(range(len(gates))):
        stems[node] = stems[node] or next((stems[reader] for reader in circuit.readers[node]), "unread")
    counts: defaultdict[str, int] = defaultdict(int)
    for node, (gate, stem) in enumerate(zip(gates, stems, strict=True)):
        if not gate.name:
            counts[stem] += 1
            gates[node] = gate._replace(name=f"{stem}#{counts[stem]}")
