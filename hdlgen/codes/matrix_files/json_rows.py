"""JSON: a list of rows, an object that holds one, or a manifest."""

import json
import re
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from hdlgen.codes.matrix_files.masks import read_masks
from hdlgen.codes.matrix_files.written import WrittenMatrix, check_size, common_width
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_KEYS = {
    "H": ("h", "hrows", "hmatrix", "checkmatrix", "paritycheck", "paritycheckmatrix"),
    "G": ("g", "grows", "gmatrix", "generator", "generatormatrix"),
}
_MATTERS = re.compile(
    r"inv|xor|flip|order|[ml]sb|endian|revers|transpos|posit|perm|offset|const|mask|overall|extra|extend"
    r"|layout|zero|row|col|label|index|punctur|shorten|polarity|odd",
    re.IGNORECASE,
)


def read_json(text: str, wanted: str, width: int | None = None) -> WrittenMatrix | None:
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
        return _rows(document, text, width)
    if "format" in document and "h_rows" in document:
        return _manifest(document)
    lists = {key: value for key, value in document.items() if isinstance(value, list)}
    names = {key: name for key in lists for name in _KEYS if re.sub("[^a-z]", "", key.lower()) in _KEYS[name]}
    keys = [key for key in names if names[key] == wanted] or list(names or lists)
    if len(keys) != 1:
        raise InputError(f'it is unclear which key holds the matrix; put the rows under the key "{wanted}"')
    matrix = replace(_rows(lists[keys[0]], text, width), name=names.get(keys[0]))
    others = {key: value for key, value in document.items() if key != keys[0]}
    for key, value in others.items():
        if key not in names and (cause := _bearing(key, value, matrix)):
            line = text.count("\n", 0, max(0, text.find(json.dumps(key)))) + 1
            raise InputError(f"the key {shown(key)} on line {line} {cause}")
    note = f"Not read: the keys {', '.join(map(shown, list(others)[:8]))}{', ...' * (len(others) > 8)}."
    return replace(matrix, notes=(*matrix.notes, note)) if others else matrix


def _bearing(key: str, value: Any, matrix: WrittenMatrix) -> str | None:
    """Why this entry cannot be left aside, if so."""
    rows, width, word = len(matrix.rows), matrix.width, re.sub("[^a-z]", "", key.lower())
    sizes = {
        ("n", "length", "width", "columns", "cols", "codebits"): (width, width + rows),
        ("k", "databits"): (width - rows, width, rows),
        ("r", "m", "rows", "checkbits", "paritybits"): (rows, width - rows),
    }
    for words, fitting in sizes.items():
        if word in words and type(value) is int:
            fits = value in fitting or (not matrix.width_stated and word == "width" and value > width)
            return None if fits else f"is {shown(value)}, but the matrix is {rows} by {width}; correct one"
    if _may_matter(key, value):
        return "may change the code; remove it, and give what it says as an option"
    return None


def _may_matter(key: str, value: Any) -> bool:
    if isinstance(value, dict):
        return any(_may_matter(*item) for item in value.items()) or bool(value and _MATTERS.search(key))
    if isinstance(value, list) and any(not isinstance(each, str) or each[:1].isdigit() for each in value):
        return True
    return bool(value and not re.fullmatch("(?:0x)?0+", str(value)) and _MATTERS.search(key))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record: dict[str, Any] = {}
    for key, value in pairs:
        if record.setdefault(key, value) != value:
            raise InputError(f"the key {shown(key)} stands twice; remove one")
    return record


def _rows(rows: list[Any], text: str, width: int | None) -> WrittenMatrix:
    if not rows:
        raise InputError("its list of rows is empty; add the rows")
    if all(row in (0, 1) for row in rows):
        rows = [rows]
    check_size(len(rows), 0)
    if all(isinstance(row, str) and re.fullmatch(r"[\w']+", row) for row in rows):
        # With the file's own line ends, which show whether a row may be in pieces.
        start = max(0, text.find(json.dumps(rows[0])))
        gaps = re.findall(r'"[\w\']+"([\s,]*)', text[start:])[: len(rows)]
        ends = ["\n" if "\n" in gap or "\n" not in "".join(gaps[:-1]) else " " for gap in gaps]
        listed = "".join(row + end for row, end in zip_longest(rows, ends, fillvalue="\n"))
        masks = read_masks("\n" * text.count("\n", 0, start) + listed, width)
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
