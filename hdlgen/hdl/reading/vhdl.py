"""An old VHDL entity with its header."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from hdlgen.hdl.circuit import Circuit, Unsupported
from hdlgen.hdl.pins import number
from hdlgen.hdl.reader import Original, read_converted
from hdlgen.hdl.reading.cross_check import cross_check
from hdlgen.hdl.reading.module import Header, OldModule, Parameter, Port, View
from hdlgen.hdl.sources import Sources
from hdlgen.hdl.vhdl import ghdl
from hdlgen.hdl.vhdl.text import (
    BITS,
    INTEGERS,
    VECTORS,
    Declared,
    architectures,
    base_type,
    code_of,
    interface,
    is_vector,
    with_generics,
)
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown
from hdlgen.support.yosys import YosysRefusal

_ELEMENTS = {"bit_vector": "bit"} | dict.fromkeys(VECTORS[:-1], "ieee.std_logic_1164.std_ulogic")
_VALUE = re.compile(
    r"-?\d[\d_]*(\.\d+)?|\d+#[0-9a-f_]+#|[a-z][\w.]*|'[01]'|[box]?\"[\w .-]*\"", re.I | re.ASCII
)

_Facts = Mapping[str, list[str]]
"""What the elaborated entity reports about each name."""


def generic_names(sources: Sources, top: str) -> list[str]:
    return [generic.name for generic in interface(code_of(sources)[0], top, "generic")]


def read_entity(
    sources: Sources, top: str, values: Mapping[str, str], seconds: float
) -> tuple[Original, Header, View]:
    """`top` and the keys of `values` are spelt as they are declared."""
    plain, skipped = code_of(sources)
    generics, bodies = interface(plain, top, "generic"), architectures(plain, top)
    if not bodies:
        raise InputError(f"the files hold no architecture of {top}; add its file")
    literals = _literals(plain, top, values)
    code = with_generics(plain, top, literals)
    needed = {generic.name: literals[generic.name] for generic in generics if not generic.default}
    try:
        verilog = ghdl.as_verilog(code, top, bodies[-1], seconds)
        original = read_converted(
            verilog, re.findall(r"^module \\?(\w+)", verilog, re.MULTILINE)[-1], seconds
        )
        facts = _facts(code, top, seconds)
        defaults = facts if needed == literals else _defaults(with_generics(plain, top, needed), top, seconds)
    except (ghdl.Rejected, YosysRefusal) as cause:
        raise InputError(
            f"cannot read {top}: {sources.in_users_terms(str(cause))}; check the files and --param"
        ) from None
    parameters = [_parameter(code, generics, generic, defaults, facts) for generic in generics]
    parameters = [
        p
        if _reported(code, p.type, facts.get(p.name, []))
        else replace(p, value=literals.get(p.name, p.value))
        for p in parameters
    ]
    ports = _ports(code, top, original.circuit, facts)
    view = View(skipped=tuple(skipped), architecture=bodies[-1] if len(bodies) > 1 else "")
    return original, Header(top, "vhdl", ports, tuple(parameters)), view


def checked_by_simulation(
    module: OldModule, sources: Sources, values: Mapping[str, str], seconds: float
) -> OldModule:
    plain = code_of(sources)[0]
    code = with_generics(plain, module.name, _literals(plain, module.name, values))
    try:
        note = cross_check(module, code, seconds)
    except ghdl.Rejected as cause:
        note = f"GHDL's gates for {module.name} were not checked by simulation: {cause}."
    names = {copy: path.name for copy, path in sources.paths.items()}
    note = re.sub(r"source_\d+\.vhd", lambda match: names.get(match[0], match[0]), note)
    return replace(module, view=replace(module.view, simulated=note))


def _literals(code: Mapping[str, str], top: str, values: Mapping[str, str]) -> dict[str, str]:
    literals = {}
    for generic in interface(code, top, "generic"):
        name = generic.name
        if name in values:
            literals[name] = _literal(generic, base_type(code, generic.type), values[name])
        elif not generic.default:
            raise InputError(f"the generic {name} of {top} has no default; set it with --param {name}=VALUE")
    return literals


def _literal(generic: Declared, kind: str, text: str) -> str:
    """A value may be written as in VHDL or as in Verilog, and need not keep its quotes."""
    value, sized = number(text), re.match(r"(\d{1,5})'", text)
    if kind in VECTORS and re.fullmatch("[01]+", text):
        return f'"{text}"'
    if kind in VECTORS and value is not None and (sized or text.lower().startswith("0x")):
        return f'"{value:0{int(sized[1]) if sized else 4 * len(text[2:])}b}"'
    if kind == "boolean" and value in (0, 1):
        return str(bool(value)).lower()
    if kind in BITS and value in (0, 1):
        return f"'{value}'"
    if kind in INTEGERS and value is not None:
        return str(value)
    literal = f'"{text}"' if kind == "string" and not text.startswith('"') else text
    if not _VALUE.fullmatch(literal):
        raise InputError(
            f"--param cannot set {generic.name} to {shown(text)}; write a value like 64, true, 0101 or 8'hA5"
        )
    return literal


def _facts(code: Mapping[str, str], top: str, seconds: float) -> _Facts:
    statements = []

    def report(name: str, text: str) -> str:
        return f'report "hdlgen {name} " & {text};'

    generics = interface(code, top, "generic")
    for item in generics + interface(code, top, "port"):
        name, kind = item.name, base_type(code, item.type)
        # An open input has its default.
        has_value = item in generics or (bool(item.default) and kind in (*BITS, *VECTORS, "boolean"))
        if is_vector(code, kind):
            statements += [report(name, f"integer'image({name}'{end})") for end in ("left", "right")]
            if has_value and kind in VECTORS:
                element = report(name, f"{_ELEMENTS[kind]}'image({name}(hdlgen_index))")
                statements.append(f"for hdlgen_index in {name}'range loop {element} end loop;")
        elif item in generics and kind == "string":
            statements.append(report(name, f"'\"' & {name} & '\"'"))
        elif has_value and kind in (*INTEGERS, *BITS, "boolean", "real"):
            statements.append(report(name, f"{kind}'image({name})"))
        elif kind in INTEGERS:
            statements += [report(name, f"integer'image({end})") for end in _integer_range(item.type)]
    facts = defaultdict(list)
    for name, text in re.findall(
        r"\(report note\): hdlgen (\w+) (.*)", ghdl.reports(code, top, statements, seconds)
    ):
        facts[name].append(text)
    return facts


def _defaults(code: Mapping[str, str], top: str, seconds: float) -> _Facts:
    """An entity need not elaborate with its own defaults."""
    try:
        return _facts(code, top, seconds)
    except ghdl.Rejected:
        return {}


def _integer_range(type_: str) -> list[str]:
    if match := re.fullmatch(r"(?i)\S+ range (.+) (to|downto) (.+)", type_):
        return [match[1], match[3]] if match[2].lower() == "to" else [match[3], match[1]]
    return [f"{type_.split()[0]}'{end}" for end in ("low", "high")]


def _reported(code: Mapping[str, str], kind: str, told: list[str]) -> str:
    if is_vector(code, kind):
        return '"' + "".join(element[1] for element in told[2:]) + '"' if told[2:] else ""
    return told[0] if told else ""


def _parameter(
    code: Mapping[str, str], generics: list[Declared], generic: Declared, defaults: _Facts, facts: _Facts
) -> Parameter:
    kind = base_type(code, generic.type)

    def value(source: _Facts) -> str:
        return _reported(code, kind, source.get(generic.name, [])) or generic.default

    words = set(re.findall(r"[a-z]\w*", generic.default.lower()))
    follows = bool(words) and words <= {other.name.lower() for other in generics}
    default = value(defaults) if generic.default else ""
    return Parameter(generic.name, default, value(facts), kind, generic.default * follows)


def _ports(code: Mapping[str, str], top: str, circuit: Circuit, facts: _Facts) -> tuple[Port, ...]:
    declared = interface(code, top, "port")

    def place(name: str) -> int:
        """GHDL gives each field of a record a port, named after both."""
        owners = [port for port in declared if f"{name.lower()}_".startswith(f"{port.name.lower()}_")]
        if not owners:
            raise Unsupported(f"its port {name} has no plain name")
        return declared.index(max(owners, key=lambda port: len(port.name)))

    return tuple(_port(code, declared[place(n)], circuit, n, facts) for n in sorted(circuit.order, key=place))


def _port(code: Mapping[str, str], port: Declared, circuit: Circuit, name: str, facts: _Facts) -> Port:
    direction = "input" if name in circuit.inputs else "output"
    width = len((circuit.inputs | circuit.outputs)[name])
    kind, told = base_type(code, port.type), facts.get(port.name, [])
    if kind in INTEGERS:
        kind = f"{kind} range {told[0]} to {told[1]}"
        return Port(
            name, direction, width, None, int(told[0]) < 0, kind, port.default * port.default.isdigit()
        )
    bounds = (int(told[0]), int(told[1])) if is_vector(code, kind) else (width - 1, 0) if width > 1 else None
    default = _reported(code, kind, told) if direction == "input" else ""
    return Port(name, direction, width, bounds, kind == "signed", kind, default)
