"""Writing the manifest: all that is needed to rebuild a design with no search for its matrix."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from hdlgen.algebra.gf2 import hex_word
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import RTL_REVISION, Design

FORMAT = 1


def code_record(code: LinearCode) -> dict[str, Any]:
    record = {
        "family": code.family,
        "n": code.n,
        "k": code.k,
        "d": code.d,
        "h_rows": [hex_word(row, code.n) for row in code.h_rows],
        "data_positions": code.data_positions,
        "promise": asdict(code.promise),
        "structure": code.structure.record(),
        "notes": code.notes,
    }
    if not code.systematic:
        record["g_rows"] = [hex_word(row, code.n) for row in code.g_rows]
    if code.parts:
        distinct = list(dict.fromkeys(code.parts))
        record["part_codes"] = [code_record(part) for part in distinct]
        record["parts"] = list(map(distinct.index, code.parts))
    return record


def checksum(record: Mapping[str, Any]) -> str:
    """Covers every other key: a decoder rebuilt from an edited manifest could be silently wrong."""
    content = json.dumps({key: value for key, value in record.items() if key != "checksum"}, sort_keys=True)
    return hashlib.sha256(content.encode()).hexdigest()[:16]


def print_manifest(design: Design) -> str:
    record = {
        "format": FORMAT,
        "name": design.name,
        **code_record(design.code),
        "invert": hex_word(design.invert, design.code.n),
        "address_patterns": [hex_word(pattern, design.code.n) for pattern in design.marks.address],
        "poison_pattern": hex_word(design.marks.poison, design.code.n),
        "fingerprint": design.fingerprint,
        **(design.wrapper.manifest_entries(design) if design.wrapper else {}),
        **({"drop_ins": {each.name: each.as_dict() for each in design.drop_ins}} if design.drop_ins else {}),
        "rtl_revision": RTL_REVISION,
        "options": design.options,
    }
    record["checksum"] = checksum(record)
    entries = [f'  "{key}": {_compact(key, value)}' for key, value in record.items()]
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _compact(key: str, value: Any) -> str:
    """Matrix rows, options and registers go one to a line, for readable diffs."""
    if key in ("h_rows", "g_rows", "address_patterns", "options"):
        return json.dumps(value, indent=2).replace("\n", "\n  ")
    if isinstance(value, dict) and value and all(isinstance(each, dict) for each in value.values()):
        rows = (f"    {json.dumps(name)}: {json.dumps(each)}" for name, each in value.items())
        return "{\n" + ",\n".join(rows) + "\n  }"
    return json.dumps(value)
