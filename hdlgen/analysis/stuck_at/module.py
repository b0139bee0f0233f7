"""A module's cells as a circuit through which words flow."""

from collections.abc import Container

from hdlgen.design.design import Design
from hdlgen.design.ports import control_ports, word_ports
from hdlgen.hdl.gate_level import Cells
from hdlgen.logic.stuck.circuit import GateLevel, Unbuildable, Wire, assemble

MAX_GATES = 12_000
"""The work grows with the shared wires times the gates behind each."""


def flowing_circuit(design: Design, role: str, found: Cells, optional: Container[str] = ()) -> GateLevel:
    """Out of reset, never stalled, and with a word in each cycle. Its ports have their standard names."""
    sides = {True: dict(found.inputs), False: dict(found.outputs)}
    wires: dict[str, list[Wire]] = {}
    for port in (*control_ports(design, role), *word_ports(design, role)):
        name = design.port_name(port.name)
        if name not in sides[port.is_input] and port.name in optional:
            continue
        wires[port.name] = sides[port.is_input].pop(name, [])
        if len(wires[port.name]) != port.width:
            raise Unbuildable(
                f"it has no {'input' if port.is_input else 'output'} {name} of {port.width} bits"
            )
    for name in sides[True] | sides[False]:
        raise Unbuildable(f"it has a port {name} that the design does not")
    if (gates := sum(bool(cell.kind) for cell in found.cells.values())) > MAX_GATES:
        raise Unbuildable(f"it has {gates:,} gates, and the limit is {MAX_GATES:,}")
    levels = {"rst_ni": 1, "rst_i": 0, "stall_i": 0, "valid_i": 1}
    tied = {wires[port][0]: level for port, level in levels.items() if port in wires}
    inputs, outputs = (
        {
            port.name: wires[port.name]
            for port in word_ports(design, role)
            if port.is_input == is_input and port.name in wires
        }
        for is_input in (True, False)
    )
    return assemble(found.cells, found.names, inputs, outputs, tied, design.files.renames)
