"""A drop-in as one Verilog module."""

import re
from collections.abc import Sequence
from itertools import groupby

from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in.inside import Inside
from hdlgen.emit.drop_in.words import REGISTERS, port_meanings
from hdlgen.emit.lines import annotated, commented, indented, paragraph, wrapped_logic
from hdlgen.emit.verilog import module_body, verilog_file
from hdlgen.hdl.reading.module import Header, Parameter, Port
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.support.names import VERILOG_KEYWORDS

_LONGEST_VALUE_IN_A_NAME = 24


def print_module(
    drop_in: DropIn, net: Netlist, comment: Sequence[str], timescale: str | None, keep: str
) -> str:
    header, inside = drop_in.header, Inside(drop_in, net, _is_plain)
    lines = [*_head(drop_in), *_guards(header, inside)]
    if inside.stand_ins:
        lines += ["", "  // The ports, with their bits counted from the least significant."]
    for port, name in inside.stand_ins.items():
        wire = f"wire {f'[{port.width - 1}:0] ' * (port.name not in net.scalar_ports)}{name}"
        own = identifier(port.name)
        lines += (
            [f"  {wire} = {own};"]
            if port.direction == "input"
            else [f"  {wire};", f"  assign {own} = {name};"]
        )
    if registers := inside.registers:
        lines += ["", f"  // {REGISTERS}", *indented([*registers.declarations, *registers.statements])]
    unused = inside.fresh("unused_inputs")
    net = inside.netlist()
    if spare := _unused_bits(net):
        lines += ["", "  // Inputs that change no output."]
        lines += wrapped_logic(f"wire {unused} = &{{1'b0, {', '.join(spare)}}};", 1)
    return verilog_file(comment, timescale, lines + module_body(net, header.name, keep))


def identifier(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z_][\w$]*", name) and name not in VERILOG_KEYWORDS else f"\\{name} "


def _is_plain(port: Port) -> bool:
    return (
        identifier(port.name) == port.name and port.bounds in (None, (port.width - 1, 0)) and not port.signed
    )


def _head(drop_in: DropIn) -> list[str]:
    header, meanings = drop_in.header, port_meanings(drop_in)
    lines = [f"module {header.name} ("]
    if header.parameters:
        declared = [f"parameter {_declared(p, p.name)} = {p.follows or p.default}" for p in header.parameters]
        lines = [f"module {header.name} #(", *annotated([(t, "") for t in _listed(declared)], "//", 1), ") ("]
    ranges = [
        "signed " * port.signed + (f"[{port.bounds[0]}:{port.bounds[1]}]" if port.bounds else "")
        for port in header.ports
    ]
    pad = max(map(len, ranges))
    ports = [
        f"{port.direction:6} wire {text:>{pad}} {identifier(port.name)}"
        for port, text in zip(header.ports, ranges, strict=True)
    ]
    return [*lines, *annotated(list(zip(_listed(ports), meanings.values(), strict=True)), "//", 1), ");"]


def _listed(items: Sequence[str]) -> list[str]:
    return [*(f"{item}," for item in items[:-1]), items[-1]]


def _declared(parameter: Parameter, name: str) -> str:
    kind = parameter.type or "string" * bool(parameter.dimensions)
    kind = {"signed [31:0]": "integer"}.get(kind, kind)
    element = "logic " * (bool(parameter.dimensions) and kind.endswith("]"))
    return f"{element}{kind} {name}{parameter.dimensions}".strip()


def _guards(header: Header, inside: Inside) -> list[str]:
    """Verilog-2005 has no $error, but every tool stops at a module that does not exist."""
    if not header.parameters:
        return []
    output = identifier(next(port.name for port in header.ports if port.direction == "output"))
    adopted = ", ".join(f".{each.name}({each.value})" for each in header.parameters)
    constants, conditions, tests = [], [], []
    for each in header.parameters:
        left, operator, right = each.name, "!=" if each.type == "real" else "!==", each.value
        if each.type == "type":
            left, right = f"$bits({left})", f"$bits({right})"
        elif each.dimensions:
            operator, right = "!=", inside.fresh(f"adopted_{each.name}")
            constants += wrapped_logic(f"localparam {_declared(each, right)} = {each.value};", 1)
        conditions.append(f"{left} {operator} {right}")
        tests += [
            f"    if ({conditions[-1]}) begin : {inside.fresh(f'wrong_{each.name}')}",
            f"      {inside.fresh(f'{header.name} was adopted only with {_in_a_name(each)}')} stop ();",
            "    end",
        ]
    values = " ".join(map(_in_a_name, header.parameters))
    values = values if len(values) <= 2 * _LONGEST_VALUE_IN_A_NAME else "other parameters"
    message = inside.fresh(f"{header.name} needs {values}")
    tests = [
        "`ifdef YOSYS",
        *wrapped_logic(f"if ({' || '.join(conditions)}) begin : {inside.fresh('wrong_parameters')}", 2),
        *wrapped_logic(f"{header.name} #({adopted}) {message} (.{output}(1'b0));", 3),
        "    end",
        "`else",
        *tests,
        "`endif",
    ]
    comment = (
        "Any other value of a parameter stops elaboration, at a module that does not exist. Yosys would miss "
        "that module even for defaults that no instance uses, so it stops at a shorted output instead."
    )
    return [
        "",
        *indented(commented(paragraph(comment), "//")),
        *constants,
        "  generate",
        *tests,
        "  endgenerate",
    ]


def _in_a_name(parameter: Parameter) -> str:
    """
    >>> _in_a_name(Parameter("K", "8", "32'h20")), _in_a_name(Parameter("STEP", "1", "-1"))
    ('K 32', 'STEP minus 1')
    """
    sized = re.fullmatch(r"\d+'s?h([0-9a-f]{1,8})", parameter.value)
    value = str(int(sized[1], 16)) if sized else parameter.value.replace("-", "minus ")
    return f"{parameter.name} {value if len(value) <= _LONGEST_VALUE_IN_A_NAME else 'as in its file'}"


def _unused_bits(net: Netlist) -> list[str]:
    read, texts = net.nodes_behind(bit for bits in net.outputs.values() for bit in bits), []
    for port, bits in net.inputs.items():
        for is_read, run in groupby(enumerate(bits), lambda pair: node_of(pair[1]) in read):
            places = [place for place, _ in run]
            if not is_read:
                texts.append(port if len(places) == len(bits) else f"{port}[{places[-1]}:{places[0]}]")
    return texts
