"""One number for each row: hex, or Verilog or VHDL literals, in a list or in the table of a program."""

import re
from collections import Counter
from typing import NamedTuple

from hdlgen.codes.matrix_files.lines import Line, is_prose, plain_lines
from hdlgen.codes.matrix_files.mask_tables import check_whole_rows, in_declared_order
from hdlgen.codes.matrix_files.numbering import Label, in_label_order, stem
from hdlgen.codes.matrix_files.surroundings import (
    check_one_table,
    second_table,
)
from hdlgen.codes.matrix_files.written import MASKS, MAX_COLUMNS, WrittenMatrix, check_size, common_width
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_LITERAL = re.compile(
    r"(?<![\w'])(?:(?P<size>\d{1,9}) ?)?['\u2019]s?(?P<base>[hbod]) ?"
    r"(?P<digits>[0-9a-fxz?][\w?]*+)(?!['\u2019])"
    r"|(?<!\w)0(?P<prefix>[xb])(?P<number>\w+)"
    r"|(?<![\w\"])(?P<length>\d{1,9})?x\"(?P<quoted>\w+)\"",
    re.IGNORECASE,
)
_BASES = {"h": 16, "x": 16, "d": 10, "o": 8, "b": 2}
_WRAPPED = re.compile(r"\b(?:U?INT\d+_C|u?int\d+)\((\w+)\)|^[ \t]*- (?=0[xb])", re.MULTILINE)
_SEPARATORS = " \t,;|\"'\u201c\u201d"
_MARKS = _SEPARATORS + "()[]{}"
_LABEL = re.compile(r"(?P<label>[\w\s\[\]():.\"'-]*?)[\s\"']*(?:=>|[<:]?=|:|,|;|\||\s)[\s\"']*")
_OPENS = re.compile(r"(?:(?P<declaration>.*?)(?::?=|:))?\s*(?:[\w.]+\s*\(|vec!)?\s*['&]?[\[({]")
_PIECE = re.compile(r"(?:\b|_)(?:hi|lo|high|low|upper|lower|msw|lsw|inv\w*)(?:\b|_)", re.IGNORECASE)


class _Mask(NamedTuple):
    line: int
    value: int
    size: int | None
    label: str = ""


def read_masks(text: str, width: int | None = None) -> WrittenMatrix | None:
    """None if the text holds no masks. A `width` says that each number is a whole row."""
    text = _WRAPPED.sub(r"\1", text)
    masks = _literals(text) or _bare_hex(text)
    if not masks:
        return None
    matrix = _matrix(masks)
    lines = [mask.line for mask in masks]
    check_whole_rows(matrix, lines, width)
    check_one_table(matrix, lines)
    if any(mask.label for mask in masks):
        _check_labels(masks)
        return in_label_order(matrix, [Label(mask.label, mask.line) for mask in masks])
    return in_declared_order(matrix, text, lines)


def _matrix(masks: list[_Mask]) -> WrittenMatrix:
    sized = [mask for mask in masks if mask.size is not None]
    if sized:
        width = common_width([m.size or sized[0].size or 0 for m in masks], [f"line {m.line}" for m in masks])
    else:
        width = max(mask.value.bit_length() for mask in masks)
    check_size(len(masks), width)
    for mask in masks:
        if mask.value >> width:
            raise InputError(f"the mask on line {mask.line} does not fit in {width} bits; correct it")
    rows = tuple(mask.value for mask in masks)
    return WrittenMatrix(rows, width, MASKS, bit_zero="right", width_stated=bool(sized))


def _literals(text: str) -> list[_Mask]:
    if not _LITERAL.search(text):
        return []
    lines = plain_lines(text)
    holding = [index for index, line in enumerate(lines) if _LITERAL.search(line.text)]
    masks: list[_Mask] = []
    for line in lines[holding[0] : holding[-1] + 1]:
        masks += _masks_of(line, first=not masks, last=line is lines[holding[-1]])
        check_size(len(masks), 0)
    _check_last_is_whole(text, masks[-1].line)
    for line in lines[: holding[0]]:
        _check_title(line, masks, above=True)
    for line in lines[holding[-1] + 1 :]:
        _check_title(line, masks, above=False)
    for opening, closing in ("()", "[]", "{}"):
        code = [line.text for line in lines[max(holding[0] - 1, 0) :]]
        if sum(text.count(opening) - text.count(closing) for text in code) > 0:
            raise InputError(f"the bracket by line {masks[0].line} is never closed; give the whole matrix")
    return masks


def _check_last_is_whole(text: str, line: int) -> None:
    *others, last = _LITERAL.finditer(text)
    lengths = {len(found[0]) for found in others}
    if last.end() == len(text) and len(others) > 2 and len(lengths) == 1 and len(last[0]) < min(lengths) > 5:
        raise InputError(f"the file ends within the short mask on line {line}; complete it, or pad it with 0")


def _masks_of(line: Line, first: bool, last: bool) -> list[_Mask]:
    """Between the numbers there are only separators and labels, and brackets only around them all."""
    masks, end = list[_Mask](), 0
    for found in _LITERAL.finditer(line.text):
        before, end = line.text[end : found.start()], found.end()
        if first and not masks and (opens := _opening(before)):
            before = before[opens:]
        base = _BASES[(found["base"] or found["prefix"] or "x").lower()]
        value = _value(found["digits"] or found["number"] or found["quoted"], base, line.number)
        size = found["size"] or found["length"]
        masks.append(
            _Mask(line.number, value, int(size) if size else None, _label(before, line, bool(masks)))
        )
    rest = line.text[end:]
    if not masks and rest.strip(_SEPARATORS + "-+="):
        raise second_table(line.number) if re.search(r"[=\]})]", rest) else _no_mask(line, rest)
    if last and (closed := re.match(r"[\s,\"']*[\]})]+(?:,\s*dtype\s*=\s*[\w.]+\))?", rest)):
        rest = rest[closed.end() :]
    if masks and (rest := rest.strip(_SEPARATORS + ".")) and not (len(masks) == 1 and is_prose(rest)):
        raise _no_mask(line, rest)
    return masks


def _opening(text: str) -> int:
    """The length of a declaration and the brackets that open its table."""
    found = _OPENS.match(
        text, text.rfind("=") if re.search(r"=\s*['&]?[\[({]", text) and "=>" not in text else 0
    )
    is_index = found and not found["declaration"] and "=" not in found[0] and re.search(r"[\])]", text)
    return 0 if not found or is_index else found.end() + text[found.end() :].startswith("[")


def _label(before: str, line: Line, follows: bool) -> str:
    if follows and "|" in before:
        raise _no_mask(line, before)
    text = before.lstrip(_SEPARATORS)
    if not text:
        return ""
    found = _LABEL.fullmatch(text)
    if not found or not re.search(r"\w", found["label"]) or (follows and not re.search("[=:]", text)):
        raise _no_mask(line, before)
    return found["label"].strip()


def _no_mask(line: Line, text: str) -> InputError:
    if re.fullmatch(r"[\s,;]*[\[\]{}()][\s,;\[\]{}()']*", text):
        return InputError(
            f"line {line.number} has brackets within the table, as for a row in pieces or a second table; "
            "give one table, with one number for each row"
        )
    return InputError(
        f"line {line.number} has {shown(text.strip())}, which is no mask; "
        "write each row as one number like the others, and notes as comments"
    )


def _check_title(line: Line, masks: list[_Mask], above: bool) -> None:
    """A row that lost its prefix, or that is a formula, must not pass for a title."""
    text = line.text.strip(_MARKS)
    name, equals, value = text.partition("=")
    stems = {stem(mask.label) for mask in masks if re.search(r"\d", mask.label)} - {""}
    labelled = stem(re.split(r"[=:,;\t]", text)[0]) in stems and re.search(r"\d", name)
    number = re.fullmatch(r"[\d\s,]+|\d[\w']*|[0-9a-fA-F]*\d[0-9a-fA-F]*|[a-fA-F]{4,}|\.\.\.|\u2026", text)
    formula = equals and re.search(r"[\])\d]\s*[\^|&<]?$", name) and re.search(r"[\^&~|]", name[-1:] + value)
    table = equals and re.search(r"[\[{(]\s*\d+\s*,", value)
    changes = not above and equals and not re.fullmatch(r"[\s\d]*", value) and not text.startswith("dtype")
    if labelled or number or formula or table or changes:
        raise _no_mask(line, line.text)


def _check_labels(masks: list[_Mask]) -> None:
    for mask in masks:
        if not mask.label:
            other = next(each for each in masks if each.label)
            raise InputError(
                f"line {other.line} has {shown(other.label)} before a mask, unlike line {mask.line}; "
                "label all rows or none, and put other numbers into comments"
            )
    names = [
        re.sub(
            r"^(?:(?:localparam|parameter|const\w*|static|logic|bit|u?int\w*)\s+|\[\d+:\d+\]\s*)+",
            "",
            mask.label,
        )
        for mask in masks
    ]
    usual = Counter(map(stem, names)).most_common(1)[0]
    for mask, name in zip(masks, names, strict=True):
        alike = (
            stem(name) == usual[0]
            if usual[1] > 1
            else len({each[:2] for each in names}) == 1 or len(name) == 1
        )
        overall = re.search("overall|parity|all", name, re.IGNORECASE)
        repeated = names.count(name) > 1 and not re.search(r"\d", name)
        if _PIECE.search(name) or repeated or not (alike or overall):
            raise InputError(
                f"line {mask.line} has {shown(name)}, which may be no row of the same table; "
                "name the rows alike with a number each, and remove other constants"
            )


def _value(digits: str, base: int, line: int) -> int:
    digits = re.sub(r"(?:u\d+|[uUlL]+)$", "", digits.replace("_", ""))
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
    digits = common_width(
        [len(row.text.replace("_", "")) for row in rows], [f"line {row.number}" for row in rows], "digits"
    )
    for title in lines[:start]:
        slips = re.sub(r"[0-9a-fA-F_]", "", title.text)
        if len(slips) < 2 and len(title.text) >= digits and re.search(r"\d", title.text):
            raise _no_mask(title, title.text)
    return [_Mask(row.number, _value(row.text, 16, row.number), None) for row in rows]
