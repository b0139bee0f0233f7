"""Which design the files in a folder belong to, so that writing one never loses another."""

import json
import re
from collections.abc import Container, Iterable, Sequence
from pathlib import Path

from hdlgen.design.block import Wrapper
from hdlgen.design.design import Design
from hdlgen.emit.header import FINGERPRINT_LABEL
from hdlgen.emit.registry import LANGUAGES
from hdlgen.emit.verilog import VERILOG
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.support.errors import InputError
from hdlgen.support.options import parameters
from hdlgen.support.text import read_text


def displaced_block(design: Design, folder: Path) -> type[Wrapper[Design]] | None:
    """The kind of block in the manifest on disk, unless the design has that kind too."""
    try:
        options = dict(json.loads(text_or_nothing(folder / f"{design.name}.json"))["options"])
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
    manifest = text_or_nothing(folder / f"{name}.json")
    renamed = re.findall(rf'"(?:encoder|decoder|{"|".join(roles)}) *= *(\w+)"', manifest)
    stems = [name, *renamed, *(f"{name}_{role}" for role in ("enc", "dec", *roles))]
    names = [stem + language.suffix for stem in stems for language in (VERILOG, *LANGUAGES)]
    names += [
        stem + end
        for stem in re.findall(r'"header": \{"name": "([\w$]+)"', manifest)
        for end in (".v", ".sv", ".vhd")
    ]
    return list(dict.fromkeys(names))


def refuse_neighbours_files(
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


def left_over_files(design: Design, folder: Path, written: Container[Path]) -> list[Path]:
    """Generated files that the design no longer has, such as a C header after --emit was dropped."""
    return [
        folder / name
        for name in _possible_files(design.name, folder)
        if folder / name not in written and FINGERPRINT_LABEL in text_or_nothing(folder / name)
    ]


def refuse_to_clobber(design: Design, paths: Sequence[Path], manifest: Path, remedy: str) -> None:
    """Every generated file shows its fingerprint, so one that does not is somebody else's."""
    for path in sorted(paths, key=lambda path: path != manifest):
        if path.is_file() and design.fingerprint not in text_or_nothing(path):
            old = _fingerprint_in(manifest) if path == manifest else None
            cause = (
                f"holds a design that stores other bits (fingerprint {old}, not {design.fingerprint})"
                if old
                else "exists and is not from this design"
            )
            raise InputError(f"{path} {cause}; {remedy}")


def _fingerprint_in(manifest: Path) -> str | None:
    try:
        return ascii(json.loads(text_or_nothing(manifest))["fingerprint"])[1:17]
    except (ValueError, KeyError, TypeError, RecursionError):
        return None


def text_or_nothing(path: Path) -> str:
    try:
        return read_text(path) if path.is_file() else ""
    except InputError:
        return ""
