"""Putting right what GHDL 2 gets wrong in a netlist's Verilog, with the help of the same netlist's VHDL."""

import re

_MODULE = re.compile(r"^module (\w+).*?^endmodule", re.MULTILINE | re.DOTALL)
_ARCHITECTURE = re.compile(r"^architecture \w+ of (\w+) is.*?^end \w+;", re.MULTILINE | re.DOTALL)
_CASE = re.compile(r"^    case \(.*\n((?:      \d+'b[01]+: (\w+) <= .*\n)+)(?=    endcase)", re.MULTILINE)
_SELECT = re.compile(r"with .* select (\w+) <=\n(?:.* when \"[01]+\",\n)*\s*(.*) when others;")
_REWRITES = (
    (r'"([01XZ]+)"', lambda match: f"{len(match[1])}'b{match[1]}"),
    (r"(\$signed\(\S+\)) >> ", r"\1 >>> "),
    (r"= (\S+) ([/%]) (\S+); // s(div|rem)", r"= $signed(\1) \2 $signed(\3);"),
    (
        r"= (\S+) % (\S+); // smod",
        r"= $signed(\1) % $signed(\2) + ($signed(\1) % $signed(\2) != 0 && "
        r"($signed(\1) < 0) != ($signed(\2) < 0) ? $signed(\2) : 0);",
    ),
)


def repaired(verilog: str, vhdl: str) -> str:
    bodies = {match[1].lower(): match[0] for match in _ARCHITECTURE.finditer(vhdl)}
    verilog = _MODULE.sub(lambda match: _with_defaults(match[0], bodies.get(match[1].lower(), "")), verilog)
    for pattern, replacement in _REWRITES:
        verilog = re.sub(pattern, replacement, verilog)
    return verilog


def _with_defaults(module: str, architecture: str) -> str:
    """The Verilog has lost each `when others`."""
    others = dict(_SELECT.findall(architecture))

    def completed(case: re.Match[str]) -> str:
        value = others.get(case[2], "")
        if filled := re.fullmatch(r"\((\d+) downto 0 => '(.)'\)", value):
            value = f'"{filled[2] * (int(filled[1]) + 1)}"'
        value = re.sub(r"^'(.)'$", r'"\1"', value)
        return case[0] + f"      default: {case[2]} <= {value};\n" * bool(value)

    return _CASE.sub(completed, module)
