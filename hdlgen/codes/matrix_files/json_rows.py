"""JSON: a list of rows, an object that holds one, or a manifest."""

import json
import re
from dataclasses import replace
from typing import Any

from hdlgen.codes.matrix_files.masks import read_masks
from hdlgen.codes.matrix_files.written import WrittenMatrix, check_size, common_width
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_KEYS = {
    "H": ("h", "hrows", "hmatrix", "checkmatrix", "paritycheck", "paritycheckmatrix"),
    "G": ("g", "grows", "gmatrix", "generator", "generatormatrix"),
}


def read_json(text: str, wanted: str) -> WrittenMatrix | None:
    """None if the text is not meant as JSON."""
    if not re.match(r"\s*[\[{]", text):
        return None
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        if re.match(r'\s*\{\s*"[^"]*"\s*:', text):
            raise InputError(f"it is not valid JSON ({error}); correct that place") from None
        return None
    if isinstance(document, list):
        return _rows(document)
    if "format" in document and "h_rows" in document:
        return _manifest(document)
    lists = {key: value for key, value in document.items() if isinstance(value, list)}
    names = {key: name for key in lists for name in _KEYS if re.sub("[^a-z]", "", key.lower()) in _KEYS[name]}
    keys = [key for key in names if names[key] == wanted] or list(names or lists)
    if len(keys) != 1:
        raise InputError(f'it is unclear which key holds the matrix; put the rows under the key "{wanted}"')
    return replace(_rows(lists[keys[0]]), name=names.get(keys[0]))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record: dict[str, Any] = {}
    for key, value in pairs:
        if record.setdefault(key, value) != value:
            raise InputError(f"the key {shown(key)} stands twice; remove one")
    return record


def _rows(rows: list[Any]) -> WrittenMatrix:
    if not rows:
        raise InputError("its list of rows is empty; add the rows")
    if all(row in (0, 1) for row in rows):
        rows = [rows]
    check_size(len(rows), 0)
    if all(isinstance(row, str) and re.fullmatch(r"[\w']+", row) for row in rows):
        masks = read_masks("\n".join(rows))
        if masks and len(masks.rows) == len(rows):
            return masks
    texts = [_row_bits(row, index) for index, row in enumerate(rows)]
    width = common_width(list(map(len, texts)), ["counted from 0"] * len(texts))
    return WrittenMatrix(tuple(int(text[::-1] or "0", 2) for text in texts), width, "rows of bits")


def _row_bits(row: Any, index: int) -> str:
    if not isinstance(row, str | list):
        raise InputError(f'row {index} is {shown(row)}; use a list of bits, or a string such as "0x1b"')
    cells = re.sub(r"[\s,_]", "", row) if isinstance(row, str) else row
    check_size(0, len(cells))
    for column, cell in enumerate(cells):
        if cell not in (0, 1, "0", "1"):
            raise InputError(f"row {index} has {shown(cell)} in column {column}; write 0 or 1 there")
    return "".join("01"[int(cell)] for cell in cells)


def _manifest(record: dict[str, Any]) -> WrittenMatrix:
    width, positions = record.get("n"), record.get("data_positions")
    if type(width) is not int or width < 1:
        raise _damaged("n")
    check_size(0, width)
    if not isinstance(positions, list) or not all(type(position) is int for position in positions):
        raise _damaged("data_positions")
    if str(record.get("invert", "")).strip("0") or record.get("address_patterns"):
        raise InputError(
            "its design XORs a constant or an address onto the stored bits, and the matrix alone would store "
            "other bits; rebuild it with hdlgen build NAME.json, or put its h_rows in a file of their own"
        )
    return WrittenMatrix(
        _hex_rows(record, "h_rows", width),
        width,
        "a manifest",
        bit_zero="right",
        name="H",
        data_positions=tuple(positions),
        nonsystematic_rows=_hex_rows(record, "g_rows", width) if record.get("g_rows") else None,
        notes=("Only the manifest's matrix and data positions are taken, not its options.",),
    )


def _hex_rows(record: dict[str, Any], key: str, width: int) -> tuple[int, ...]:
    try:
        rows = tuple(int(row, 16) for row in record[key])
    except (TypeError, ValueError):
        raise _damaged(key) from None
    if not rows or not isinstance(record[key], list) or any(row >> width for row in rows):
        raise _damaged(key)
    check_size(len(rows), width)
    return rows


def _damaged(key: str) -> InputError:
    return InputError(f"the manifest's '{key}' is damaged; restore the file")
