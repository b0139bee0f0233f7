"""A module's cells as a circuit through which words flow."""

from collections.abc import Container

from hdlgen.design.design import Design
from hdlgen.design.module_ports import under_standard_names
from hdlgen.design.ports import control_ports
from hdlgen.hdl.gate_level import Cells
from hdlgen.logic.stuck.circuit import GateLevel, Unbuildable, assemble

MAX_GATES = 12_000
"""The work grows with the shared wires times the gates behind each."""


def flowing_circuit(design: Design, role: str, found: Cells, optional: Container[str] = ()) -> GateLevel:
    """Out of reset, never stalled, and with a word in each cycle. Its ports have their standard names."""
    inputs, outputs = under_standard_names(design, role, found.inputs, found.outputs, optional)
    if (gates := sum(bool(cell.kind) for cell in found.cells.values())) > MAX_GATES:
        raise Unbuildable(f"it has {gates:,} gates, and the limit is {MAX_GATES:,}")
    levels = {"rst_ni": 1, "rst_i": 0, "stall_i": 0, "valid_i": 1}
    tied = {inputs[port][0]: level for port, level in levels.items() if port in inputs}
    for port in control_ports(design, role):
        del (inputs if port.is_input else outputs)[port.name]
    return assemble(found.cells, found.names, inputs, outputs, tied, design.files.renames)
