"""Putting right what GHDL 2 gets wrong in a netlist's Verilog, with the help of the same netlist's VHDL."""

import re

_MODULE = re.compile(r"^module (\w+).*?^endmodule", re.MULTILINE | re.DOTALL)
_ARCHITECTURE = re.compile(r"^architecture \w+ of (\w+) is.*?^end \w+;", re.MULTILINE | re.DOTALL)
_CASE = re.compile(r"^    case \(.*\n((?:      \d+'b[01]+: (\w+) <= .*\n)+)(?=    endcase)", re.MULTILINE)
_SELECT = re.compile(r"with .* select (\w+) <=\n(?:.* when \"[01]+\",\n)*\s*(.*) when others;")
_INITIAL = re.compile(r"""signal (n\d+_q) : [^;]* := ['"]([01X]+)['"];""")
_TABLE = re.compile(
    r"reg (\[\d+:0\] (\w+)\[\d+:0\] ;).*\n  initial begin\n((?:    \2\[\d+\] = .*\n)+) +end\n"
)
_REWRITES = (
    (r'"([01XZ]+)"', lambda match: f"{len(match[1])}'b{match[1]}"),
    (r"(\w+) <= std_logic_vector ?\(abs (\$signed\(\S+\))\);", r"assign \1 = \2 < 0 ? -\2 : \2;"),
    (r"(\w+) <= (\S+) when (.+) else (\S+);", r"assign \1 = \3 ? \2 : \4;"),
    # Yosys would build a whole divider for a power of two.
    (r"= (\S+) % (\d+'b0*1(0*)); // [su]mod", r"= \1 & (\2 - 1'b1);"),
    (r"(\$signed\(\S+\)) >> ", r"\1 >>> "),
    (r"= (\S+) ([/%]) (\S+); // s(div|rem)", r"= $signed(\1) \2 $signed(\3);"),
    (
        r"= (\S+) % (\S+); // smod",
        r"= $signed(\1) % $signed(\2) + ($signed(\1) % $signed(\2) != 1'sb0 && "
        r"($signed(\1) < 0) != ($signed(\2) < 0) ? $signed(\2) : 1'sb0);",
    ),
)


def repaired(verilog: str, vhdl: str) -> str:
    bodies = {match[1].lower(): match[0] for match in _ARCHITECTURE.finditer(vhdl)}
    verilog = _MODULE.sub(lambda match: _with_defaults(match[0], bodies.get(match[1].lower(), "")), verilog)
    verilog = _MODULE.sub(lambda match: _TABLE.sub(_as_wires, match[0]), verilog)
    for pattern, replacement in _REWRITES:
        verilog = re.sub(pattern, replacement, verilog)
    return verilog


def _as_wires(table: re.Match[str]) -> str:
    """Yosys takes the contents of a memory only after optimising, which could hide an x."""
    if re.search(rf"\b{table[2]}\[.*\] <= ", table.string):
        return table[0]
    return f"wire {table[1]}\n" + re.sub(r"(?m)^    ", "  assign ", table[3])


def _with_defaults(module: str, architecture: str) -> str:
    """The Verilog has lost each `when others`, and the initial values of flip-flops with a reset."""
    others = dict(_SELECT.findall(architecture))

    def completed(case: re.Match[str]) -> str:
        value = others.get(case[2], "")
        if filled := re.fullmatch(r"\((\d+) downto 0 => '(.)'\)", value):
            value = f'"{filled[2] * (int(filled[1]) + 1)}"'
        value = re.sub(r"^'(.)'$", r'"\1"', value)
        return case[0] + f"      default: {case[2]} <= {value};\n" * bool(value)

    initial = "".join(
        f'  initial {name} = "{bits}";\n'
        for name, bits in _INITIAL.findall(architecture)
        if not re.search(rf"initial\s+{name}\b", module)
    )
    return _CASE.sub(completed, module).removesuffix("endmodule") + initial + "endmodule"
