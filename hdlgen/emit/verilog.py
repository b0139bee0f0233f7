"""A netlist as one Verilog-2005 module."""

import textwrap
from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.emit.header import hex_word
from hdlgen.emit.layout import Constant, Expression, Gate, Not, Reference, lay_out
from hdlgen.logic.netlist import Netlist

_LINE_WIDTH = 110
_SYMBOLS = {"and": "&", "or": "|", "xor": "^"}
_MOST_INFIX = 3
"""A wider gate is printed as a reduction, which synthesis reads as a tree and not as a chain."""


def print_module(net: Netlist, name: str, header: Sequence[str] = ()) -> str:
    widths = {port: len(bits) for port, bits in (net.inputs | net.outputs).items()}
    ranges = {port: "" if port in net.scalar_ports else f"[{width - 1}:0]" for port, width in widths.items()}
    pad = max(map(len, ranges.values()))
    ports = [f"  {'input ' if p in net.inputs else 'output'} wire {ranges[p]:>{pad}} {p}" for p in widths]
    lines = [f"// {line}".rstrip() for line in header]
    lines += ["", f"module {name} (", ",\n".join(ports), ");"]
    for section in lay_out(net):
        lines += ["", f"  // {section.comment}"]
        for keyword, assignments in (("wire", section.wires), ("assign", section.outputs)):
            for each in assignments:
                lines += _wrapped(f"{keyword} {_text(each.target, widths)} = {_text(each.value, widths)};")
    return "\n".join([*lines, "", "endmodule", ""])


def _wrapped(statement: str) -> list[str]:
    if len(statement) + 2 <= _LINE_WIDTH:
        return ["  " + statement]
    return textwrap.wrap(
        statement, _LINE_WIDTH, initial_indent="  ", subsequent_indent=" " * 6, break_long_words=False
    )


def _text(value: Expression, widths: dict[str, int]) -> str:
    match value:
        case Constant(bit):
            return f"1'b{bit}"
        case Reference(name, index, width):
            if index is None or 1 < width == widths[name]:
                return name
            return f"{name}[{index}]" if width == 1 else f"{name}[{index + width - 1}:{index}]"
        case Not(operand):
            return "~" + _nested(operand, widths)
        case Gate(kind, operands):
            if len(operands) <= _MOST_INFIX:
                return f" {_SYMBOLS[kind]} ".join(_nested(operand, widths) for operand in operands)
            return _reduction(value, widths)


def _nested(value: Expression, widths: dict[str, int]) -> str:
    return f"({_text(value, widths)})" if isinstance(value, Gate) else _text(value, widths)


def _reduction(gate: Gate, widths: dict[str, int]) -> str:
    port_bits = [bit for bit in gate.operands if isinstance(bit, Reference) and bit.index is not None]
    ports = {bit.name for bit in port_bits}
    if gate.kind == "xor" and len(port_bits) == len(gate.operands) and len(ports) == 1:
        port, selected = ports.pop(), gf2.mask(bit.index or 0 for bit in port_bits)
        return f"^({port} & {widths[port]}'h{hex_word(selected, widths[port])})"
    highest_first = gate.operands[::-1]
    if gate.kind == "and":
        wanted = "".join("0" if isinstance(bit, Not) else "1" for bit in highest_first)
        terms = [_text(bit.operand if isinstance(bit, Not) else bit, widths) for bit in highest_first]
        return f"{{{', '.join(terms)}}} == {len(terms)}'b{wanted}"
    return f"{_SYMBOLS[gate.kind]}{{{', '.join(_text(bit, widths) for bit in highest_first)}}}"
