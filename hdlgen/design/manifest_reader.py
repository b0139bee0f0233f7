"""Reading a manifest back into a design."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import Promise, WordedPromise
from hdlgen.codes.registry import family_options
from hdlgen.codes.structure import structure_of
from hdlgen.design.catalogue import Catalogue
from hdlgen.design.design import Design
from hdlgen.design.drop_in import DropIn
from hdlgen.design.manifest import FORMAT, checksum
from hdlgen.model.rules import Marks
from hdlgen.support.errors import InputError
from hdlgen.support.options import canonical_names, shown
from hdlgen.support.text import read_text


def read_manifest(path: Path, catalogue: Catalogue) -> Design:
    """The checksum vouches for the form of the record. The options are checked as any others are."""
    record = _read_record(path)
    if record.get("checksum") != checksum(record):
        raise _damaged(path, "its checksum does not match, so it was edited")
    try:
        rest = {key: value for key, value in record["options"].items() if key in catalogue.options}
        own = {key: value for key, value in record["options"].items() if key not in rest}
        canonical_names(own, family_options(record["family"]) if own else {}, record["family"])
        invert, poison = _words([record["invert"], record["poison_pattern"]])
        marks = Marks(invert, _words(record["address_patterns"]), poison)
        design = catalogue.design_for(_code(record, own), rest, record["name"], marks)
        drop_ins = tuple(map(DropIn.from_dict, record.get("drop_ins", {}).values()))
    except InputError as error:
        raise InputError(f"{path} may come from a newer hdlgen: {error}") from None
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"{path} holds what this hdlgen cannot read ({error!r}); upgrade hdlgen") from None
    if design.fingerprint != record.get("fingerprint"):
        raise _damaged(path, "its fingerprint does not match its matrix")
    return replace(design, rtl_revision=record.get("rtl_revision", 1), drop_ins=drop_ins)


def _words(texts: list[str]) -> tuple[int, ...]:
    return tuple(int(text, 16) for text in texts)


def _code(record: Mapping[str, Any], options: Mapping[str, Any]) -> LinearCode:
    distinct = [_code(part, {}) for part in record.get("part_codes", ())]
    return LinearCode(
        n=record["n"],
        d=record["d"],
        h_rows=_words(record["h_rows"]),
        data_positions=tuple(record["data_positions"]),
        promise=(WordedPromise if "wording" in record["promise"] else Promise)(**record["promise"]),
        structure=structure_of(record["structure"]),
        nonsystematic_rows=_words(record["g_rows"]) if "g_rows" in record else None,
        parts=tuple(distinct[index] for index in record.get("parts", ())),
        notes=tuple(record["notes"]),
        family=record["family"],
        options=options,
    )


def _read_record(path: Path) -> dict[str, Any]:
    design = re.sub(r"(_[a-z]+\.(v|vhd)|\.(md|h|core)|_enc|_dec)$", "", path.name)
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
