"""A module around a drop-in that sets its parameters, and whose ports port0, port1, ... are plain vectors."""

from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in.verilog import identifier, range_text, whole
from hdlgen.emit.drop_in.vhdl import conversions, port_type


def harness(drop_in: DropIn, name: str) -> str:
    return (_vhdl if drop_in.header.language == "vhdl" else _verilog)(drop_in, name)


def _verilog(drop_in: DropIn, name: str) -> str:
    ports = list(enumerate(drop_in.header.ports))
    heads = ", ".join(f"{port.direction} wire [{port.width - 1}:0] port{number}" for number, port in ports)
    values = ", ".join(f".{parameter}({value})" for parameter, value in drop_in.settings.items())
    lines, connections = [f"module {name} ({heads});"], []
    for number, port in ports:
        outer, inner = f"port{number}", f"array{number}"
        connections.append(f".{identifier(port.name)}({inner if port.dimensions else outer})")
        if port.dimensions:
            sides = [outer, whole(port, inner)][:: 1 if port.direction == "output" else -1]
            lines.append(f"  wire {range_text(port.bounds)} {inner}{range_text(*port.dimensions)};")
            lines.append(f"  assign {' = '.join(sides)};")
    lines.append(f"  {drop_in.name} {f'#({values}) ' * bool(values)}drop_in ({', '.join(connections)});")
    return "\n".join([*lines, "endmodule", ""])


def _vhdl(drop_in: DropIn, name: str) -> str:
    heads, signals, statements, connections = [], [], [], []
    for number, port in enumerate(drop_in.header.ports):
        outer, inner, side = f"port{number}", f"typed{number}", port.direction.removesuffix("put")
        heads.append(f"{outer} : {side} std_logic_vector({port.width - 1} downto 0)")
        signals.append(f"  signal {inner} : {port_type(port)};")
        connections.append(f"{port.name} => {inner}")
        outer += "(0)" * (port.bounds is None and port.width == 1)
        to_bits, from_bits = conversions(port)
        statements.append(
            f"  {inner} <= {from_bits.format(outer)};"
            if side == "in"
            else f"  {outer} <= {to_bits.format(inner)};"
        )
    values = ", ".join(f"{generic} => {value}" for generic, value in drop_in.settings.items())
    lines = [
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;",
        f"entity {name} is port ({'; '.join(heads)}); end entity;",
        f"architecture bench of {name} is",
        *signals,
        "begin",
        *statements,
        f"  drop_in : entity work.{drop_in.name} {f'generic map ({values}) ' * bool(values)}",
        f"    port map ({', '.join(connections)});",
        "end architecture;",
    ]
    return "\n".join([*lines, ""])
