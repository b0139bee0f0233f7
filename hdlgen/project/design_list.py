"""Reading designs.toml: one [[design]] table for each design, with `generate`'s options as keys."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hdlgen.codes.registry import family_options
from hdlgen.design.design import Design
from hdlgen.project.catalogue import CATALOGUE, as_design, make_design, read_manifest
from hdlgen.support.errors import InputError
from hdlgen.support.options import canonical_names, shown
from hdlgen.support.progress import track
from hdlgen.support.text import read_toml

MAX_DESIGNS = 1000


def read_design_list(path: Path) -> list[Design]:
    designs: list[Design] = []
    taken: set[str] = set()
    for number, table in enumerate(track(_tables(path), "choosing matrices"), 1):
        try:
            design = _design(table, path.parent)
        except InputError as error:
            raise InputError(f"{path}, design {number}: {error}") from None
        names = {f"the name '{design.name}'": f"{design.name}.json"}
        for module in design.module_names:
            names[f"the module name '{module}'"] = f"{module}.v"
        for what, file in names.items():
            # Letter case does not tell files apart on every system.
            if file.lower() in taken:
                raise InputError(f"{path}, design {number}: {what} is taken; give it another name")
            taken.add(file.lower())
        designs.append(design)
    return designs


def _tables(path: Path) -> list[dict[str, Any]]:
    tables: list[Any] = []
    for key, value in read_toml(path).items():
        if key.lower() not in ("design", "designs"):
            raise InputError(f"{path} has an unknown key {shown(key)}; put every key under a [[design]] line")
        tables += value if isinstance(value, list) else [value]
    if not tables or not all(isinstance(table, dict) for table in tables):
        raise InputError(f"{path} lists no designs; start each with a [[design]] line")
    if len(tables) > MAX_DESIGNS:
        raise InputError(f"{path} lists {len(tables)} designs; split it into files of at most {MAX_DESIGNS}")
    return tables


def _design(table: Mapping[str, Any], folder: Path) -> Design:
    options = {key.lower(): value for key, value in table.items()}
    if len(options) < len(table):
        raise InputError("two keys differ only in letter case; remove one")
    family, name = options.pop("family", None), options.pop("name", None)
    if family is None and isinstance(manifest := options.pop("manifest", None), str):
        return as_design(read_manifest(_beside(folder, manifest)), options, name)
    if not isinstance(family, str):
        raise InputError('it names no family; add a line such as family = "hsiao", or manifest = "x.json"')
    family = family.strip().lower()
    known = family_options(family) | CATALOGUE.options
    options = canonical_names(options, known, family)
    for key, value in options.items():
        if known[key].kind is Path and isinstance(value, str):
            options[key] = _beside(folder, value)
    return make_design(family, options, name)


def _beside(folder: Path, path: str) -> Path:
    return folder / path.replace("\\", "/")
