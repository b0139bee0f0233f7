"""Cutting text into lines that each hold one row or one title, and those into cells."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from hdlgen.codes.matrix_files.written import MAX_ROWS
from hdlgen.support.errors import InputError

MAX_LINES = 1_000_000

# A spreadsheet's #N/A or #REF! is a bad cell and no comment.
_COMMENT = re.compile(
    r"/\*.*?(?:\*/|\Z)|^[ \t]*%\{[ \t]*$.*?(?:^[ \t]*%\}|\Z)"
    r"|(?://|%|#(?!N/A|[A-Z/0]+[!?])|(?<![^\s,;])--(?= ?\w))[^\n]*",
    re.DOTALL | re.MULTILINE,
)
_CONDITION = re.compile(
    r"^[ \t]*([#`](?:if|ifdef|elif|elsif|else))\b(?=[ \t]*\S*[ \t]*$|.*defined|.*==)", re.MULTILINE
)
_SUBSCRIPT = re.compile(r"\[(?<=[\w\]]\[)(\d+|[A-Za-z_]\w*(?=\][^=\n]*=))(?::\d+)?\]")
_ELISION = re.compile(r"\.\.\.|[\u2026\u22ee\u22ef]")
_QUOTES = "\"'\u2018\u2019\u201c\u201d"


class Line(NamedTuple):
    number: int
    text: str
    bracketed: bool = False


def check_length(text: str) -> None:
    if text.count("\n") > MAX_LINES:
        raise InputError(f"it has over {MAX_LINES} lines; give a matrix of at most {MAX_ROWS} rows")


def without_comments(text: str) -> str:
    """Lines keep their numbers."""

    def line(found: re.Match[str]) -> int:
        return text.count("\n", 0, found.start()) + 1

    def blanked(comment: re.Match[str]) -> str:
        if {"/*": "*/", "%{": "%}"}.get(comment[0].lstrip()[:2], comment[0][-2:]) != comment[0][-2:]:
            raise InputError(f"the comment on line {line(comment)} is never closed; give the whole file")
        return "\n" * comment[0].count("\n")

    if found := _CONDITION.search(text):
        raise InputError(f"line {line(found)} has {found[1]}; keep only the branch in use")
    return _COMMENT.sub(blanked, text)


def is_prose(text: str) -> bool:
    """Words, which neither start with a number nor go on with a formula."""
    word = re.match(r"\(?([^\W\d]\w*)", text)
    return bool(word and not re.fullmatch(r"[0-9a-f_]+|xn?or|and|or|not|s[lr]l", word[1], re.IGNORECASE))


def plain_lines(text: str) -> list[Line]:
    return [Line(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]


def refuse_elisions(text: str) -> None:
    for number, line in enumerate(text.split("\n"), 1):
        if not _ELISION.search(line) or re.search("[A-Za-z]{2}", re.sub("array|True|False", "", line)):
            continue
        # After a bit or a bracket and at the end of a line, the dots are MATLAB's continuation mark.
        if not re.fullmatch(r"[^.]*[01\[][ ,;]*\.\.\.\s*", line):
            raise InputError(
                f"line {number} has '...' in place of some bits; print the whole matrix, "
                "in numpy with np.savetxt or threshold=sys.maxsize"
            )


def logical_lines(text: str) -> Iterator[Line]:
    """Brackets, and semicolons within them, end a row; within two brackets a line end does not."""
    pieces = re.split(r"([\[\]{};\n])", _SUBSCRIPT.sub(r"_\1", text))
    opened: list[int] = []
    held: list[str] = []
    number = start = 1
    for piece, mark in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
        continued = mark == "\n" and bool(opened) and piece.rstrip().endswith("...")
        held.append(piece.rstrip().removesuffix("...") if continued else piece)
        number += mark == "\n"
        if mark == ";" and not opened:
            held.append(mark)
        elif continued or (mark == "\n" and len(opened) > 1):
            held.append(" ")
        else:
            if (line := "".join(held)).strip():
                yield Line(start, line, bool(opened))
            held, start = [], number
            if mark in ("[", "{"):
                opened.append(number)
            elif mark in ("]", "}") and opened:
                opened.pop()
    if opened:
        raise InputError(f"the bracket on line {opened[0]} is never closed; give the whole matrix")


def cells_of(text: str) -> list[str]:
    """Empty cells are kept, since they may stand for zeros."""
    text = text.replace("|", " ")
    for separator in ";\t,":
        if separator in text:
            try:
                cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
            except csv.Error:
                cells = text.split(separator)
            filled = [cell for cell in cells if cell.strip()]
            if len(filled) == 1 and len(filled[0].strip()) > 1 and not re.fullmatch(r"1[.,]0*", filled[0]):
                return cells_of(filled[0]) if separator not in filled[0] else filled[0].split(separator)
            return [cell.strip().strip(_QUOTES).strip() for cell in cells]
    return [cell.strip(_QUOTES) for cell in text.split()]
