"""A drop-in as one Verilog module."""

import re
from collections.abc import Sequence
from itertools import groupby, product

from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in.inside import Inside
from hdlgen.emit.drop_in.words import REGISTERS, port_meanings
from hdlgen.emit.lines import TIE, annotated, commented, indented, paragraph, wrapped, wrapped_logic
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
        if port.direction == "input" and not port.dimensions:
            lines.append(f"  {wire} = {identifier(port.name)};")
        else:
            sides = [name, whole(port, identifier(port.name))][:: 1 if port.direction == "input" else -1]
            lines += [f"  {wire};", *wrapped_logic(f"assign {' = '.join(sides)};", 1)]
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


def whole(port: Port, name: str) -> str:
    """All bits of a signal of the port's type, as one vector."""
    return f"{{{', '.join(name + at for at in _selects(port.dimensions))}}}" if port.dimensions else name


def _selects(dimensions: Sequence[tuple[int, int]]) -> list[str]:
    """
    >>> _selects([(1, 0), (2, 3)]), _selects([])
    (['[1][2]', '[1][3]', '[0][2]', '[0][3]'], [''])
    """
    ranges = [range(a, b + 1) if a <= b else range(a, b - 1, -1) for a, b in dimensions]
    return ["".join(f"[{index}]" for index in indices) for indices in product(*ranges)]


def range_text(*ranges: tuple[int, int] | None) -> str:
    return "".join(f"[{bounds[0]}:{bounds[1]}]" for bounds in ranges if bounds)


def _is_plain(port: Port) -> bool:
    is_usual = port.bounds in (None, (port.width - 1, 0)) and not (port.signed or port.dimensions)
    return is_usual and identifier(port.name) == port.name


def _head(drop_in: DropIn) -> list[str]:
    header, meanings = drop_in.header, port_meanings(drop_in)
    lines = [f"module {header.name} ("]
    if header.parameters:
        declared = [f"parameter {_declared(p, p.name)} = {p.follows or p.default}" for p in header.parameters]
        lines = [
            f"module {header.name} #(",
            *(line for t in _listed(declared) for line in _broken(t, 1)),
            ") (",
        ]
    ranges = ["signed " * port.signed + range_text(port.bounds) for port in header.ports]
    pad = max(map(len, ranges))
    ports = [
        f"{port.direction:6} wire {text:>{pad}} {identifier(port.name)}{range_text(*port.dimensions)}"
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
    output = identifier(
        min((p for p in header.ports if p.direction == "output"), key=lambda p: len(p.dimensions)).name
    )
    adopted = ", ".join(f".{each.name}({each.value})" for each in header.parameters)
    constants, conditions, tests = [], [], []
    for each in header.parameters:
        left, operator, right = each.name, "!=" if each.type == "real" else "!==", each.value
        if each.type == "type":
            left, right = f"$bits({left})", f"$bits({right})"
        elif each.dimensions:
            right = inside.fresh(f"adopted_{each.name}")
            constants += _broken(f"localparam {_declared(each, right)} = {each.value};", 1)
        # Tools do not compare whole arrays at elaboration.
        ranges = [(int(a), int(b)) for a, b in re.findall(r"(-?\d+):(-?\d+)", each.dimensions)]
        conditions.append(" || ".join(f"{left}{at} {operator} {right}{at}" for at in _selects(ranges)))
        tests += [
            *_broken(f"if ({conditions[-1]}) begin : {inside.fresh(f'wrong_{each.name}')}", 2),
            f"      {inside.fresh(f'{header.name} was adopted only with {_in_a_name(each)}')} stop ();",
            "    end",
        ]
    values = " ".join(map(_in_a_name, header.parameters))
    values = values if len(values) <= 2 * _LONGEST_VALUE_IN_A_NAME else "other parameters"
    message = inside.fresh(f"{header.name} needs {values}")
    tests = [
        "`ifdef YOSYS",
        *_broken(f"if ({' || '.join(conditions)}) begin : {inside.fresh('wrong_parameters')}", 2),
        *_broken(f"{header.name} #({adopted}) {message} (.{output}(1'b0));", 3),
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


def _broken(statement: str, level: int) -> list[str]:
    """A line must not end within a string."""
    tied = re.sub(r'"[^"]*"', lambda text: text[0].replace(" ", TIE), statement)
    return [line.replace(TIE, " ") for line in wrapped(tied, level)]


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
