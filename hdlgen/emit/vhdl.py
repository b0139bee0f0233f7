"""A netlist as one VHDL-2008 entity."""

from collections.abc import Mapping, Sequence

from hdlgen.circuits.codec import modules
from hdlgen.design.design import Design
from hdlgen.design.language import Language, Logic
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
from hdlgen.emit.lines import annotated, commented, indented, paragraph, wrapped
from hdlgen.logic.luts.size import kept_wires
from hdlgen.logic.netlist import Clocking, Netlist
from hdlgen.support.errors import InputError
from hdlgen.support.names import VHDL_KEYWORDS, check_name

_MOST_INFIX = 3
_LIBRARY = ("", "library ieee;", "use ieee.std_logic_1164.all;", "")
_LIBRARY_NAMES = {"ieee", "std", "work", "std_logic", "std_logic_vector", "rising_edge"}


def _files(design: Design, earlier: Mapping[str, str]) -> dict[str, str]:
    return {
        f"{module.name}.vhd": print_entity(
            module.net.renamed(design.port_name),
            module.name,
            header_lines(design, module.role.title()),
            port_meanings(design, module.role),
            keeps(design),
        )
        for module in modules(design)
    }


def _check(design: Design) -> None:
    for name in design.files.renames.values():
        check_name(name, "new name")


VHDL = Language(
    "vhdl",
    ".vhd",
    _files,
    _check,
    Logic(
        "VHDL",
        lambda design: [f"{design.module_name(role)}.vhd" for role in design.roles],
        "verify --sim ghdl",
    ),
)


def print_entity(
    net: Netlist,
    name: str,
    header: Sequence[str] = (),
    meanings: Mapping[str, str] | None = None,
    keep: str = "none",
) -> str:
    ports = net.inputs | net.outputs
    for word in (name, *ports):
        if word.lower() in _LIBRARY_NAMES:
            raise InputError(f"VHDL needs the name '{word}' for its libraries; choose another")
    pad = max(map(len, ports))
    declarations = [
        f"{port:{pad}} : {'in ' if port in net.inputs else 'out'} "
        + ("std_logic" if port in net.scalar_ports else _vector(len(bits)))
        for port, bits in ports.items()
    ]
    notes = [(meanings or {}).get(port, "") for port in ports]
    listed = zip([*(f"{each};" for each in declarations[:-1]), declarations[-1]], notes, strict=True)
    lines = [*commented(header, "--"), *preamble(net, name, keep)]
    lines += [f"entity {name} is", "  port (", *annotated(list(listed), "--", 2), "  );", "end entity;", ""]
    return "\n".join([*lines, *architecture(net, name, keep), ""])


def preamble(net: Netlist, name: str, keep: str) -> list[str]:
    """All between the opening comment and the entity."""
    bounded = keep == "modules" and kept_wires(net)
    return [*(_boundary(boundary_name(name), boundary_comment(net)) if bounded else ()), *_LIBRARY]


def architecture(
    net: Netlist,
    name: str,
    keep: str,
    declarations: Sequence[str] = (),
    statements: Sequence[str] = (),
    *,
    reductions: bool = True,
) -> list[str]:
    """VHDL-93 has no `reductions`."""
    printer, sections = _Printer(net, reductions), lay_out(net, name)
    kept = [printer.text(each.target) for section in sections for each in section.wires if each.is_kept]
    boundary = boundary_name(name) if kept and keep == "modules" else None
    lines = [f"architecture rtl of {name} is", *declarations, *_signals(net, sections)]
    lines += [*(_keep_attributes(kept) if kept and keep == "wires" else ()), "begin", *statements]
    for section in sections:
        lines += ["", *indented(commented(paragraph(section.comment), "--"))]
        if net.clocking:
            lines += _registers(net, net.clocking, section, printer)
        lines += printer.statements(section.wires + section.outputs, 1, boundary)
    return [*lines, "", "end architecture;"]


def _boundary(name: str, comment: str) -> list[str]:
    return [
        *_LIBRARY,
        f"-- {comment}",
        f"entity {name} is",
        "  port (o : out std_logic; i : in std_logic);",
        "end entity;",
        "",
        f"architecture rtl of {name} is",
        "  signal kept : std_logic;",
        "  attribute keep_hierarchy : string;",
        '  attribute keep_hierarchy of rtl : architecture is "yes";',
        "  attribute syn_keep : boolean;",
        "  attribute syn_keep of kept : signal is true;",
        "begin",
        "  kept <= i;",
        "  o <= kept;",
        "end architecture;",
    ]


def _keep_attributes(signals: Sequence[str]) -> list[str]:
    lines = []
    for attribute, kind, value in (("keep", "string", '"true"'), ("syn_keep", "boolean", "true")):
        lines += [f"  attribute {attribute} : {kind};"]
        lines += wrapped(f"attribute {attribute} of {', '.join(signals)} : signal is {value};", 1)
    return lines


def _vector(width: int) -> str:
    return f"std_logic_vector({width - 1} downto 0)"


def _identifier(name: str) -> str:
    return f"\\{name}\\" if name.lower() in VHDL_KEYWORDS else name


def _signals(net: Netlist, sections: Sequence[Section]) -> list[str]:
    lines = [f"  signal {name} : {_vector(len(bits))};" for name, bits in net.vectors.items()]
    for section in sections:
        targets = [each.target.name for each in section.reset_registers + section.registers + section.wires]
        if names := [_identifier(name) for name in targets if name not in net.vectors]:
            lines += [f"  -- {section.comment.partition(':')[0].rstrip('.')}."]
            lines += wrapped(f"signal {', '.join(names)} : std_logic;", 1)
    return lines


def _registers(net: Netlist, clocking: Clocking, section: Section, printer: "_Printer") -> list[str]:
    clock, reset = port_of(net, clocking.clock), port_of(net, clocking.reset)
    edge, resetting = f"rising_edge({clock})", f"{reset} = '{int(not clocking.active_low)}'"
    running = None if clocking.stall is None else f"{port_of(net, clocking.stall)} = '0'"

    def loaded(registers: Sequence[Assignment]) -> list[str]:
        statements = printer.statements(registers, 0)
        return _if((running, statements)) if running else statements

    lines = []
    if section.reset_registers:
        cleared = [f"{printer.text(each.target)} <= '0';" for each in section.reset_registers]
        load = loaded(section.reset_registers)
        if clocking.asynchronous:
            lines += _process(f"{clock}, {reset}", _if((resetting, cleared), (edge, load)))
        else:
            lines += _process(clock, _if((edge, _if((resetting, cleared), (None, load)))))
    if section.registers:
        lines += _process(clock, _if((edge, loaded(section.registers))))
    return lines


def _if(*branches: tuple[str | None, list[str]]) -> list[str]:
    lines: list[str] = []
    for condition, body in branches:
        lines.append(f"{'elsif' if lines else 'if'} {condition} then" if condition else "else")
        lines += indented(body)
    return [*lines, "end if;"]


def _process(sensitivity: str, body: list[str]) -> list[str]:
    return [f"  process ({sensitivity})", "  begin", *indented(body, 2), "  end process;"]


class _Printer:
    def __init__(self, net: Netlist, reductions: bool) -> None:
        self._net, self._widths, self._reductions = net, signal_widths(net), reductions

    def statements(
        self, assignments: Sequence[Assignment], level: int, boundary: str | None = None
    ) -> list[str]:
        return annotated([(self._statement(each, boundary), each.note) for each in assignments], "--", level)

    def _statement(self, assignment: Assignment, boundary: str | None) -> str:
        target, value = self.text(assignment.target), self.text(assignment.value)
        if not (boundary and assignment.is_kept):
            return f"{target} <= {value};"
        label = instance_name(self._net, assignment.target.name, [*map(str.lower, self._widths)])
        return f"{label} : entity work.{boundary} port map (o => {target}, i => {value});"

    def text(self, value: Expression) -> str:
        match value:
            case Constant(bit):
                return f"'{bit}'"
            case Reference(name, index, width):
                if index is None or 1 < width == self._widths[name]:
                    return _identifier(name)
                return f"{name}({index})" if width == 1 else f"{name}({index + width - 1} downto {index})"
            case Not(operand):
                return "not " + self._nested(operand)
            case Gate(kind, operands):
                if len(operands) <= _MOST_INFIX:
                    return f" {kind} ".join(map(self._nested, operands))
                if not self._reductions:
                    halves = operands[: len(operands) // 2], operands[len(operands) // 2 :]
                    return self.text(Gate(kind, tuple(Gate(kind, half) for half in halves)))
                # A reduction, which synthesis reads as a tree and not as a chain.
                return f"{kind} std_logic_vector'({', '.join(map(self.text, operands))})"

    def _nested(self, value: Expression) -> str:
        return f"({self.text(value)})" if isinstance(value, Gate) else self.text(value)
