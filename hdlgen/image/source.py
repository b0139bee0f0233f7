"""What every reader of an image file is given, and what it yields."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from hdlgen.image.options import ImageOptions
from hdlgen.support.errors import InputError
from hdlgen.support.text import decode, encoding_of

BLOCK_BYTES = 1 << 20
MAX_DATA_BYTES = 256 << 20
MAX_LINE_LENGTH = 4 << 20


class Piece(NamedTuple):
    """Bytes at consecutive addresses."""

    address: int
    content: bytes
    absolute: bool | None = True
    """False if the address counts from the base, and None if the file does not say."""
    unknown: bytes | None = None
    """One for each byte that had an x or z digit, and zero for the others."""


class LineError(InputError):
    reached = 0
    """The last line that was read before the fault showed."""


@dataclass(frozen=True)
class Source:
    path: Path
    width: int
    """Bits in a word of the memory that the file describes."""
    is_dump: bool
    options: ImageOptions
    most_bytes: int = MAX_DATA_BYTES

    @property
    def word_bytes(self) -> int:
        return (self.options.stride if self.is_dump else None) or (self.width + 7) // 8

    @property
    def entry_width(self) -> int:
        return self.options.input_width or self.width

    @property
    def entry_bytes(self) -> int:
        return self.word_bytes if self.entry_width == self.width else self.entry_width // 8

    @property
    def entry_order(self) -> str:
        return self.options.input_order or self.options.byte_order or "little"

    def error(self, line: int, message: str) -> LineError:
        error = LineError(f"{self.path}, line {line}: {message}")
        error.reached = line
        return error


def text_blocks(source: Source) -> Iterator[tuple[int, str]]:
    """Whole lines, a block at a time, with the number of the first."""
    with source.path.open("rb") as file:
        encoding = encoding_of(file.read(200))
    line = 1
    with source.path.open(encoding=encoding, errors="replace") as text:
        while block := text.read(BLOCK_BYTES):
            rest = text.readline(MAX_LINE_LENGTH)
            if len(rest) == MAX_LINE_LENGTH:
                cause = f"the line is longer than {MAX_LINE_LENGTH >> 20} MiB; write one word on each line"
                raise source.error(line + block.count("\n"), cause)
            block += rest
            if "\0" in block:
                raise InputError(
                    f"{source.path} is not a text file; for raw bytes give --input-format binary"
                )
            yield line, decode(block.encode(), str(source.path))
            line += block.count("\n")


def without_comments(
    source: Source, to_line_end: str, opening: str, closing: str
) -> Iterator[tuple[int, str]]:
    """The same blocks with the same lines. `to_line_end` is a pattern; the other two are plain text."""
    comment = re.compile(
        rf"(?:{to_line_end})[^\n]*|{re.escape(opening)}.*?(?:{re.escape(closing)}|(?P<open>\Z))", re.DOTALL
    )
    still_open = False

    def blank(match: re.Match[str]) -> str:
        nonlocal still_open
        still_open = match["open"] is not None
        return " " + "\n" * match[0].count("\n")

    for line, block in text_blocks(source):
        yield line, comment.sub(blank, opening * still_open + block)
    if still_open:
        raise InputError(f"{source.path} ends inside a comment; close it with {closing}")
