"""Options as command-line words."""

from collections.abc import Mapping, Sequence
from typing import Any

import click

from hdlgen.support.errors import InputError
from hdlgen.support.options import MAIN, Parameter, flag


class TopicOption(click.Option):
    def __init__(self, *arguments: Any, topic: str | None, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.topic = topic or MAIN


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
        type=int if parameter.kind is int else str,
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
        raise InputError(
            f"in the options of {owner}: {error.format_message()} See 'hdlgen generate {owner} --help'."
        ) from None
    return given(values)
