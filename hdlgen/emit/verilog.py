"""A netlist as one Verilog-2005 module."""

import textwrap
from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.emit.header import hex_word
from hdlgen.emit.layout import Constant, Expression, Gate, Not, Reference, lay_out
from hdlgen.logic.netlist import Netlist, Op

_LINE_WIDTH = 110
_SYMBOLS = {"and": "&", "or": "|", "xor": "^"}
_MOST_LUT_INPUTS = 6


def print_module(net: Netlist, name: str, header: Sequence[str] = ()) -> str:
    printer = _Printer(net)
    widths = printer.widths
    ranges = {port: "" if port in net.scalar_ports else f"[{width - 1}:0]" for port, width in widths.items()}
    pad = max(map(len, ranges.values()))
    ports = [f"  {'input ' if p in net.inputs else 'output'} wire {ranges[p]:>{pad}} {p}" for p in widths]
    lines = [f"// {line}".rstrip() for line in header]
    lines += ["", f"module {name} (", ",\n".join(ports), ");"]
    for section in lay_out(net):
        lines += ["", f"  // {section.comment}"]
        for keyword, assignments in (("wire", section.wires), ("assign", section.outputs)):
            for each in assignments:
                lines += _wrapped(f"{keyword} {printer.text(each.target)} = {printer.text(each.value)};")
    return "\n".join([*lines, "", "endmodule", ""])


def _wrapped(statement: str) -> list[str]:
    if len(statement) + 2 <= _LINE_WIDTH:
        return ["  " + statement]
    return textwrap.wrap(
        statement, _LINE_WIDTH, initial_indent="  ", subsequent_indent=" " * 6, break_long_words=False
    )


class _Printer:
    def __init__(self, net: Netlist) -> None:
        self.widths = {port: len(bits) for port, bits in (net.inputs | net.outputs).items()}
        # Wider gates are printed as reductions, which synthesis reads as trees. Only in a pure XOR network
        # does Yosys keep a four-input gate in one LUT more often when it is a chain.
        self._most_infix = 4 if all(net.nodes[node].op is Op.XOR for node in net.live_gates()) else 3

    def text(self, value: Expression) -> str:
        match value:
            case Constant(bit):
                return f"1'b{bit}"
            case Reference(name, index, width):
                if index is None or 1 < width == self.widths[name]:
                    return name
                return f"{name}[{index}]" if width == 1 else f"{name}[{index + width - 1}:{index}]"
            case Not(operand):
                return "~" + self._nested(operand)
            case Gate(kind, operands):
                if len(operands) <= self._most_infix:
                    return f" {_SYMBOLS[kind]} ".join(map(self._nested, operands))
                return self._masked(value) or self._reduction(value)

    def _nested(self, value: Expression) -> str:
        return f"({self.text(value)})" if isinstance(value, Gate) else self.text(value)

    def _masked(self, gate: Gate) -> str | None:
        """A wide XOR over bits of one port."""
        bits = [bit for bit in gate.operands if isinstance(bit, Reference) and bit.index is not None]
        ports = {bit.name for bit in bits}
        if gate.kind != "xor" or len(ports) != 1 or not _MOST_LUT_INPUTS < len(bits) == len(gate.operands):
            return None
        port, selected = ports.pop(), gf2.mask(bit.index or 0 for bit in bits)
        return f"^({port} & {self.widths[port]}'h{hex_word(selected, self.widths[port])})"

    def _reduction(self, gate: Gate) -> str:
        highest_first = gate.operands[::-1]
        if gate.kind != "and":
            return f"{_SYMBOLS[gate.kind]}{{{', '.join(map(self.text, highest_first))}}}"
        wanted = "".join("0" if isinstance(bit, Not) else "1" for bit in highest_first)
        terms = [self.text(bit.operand if isinstance(bit, Not) else bit) for bit in highest_first]
        return f"{{{', '.join(terms)}}} == {len(terms)}'b{wanted}"
