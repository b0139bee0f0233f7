"""Laying out lines of HDL."""

import textwrap
from collections.abc import Iterable, Sequence
from itertools import accumulate

LINE_WIDTH = 110
COMMENT_WIDTH = 100
_JOINS = (",", " ^", " &", " |", " xor", " and", " or")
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


def wrapped_logic(statement: str, level: int) -> list[str]:
    """Like `wrapped`, but broken between the largest subexpressions that fill at least half a line."""
    lines, indent = [], "  " * level
    while len(indent + statement) > LINE_WIDTH:
        room = LINE_WIDTH - len(indent)
        depths = list(accumulate((each in "({") - (each in ")}") for each in statement[: room + 1]))
        breaks = [
            at
            for at in range(room // 2, room + 1)
            if statement[at] == " " and statement.endswith(_JOINS, 0, at)
        ]
        at = min(reversed(breaks), key=depths.__getitem__, default=statement.find(" ", room // 2))
        if at < 0:
            break
        lines.append(indent + statement[:at])
        statement, indent = statement[at + 1 :], "  " * (level + 2)
    return [*lines, indent + statement]


def annotated(statements: Sequence[tuple[str, str]], mark: str, level: int) -> list[str]:
    """Statements with their notes: in a column beside them if all fit there, or else each above its own.

    >>> annotated([("a = b;", "one"), ("c = ~d;", "two"), ("e = f;", "")], "//", 0)
    ['a = b;   // one', 'c = ~d;  // two', 'e = f;']
    """
    noted = [(text, note) for text, note in statements if note]
    column = max((len(text) for text, _ in noted), default=0)
    beside = all(
        "\n" not in note and 2 * level + column + len(f"  {mark} {note}") <= LINE_WIDTH for _, note in noted
    )
    lines = []
    for text, note in statements:
        if note and beside:
            lines += indented([f"{text:{column}}  {mark} {note}"], level)
        else:
            lines += indented(commented(note.splitlines(), mark), level) + wrapped_logic(text, level)
    return lines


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
