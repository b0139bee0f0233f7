"""Turning a circuit's cells into a netlist."""

from collections.abc import Callable, Mapping
from itertools import product

from hdlgen.hdl.circuit import Cell, Circuit, Unsupported, Wire
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert

Value = Bit | None
"""None is undefined: an x, a z or an undriven wire. As in a simulator, it does not cancel against itself."""

_GATES: dict[str, Callable[..., Bit]] = {
    "$_BUF_": lambda net, a: a,
    "$_NOT_": lambda net, a: invert(a),
    "$_AND_": Netlist.and_,
    "$_OR_": Netlist.or_,
    "$_XOR_": Netlist.xor,
    "$_XNOR_": lambda net, a, b: invert(net.xor(a, b)),
    "$_MUX_": lambda net, a, b, select: net.mux(select, b, a),
}


class Translation:
    """Builds the logic behind a circuit's wires into a netlist, given what some wires carry."""

    def __init__(self, circuit: Circuit, net: Netlist, known: Mapping[Wire, Value]) -> None:
        self._drivers, self._net = circuit.drivers, net
        self._values: dict[Wire, Value] = {"0": ZERO, "1": ONE, **known}

    def bit(self, wire: Wire, if_undefined: str = "an x, a z or an undriven wire can reach an output") -> Bit:
        if (bit := self.value(wire)) is None:
            raise Unsupported(if_undefined)
        return bit

    def value(self, wire: Wire) -> Value:
        pending, open_wires = [wire], set()
        while pending:
            current = pending[-1]
            if current in self._values or current not in self._drivers:
                pending.pop()
                continue
            cell = self._drivers[current]
            if cell.kind not in _GATES:
                raise Unsupported(f"it holds {_describe(cell)}")
            missing = [w for w in cell.inputs.values() if w not in self._values and w in self._drivers]
            if not missing:
                self._values[current] = self._output(cell)
            elif current in open_wires:
                raise Unsupported("it has a combinational loop")
            open_wires.add(current)
            pending += missing
        return self._values.get(wire)

    def _output(self, cell: Cell) -> Value:
        """Defined only if it is the same signal whatever the undefined inputs are."""
        inputs = map(self._values.get, cell.inputs.values())
        cases = product(*((ZERO, ONE) if bit is None else (bit,) for bit in inputs))
        results = {_GATES[cell.kind](self._net, *case) for case in cases}
        return results.pop() if len(results) == 1 else None


def _describe(cell: Cell) -> str:
    if "LATCH" in cell.kind:
        return "a latch"
    return "a flip-flop" if "DFF" in cell.kind else f"a cell of type {cell.kind}"


def input_bits(net: Netlist, ports: Mapping[str, list[Wire]], tied: Mapping[str, int]) -> dict[Wire, Bit]:
    """What the wires of these ports carry: constants if the port is `tied`, and otherwise new inputs."""
    bits: dict[Wire, Bit] = {}
    for port, wires in ports.items():
        if port in tied:
            bits |= {wire: tied[port] >> index & 1 for index, wire in enumerate(wires)}
        else:
            bits.update(zip(wires, net.input(port, len(wires)), strict=True))
    return bits


def combinational(circuit: Circuit, tied: Mapping[str, int]) -> Netlist:
    """The whole circuit, with the `tied` input ports held at constant values."""
    net = Netlist()
    translation = Translation(circuit, net, input_bits(net, circuit.inputs, tied))
    for port, wires in circuit.outputs.items():
        net.output(port, [translation.bit(wire) for wire in wires])
    return net
