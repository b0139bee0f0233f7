"""The program text around a table, which must not change it, and tables that only seem to be one."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.matrix_files.written import WrittenMatrix
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_MAKER = r"(?:\w+\.)*(?:(?:as)?array|matrix|mat|tensor|u?int\d*|logical|double|sparse|gf2?)"
_OPENING = re.compile(rf"(?:\s*(?:{_MAKER}\s*\((?:\s*GF\(2\)\s*,)?|vec!|['&(]))*\s*", re.IGNORECASE)
_CLOSING = re.compile(r"(?:\s*(?:\)|,\s*(?:dtype\s*=\s*)?[\w.\"']+\s*\)|\.astype\([\w.]+\)))*[\s;,.]*")
_HARMLESS = re.compile(r"\s*(?:print|disp|size|return|np\.savetxt|assert)\b")


class Table(NamedTuple):
    """The outermost brackets around rows."""

    first: int
    last: int
    declaration: str


def checked_table(text: str, first: int, last: int) -> Table | None:
    """The brackets around the rows on these lines, if there are any."""
    spans = [
        span for span in _bracketed(text) if _line(text, span[0]) <= last and _line(text, span[1]) >= first
    ]
    spans = [span for span in spans if not re.fullmatch(r".\s*\w*\s*(?::\s*\w+\s*)?.", text[slice(*span)])]
    tables = [_table(text, *span) for span in spans if not _is_declared(text, span[1])]
    bodies = [text[start + 1 : end - 1].strip() for start, end in spans if not _is_declared(text, end)]
    if len(tables) > 1 and any(re.search(r"[\[{;\n]", body) for body in bodies):
        raise second_table(tables[1].first)
    return tables[0] if len(tables) == 1 else None


def _is_declared(text: str, end: int) -> bool:
    """Brackets to the left of an equals sign are dimensions or an index."""
    return (
        bool(re.match(r"[^;\n=]*=(?!=)", text[end : end + 200]))
        and "dtype" not in text[end : end + 200].split("=")[0]
    )


def _line(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def _bracketed(text: str) -> list[tuple[int, int]]:
    spans, opened = [], []
    for found in re.finditer(r"[\[\]{}]", text):
        if found[0] in "[{":
            opened.append(found.start())
        elif not opened:
            raise InputError(
                f"the bracket on line {_line(text, found.start())} was never opened; give the whole matrix"
            )
        else:
            start = opened.pop()
            spans += [(start, found.end())] * (not opened)
    if opened:
        raise InputError(
            f"the bracket on line {_line(text, opened[0])} is never closed; give the whole matrix"
        )
    return spans


def _table(text: str, start: int, end: int) -> Table:
    above = text[max(0, start - 500) : start]
    before = above.rpartition("\n")[2]
    if "=" not in before and re.search(r"=[^\n]*\(\s*$|=\s*$", above):
        before = above[above.rfind("\n", 0, above.rfind("=")) + 1 :]
    declaration, _, opening = before.rpartition("=" if "=" in before else ":")
    closing = re.match(r"(?:\s*,\s*dtype)?[^\n]*(?:\s*\)[^\n]*)*", text[end : end + 500])
    assert closing
    if not _OPENING.fullmatch(opening) and (declaration or not re.fullmatch(r"\s*\w+[\s,]*", opening)):
        raise _changes(_line(text, start), opening)
    if not _CLOSING.fullmatch(closing[0].partition(";")[0]):
        raise _changes(_line(text, end), closing[0])
    names = re.findall(r"[A-Za-z_]\w*", re.sub(r"\[[^\]]*\]|\([^)]*\)|:.*", "", declaration))
    for offset, line in enumerate(text[end:].split("\n") if names else ()):
        name = re.escape(names[-1])
        altered = rf"(?<![\w.]){name}\s*(?:(?:[\[(][^=]*[\])]\s*)?[-+^|&*]?=(?!=)|\.\w+\()"
        if re.search(altered, line) and not _HARMLESS.match(line):
            raise _changes(_line(text, end) + offset, line)
    return Table(_line(text, start), _line(text, end), declaration.strip())


def _changes(line: int, code: str) -> InputError:
    return InputError(
        f"line {line} has {shown(code.strip())}, which may change the table; give the finished rows alone"
    )


def second_table(line: int) -> InputError:
    return InputError(f"line {line} seems to start a second table; keep one, or join the rows with no gap")


def check_sizes(table: Table, allowed: Sequence[tuple[int, ...]]) -> None:
    """The last dimensions that the declaration gives as numbers must be one of the `allowed` shapes."""
    after_name = re.search(r"(?:\[[^\]]*\]\s*)*$", table.declaration)
    texts = re.findall(r"\[([^\]]*)\]", after_name[0]) if after_name else []
    sizes = list(map(_size, texts))
    fits = (
        len(shape) == len(sizes)
        and all(size in (None, each) for size, each in zip(sizes, shape, strict=True))
        for shape in allowed
    )
    if any(sizes) and not any(fits):
        held = " by ".join(map(str, allowed[0]))
        raise InputError(
            f"line {table.first} declares {shown(table.declaration)}, but the table is {held}; "
            "give the whole table, one row to an element"
        )


def _size(text: str) -> int | None:
    found = re.fullmatch(r"\s*(\d{1,9})\s*(?::\s*(\d{1,9})\s*)?", text)
    return None if not found else abs(int(found[1]) - int(found[2])) + 1 if found[2] else int(found[1])


def could_correct(rows: Sequence[int], width: int) -> bool:
    """Whether the columns that are in use differ, as those of any code that corrects do."""
    columns = [column for column in gf2.transpose(rows, width) if column]
    return len(set(columns)) == len(columns)


def check_one_table(matrix: WrittenMatrix, lines: Sequence[int]) -> None:
    """Rows may be grouped by blank lines or comments, unless each group is a matrix by itself."""
    steps = [after - before for before, after in pairwise(lines)]
    usual = max(1, min(steps, default=1))
    starts = [0, *(index + 1 for index, step in enumerate(steps) if step > usual)]
    groups = [matrix.rows[start:end] for start, end in zip(starts, [*starts[1:], len(lines)], strict=True)]
    if len(groups) > 1 and all(len(rows) > 1 and could_correct(rows, matrix.width) for rows in groups):
        raise second_table(lines[starts[1]])
