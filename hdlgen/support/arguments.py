"""Options as command-line words."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

import click

from hdlgen.support.errors import InputError
from hdlgen.support.options import MAIN, Parameter, flag, shown


class TopicOption(click.Option):
    def __init__(self, *arguments: Any, topic: str | None, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.topic = topic or MAIN


class _Depth(click.types.IntParamType):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return int(value)
        except ValueError:
            self.fail(f"{shown(value)} is no plain number. The depth counts words, not bytes.", param, ctx)


def close_spelling(name: str, known: Iterable[str]) -> str | None:
    """The option that `name` is a slip for. Click's own guess counts the dashes, and so is too ready.

    >>> [close_spelling(name, ["--depth", "--style"]) for name in ("--dpeth", "--size")]
    ['--depth', None]
    """
    near = {each.lstrip("-"): each for each in known if abs(len(each) - len(name)) <= 2}
    word = name.lstrip("-").lower()
    close = [each for each in near if sorted(each) == sorted(word)] or get_close_matches(word, near, 1, 0.8)
    return near[close[0]] if close else None


def click_options(known: Mapping[str, Parameter]) -> list[click.Parameter]:
    """Click only splits the words; the library checks the values, so that TOML gets the same messages."""
    return [_click_option(parameter) for parameter in known.values()]


def given(values: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: value
        for name, value in values.items()
        if value is not None and value is not False and value != ()
    }


def _click_option(parameter: Parameter) -> click.Option:
    option, names = parameter.option, [flag(parameter.name), parameter.name]
    if option.short:
        names.insert(0, f"-{option.short}" if len(option.short) == 1 else flag(option.short))
    if parameter.kind is bool:
        return TopicOption(names, is_flag=True, help=option.help, topic=option.topic)
    notes = ["required"] if parameter.required else []
    notes += [f"{option.low} to {option.high}"] if option.high is not None else []
    notes += [f"default: {parameter.default}"] if parameter.default and not parameter.required else []
    choices = ("," if parameter.kind is tuple else "|").join(map(str, option.choices))
    return TopicOption(
        names,
        topic=option.topic,
        type=_Depth() if parameter.name == "depth" else int if parameter.kind is int else str,
        multiple=parameter.kind is tuple,
        metavar=option.metavar or choices or None,
        help=option.help + (f"  [{'; '.join(notes)}]" if notes else ""),
    )


def as_arguments(known: Mapping[str, Parameter], values: Mapping[str, Any]) -> list[str]:
    """The command-line words that give these values."""
    words = []
    for name, parameter in known.items():
        value = values.get(name, parameter.default)
        value = tuple(value) if isinstance(value, list) else value
        if value == parameter.default:
            continue
        spelling = "-k" if parameter.option.short == "k" else flag(name)
        if parameter.kind is bool:
            words.append(spelling)
        elif parameter.kind is tuple and parameter.option.convert:
            words += [word for each in value for word in (spelling, each)]
        else:
            words += [spelling, ",".join(value) if parameter.kind is tuple else str(value)]
    return words


def from_arguments(known: Mapping[str, Parameter], words: Sequence[str], owner: str) -> dict[str, Any]:
    """The inverse of `as_arguments`, for options that arrive inside one string."""
    try:
        values = (
            click.Command(owner, params=click_options(known), add_help_option=False)
            .make_context(owner, list(words))
            .params
        )
    except click.UsageError as error:
        if isinstance(error, click.NoSuchOption):
            close = close_spelling(error.option_name, map(flag, known))
            error = click.UsageError(error.message + f" Did you mean {close!r}?" * bool(close))
        raise InputError(
            f"in the options of {owner}: {error.format_message()} See 'hdlgen generate {owner} --help'."
        ) from None
    return given(values)
