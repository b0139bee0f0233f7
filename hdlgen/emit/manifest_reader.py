"""Reading a manifest back into a design."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ValidationError

from hdlgen.assemble.designs import design_for
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import Promise
from hdlgen.codes.registry import family_options
from hdlgen.design.design import Design, Marks, design_options
from hdlgen.emit.manifest import FORMAT, checksum
from hdlgen.support.errors import InputError
from hdlgen.support.options import canonical_names, shown
from hdlgen.support.text import read_text

_Hex = Annotated[int, BeforeValidator(lambda text: int(str(text), 16))]


class _CodeRecord(BaseModel):
    family: str
    n: int
    k: int
    d: int
    h_rows: tuple[_Hex, ...]
    g_rows: tuple[_Hex, ...] | None = None
    data_positions: tuple[int, ...]
    promise: Promise
    structure: dict[str, Any]
    notes: tuple[str, ...]
    part_codes: tuple["_CodeRecord", ...] = ()
    parts: tuple[int, ...] = ()

    def code(self, options: Mapping[str, Any]) -> LinearCode:
        distinct = [part.code({}) for part in self.part_codes]
        return LinearCode(
            n=self.n,
            d=self.d,
            h_rows=self.h_rows,
            data_positions=self.data_positions,
            promise=self.promise,
            structure=self.structure,
            nonsystematic_rows=self.g_rows,
            parts=tuple(distinct[index] for index in self.parts),
            notes=self.notes,
            family=self.family,
            options=options,
        )


class _Manifest(_CodeRecord):
    name: str
    invert: _Hex
    address_patterns: tuple[_Hex, ...]
    poison_pattern: _Hex
    fingerprint: str
    options: dict[str, Any]
    checksum: str
    rtl_revision: int = 1


def read_manifest(path: Path) -> Design:
    record = _read_record(path)
    try:
        manifest = _Manifest.model_validate(record)
    except ValidationError as error:
        problem = error.errors()[0]
        raise _damaged(path, f"{'.'.join(map(str, problem['loc']))}: {problem['msg'].lower()}") from None
    if manifest.checksum != checksum(record):
        raise _damaged(path, "its checksum does not match, so it was edited")
    try:
        rest = {key: value for key, value in manifest.options.items() if key in design_options()}
        own = {key: value for key, value in manifest.options.items() if key not in rest}
        canonical_names(own, family_options(manifest.family) if own else {}, manifest.family)
        marks = Marks(manifest.invert, manifest.address_patterns, manifest.poison_pattern)
        design = design_for(manifest.code(own), rest, manifest.name, marks)
    except InputError as error:
        raise InputError(f"{path} may come from a newer hdlgen: {error}") from None
    if design.fingerprint != manifest.fingerprint:
        raise _damaged(path, "its fingerprint does not match its matrix")
    return replace(design, rtl_revision=manifest.rtl_revision)


def _read_record(path: Path) -> dict[str, Any]:
    design = re.sub(r"(_(enc|dec|soft|ram))?(\.(v|vhd|md|h|core))?$", "", path.name)
    meant = path.parent / f"{design}.json"
    if (
        path.suffix.lower() != ".json"
        and os.path.isfile(meant)
        and (design != path.name or not path.is_file())
    ):
        raise InputError(f"{path} is not a manifest; give {meant}")
    if path.suffix.lower() in (".v", ".md", ".vhd", ".toml", ".h", ".core") or os.path.isdir(path):
        raise InputError(f"{path} is not a manifest; give the design's NAME.json")
    text = read_text(path)
    try:
        record = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise _damaged(path, f"it is not JSON ({error})") from None
    if not isinstance(record, dict) or "format" not in record:
        raise InputError(f"{path} has no 'format' key, so it is no manifest; give the design's NAME.json")
    if type(record["format"]) is not int:
        raise _damaged(path, "its format is not a number")
    if record["format"] != FORMAT:
        raise InputError(f"{path} has format {shown(record['format'])}, not {FORMAT}; upgrade hdlgen")
    return record


def _damaged(path: Path, cause: str) -> InputError:
    return InputError(f"the manifest {path} is damaged: {cause}; restore it or generate the design again")
