"""Running GHDL on copies of the user's VHDL."""

import re
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from hdlgen.hdl.vhdl.repairs import repaired
from hdlgen.hdl.vhdl.text import RENAMED, in_one_library, with_typed_initial_values, without_verilog_keywords
from hdlgen.support.errors import InputError
from hdlgen.support.tools import run_tool

_STANDARDS = ("--std=08", "--std=93c")
_LENIENT = ("-fsynopsys", "-fexplicit", "-frelaxed")
_NEW_KEYWORD = re.compile(
    r"(?i)\b(context|cover|default|force|parameter|property|protected|release|sequence)\b"
)
_UNBOUND = re.compile(r'instance "(\w+)" of component "(\w+)" is not bound')


class Rejected(Exception):
    """GHDL does not accept the files. The message is its complaint."""


def as_verilog(code: Mapping[str, str], entity: str, architecture: str, seconds: float) -> str:
    code = with_typed_initial_values(without_verilog_keywords(in_one_library(code)))
    if re.search(rf"(?i)\b{entity}{RENAMED}\b", "\n".join(code.values())):
        entity += RENAMED
    commands = [
        ["--synth", "--no-formal", f"--out={form}", *code, "-e", entity, architecture]
        for form in ("verilog", "raw-vhdl")
    ]
    verilog, vhdl = _run(code, commands, seconds)
    if unbound := _UNBOUND.search(verilog):
        raise Rejected(f"the files hold no entity {unbound[2]} for the instance {unbound[1]}")
    start = re.search(r"^module ", verilog, re.MULTILINE)
    text = repaired(verilog[start.start() if start else 0 :], vhdl)
    return re.sub(rf"\b(\w+){RENAMED}\b", r"\\\1 ", text)


def reports(code: Mapping[str, str], entity: str, statements: Sequence[str], seconds: float) -> str:
    """What these sequential statements print in an architecture of the entity."""
    body = "\n".join(statements)
    probe = f"architecture hdlgen_probe of {entity} is begin process begin\n{body}\nwait; end process; end;\n"
    files = in_one_library(code) | {"probe.vhd": probe}
    unit = [entity, "hdlgen_probe"]
    return _run(files, [["-i", *files], ["-m", *unit], ["-r", *unit, "--assert-level=none"]], seconds)[-1]


def simulation(code: Mapping[str, str], bench: str, seconds: float) -> str:
    """What it prints, as far as it gets."""
    files = in_one_library(code)
    run = ["-r", bench, "--assert-level=none", "--ieee-asserts=disable"]
    return _run(files, [["-i", *files], ["-m", bench], run], seconds, may_stop=True)[-1]


def _run(
    files: Mapping[str, str], commands: Sequence[Sequence[str]], seconds: float, *, may_stop: bool = False
) -> list[str]:
    """The output of each command, under the first standard that all of them accept."""
    ghdl = shutil.which("ghdl")
    if not ghdl:
        raise InputError("reading VHDL needs ghdl, which is not on PATH; install it (apt install ghdl)")
    complaints = []
    for standard in _STANDARDS:
        with TemporaryDirectory(prefix="hdlgen") as scratch:
            for name, text in files.items():
                Path(scratch, name).write_text(text, encoding="latin-1", errors="replace")
            outputs = []
            for action, *arguments in commands:
                command = [str(Path(ghdl).absolute()), action, standard, *_LENIENT, *arguments]
                run = run_tool("ghdl", command, Path(scratch), seconds)
                if run.returncode and not (may_stop and action == "-r"):
                    complaints.append(complaint(run.stdout))
                    break
                outputs.append(run.stdout)
            else:
                return outputs
    raise Rejected(complaints[_is_about_a_new_keyword(files, complaints[0])].replace(RENAMED, ""))


def _is_about_a_new_keyword(files: Mapping[str, str], message: str) -> bool:
    """Then the files are of the older standard, whose complaint shows the real fault."""
    place = re.match(r"(\S+):(\d+):\d+:", message)
    lines = files.get(place[1], "").split("\n")[int(place[2]) - 1 :] if place else []
    return bool(lines and _NEW_KEYWORD.search(lines[0]))


def complaint(output: str) -> str:
    if "GHDL Bug occurred" in output:
        return "GHDL crashed on them, so try a newer GHDL"
    lines = [line for line in output.splitlines() if re.match(r"\S+:\d+:\d+:|\S*ghdl\S*:|error", line)]
    errors = [line for line in lines if not re.search(r":\s*\(?(warning|note|\w+ (note|warning))", line)]
    reason = re.sub(
        r"^\S*ghdl\S*?:(error:)? *", "", next(iter(errors or lines), "GHDL gave no reason")
    ).strip()
    return reason + ", which is a gap in this GHDL, so try a newer one" * ("unhandled" in reason)
