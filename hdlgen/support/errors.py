"""The errors that users are meant to see."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message is one line that names the cause and the remedy."""


class ToolError(RuntimeError):
    """An outside tool failed or ran out of time, so a check has no result."""


def suggest(word: str, known: Iterable[str]) -> str:
    """The remedy for a misspelt name.

    >>> suggest("hsaio", ["hsiao", "golay"])
    "did you mean 'hsiao'?"
    """
    names = list(known)
    close = get_close_matches(word.lower(), names, n=1)
    return f"did you mean '{close[0]}'?" if close else f"use one of {', '.join(names)}"
