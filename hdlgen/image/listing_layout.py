"""The columns of a hex viewer's listing, and telling a listing from a table of words."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

from hdlgen.image.source import Source, text_blocks, without_comments
from hdlgen.support.errors import InputError

PRINTED = bytes(byte if 32 <= byte < 127 else ord(".") for byte in range(256))
"""What a text column shows for each byte."""
OCTAL_BYTES = {3: 1, 6: 2, 11: 4, 22: 8}
"""The bytes of an entry with so many octal digits."""

_REMARKS = ("#", "//", "$ ", "=> ")
_ROW = re.compile(r"([0-9a-f]+:?) ([-0-9a-fxz ]*)", re.IGNORECASE)
_UNFRAMED = re.compile(r"( *\w+(?: \w+)*)  [0-9a-fxz_ ]*+[^#/]", re.IGNORECASE)
_FRAMED_TEXT = re.compile(r"  [|>]")


class Layout(NamedTuple):
    """What the first line shows."""

    label: str
    body: str
    text_start: int | None
    """Counted from the start of the body."""
    mark: str = ""
    """The character that opens the text column, in od and hexdump."""


def listed_lines(source: Source) -> Iterator[tuple[int, str]]:
    for first, block in text_blocks(source):
        for number, line in enumerate(block.replace("\t", " ").split("\n"), first):
            if (line := line.lstrip()) and not line.startswith(_REMARKS):
                yield number, line


def layout_of(line: str) -> Layout | None:
    if not (row := _ROW.match(line)) or not row[2].strip():
        return None
    label, rest = row[1], line[row.start(2) :]
    if label.endswith(":"):
        # The text of xxd has no frame and can look like an entry, so it is known by what it spells.
        for gap in re.finditer(r"(?<=\S)(  |\s*$)", row[2]):
            if _spells(rest[: gap.start()].split(), rest[gap.start() :]):
                return Layout(label, rest[: gap.start()], gap.start())
        if unframed := _UNFRAMED.match(rest):
            return Layout(label, unframed[1], unframed.end(1))
    elif (frame := _FRAMED_TEXT.search(rest)) and frame.start() <= len(row[2]):
        return Layout(label, rest[: frame.start()].rstrip(), frame.start(), frame[0][-1])
    return Layout(label, rest.rstrip(), None)


def _spells(entries: Sequence[str], text: str) -> bool:
    spellings = []
    with suppress(ValueError):
        groups = [bytes.fromhex(entry) for entry in entries]
        spellings += [b"".join(groups), b"".join(group[::-1] for group in groups)]
    with suppress(ValueError):
        spellings.append(bytes(int(entry, 2) for entry in entries if len(entry) == 8))
    shown = text.strip()
    return bool(shown or len(entries) > 1) and any(
        each and each.translate(PRINTED).decode().strip() == shown for each in spellings
    )


def is_listing(source: Source) -> bool:
    """Refuses a file whose first column can be offsets as well as data."""
    _, first = next(listed_lines(source), (0, ""))
    if (layout := layout_of(first)) and layout.text_start is not None and len(layout.label) > 4:
        return True
    _, block = next(without_comments(source, "//|#", "/*", "*/"), (0, ""))
    lines = (line.split() for line in block.lower().splitlines() if not line.startswith(_REMARKS))
    rows = list(islice(filter(None, lines), 256))
    if not rows or len(rows[0]) < 2 or not re.fullmatch("[0-9a-f]{1,16}:?", rows[0][0]):
        return False
    label, entry = rows[0][:2]
    if ["*"] in rows:
        # Without offsets, od starts its lines with a space.
        return not block.startswith(" ") or len(label) != len(entry)
    if label.endswith(":") or any(len(row) < 2 for row in rows[:-1]):
        return False
    like_od = len(label) in (6, 7) and len(entry) != len(label)
    counting = _counts(rows)
    if like_od and counting and len(rows[-1]) == 1:
        return True
    if counting or (
        like_od and all(len(row[0]) == len(label) and row[0][-1] == "0" for row in rows[:-1] or rows)
    ):
        raise InputError(
            f"the first column of {source.path} can be offsets or data; "
            "give --input-format listing for offsets, or --input-format readmemh for data"
        )
    return False


def _counts(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first column grows by the entries, or by the bytes, of each row."""
    label, entry = rows[0][:2]
    if len(rows) < (2 if len(label) >= 4 else 3):
        return False
    distinct = len(label) >= 6 and any(len(each) != len(label) for each in rows[0])
    sizes = (1, 2, 4, 8, 16) if distinct else (1, (len(entry) + 1) // 2, OCTAL_BYTES.get(len(entry), 1))
    # The closing offset may fall inside the last entry.
    padded = len(rows[-1]) == 1 and (distinct or len(label) == 6) and label.endswith("0")
    for radix in (16, 8, 10):
        with suppress(ValueError):
            steps = [(int(b[0], radix) - int(a[0], radix), len(a) - 1) for a, b in pairwise(rows)]
            for size in sizes:
                *lacking, last = (count * size - step for step, count in steps)
                if not any(lacking) and 0 <= last < (size if padded else 1):
                    return True
    return False
