"""An old VHDL entity with its header."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from hdlgen.hdl.circuit import Circuit
from hdlgen.hdl.pins import number
from hdlgen.hdl.reader import Original, read_converted
from hdlgen.hdl.reading.module import Header, Parameter, Port, View
from hdlgen.hdl.sources import Sources
from hdlgen.hdl.vhdl import ghdl
from hdlgen.hdl.vhdl.text import Declared, architectures, base_type, code_of, interface, with_generics
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown
from hdlgen.support.yosys import YosysRefusal

_INTEGERS = ("integer", "natural", "positive")
_BITS = ("std_logic", "std_ulogic", "bit")
_VECTORS = ("std_logic_vector", "std_ulogic_vector", "unsigned", "signed", "bit_vector")
_ELEMENTS = {"bit_vector": "bit"} | dict.fromkeys(_VECTORS[:-1], "ieee.std_logic_1164.std_ulogic")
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
    for name in (generic.name for generic in generics if not generic.default and generic.name not in values):
        raise InputError(f"the generic {name} of {top} has no default; set it with --param {name}=VALUE")
    literals = {
        g.name: _literal(g, base_type(plain, g.type), values[g.name]) for g in generics if g.name in values
    }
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
        p if p.name in facts else replace(p, value=literals.get(p.name, p.value)) for p in parameters
    ]
    ports = [_port(code, top, original.circuit, name, facts) for name in original.circuit.order]
    view = View(skipped=tuple(skipped), architecture=bodies[-1] if len(bodies) > 1 else "")
    return original, Header(top, "vhdl", tuple(ports), tuple(parameters)), view


def _literal(generic: Declared, kind: str, text: str) -> str:
    """A value may be written as in VHDL or as in Verilog, and need not keep its quotes."""
    value, sized = number(text), re.match(r"(\d{1,5})'", text)
    if kind in _VECTORS and re.fullmatch("[01]+", text):
        return f'"{text}"'
    if kind in _VECTORS and value is not None and (sized or text.lower().startswith("0x")):
        return f'"{value:0{int(sized[1]) if sized else 4 * len(text[2:])}b}"'
    if kind == "boolean" and value in (0, 1):
        return str(bool(value)).lower()
    if kind in _BITS and value in (0, 1):
        return f"'{value}'"
    if kind in _INTEGERS and value is not None:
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
        if kind in _VECTORS:
            statements += [report(name, f"integer'image({name}'{end})") for end in ("left", "right")]
            if item in generics:
                element = report(name, f"{_ELEMENTS[kind]}'image({name}(hdlgen_index))")
                statements.append(f"for hdlgen_index in {name}'range loop {element} end loop;")
        elif item in generics and kind == "string":
            statements.append(report(name, f"'\"' & {name} & '\"'"))
        elif item in generics and kind in (*_INTEGERS, *_BITS, "boolean", "real"):
            statements.append(report(name, f"{kind}'image({name})"))
        elif kind in _INTEGERS:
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


def _parameter(
    code: Mapping[str, str], generics: list[Declared], generic: Declared, defaults: _Facts, facts: _Facts
) -> Parameter:
    kind = base_type(code, generic.type)

    def value(source: _Facts) -> str:
        if not (told := source.get(generic.name)):
            return generic.default
        return '"' + "".join(element[1] for element in told[2:]) + '"' if kind in _VECTORS else told[0]

    words = set(re.findall(r"[a-z]\w*", generic.default.lower()))
    follows = bool(words) and words <= {other.name.lower() for other in generics}
    default = value(defaults) if generic.default else ""
    return Parameter(generic.name, default, value(facts), kind, generic.default * follows)


def _port(code: Mapping[str, str], top: str, circuit: Circuit, name: str, facts: _Facts) -> Port:
    direction, width = (
        "input" if name in circuit.inputs else "output",
        len((circuit.inputs | circuit.outputs)[name]),
    )
    declared = interface(code, top, "port")
    # GHDL gives each field of a record a port, named after both.
    whole = [port for port in declared if port.name.lower() == name.lower()]
    port = (whole or [port for port in declared if name.lower().startswith(port.name.lower())] or declared)[0]
    kind, told = base_type(code, port.type), facts.get(port.name, [])
    if kind in _VECTORS:
        return Port(name, direction, width, (int(told[0]), int(told[1])), kind == "signed", kind)
    if kind in _INTEGERS:
        return Port(name, direction, width, None, int(told[0]) < 0, f"{kind} range {told[0]} to {told[1]}")
    return Port(name, direction, width, (width - 1, 0) if width > 1 else None, vhdl_type=kind)
