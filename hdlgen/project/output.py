"""A design's files: their text, and writing them without losing another design."""

import json
import re
from collections.abc import Container, Mapping, Sequence
from pathlib import Path

from hdlgen.circuits.codec import modules
from hdlgen.design.design import Design
from hdlgen.emit.header import FINGERPRINT_LABEL, header_lines
from hdlgen.emit.manifest import print_manifest
from hdlgen.emit.verilog import print_module
from hdlgen.report.document import print_document
from hdlgen.report.figures import figures
from hdlgen.report.sheet import data_sheet
from hdlgen.support.errors import InputError
from hdlgen.support.files import write_files
from hdlgen.support.progress import note
from hdlgen.support.text import read_text


def render(design: Design) -> dict[str, str]:
    """Each file's text, by its name."""
    files = {
        f"{module.name}.v": print_module(
            module.net.renamed(design.port_name),
            module.name,
            header_lines(design, module.role.title()),
            design.files.timescale,
        )
        for module in modules(design)
    }
    if design.ram:
        from hdlgen.memory.verilog import print_ram

        files[f"{design.module_name('ram')}.v"] = print_ram(design)
    if design.files.emit:
        from hdlgen.emit.extras import extra_files

        files |= extra_files(design, list(files))
    files[f"{design.name}.md"] = print_document(data_sheet(design, figures(design)), markdown=True)
    files[f"{design.name}.json"] = print_manifest(design)
    return files


def write_designs(
    rendered: Sequence[tuple[Design, Mapping[str, str]]], folder: Path, *, force: bool = False
) -> list[Path]:
    """Write all of the designs or none."""
    texts: dict[Path, str] = {}
    for design, files in rendered:
        if not force:
            _refuse_to_clobber(design, [folder / name for name in files], folder / f"{design.name}.json")
        texts |= {folder / name: text for name, text in files.items()}
    left_over = [path for design, _ in rendered for path in _left_over(design, folder, texts)]
    write_files(texts)
    for path in left_over:
        note(f"warning: {path} is from an earlier version of the design and was not updated; delete it")
    return list(texts)


def stale_files(files: Mapping[str, str], folder: Path) -> list[Path]:
    return [folder / name for name, text in files.items() if _text_or_nothing(folder / name) != text]


def _left_over(design: Design, folder: Path, written: Container[Path]) -> list[Path]:
    """Generated files that the design no longer has, such as a C header after --emit was dropped."""
    renamed = re.findall(
        r'"(?:encoder|decoder|soft) *= *(\w+)"', _text_or_nothing(folder / f"{design.name}.json")
    )
    stems = [*renamed, *(f"{design.name}_{role}" for role in ("enc", "dec", "soft", "ram"))]
    names = [
        f"{design.name}.h",
        f"{design.name}.core",
        *(stem + kind for stem in stems for kind in (".v", ".vhd")),
    ]
    return [
        folder / name
        for name in names
        if folder / name not in written and FINGERPRINT_LABEL in _text_or_nothing(folder / name)
    ]


def _refuse_to_clobber(design: Design, paths: Sequence[Path], manifest: Path) -> None:
    """Every generated file shows its fingerprint, so one that does not is somebody else's."""
    for path in sorted(paths, key=lambda path: path != manifest):
        if path.is_file() and design.fingerprint not in _text_or_nothing(path):
            old = _fingerprint_in(manifest) if path == manifest else None
            cause = (
                f"holds a design that stores other bits (fingerprint {old}, not {design.fingerprint})"
                if old
                else "exists and is not from this design"
            )
            raise InputError(f"{path} {cause}; choose another --name, or overwrite it with --force")


def _fingerprint_in(manifest: Path) -> str | None:
    try:
        return ascii(json.loads(_text_or_nothing(manifest))["fingerprint"])[1:17]
    except (ValueError, KeyError, TypeError, RecursionError):
        return None


def _text_or_nothing(path: Path) -> str:
    try:
        return read_text(path) if path.is_file() else ""
    except InputError:
        return ""
