"""Reading the user's module with whichever of Yosys's front ends accepts it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from hdlgen.hdl.circuit import Circuit, lowered_modules, read_circuit
from hdlgen.hdl.macros import preprocess
from hdlgen.hdl.sources import Sources
from hdlgen.hdl.vhdl.text import entity_names
from hdlgen.support.errors import InputError, ToolError, suggest
from hdlgen.support.options import shown

_Read = TypeVar("_Read")

SLANG_MACROS, YOSYS_MACROS = ("SYNTHESIS", "__slang__"), ("SYNTHESIS", "YOSYS")

_NAME = r"[A-Za-z_][A-Za-z0-9_$]*"
_VALUE = rf"-?[0-9][0-9_]*|[0-9]*'[sS]?[bodhBODH][0-9a-fA-F_]+|{_NAME}::{_NAME}|\"[A-Za-z0-9_.-]*\""
_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
_SLANG = (
    "read_slang -j 1 --single-unit --compat vcs --ignore-assertions --ignore-timing --timescale 1ns/1ps "
    "--unroll-limit 1000000 -Werror=undefined-param-override"
)
# Yosys builds a whole divider for "% 2", which takes it many seconds for each check bit.
_MODULO_TWO = """
(* techmap_celltype = "$mod" *)
module modulo_two (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  parameter _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;
  wire _TECHMAP_FAIL_ = B_WIDTH < 3 || !(&_TECHMAP_CONSTMSK_B_) || _TECHMAP_CONSTVAL_B_ !== 2;
  assign Y = {{Y_WIDTH{A_SIGNED && A[A_WIDTH-1] && A[0]}}, A[0]};
endmodule
"""


class Unreadable(Exception):
    """No front end accepts the files. The message is the first one's complaint."""


@dataclass(frozen=True)
class Original:
    top: str
    circuit: Circuit
    commands: list[str]
    """With `files`, what loads the module into Yosys."""
    files: dict[str, str]

    @property
    def predefined(self) -> tuple[str, ...]:
        """The macros of the front end that took it."""
        return SLANG_MACROS if self.commands[0].startswith("read_slang") else YOSYS_MACROS


def read_original(sources: Sources, top: str, parameters: Sequence[str], seconds: float) -> Original:
    """`top` must have passed `check_top`."""

    def read(commands: list[str], files: dict[str, str]) -> Original:
        return Original(top, read_circuit(commands, files, top, seconds), commands, files)

    try:
        return _first_reading(sources, top, parameter_values(parameters), read)
    except Unreadable as cause:
        found = preprocess(sources, SLANG_MACROS)
        for macro, place in () if found.missing else found.undefined.items():
            raise InputError(
                f"cannot read {top}: {place} uses the macro {macro}, which is not defined; "
                f"define it with -D {macro}=VALUE, or add the file that defines it"
            ) from None
        raise InputError(f"cannot read {top}: {cause}; check the files, --include, -D and --param") from None


def read_converted(verilog: str, top: str, seconds: float) -> Original:
    """Plain Verilog that a tool wrote. `top` must be a checked identifier."""
    files = {"converted.v": verilog, "modulo.v": _MODULO_TWO}
    commands = [
        "read_verilog -noblackbox converted.v",
        f"hierarchy -check -top {top}",
        "techmap -map modulo.v t:$mod",
    ]
    return Original(top, read_circuit(commands, files, top, seconds), commands, files)


def read_lowered(sources: Sources, top: str, seconds: float) -> Any:
    """Yosys's JSON of the module, which names the inner signals too. `top` must be a checked identifier."""
    modules = _first_reading(
        sources, top, {}, lambda commands, files: lowered_modules(commands, files, seconds)
    )
    return next(module for module in modules.values() if "top" in module["attributes"])


def _first_reading(
    sources: Sources, top: str, values: dict[str, str], read: Callable[[list[str], dict[str, str]], _Read]
) -> _Read:
    overrides = "".join(f"-G {name}={_quoted(value)}\n" for name, value in values.items())
    instance = f"{top} #({', '.join(f'.{name}({value})' for name, value in values.items())}) probed ();"
    files = sources.texts | {
        "arguments.f": f"--top {top}\n{overrides}",
        "modulo.v": _MODULO_TWO,
        "probe.sv": f"module hdlgen_probe; {instance} endmodule\n",
    }
    roots = " ".join(sources.roots)
    # Slang ignores an override that names no parameter, but not an instance that does so.
    probe = [f"{_SLANG} --ast-compilation-only --top hdlgen_probe {roots} probe.sv"] if values else []
    slang = [*probe, f"{_SLANG} -f arguments.f {roots}"]
    changes = [f"chparam -set {name} {value} {top}" for name, value in values.items()]
    own = [[f"read_verilog -defer -noblackbox {mode}{roots}", *changes] for mode in ("-sv ", "")]
    failures = []
    # Slang follows the standard most closely; Yosys's own reader takes older habits that slang refuses.
    for reading in (slang, *own):
        commands = [*reading, f"hierarchy -check -top {top}", "techmap -map modulo.v t:$mod"]
        try:
            return read(commands, files)
        except ToolError as error:
            if not str(error).startswith("Yosys failed"):
                raise
            failures.append(str(error))
    cause = re.sub(r"^Yosys failed: (probe\.sv:\S* )?|ERROR: | \[-W.*\]$", "", failures[0])
    raise Unreadable(sources.in_users_terms(cause))


def declared_modules(text: str) -> list[str]:
    return re.findall(
        rf"\b(?:macro)?module\s+(?:automatic\s+|static\s+)?(`?{_NAME})", _COMMENT.sub(" ", text)
    )


def module_names(sources: Sources) -> list[str]:
    modules = declared_modules("\n".join(sources.texts.values()))
    modules += entity_names(sources)
    if not modules:
        raise InputError(
            "the files hold no module; give the encoder's Verilog, SystemVerilog or VHDL, "
            "or give a matrix to hdlgen generate matrix --from"
        )
    return list(dict.fromkeys(modules))


def check_top(sources: Sources, top: str, flag: str) -> None:
    if not re.fullmatch(_NAME, top):
        raise InputError(f"{flag} {shown(top)} is no plain identifier; give the name of a module")
    modules = module_names(sources)
    if top not in modules and not any(name.startswith("`") for name in modules):
        raise InputError(f"the files hold no module '{top}'; {suggest(top, modules)}")


def parameter_values(parameters: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for pair in parameters:
        name, _, value = map(str.strip, pair.partition("="))
        if re.fullmatch(r"0[xX][0-9a-fA-F]+", value):
            value = f"{max(32, 4 * len(value[2:]))}'h{value[2:]}"
        if not (re.fullmatch(_NAME, name) and re.fullmatch(_VALUE, value)):
            raise InputError(
                f"--param cannot be {shown(pair)}; write it like K=64, MASK=8'hA5, "
                'KIND=pkg::NAME or MODE="word", with the quotes kept from the shell'
            )
        if name in values:
            raise InputError(f"--param gives {name} twice; remove one")
        values[name] = value
    return values


def _quoted(value: str) -> str:
    return '"' + value.replace('"', '\\"') + '"'
