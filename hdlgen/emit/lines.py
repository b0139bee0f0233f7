"""Laying out lines of HDL."""

import textwrap
from collections.abc import Iterable

LINE_WIDTH = 110
COMMENT_WIDTH = 100
TIE = "\N{NO-BREAK SPACE}"


def wrapped(statement: str, level: int = 0) -> list[str]:
    """Indented by `level` more steps, and broken at spaces if it is too long."""
    line = "  " * level + statement
    if len(line) <= LINE_WIDTH:
        return [line.rstrip()]
    hanging = " " * (len(line) - len(line.lstrip()) + 4)
    return textwrap.wrap(
        line, LINE_WIDTH, subsequent_indent=hanging, break_long_words=False, break_on_hyphens=False
    )


def indented(lines: Iterable[str], level: int = 1) -> list[str]:
    return ["  " * level + line for line in lines]


def commented(lines: Iterable[str], mark: str) -> list[str]:
    """A line break within a line becomes a space, so that no text can become code or start a comment.

    >>> commented(["a\\nb", ""], "//")
    ['// a b', '//']
    """
    return [f"{mark} {' '.join(line.splitlines())}".rstrip() for line in lines]


def paragraph(text: str) -> list[str]:
    """Lines for a comment. Put TIE before a user's word: a tool can take it for a pragma if it starts one."""
    lines = textwrap.wrap(text, COMMENT_WIDTH, break_long_words=False, break_on_hyphens=False)
    return [line.replace(TIE, " ") for line in lines]
