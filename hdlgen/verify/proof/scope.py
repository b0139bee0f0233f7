"""The parts of a design that a proof does not cover."""

from pathlib import Path

from hdlgen.design.design import Design
from hdlgen.emit.registry import LANGUAGES
from hdlgen.support.errors import InputError
from hdlgen.verify.proof.verdict import Part


def parts_outside(design: Design) -> list[Part]:
    parts = [
        Part(block.title.removeprefix("the "), [f"{design.module_name(block.role)}.v"], "verify")
        for block in design.blocks
    ]
    languages = (each for each in LANGUAGES if each.name in design.files.emit)
    return parts + [
        Part(logic.title, logic.files(design), logic.checked_by)
        for each in languages
        if (logic := each.logic)
    ]


def require_files(parts: list[Part], folder: Path) -> None:
    for path in (folder / name for part in parts for name in part.files):
        if not path.is_file():
            raise InputError(f"{path} is missing; keep it beside its manifest, or build the design again")
