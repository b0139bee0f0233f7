"""Cutting off the notes that follow the bits of each row. They may hold anything, so they go first."""

import csv
import re
from collections.abc import Iterator

_BIT = re.compile(r"[01](?:[.,]0*)?(?:e[+-]?0+)?|true|false", re.IGNORECASE)
_LABEL = re.compile(r"[^\W\d][\w ]*(?:\[\d+\]|\(\d+\))?:?|\d+:?")
_HEADING = re.compile(r"(?:notes?|comments?|remarks?|description|meaning|equation)", re.IGNORECASE)
# Words that stand for a value, or that go on with a statement, are no notes.
_NOTE = re.compile(
    r"(?!(?:[01]\b|#(?:N/A|[A-Z/0]+[!?])|(?:true|false)\b|(?:nan|n/?a|null|none|inf|xx+)$|dtype))"
    r"(?![\]})]|//|/\*|%).*(?:[^\W\d]{2}|[^\W\d][\[(]?\d).*",
    re.IGNORECASE | re.DOTALL,
)


def without_notes(text: str) -> tuple[str, tuple[str, ...]]:
    """The text, whose lines keep their numbers, and a note of our own if any were cut off."""
    lines = text.split("\n")
    for separator in ";\t,| ":
        if separator in text and (cut := _cut(lines, separator)):
            return "\n".join(cut), ("The text after the bits of a row is taken as a note.",)
    return text, ()


def _records(lines: list[str], separator: str) -> Iterator[tuple[range, list[str]]]:
    """A quoted cell may span lines, unless that would swallow a row."""
    start = 0
    while start < len(lines):
        line, span = lines[start], 1
        if separator in " |" or '"' not in line:
            cells = line.split() if separator == " " else line.split(separator)
        else:
            following = (f"{each}\n" for each in lines[start : start + 20])
            reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
            try:
                cells, span = next(reader), reader.line_num
            except csv.Error:
                cells = line.split(separator)
            if any(_end_of_bits(each.split(separator)) for each in lines[start + 1 : start + span]):
                cells, span = line.split(separator), 1
        yield range(start, start + span), [cell.strip() for cell in cells]
        start += span


def _end_of_bits(cells: list[str]) -> int:
    """0 if the cells are no row."""
    first = next((index for index, cell in enumerate(cells) if cell), 0)
    if cells and _LABEL.fullmatch(cells[first]) and not re.fullmatch("[01]+", cells[first]):
        first += 1
    if (
        cells[first:]
        and re.fullmatch("[01]{7,}", cells[first])
        and not re.match("[01]+$", "".join(cells[first + 1 :][:1]))
    ):
        return first + 1
    end = next(
        (
            i
            for i in range(first, len(cells))
            if cells[i] not in ("", "0", "1") and not _BIT.fullmatch(cells[i])
        ),
        len(cells),
    )
    return end if end - first > 2 and sum(map(bool, cells[first:end])) > 1 else 0


def _cut(lines: list[str], separator: str) -> list[str] | None:
    kept, changed = list(lines), False
    header: tuple[range, list[str]] | None = None
    headed = 0

    def keep(span: range, cells: list[str]) -> None:
        quoted = (f'"{cell}"' if separator in cell else cell for cell in cells)
        kept[span.start : span.stop] = [separator.join(quoted), *[""] * (len(span) - 1)]

    for span, cells in _records(lines, separator):
        end = _end_of_bits(cells)
        if not end:
            if any(re.search(r"\w", cell) for cell in cells):
                header = span, cells
                named = (index for index, cell in enumerate(cells) if index > 2 and _HEADING.fullmatch(cell))
                headed = next(named, 0) if separator != " " else 0
            continue
        if headed and end >= headed and not any(map(_BIT.fullmatch, cells[headed + 1 :])):
            end = headed
        elif not _is_note(cells[end:], separator):
            continue
        keep(span, cells[:end])
        changed = True
        if header and len(header[1]) > end and separator != " ":
            keep(header[0], header[1][:end])
        header = None
    return kept if changed else None


def _is_note(cells: list[str], separator: str) -> bool:
    if not cells or any(map(_BIT.fullmatch, cells)):
        return False
    return bool(_NOTE.fullmatch(" ".join(cells) if separator == " " and len(cells[0]) > 1 else cells[0]))
