"""A netlist as named wires and nested expressions, in sections: the form that every language prints."""

from dataclasses import dataclass, field

from hdlgen.emit.wire_names import wire_names
from hdlgen.logic.luts.size import kept_wires
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of


@dataclass(frozen=True)
class Constant:
    value: int


@dataclass(frozen=True)
class Reference:
    """A wire, or bits of a port from `index` up."""

    name: str
    index: int | None = None
    width: int = 1


@dataclass(frozen=True)
class Not:
    operand: "Expression"


@dataclass(frozen=True)
class Gate:
    kind: str
    operands: tuple["Expression", ...]


Expression = Constant | Reference | Not | Gate


@dataclass(frozen=True)
class Assignment:
    target: Reference
    value: Expression
    note: str = ""
    is_kept: bool = False


@dataclass
class Section:
    comment: str
    wires: list[Assignment] = field(default_factory=list)
    registers: list[Assignment] = field(default_factory=list)
    reset_registers: list[Assignment] = field(default_factory=list)
    outputs: list[Assignment] = field(default_factory=list)


def lay_out(net: Netlist, module: str = "") -> list[Section]:
    """Sections in which every wire is assigned before it is read. No wire takes the module's name."""
    return _Layout(net, module).sections()


def port_of(net: Netlist, bit: Bit) -> str:
    """The name of a one-bit input."""
    return next(port for port, bits in net.inputs.items() if bits == [bit])


def signal_widths(net: Netlist) -> dict[str, int]:
    """Of the ports and the register vectors; every other signal is one bit."""
    return {name: len(bits) for name, bits in (net.inputs | net.outputs | net.vectors).items()}


class _Layout:
    def __init__(self, net: Netlist, module: str) -> None:
        self._net = net
        self._gates = net.live_gates()
        self._references: dict[int, Reference] = {}
        for port, bits in net.inputs.items():
            for index, bit in enumerate(bits):
                self._references[node_of(bit)] = self._port_bits(port, index)
        for name, bits in net.vectors.items():
            self._references |= {node_of(bit): Reference(name, index) for index, bit in enumerate(bits)}
        self._inverted = net.printed_inverted()
        names = wire_names(net, self._gates, self._inverted, [module, *signal_widths(net)])
        self._references |= {node: Reference(name) for node, name in names.items()}

    def sections(self) -> list[Section]:
        net = self._net
        order = {name: index for index, name in enumerate(net.comments)}
        sections = [Section(comment) for comment in [*net.comments.values(), "Outputs that need no gate."]]
        place: dict[int, int] = {}
        kept = kept_wires(net)
        for node in self._gates:
            earliest = max(place.get(node_of(bit), 0) for bit in net.nodes[node].operands)
            place[node] = max(earliest, order.get(net.nodes[node].section, 0))
            if net.nodes[node].op is Op.REGISTER:
                section, value = sections[place[node]], self._expression(net.nodes[node].operands[0])
                registers = section.reset_registers if 2 * node in net.reset_registers else section.registers
                _append(registers, Assignment(self._references[node], value))
            elif node in self._references:
                wire = Assignment(
                    self._references[node], self._gate(node), net.notes.get(node, ""), node in kept
                )
                sections[place[node]].wires.append(wire)
        for port, bits in net.outputs.items():
            for index, bit in enumerate(bits):
                outputs = sections[place.get(node_of(bit), -1)].outputs
                _append(outputs, Assignment(self._port_bits(port, index), self._expression(bit)))
        return [section for section in sections if section != Section(section.comment)]

    def _port_bits(self, port: str, index: int) -> Reference:
        return Reference(port, None if port in self._net.scalar_ports else index)

    def _expression(self, bit: Bit) -> Expression:
        node = node_of(bit)
        if node == 0:
            return Constant(bit)
        value = self._references.get(node) or self._gate(node)
        return _complement(value) if bool(bit & 1) != (node in self._inverted) else value

    def _gate(self, node: int) -> Expression:
        """The value of the node's wire, which may be the node's complement."""
        op, operands, _, _ = self._net.nodes[node]
        inverted = node in self._inverted
        if op is Op.AND:
            terms = [self._expression(bit ^ inverted) for bit in operands]
            return Gate("or" if inverted else "and", tuple(terms)) if len(terms) > 1 else terms[0]
        terms = [self._expression(bit) for bit in operands]
        inverted ^= sum(isinstance(term, Not) for term in terms) % 2 == 1
        gate = Gate("xor", tuple(term.operand if isinstance(term, Not) else term for term in terms))
        return Not(gate) if inverted else gate


def _complement(value: Expression) -> Expression:
    return value.operand if isinstance(value, Not) else Not(value)


def _append(outputs: list[Assignment], new: Assignment) -> None:
    """Join neighbouring bits that pass straight from one port to another."""
    if outputs:
        target, value = _joined(outputs[-1].target, new.target), _joined(outputs[-1].value, new.value)
        if target and value:
            outputs[-1] = Assignment(target, value)
            return
    outputs.append(new)


def _joined(low: Expression, high: Expression) -> Reference | None:
    if isinstance(low, Reference) and isinstance(high, Reference) and low.index is not None:
        adjacent = low.name == high.name and low.index + low.width == high.index
        return Reference(low.name, low.index, low.width + 1) if adjacent else None
    return None
