"""The user's files, copied under names of our own so that none of their text reaches a Yosys script."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from os.path import isfile, realpath
from pathlib import Path

from hdlgen.support.errors import InputError
from hdlgen.support.options import shown
from hdlgen.support.text import read_text

MAX_FILES = 1000

_INCLUDE = re.compile(r'//[^\n]*|/\*.*?\*/|`include\s*"(?P<name>[^"\n]+)"|"(?:\\.|[^"\\\n])*"', re.DOTALL)
_COPY = re.compile(r"source_\d+\.(?:sv|vhd)")
_MACRO = re.compile(r"([A-Za-z_]\w*)(?:=([ -\[\]-~]*))?", re.ASCII)
_MACRO_FILE = "macros.svh"


@dataclass(frozen=True)
class Sources:
    """Everything is keyed by the name of the copy."""

    texts: dict[str, str]
    paths: dict[str, Path]
    roots: list[str]
    """The files to read, in order. The others are included by these."""
    vhdl: dict[str, str] = field(default_factory=dict)
    """The VHDL files, which `texts` and `roots` leave out."""
    macros: dict[str, str] = field(default_factory=dict)
    """What -D defines, in a file that is the first of the roots."""

    def place(self, copy: str, offset: int) -> str:
        line = (self.texts | self.vhdl)[copy].count("\n", 0, offset) + 1
        return f"{self.paths[copy].name}:{line}" if copy in self.paths else "-D"

    def in_users_terms(self, message: str) -> str:
        return _COPY.sub(lambda match: str(self.paths.get(match[0], match[0])), message)

    def refuse_to_overwrite(self, targets: Sequence[Path]) -> None:
        for target in filter(isfile, targets):
            if any(target.samefile(path) for path in self.paths.values()):
                raise InputError(
                    f"{target} is one of the sources, which are never overwritten; "
                    "choose another folder with -o"
                )


def gather_sources(
    files: Sequence[Path], include_folders: Sequence[Path] = (), macros: Sequence[str] = ()
) -> Sources:
    copies: dict[str, str] = {}
    paths: dict[str, Path] = {}
    texts: dict[str, str] = {}
    included: set[str] = set()
    folders = [*include_folders, *(file.parent for file in files), Path()]

    def copy_of(path: Path) -> str:
        suffix = "vhd" if path.suffix.lower() in (".vhd", ".vhdl") else "sv"
        name = copies.setdefault(realpath(path), f"source_{len(copies)}.{suffix}")
        paths.setdefault(name, path)
        if len(paths) > MAX_FILES:
            raise InputError(f"there are over {MAX_FILES} source files; give only those of the encoder")
        return name

    def redirect(match: re.Match[str]) -> str:
        if not match["name"]:
            return match[0]
        wanted = match["name"].replace("\\", "/")
        places = [folder / wanted for folder in (paths[current].parent, *folders)]
        found = next(filter(isfile, places), None)
        # A missing file may sit behind an `ifdef, so it is the front end that complains.
        if found is None:
            return match[0]
        included.add(copy_of(found))
        return f'`include "{copy_of(found)}"'

    given = list(dict.fromkeys(map(copy_of, files)))
    vhdl = {name: read_text(paths[name]) + "\n" for name in given if name.endswith(".vhd")}
    given = [name for name in given if name not in vhdl]
    while current := next((name for name in paths if name not in texts and name not in vhdl), ""):
        texts[current] = _INCLUDE.sub(redirect, read_text(paths[current])) + "\n"
    roots = [name for name in given if name not in included or not _is_header(paths[name])]
    # Macros and packages have to come before their users.
    roots.sort(key=lambda name: (not _is_header(paths[name]), "endpackage" not in texts[name]))
    roots, defined = roots or given, _macro_values(macros)
    if defined:
        if not roots:
            raise InputError("-D defines a Verilog macro, but the files are VHDL; set a generic with --param")
        texts[_MACRO_FILE] = "".join(f"`define {name} {value}\n" for name, value in defined.items())
        roots.insert(0, _MACRO_FILE)
    return Sources(texts, paths, roots, vhdl, defined)


def _macro_values(macros: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for macro in macros:
        match = _MACRO.fullmatch(macro)
        if not match or re.search(r"/[/*]|`include", macro):
            raise InputError(f"-D cannot be {shown(macro)}; write it like NAME or NAME=VALUE, on one line")
        if match[1] in values:
            raise InputError(f"-D gives {match[1]} twice; remove one")
        values[match[1]] = "1" if match[2] is None else match[2]
    return values


def _is_header(path: Path) -> bool:
    return path.suffix.lower() not in (".v", ".sv")
