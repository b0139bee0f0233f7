"""A circuit as a state machine: the logic between its flip-flops, with its ties applied."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hdlgen.hdl.circuit import Cell, Circuit, Unsupported, Wire
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.rails import Rail, Rails
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert, node_of


class Flop(NamedTuple):
    wire: Wire
    clock: Bit
    """It loads as this rises."""
    next: Bit
    clear: Bit
    """While this is 1 it is `cleared`, at once."""
    cleared: Bit
    initial: int | None


@dataclass(frozen=True)
class Machine:
    net: Netlist
    pins: dict[Bit, Pin]
    """The inputs that are not tied."""
    flops: dict[Bit, Flop]
    """By their outputs, which are inputs of `net`. Only those that can reach an output."""
    outputs: dict[Pin, Bit]
    has_other_state: bool
    """In a latch or a loop, which `net` leaves out."""

    def given(self, bits: Iterable[Bit], values: Mapping[Bit, Bit]) -> list[Bit]:
        """The same signals with others in the place of some pins and flip-flops."""
        net, bits = self.net, list(bits)
        new = {node_of(bit): value for bit, value in values.items()}

        def replaced(bit: Bit) -> Bit:
            return new.get(bit >> 1, bit & ~1) ^ bit & 1

        for node in net.live_gates(bits):
            op, operands, _, _ = net.nodes[node]
            if any(bit >> 1 in new for bit in operands):
                new[node] = net.join(op, map(replaced, operands))
        return list(map(replaced, bits))

    def next_state(self, values: Mapping[Bit, Bit]) -> dict[Bit, Bit]:
        return dict(zip(self.flops, self.given((f.next for f in self.flops.values()), values), strict=True))

    def reads(self, bits: Sequence[Bit]) -> list[frozenset[Bit]]:
        """For each signal, the pins and flip-flops that it is made of."""
        found: dict[int, frozenset[Bit]] = {0: frozenset()}

        def leaves(bit: Bit) -> frozenset[Bit]:
            return found[bit >> 1] if bit >> 1 in found else frozenset([bit & ~1])

        for node in self.net.live_gates(bits):
            first, *others = sorted(map(leaves, self.net.nodes[node].operands), key=len, reverse=True)
            found[node] = first if all(other <= first for other in others) else first.union(*others)
        return list(map(leaves, bits))


def input_rails(circuit: Circuit, net: Netlist, held: Mapping[Pin, int]) -> dict[Wire, Rail]:
    """Gives the netlist the circuit's input ports."""
    return {
        wire: (held.get((port, index), bit), ZERO)
        for port, wires in circuit.inputs.items()
        for index, (wire, bit) in enumerate(zip(wires, net.input(port, len(wires)), strict=True))
    }


def machine_of(circuit: Circuit, tied: Mapping[Pin, int]) -> Machine:
    net = Netlist()
    known = input_rails(circuit, net, tied)
    pins = {bit: (port, index) for port, bits in net.inputs.items() for index, bit in enumerate(bits)}
    stateful = [cell for cell in circuit.drivers.values() if cell.holds_state]
    cells = dict(zip(net.input("", len(stateful)), stateful, strict=True))
    rails = Rails(circuit, net, known | {cell.output: (bit, ZERO) for bit, cell in cells.items()})
    ends = {(port, index): w for port, wires in circuit.outputs.items() for index, w in enumerate(wires)}
    values = rails.settle(ends.values())
    outputs = {pin: values[wire][0] for pin, wire in ends.items()}
    flops: dict[Bit, Flop] = {}
    while True:
        read = net.nodes_behind(bit for rail in values.values() for bit in rail)
        reached = {bit: cell for bit, cell in cells.items() if node_of(bit) in read and bit not in flops}
        if not reached:
            free = {bit: pin for bit, pin in pins.items() if pin not in tied}
            return Machine(net, free, flops, outputs, rails.may_hold)
        values = rails.settle(wire for cell in reached.values() for wire in cell.inputs.values())
        for bit, cell in reached.items():
            levels = {pin: values[wire][0] for pin, wire in cell.inputs.items()}
            flops[bit] = _flop(net, bit, cell, levels, circuit.initial.get(cell.output))


def _flop(net: Netlist, own: Bit, cell: Cell, pins: Mapping[str, Bit], initial: int | None) -> Flop:
    """The letters that end the name of a Yosys cell give the polarity of each pin, and the reset value."""
    family, letters = cell.kind.strip("$_").split("_")

    def active(pin: str, place: int) -> Bit:
        return pins[pin] if letters[place] == "P" else invert(pins[pin])

    after = net.mux(active("E", -1), pins["D"], own) if "E" in pins else pins["D"]
    if family.startswith("DFFSR"):
        clear, cleared = net.or_(active("S", 1), active("R", 2)), invert(active("R", 2))
        if ZERO in (active("S", 1), active("R", 2)):
            cleared = ZERO if active("S", 1) == ZERO else ONE
    elif "L" in pins:
        clear, cleared = active("L", 1), pins["AD"]
    else:
        clear, cleared = (active("R", 1), int(letters[2])) if "R" in pins else (ZERO, ZERO)
    if clear == ONE:
        raise Unsupported("a flip-flop is held in reset; tie the reset to its other level, or not at all")
    return Flop(cell.output, active("C", 0), after, clear, cleared if clear else ZERO, initial)
