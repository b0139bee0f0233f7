"""The gates once the inputs have been held for a while: registers are wires, and control bits are fixed."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace

from hdlgen.hdl.circuit import Cell, Circuit, Unsupported, Wire
from hdlgen.hdl.gates import Translation
from hdlgen.logic.netlist import ONE, ZERO, Netlist


def has_registers(circuit: Circuit) -> bool:
    return any("DFF" in cell.kind for cell in circuit.drivers.values())


def sources_of(circuit: Circuit, wires: Iterable[Wire]) -> set[Wire]:
    """The wires with no driver behind these, clocks and asynchronous resets aside."""
    seen = set(wires)
    pending = list(seen)
    while pending:
        if cell := circuit.drivers.get(pending.pop()):
            read = {wire for pin, wire in cell.inputs.items() if "DFF" not in cell.kind or pin in ("D", "E")}
            pending += read - seen
            seen |= read
    return {wire for wire in seen if isinstance(wire, int) and wire not in circuit.drivers}


def settled(circuit: Circuit, tied: Mapping[Wire, int]) -> Circuit:
    """A register that is not enabled is undefined. One whose enable is not fixed stays a register."""
    if not has_registers(circuit):
        return circuit
    drivers = dict(circuit.drivers)
    for wire, cell in drivers.items():
        if "DFF" in cell.kind and "E" not in cell.inputs:
            drivers[wire] = Cell("$_BUF_", {"A": cell.inputs["D"]}, wire)
    controls = Translation(replace(circuit, drivers=dict(drivers)), Netlist(), tied)
    for wire, cell in drivers.items():
        with suppress(Unsupported):
            if "DFF" in cell.kind and (enable := controls.value(cell.inputs["E"])) in (ZERO, ONE):
                active = (enable == ONE) == cell.kind.endswith("P_")
                drivers[wire] = Cell("$_BUF_", {"A": cell.inputs["D"] if active else "x"}, wire)
            elif cell.kind == "$_MUX_" and (select := controls.value(cell.inputs["S"])) in (ZERO, ONE):
                drivers[wire] = Cell("$_BUF_", {"A": cell.inputs["B" if select == ONE else "A"]}, wire)
    return replace(circuit, drivers=drivers)
