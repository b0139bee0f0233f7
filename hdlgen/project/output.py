"""A design's files: their text, and writing them without losing another design."""

import json
import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from hdlgen.design.block import Wrapper
from hdlgen.design.design import Design
from hdlgen.design.manifest import print_manifest
from hdlgen.emit.header import FINGERPRINT_LABEL
from hdlgen.emit.registry import LANGUAGES, source_files
from hdlgen.emit.verilog import VERILOG
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.report.figures import figures
from hdlgen.report.sheet import data_sheet
from hdlgen.support.document import print_document
from hdlgen.support.errors import InputError
from hdlgen.support.files import write_files
from hdlgen.support.options import parameters
from hdlgen.support.progress import note
from hdlgen.support.text import read_text

_keeps_other_blocks = ContextVar("keeps_other_blocks", default=False)


@contextmanager
def keeping_other_blocks() -> Iterator[None]:
    """Refuse to put one kind of block in another's place. A list may, as it is the design's source."""
    token = _keeps_other_blocks.set(True)
    try:
        yield
    finally:
        _keeps_other_blocks.reset(token)


def render(design: Design, facts: dict[str, Any] | None = None) -> dict[str, str]:
    """Each file's text, by its name. `facts` are the design's figures, if the caller has them."""
    return source_files(design) | {
        f"{design.name}.md": print_document(data_sheet(design, facts or figures(design)), markdown=True),
        f"{design.name}.json": print_manifest(design),
    }


def write_designs(
    rendered: Sequence[tuple[Design, Mapping[str, str]]], folder: Path, *, force: bool = False
) -> list[Path]:
    """Write all of the designs or none."""
    texts: dict[Path, str] = {}
    displaced: dict[Path, str] = {}
    for design, files in rendered:
        manifest, old = folder / f"{design.name}.json", _displaced_block(design, folder)
        if not force:
            remedy = "choose another --name, or overwrite it with --force"
            refuse_to_clobber(design, [folder / name for name in files], manifest, remedy)
            if old and design.wrapper and _keeps_other_blocks.get():
                raise InputError(f"{manifest} holds {old.title} {design.name}, which would be lost; {remedy}")
            _refuse_neighbours_files(design, files, folder, {each.name for each, _ in rendered})
        if old:
            displaced[folder / f"{design.name}_{old.role}{VERILOG.suffix}"] = (
                f"{manifest} no longer describes {old.title}"
            )
        texts |= {folder / name: text for name, text in files.items()}
    left_over = [path for design, _ in rendered for path in _left_over(design, folder, texts)]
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
    return [folder / name for name, text in files.items() if _text_or_nothing(folder / name) != text]


def _displaced_block(design: Design, folder: Path) -> type[Wrapper[Design]] | None:
    """The kind of block in the manifest on disk, unless the design has that kind too."""
    try:
        options = dict(json.loads(_text_or_nothing(folder / f"{design.name}.json"))["options"])
    except (ValueError, KeyError, TypeError, RecursionError):
        return None
    for kind in CATALOGUE.wrappers:
        implied = kind.implied and any(options.get(name) for name in parameters(kind.option_type))
        if options["block"] == kind.role if options.get("block") else implied:
            return None if isinstance(design.wrapper, kind) else kind
    return None


def _possible_files(name: str, folder: Path) -> list[str]:
    """Those that the design of this name may have written, by its manifest on disk."""
    roles = [kind.role for kind in (*CATALOGUE.companions, *CATALOGUE.wrappers)]
    manifest = _text_or_nothing(folder / f"{name}.json")
    renamed = re.findall(rf'"(?:encoder|decoder|{"|".join(roles)}) *= *(\w+)"', manifest)
    stems = [name, *renamed, *(f"{name}_{role}" for role in ("enc", "dec", *roles))]
    names = [stem + language.suffix for stem in stems for language in (VERILOG, *LANGUAGES)]
    names += [
        stem + end
        for stem in re.findall(r'"header": \{"name": "([\w$]+)"', manifest)
        for end in (".v", ".sv", ".vhd")
    ]
    return list(dict.fromkeys(names))


def _refuse_neighbours_files(
    design: Design, files: Iterable[str], folder: Path, rebuilt: Container[str]
) -> None:
    """A design that stores the same bits has the same fingerprint, and may have a module of the same name."""
    own = _possible_files(design.name, folder) if (folder / f"{design.name}.json").is_file() else []
    unclaimed = [
        name
        for name in files
        if name not in own and (folder / name).is_file() and Path(name).stem != design.name
    ]
    for manifest in sorted(folder.glob("*.json")) if unclaimed else ():
        if manifest.stem not in rebuilt and _fingerprint_in(manifest):
            for name in sorted(set(unclaimed).intersection(_possible_files(manifest.stem, folder))):
                raise InputError(
                    f"{folder / name} belongs to the design {manifest.stem}; choose another folder with -o, "
                    "or overwrite it with --force"
                )


def _left_over(design: Design, folder: Path, written: Container[Path]) -> list[Path]:
    """Generated files that the design no longer has, such as a C header after --emit was dropped."""
    return [
        folder / name
        for name in _possible_files(design.name, folder)
        if folder / name not in written and FINGERPRINT_LABEL in _text_or_nothing(folder / name)
    ]


def refuse_to_clobber(design: Design, paths: Sequence[Path], manifest: Path, remedy: str) -> None:
    """Every generated file shows its fingerprint, so one that does not is somebody else's."""
    for path in sorted(paths, key=lambda path: path != manifest):
        if path.is_file() and design.fingerprint not in _text_or_nothing(path):
            old = _fingerprint_in(manifest) if path == manifest else None
            cause = (
                f"holds a design that stores other bits (fingerprint {old}, not {design.fingerprint})"
                if old
                else "exists and is not from this design"
            )
            raise InputError(f"{path} {cause}; {remedy}")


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
