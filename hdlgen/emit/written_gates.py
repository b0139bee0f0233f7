"""A module's gates as its HDL spells them, under the names of its wires, with no tool to read it back."""

from itertools import count

from hdlgen.circuits.codec import Module
from hdlgen.design.design import Design
from hdlgen.emit.layout import Constant, Expression, Gate, Not, Reference, lay_out, signal_widths
from hdlgen.hdl.gate_level import Cells, with_gates_marked
from hdlgen.logic.stuck.circuit import REGISTER, Cell, Wire
from hdlgen.logic.stuck.tables import AND, BUFFER, INVERTER, OR, XOR

_TABLES = {"and": AND, "or": OR, "xor": XOR}


def written_cells(design: Design, module: Module) -> Cells:
    """A gate of many inputs is a tree. A register's hold during a stall is part of the register."""
    net = module.net.renamed(design.port_name)
    widths, found, numbers = signal_widths(net), Cells(), count()

    def bits(reference: Reference) -> list[Wire]:
        low = reference.index or 0
        if widths.get(reference.name, 1) == 1:
            return [(reference.name, 0)]
        return [(reference.name, index) for index in range(low, low + reference.width)]

    def add(cell: Cell) -> Wire:
        found.cells[wire := ("", next(numbers))] = cell
        return wire

    def wire_of(value: Expression) -> Wire:
        match value:
            case Constant(bit):
                return add(Cell((), bit))
            case Reference():
                return bits(value)[0]
            case Not(operand):
                return add(Cell((wire_of(operand),), INVERTER))
            case Gate(kind, operands):
                level = list(map(wire_of, operands))
                while len(level) > 1:
                    pairs = zip(level[::2], level[1::2], strict=False)
                    level = [add(Cell(pair, _TABLES[kind])) for pair in pairs] + level[len(level) & ~1 :]
                return level[0]

    for section in lay_out(net, module.name):
        registers = section.registers + section.reset_registers
        for kind, assignments in ((REGISTER, registers), ("", section.wires + section.outputs)):
            for each in assignments:
                sources = bits(each.value) if isinstance(each.value, Reference) else [wire_of(each.value)]
                for index, (target, source) in enumerate(zip(bits(each.target), sources, strict=True)):
                    found.cells[target] = Cell((source,), BUFFER, kind)
                    suffix = f"[{(each.target.index or 0) + index}]" * (widths.get(each.target.name, 1) > 1)
                    found.names[target] = each.target.name + suffix
    found.inputs, found.outputs = (
        {port: bits(Reference(port, 0, len(own))) for port, own in side.items()}
        for side in (net.inputs, net.outputs)
    )
    return with_gates_marked(found, synthesised=False)
