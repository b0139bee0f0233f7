"""A netlist as one Verilog-2005 module."""

from collections.abc import Mapping, Sequence

from hdlgen.algebra import gf2
from hdlgen.algebra.gf2 import hex_word
from hdlgen.circuits.codec import modules
from hdlgen.design.design import Design
from hdlgen.design.language import Language
from hdlgen.emit.header import header_lines, port_meanings
from hdlgen.emit.keeping import boundary_comment, boundary_name, instance_name, keeps
from hdlgen.emit.layout import (
    Assignment,
    Constant,
    Expression,
    Gate,
    Not,
    Reference,
    Section,
    lay_out,
    port_of,
    signal_widths,
)
from hdlgen.emit.lines import annotated, commented, indented, paragraph, wrapped_logic
from hdlgen.logic.luts.size import kept_wires
from hdlgen.logic.netlist import Clocking, Netlist, Op

_SYMBOLS = {"and": "&", "or": "|", "xor": "^"}
_MOST_LUT_INPUTS = 6
_KEEP = '(* keep = "true", syn_keep = 1 *)'
"""Icarus drops the attributes of a declaration that also assigns, with a warning."""


def _files(design: Design, earlier: Mapping[str, str]) -> dict[str, str]:
    files = {
        f"{module.name}.v": print_module(
            module.net.renamed(design.port_name),
            module.name,
            header_lines(design, module.role.title()),
            design.files.timescale,
            port_meanings(design, module.role),
            keeps(design),
        )
        for module in modules(design)
    }
    if design.wrapper:
        files[f"{design.module_name(design.wrapper.role)}.v"] = design.wrapper.verilog(design)
    return files


VERILOG = Language("verilog", ".v", _files)


def verilog_file(header: Sequence[str], timescale: str | None, module: Sequence[str]) -> str:
    """Implicit nets are off for the module, and on again, as by default, for the files that follow."""
    directives = [f"`timescale {timescale}"] * bool(timescale) + ["`default_nettype none"]
    return "\n".join(
        [*commented(header, "//"), "", *directives, "", *module, "", "`default_nettype wire", ""]
    )


def print_module(
    net: Netlist,
    name: str,
    header: Sequence[str] = (),
    timescale: str | None = None,
    meanings: Mapping[str, str] | None = None,
    keep: str = "none",
) -> str:
    widths = {port: len(bits) for port, bits in (net.inputs | net.outputs).items()}
    ranges = {port: "" if port in net.scalar_ports else f"[{width - 1}:0]" for port, width in widths.items()}
    pad = max(map(len, ranges.values()))
    ports = [f"{'input ' if p in net.inputs else 'output'} wire {ranges[p]:>{pad}} {p}" for p in widths]
    notes = [(meanings or {}).get(port, "") for port in widths]
    listed = zip([*(f"{port}," for port in ports[:-1]), ports[-1]], notes, strict=True)
    lines = [f"module {name} (", *annotated(list(listed), "//", 1), ");"]
    return verilog_file(header, timescale, lines + module_body(net, name, keep))


def module_body(net: Netlist, name: str, keep: str) -> list[str]:
    """All that follows the port list."""
    printer = _Printer(net)
    lines: list[str] = []
    for section in lay_out(net, name):
        lines += ["", *indented(commented(paragraph(section.comment), "//"))]
        if net.clocking and section.reset_registers:
            lines += _registers(net, net.clocking, section, printer)
        statements = [line for each in section.wires for line in _wire(each, printer, keep, name)]
        statements += [
            (f"assign {printer.text(each.target)} = {printer.text(each.value)};", each.note)
            for each in section.outputs
        ]
        lines += annotated(statements, "//", 1)
    lines += ["", "endmodule"]
    if keep == "modules" and kept_wires(net):
        lines += ["", *boundary_module(name, boundary_comment(net))]
    return lines


def _wire(wire: Assignment, printer: "_Printer", keep: str, module: str) -> list[tuple[str, str]]:
    name, value = printer.text(wire.target), printer.text(wire.value)
    if not wire.is_kept or keep == "none":
        return [(f"wire {name} = {value};", wire.note)]
    if keep == "wires":
        return [(f"{_KEEP} wire {name};", wire.note), (f"assign {name} = {value};", "")]
    instance = f"{boundary_name(module)} {instance_name(printer.net, name, printer.widths)}"
    return [(f"wire {name};", wire.note), (f"{instance} (.o({name}), .i({value}));", "")]


def boundary_module(module: str, comment: str) -> list[str]:
    # Yosys would never drop an unused instance that held a `keep`.
    return [
        f"// {comment}",
        '(* keep_hierarchy = "yes" *)',
        f"module {boundary_name(module)} (output wire o, input wire i);",
        "  (* syn_keep = 1 *) wire kept;",
        "  assign kept = i;",
        "  assign o = kept;",
        "endmodule",
    ]


def _registers(net: Netlist, clocking: Clocking, section: Section, printer: "_Printer") -> list[str]:
    clock, reset = port_of(net, clocking.clock), port_of(net, clocking.reset)
    edge, negation = ("negedge", "!") if clocking.active_low else ("posedge", "")
    events = f"posedge {clock}" + (f" or {edge} {reset}" if clocking.asynchronous else "")
    running = "" if clocking.stall is None else f"if (!{port_of(net, clocking.stall)}) "
    lines = []
    for name in dict.fromkeys(each.target.name for each in section.reset_registers + section.registers):
        lines.append(
            f"  reg [{len(net.vectors[name]) - 1}:0] {name};" if name in net.vectors else f"  reg {name};"
        )
    for each in section.reset_registers:
        lines.append(f"  always @({events})")
        lines.append(f"    if ({negation}{reset}) {each.target.name} <= 1'b0;")
        lines.append(f"    else {running}{each.target.name} <= {printer.text(each.value)};")
    lines.append(f"  always @(posedge {clock}) {running}begin")
    for each in section.registers:
        lines += wrapped_logic(f"{printer.text(each.target)} <= {printer.text(each.value)};", 2)
    return [*lines, "  end"]


class _Printer:
    def __init__(self, net: Netlist) -> None:
        self.net, self.widths = net, signal_widths(net)
        # Wider gates are printed as reductions, which synthesis reads as trees. Only in a pure XOR network
        # does Yosys keep a four-input gate in one LUT more often when it is a chain.
        self._most_infix = 4 if all(net.nodes[node].op is not Op.AND for node in net.live_gates()) else 3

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
