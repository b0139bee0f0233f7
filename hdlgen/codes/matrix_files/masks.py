"""One number for each row: hex, or Verilog literals, alone or amid the code that uses them."""

import re
from typing import NamedTuple

from hdlgen.codes.matrix_files.lines import plain_lines
from hdlgen.codes.matrix_files.written import MAX_COLUMNS, WrittenMatrix, check_size, common_width
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_LITERAL = re.compile(
    r"(?<![\w'])(?:(?P<size>\d{1,9}) ?)?['\u2019]s?(?P<base>[hbod]) ?"
    r"(?P<digits>[0-9a-fxz?][\w?]*+)(?!['\u2019])"
    r"|(?<!\w)0(?P<prefix>[xb])(?P<number>\w+)",
    re.IGNORECASE,
)
_TARGET = re.compile(r"(?:\[\s*(\d{1,9})\s*\]|[A-Za-z_](\d{1,9}))\s*<?[=:]")
_INVERSION = re.compile(r"[~!]|\^\s*1(?:'[bdh]1)?(?![\w'])|\b1(?:'[bdh]1)?\s*\^")
_BASES = {"h": 16, "x": 16, "d": 10, "o": 8, "b": 2}
_ADOPT = "give the masks alone, or use hdlgen adopt on the encoder"


class _Mask(NamedTuple):
    line: int
    value: int
    size: int | None
    anded: bool = False
    target: int | None = None
    """The number of the signal that it is assigned to."""


def read_masks(text: str) -> WrittenMatrix | None:
    """None if the text holds no masks."""
    masks = _literals(text) or _bare_hex(text)
    if not masks:
        return None
    if any(mask.anded for mask in masks):
        masks = _anded(masks)
    sized = [mask for mask in masks if mask.size is not None]
    if sized:
        width = common_width([m.size or sized[0].size or 0 for m in masks], [f"line {m.line}" for m in masks])
    else:
        width = max(mask.value.bit_length() for mask in masks)
    check_size(len(masks), width)
    for mask in masks:
        if mask.value >> width:
            raise InputError(f"the mask on line {mask.line} does not fit in {width} bits; correct it")
    indices = {mask.target for mask in masks if mask.target is not None}
    numbered = len(indices) == len(masks)
    if numbered and max(indices) - min(indices) >= len(masks):
        missing = next(index + 1 for index in sorted(indices) if index + 1 not in indices)
        raise InputError(f"the masks are numbered, but number {missing} is missing; add it")
    ordered = sorted(masks, key=lambda mask: mask.target or 0) if numbered else masks
    return WrittenMatrix(
        tuple(mask.value for mask in ordered),
        width,
        "masks",
        bit_zero="right",
        width_stated=bool(sized),
        notes=("The masks are put in the order of their numbers.",) if ordered != masks else (),
    )


def _literals(text: str) -> list[_Mask]:
    masks: list[_Mask] = []
    if not re.search("['\u2019]|0[xXbB]", text):
        return masks
    line, end = 1, 0
    for found in _LITERAL.finditer(text):
        if found["size"] == "1":
            continue
        line += text.count("\n", end, found.start())
        before = text[max(end, found.start() - 300) : found.start()].rpartition(";")[2]
        end = found.end()
        after = text[end : end + 100].lstrip()
        if before.rstrip().endswith(("==", "!=")) or after.startswith(("==", "!=")):
            continue
        base = _BASES[(found["base"] or found["prefix"]).lower()]
        value = _value(found["digits"] or found["number"], base, line)
        anded = before.rstrip().endswith("&") or after.startswith("&")
        if anded and _INVERSION.search(before + re.split("[;\n]", after)[0]):
            raise InputError(f"line {line} inverts a bit, which a matrix cannot express; {_ADOPT}")
        targets = _TARGET.findall(before)
        index = int("".join(targets[-1])) if targets else None
        masks.append(_Mask(line, value, int(found["size"]) if found["size"] else None, anded, index))
        check_size(len(masks), 0)
    if masks and not re.search("[=&{]", text):
        _refuse_unmarked(text)
    return masks


def _refuse_unmarked(text: str) -> None:
    """In a plain list, a row that lost its prefix must not pass for a title."""
    for line in plain_lines(text):
        if not _LITERAL.search(line.text) and re.fullmatch(r"\d[\w']{3,},?", line.text):
            raise InputError(f"line {line.number}, {shown(line.text)}, is no mask; write it like the others")


def _value(digits: str, base: int, line: int) -> int:
    digits = digits.replace("_", "").rstrip("uUlL")
    if len(digits) > MAX_COLUMNS:
        raise InputError(
            f"the mask on line {line} is over the limit of {MAX_COLUMNS} bits; use a shorter code"
        )
    try:
        return int(digits, base)
    except ValueError:
        raise InputError(
            f"line {line} has the mask {shown(digits)}, which is no number in base {base}; correct it"
        ) from None


def _anded(masks: list[_Mask]) -> list[_Mask]:
    """In source code the rows are the constants that are ANDed; another as wide would be an inversion."""
    rows = [mask for mask in masks if mask.anded]
    widest = max(mask.size or 0 for mask in rows)
    for mask in masks:
        if not mask.anded and mask.value and mask.size in (None, widest):
            raise InputError(f"line {mask.line} has a constant that is not used as a mask; {_ADOPT}")
    return rows


def _bare_hex(text: str) -> list[_Mask]:
    """Without a prefix, hex must be plain to see: a letter somewhere, and more than 0 and 1 in most rows."""
    lines = [line._replace(text=line.text.strip("\"',; \t")) for line in plain_lines(text)]
    lines = [line for line in lines if line.text]
    is_hex = [bool(re.fullmatch("[0-9a-fA-F][0-9a-fA-F_]*", line.text)) for line in lines]
    starts = (
        index
        for index, line in enumerate(lines)
        if is_hex[index] and (not line.text.isalpha() or len(line.text) == len(lines[-1].text))
    )
    start = next(starts, len(lines))
    rows = lines[start:]
    beyond_bits = sum(bool(row.text.strip("01_")) for row in rows)
    if not all(is_hex[start:]) or 2 * beyond_bits <= len(rows):
        return []
    if not any(re.search("[a-fA-F]", row.text) for row in rows):
        raise InputError(
            f"the numbers from line {rows[0].number} on may be hex or decimal; start each with 0x or 'd"
        )
    common_width(
        [len(row.text.replace("_", "")) for row in rows], [f"line {row.number}" for row in rows], "digits"
    )
    return [_Mask(row.number, _value(row.text, 16, row.number), None) for row in rows]
