"""Help texts and docstrings as Markdown."""

import re
from collections.abc import Iterable, Sequence

_CODE = re.compile(r"`[^`\n]*`|(?<![\w-])--[a-z][a-z-]*[a-z]|\b[a-z]\w*_(?:i|ni|o)\b|`\w+")
_MARKUP = re.compile(r"[*<\[|]")


def prose(text: str) -> str:
    """On one line, with flags and ports as code, and nothing else taken for markup.

    >>> prose("Add stall_i; see --stages, x*y and `timescale.")
    'Add `stall_i`; see `--stages`, x\\\\*y and `timescale`.'
    """
    text = " ".join(text.split())
    plain = [
        _MARKUP.sub(lambda m: "&lt;" if m[0] == "<" else f"\\{m[0]}", each) for each in _CODE.split(text)
    ]
    code = [f"`{each.strip('`')}`" for each in _CODE.findall(text)]
    return "".join(piece for pair in zip(plain, [*code, ""], strict=True) for piece in pair)


def paragraphs(text: str) -> list[str]:
    return [prose(each) for each in text.split("\n\n") if each.strip()]


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (headers, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(headers), *lines[1:]])
