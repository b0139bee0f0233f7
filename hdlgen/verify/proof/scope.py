"""The parts of a design that a proof does not cover."""

from pathlib import Path

from hdlgen.design.design import Design
from hdlgen.support.errors import InputError
from hdlgen.verify.proof.verdict import Part


def parts_outside(design: Design) -> list[Part]:
    parts = []
    if design.soft_bits:
        parts.append(Part("soft decoder", [f"{design.module_name('soft')}.v"], "verify"))
    if design.ram:
        parts.append(Part("RAM", [f"{design.module_name('ram')}.v"], "verify"))
    if "vhdl" in design.files.emit:
        parts.append(
            Part("VHDL", [f"{design.module_name(role)}.vhd" for role in design.roles], "verify --sim ghdl")
        )
    if "c" in design.files.emit:
        parts.append(Part("C code", [f"{design.name}.h"]))
    return parts


def require_files(parts: list[Part], folder: Path) -> None:
    for path in (folder / name for part in parts for name in part.files):
        if not path.is_file():
            raise InputError(f"{path} is missing; keep it beside its manifest, or build the design again")
