"""A drop-in as one entity, in VHDL that the 1993 and the 2008 standard both accept."""

from collections.abc import Sequence

from hdlgen.design.drop_in import VHDL_VECTORS, DropIn
from hdlgen.emit.drop_in.inside import Inside
from hdlgen.emit.drop_in.words import REGISTERS, port_meanings
from hdlgen.emit.lines import annotated, commented, indented
from hdlgen.emit.vhdl import architecture, preamble
from hdlgen.hdl.reading.module import Header, Port
from hdlgen.logic.netlist import Netlist

_CONVERSIONS = {
    "bit": ("to_stdulogic({})", "to_bit({})"),
    "boolean": ("'1' when {} else '0'", "{} = '1'"),
    "bit_vector": ("to_stdlogicvector({})", "to_bitvector({})"),
    **dict.fromkeys(("std_logic", "std_ulogic", "std_logic_vector"), ("{}", "{}")),
    **{
        kind: ("std_logic_vector({})", f"{kind}({{}})")
        for kind in ("std_ulogic_vector", "unsigned", "signed")
    },
}


def print_entity(drop_in: DropIn, net: Netlist, comment: Sequence[str], keep: str) -> str:
    header, inside = drop_in.header, Inside(drop_in, net, _is_plain)
    declarations, statements = _guards(header, inside), []
    for port, name in inside.stand_ins.items():
        kind = (
            "std_logic" if port.name in net.scalar_ports else f"std_logic_vector({port.width - 1} downto 0)"
        )
        declarations.append(f"  signal {name} : {kind};")
        statements.append(f"  {_conversion(port, name)};")
    if statements:
        statements[:0] = ["", "  -- The ports, with their bits counted from the least significant."]
    if registers := inside.registers:
        declarations += indented(registers.declarations)
        statements += ["", f"  -- {REGISTERS}", *indented(registers.statements)]
    net = inside.netlist()
    lines = [*commented(comment, "--"), *preamble(net, header.name, keep)]
    lines[-1:] = ["use ieee.numeric_std.all;", ""]
    lines += [*_entity(drop_in), ""]
    lines += architecture(net, header.name, keep, declarations, statements, reductions=False)
    return "\n".join([*lines, ""])


def port_type(port: Port) -> str:
    if port.vhdl_type not in VHDL_VECTORS or port.bounds is None:
        return port.vhdl_type
    left, right = port.bounds
    return f"{port.vhdl_type}({left} {'downto' if left >= right else 'to'} {right})"


def _is_plain(port: Port) -> bool:
    return port_type(port) in ("std_logic", "std_ulogic", f"std_logic_vector({port.width - 1} downto 0)")


def conversions(port: Port) -> tuple[str, str]:
    """Templates that lead from the port's type to std_logic or a vector of it, and back."""
    number = "signed" if port.signed else "unsigned"
    integer = f"std_logic_vector(to_{number}({{}}, {port.width}))", f"to_integer({number}({{}}))"
    if port.width == 1:
        integer = "'0' when {} = 0 else '1'", f"{'-' * port.signed}1 when {{}} = '1' else 0"
    return _CONVERSIONS.get(port.vhdl_type, integer)


def _conversion(port: Port, inner: str) -> str:
    inward, outward = conversions(port)
    if port.direction == "input":
        return f"{inner} <= {inward.format(port.name)}"
    return f"{port.name} <= {outward.format(inner)}"


def _entity(drop_in: DropIn) -> list[str]:
    header, lines = drop_in.header, [f"entity {drop_in.name} is"]
    if header.parameters:
        generics = [
            f"{each.name} : {each.type}" + f" := {each.follows or each.default}" * bool(each.default)
            for each in header.parameters
        ]
        lines += ["  generic (", *(f"    {each}" for each in _listed(generics)), "  );"]
    pad = max(len(port.name) for port in header.ports)
    ports = [
        f"{p.name:{pad}} : {p.direction.removesuffix('put'):3} {port_type(p)}"
        + f" := {p.default}" * bool(p.default)
        for p in header.ports
    ]
    listed = zip(_listed(ports), port_meanings(drop_in).values(), strict=True)
    return [*lines, "  port (", *annotated(list(listed), "--", 2), "  );", "end entity;"]


def _listed(items: Sequence[str]) -> list[str]:
    return [*(f"{item};" for item in items[:-1]), items[-1]]


def _guards(header: Header, inside: Inside) -> list[str]:
    """A concurrent assertion would wait for the simulation to start; a constant is worked out before."""
    if not header.parameters:
        return []
    function, constant = inside.fresh("generics_are_adopted"), inside.fresh("generics_checked")
    lines = [
        "  -- Any other value of a generic stops elaboration.",
        f"  function {function} return boolean is",
        "  begin",
    ]
    for each in header.parameters:
        message = f"{header.name} was adopted only with {each.name} = {each.value}".replace('"', '""')
        lines += [f"    assert {each.name} = {each.value}", f'      report "{message}" severity failure;']
    return [*lines, "    return true;", "  end function;", f"  constant {constant} : boolean := {function};"]
