"""A design's files: their text, and writing them."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from hdlgen.design.design import Design
from hdlgen.design.manifest import print_manifest
from hdlgen.emit.registry import source_files
from hdlgen.emit.verilog import VERILOG
from hdlgen.project.ownership import (
    displaced_block,
    left_over_files,
    refuse_neighbours_files,
    refuse_to_clobber,
    text_or_nothing,
)
from hdlgen.report.figures import figures
from hdlgen.report.sheet import data_sheet
from hdlgen.support.document import print_document
from hdlgen.support.errors import InputError
from hdlgen.support.files import write_files
from hdlgen.support.progress import note


def render(design: Design, facts: dict[str, Any] | None = None) -> dict[str, str]:
    """Each file's text, by its name. `facts` are the design's figures, if the caller has them."""
    return source_files(design) | {
        f"{design.name}.md": print_document(data_sheet(design, facts or figures(design)), markdown=True),
        f"{design.name}.json": print_manifest(design),
    }


def write_designs(
    rendered: Sequence[tuple[Design, Mapping[str, str]]],
    folder: Path,
    *,
    force: bool = False,
    keep_blocks: bool = False,
) -> list[Path]:
    """Write all of the designs or none.

    `keep_blocks` refuses one kind of block in another's place. A list may do that, as it is the source.
    """
    texts: dict[Path, str] = {}
    displaced: dict[Path, str] = {}
    for design, files in rendered:
        manifest, old = folder / f"{design.name}.json", displaced_block(design, folder)
        if not force:
            remedy = "choose another --name, or overwrite it with --force"
            refuse_to_clobber(design, [folder / name for name in files], manifest, remedy)
            if old and design.wrapper and keep_blocks:
                raise InputError(f"{manifest} holds {old.title} {design.name}, which would be lost; {remedy}")
            refuse_neighbours_files(design, files, folder, {each.name for each, _ in rendered})
        if old:
            displaced[folder / f"{design.name}_{old.role}{VERILOG.suffix}"] = (
                f"{manifest} no longer describes {old.title}"
            )
        texts |= {folder / name: text for name, text in files.items()}
    left_over = [path for design, _ in rendered for path in left_over_files(design, folder, texts)]
    write_files(texts)
    for path in left_over:
        if path in displaced:
            note(
                f"warning: {displaced[path]}, and {path} was not updated; to keep it, run the command at its "
                "top with another --name, or else delete it"
            )
        else:
            note(f"warning: {path} is from an earlier version of the design and was not updated; delete it")
    return list(texts)


def stale_files(files: Mapping[str, str], folder: Path) -> list[Path]:
    return [folder / name for name, text in files.items() if text_or_nothing(folder / name) != text]
