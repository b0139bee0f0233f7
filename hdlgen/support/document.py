"""A report's content apart from its format, and its printing as text or Markdown."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Table:
    headers: Sequence[str]
    rows: Sequence[Sequence[object]]


@dataclass(frozen=True)
class Listing:
    lines: Sequence[str]


@dataclass(frozen=True)
class Picture:
    """Only HTML shows it."""

    svg: str
    caption: str


Part = Heading | Table | Listing | Picture | str
"""A string is a paragraph."""


def print_document(blocks: Sequence[Part], *, markdown: bool = False) -> str:
    texts = [_print_block(block, markdown) for block in blocks if not isinstance(block, Picture)]
    return "\n\n".join(texts) + "\n"


def _print_block(block: Heading | Table | Listing | str, markdown: bool) -> str:
    match block:
        case Heading(text, level):
            if markdown:
                return f"{'#' * level} {text}"
            return f"{text}\n{'=' * len(text)}" if level == 1 else f"{text}:"
        case Table(headers, rows):
            from tabulate import tabulate

            cells = [["" if cell is None else str(cell) for cell in row] for row in rows]
            return tabulate(cells, headers, "github" if markdown else "simple", disable_numparse=True)
        case Listing(lines):
            return "\n".join(["```text", *lines, "```"] if markdown else ["  " + line for line in lines])
        case str():
            return textwrap.fill(block, 100, break_long_words=False, break_on_hyphens=False)
