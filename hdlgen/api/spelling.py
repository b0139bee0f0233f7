"""The library's messages name options as the command line does. Here they get Python's spelling."""

import inspect
import os
import re
import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache, wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from hdlgen.analysis.options import AnalysisOptions
from hdlgen.codes.registry import FAMILIES, family_options
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.support.errors import InputError, ToolError
from hdlgen.support.options import Option, Parameter, parameters

P = ParamSpec("P")
R = TypeVar("R")

_FLAG = r"(?<![^\s(])(?:--[a-z][a-z0-9]*(?:-[a-z0-9]+)*|-[a-z])(?![\w/\\=-]|\.\w)"
_VALUE = r"\w+(?![\w-])"
# `shown` cuts a long value short, and its closing quote with it.
_QUOTED = r"""(?<!\w)(?P<quote>['"])(?:(?:\\.|(?!(?P=quote)).)*(?P=quote)|.{0,56}\.\.\.)"""
_SETTLED = "_spelling_is_settled"


def python_errors(function: Callable[P, R]) -> Callable[P, R]:
    """Makes the function's errors name options as its caller does."""

    @wraps(function)
    def call(*arguments: P.args, **keywords: P.kwargs) -> R:
        try:
            return function(*arguments, **keywords)
        except (InputError, ToolError) as error:
            if not hasattr(error, _SETTLED):
                # A tool's output has flags of its own, which may look like a design's.
                known = _own(function) | (_declared() if isinstance(error, InputError) else {})
                texts = list(_texts([*arguments, *keywords.values()]))
                error.args = (respelt(str(error), known, list(keywords), texts),)
                setattr(error, _SETTLED, True)
            raise

    return call


@contextmanager
def command_line_errors() -> Iterator[None]:
    """For reading what the caller wrote as command-line words."""
    try:
        yield
    except InputError as error:
        setattr(error, _SETTLED, True)
        raise


def respelt(
    message: str,
    known: Mapping[str, Sequence[Parameter]] | None = None,
    written: Sequence[str] = (),
    texts: Sequence[str] = (),
) -> str:
    """With the `known` options as keywords, those `written` as they were, and quotations and `texts` intact.

    >>> respelt("'-k 4' is short; use --check-bits 9, --flags exact or --invert, or lower -k")
    '\\'-k 4\\' is short; use check_bits=9, flags="exact" or invert=True, or lower data_bits'
    """
    options = _declared() if known is None else known
    keys = {key.strip().lower().replace("-", "_"): key for key in written}

    def keyword(found: re.Match[str]) -> str:
        if found["truth"]:
            return "use True or False"
        meanings = options.get((found["flag"] or "").lstrip("-").replace("-", "_"))
        if not meanings:
            return found[0]
        name, short = meanings[0].name, meanings[0].option.short
        rest = found[0][len(found["flag"]) :]
        name = keys.get(name) or keys.get(short or name, name)
        about_the_name = message.startswith((" cannot be ", " is given "), found.end("flag"))
        return name + (rest if about_the_name else _with_value(meanings, rest))

    kept = [re.escape(text) for text in sorted(texts, key=len, reverse=True) if re.search(_FLAG, text)]
    # A file that is named just like a flag can be told from the flag only by opening the message.
    kept = [f"^{text}" if re.fullmatch(_FLAG, text.replace("\\", "")) else text for text in kept]
    flag = rf"(?P<flag>{_FLAG})(?: {_VALUE}(?: or {_VALUE})*)?"
    return re.sub("|".join([*kept, _QUOTED, "(?P<truth>use true or false)", flag]), keyword, message)


def _with_value(meanings: Sequence[Parameter], rest: str) -> str:
    """What follows a keyword. `rest` holds the words after its flag, which may or may not be values."""
    if all(each.kind is bool for each in meanings):
        return "=True" + rest
    choices = {choice for each in meanings for choice in each.option.choices}
    words = [f'"{word}"' if word in choices else word for word in rest.split()]
    return "=" + " ".join(words) if words and (words[0].isdigit() or words[0][0] == '"') else rest


@cache
def _declared() -> dict[str, list[Parameter]]:
    """Every option by each of its spellings. Families may use one name in different ways."""
    found: dict[str, list[Parameter]] = {}
    for group in (CATALOGUE.options, parameters(AnalysisOptions), *map(family_options, FAMILIES)):
        for name, parameter in group.items():
            for spelling in {name, parameter.option.short or name}:
                found.setdefault(spelling, []).append(parameter)
    return found


def _own(function: Callable[..., Any]) -> dict[str, list[Parameter]]:
    """The keywords that stand for a command's own flags, such as `force`."""
    found = {}
    for name, each in inspect.signature(function).parameters.items():
        option = getattr(each.annotation, "__metadata__", [Option("")])[0]
        found[name] = [Parameter(name, type(each.default), each.default, option)]
    return found


def _texts(value: Any, levels: int = 3) -> Iterator[str]:
    """The caller's own strings, in the forms in which a message may repeat them."""
    if isinstance(value, str | os.PathLike):
        text = os.fsdecode(value)
        yield from (text, str(Path(text)), str(Path(text).parent), Path(text).name)
        with suppress(ValueError):
            yield from (word for word in shlex.split(text[:4096]) if " " in word)
    elif levels and isinstance(value, list | tuple | Mapping):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from _texts(each, levels - 1)
