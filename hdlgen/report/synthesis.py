"""What Yosys and ABC make of the Verilog on disk."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hdlgen.design.design import Design
from hdlgen.report.bounds import bounds
from hdlgen.report.cells import NO_TIMER, Library, chip_area, longest_path
from hdlgen.report.mapped import clock_ports, count_flip_flops, count_logic
from hdlgen.support.errors import InputError, ToolError
from hdlgen.support.text import read_text
from hdlgen.support.yosys import run_yosys

TIME_LIMIT = 600
FAN_INS = {"gates": 2, "lut4": 4, "lut6": 6}

_MAPPERS = {
    "gates": ["abc -g AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT", "opt_clean"],
    "lut4": ["abc -lut 4", "opt_clean"],
    "lut6": ["abc -lut 6", "opt_clean"],
    "cells": ["dfflibmap -liberty cells.lib", "abc -liberty cells.lib -script cells.abc", "splitnets"],
}
_CELL_RECIPE = [
    *("strash", "&get -n", "&fraig -x", "&put", "dc2"),  # simplify
    *("strash", "&get -n", "&dch", "&nf", "&put"),  # map
    *("buffer -p -N 8", "upsize", "dnsize"),  # drive the fan-out
]
# Modules that synthesis had to keep apart are counted with the top one.
_DISSOLVE = ["setattr -unset keep_hierarchy", "setattr -mod -unset keep_hierarchy", "flatten"]


@dataclass(frozen=True)
class Synthesis:
    mappings: Sequence[str] = tuple(FAN_INS)
    library: Library | None = None
    system_yosys: bool = False
    seconds: float = TIME_LIMIT


def verilog_path(design: Design, role: str, folder: Path) -> Path:
    path = folder / f"{design.module_name(role)}.v"
    if not path.is_file():
        raise InputError(f"{path} is missing; keep it beside its manifest, or build the design again")
    return path


def read_verilog(design: Design, role: str, folder: Path) -> str:
    return read_text(verilog_path(design, role, folder))


def module_synthesis(design: Design, role: str, verilog: str, settings: Synthesis) -> dict[str, Any]:
    """The figures with the bounds on their levels, which hold only without flip-flops."""
    result = synthesise(verilog, design.module_name(role), settings)
    if not result["flip_flops"]:
        least = bounds(design.code, role)
        for mapping in settings.mappings:
            result[mapping]["depth_bound"] = least.depth(FAN_INS[mapping])
    return result


def synthesise(verilog: str, top: str, settings: Synthesis) -> dict[str, Any]:
    """`top` goes into the tools' scripts, so it must be a checked name."""
    library, source = settings.library, f"{top}.v"
    files = {source: verilog}
    results = ["generic.json", *(f"{mapping}.json" for mapping in settings.mappings)]
    if library:
        files |= {"cells.lib": library.text, "cells.abc": "; ".join(_CELL_RECIPE) + "\n"}
        results += ["cells.txt", "cells.vg"]
    script = _script(source, top, settings)
    try:
        texts = run_yosys(script, files, results, system=settings.system_yosys, seconds=settings.seconds)
    except ToolError as error:
        raise ToolError(f"{top}: {error}") from None
    written = json.loads(texts["generic.json"])
    generic = written["modules"][top]
    figures = {"tool": " ".join(written["creator"].split()[:2]), "flip_flops": count_flip_flops(generic)}
    for mapping in settings.mappings:
        figures[mapping] = count_logic(json.loads(texts[f"{mapping}.json"])["modules"][top])
    if library:
        delay = longest_path(texts["cells.vg"], top, clock_ports(generic), library, settings.seconds)
        cells = {"library": library.name, "area": chip_area(texts["cells.txt"], library), "delay_ps": delay}
        figures["cells"] = cells | ({"note": NO_TIMER} if delay is None else {})
    return figures


def _script(source: str, top: str, settings: Synthesis) -> list[str]:
    def mapped(commands: Sequence[str]) -> list[str]:
        return ["design -load elaborated", "synth -noabc", *commands, *_DISSOLVE, "opt_clean -purge"]

    script = [f"read_verilog -sv {source}", f"hierarchy -check -top {top}", "proc", "flatten"]
    script += ["opt_clean -purge", "design -save elaborated"]
    for mapping in settings.mappings:
        script += [*mapped(_MAPPERS[mapping]), f"write_json {mapping}.json"]
    if settings.library:
        script += mapped(_MAPPERS["cells"])
        script += [
            "tee -o cells.txt stat -liberty cells.lib",
            "write_verilog -noattr -noexpr -simple-lhs cells.vg",
        ]
    return [*script, *mapped([]), "write_json generic.json"]
