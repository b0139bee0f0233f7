"""Options are declared once, as annotated parameters, and serve Python, TOML and the command line alike."""

import inspect
import operator
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, ClassVar, Self, Union, get_args, get_origin, get_type_hints

from hdlgen.support.errors import InputError, suggest

MAIN = "Options"
"""The topic of the few options that most users need."""


@dataclass(frozen=True)
class Option:
    """Goes in `Annotated[TYPE, Option(...)]`, where TYPE is bool, int, str, Path or tuple[str, ...]."""

    help: str
    low: int | None = None
    high: int | None = None
    choices: tuple[Any, ...] = ()
    short: str | None = None
    """A second spelling: `k` gives `-k`, `from` gives `--from`."""
    metavar: str | None = None
    convert: Callable[[Any], Any] | None = None
    """Makes and checks a value of any other TYPE, or each value of a tuple of them."""
    topic: str | None = None
    """Its heading in the help, if not that of its class."""


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def shown(value: object) -> str:
    """A user's value, short enough for a one-line message."""
    text = hex(value) if isinstance(value, int) and value.bit_length() > 64 else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: type
    default: Any
    option: Option

    @property
    def required(self) -> bool:
        return self.default is inspect.Parameter.empty

    def check(self, value: Any) -> Any:
        """The value in its normal form."""
        if value is None and self.default is None:
            return None
        if convert := self.option.convert:
            several = value if isinstance(value, list | tuple) else [value]
            return tuple(map(convert, several)) if self.kind is tuple else convert(value)
        if self.kind is bool:
            return value if isinstance(value, bool) else self._refuse(value, "true or false")
        if self.kind is int:
            return self._check_integer(value)
        if self.kind is tuple:
            return self._check_list(value)
        if not isinstance(value, str | os.PathLike):
            return self._refuse(value, "a string")
        return self._check_choice(self.kind(value))

    def _check_integer(self, value: Any) -> Any:
        if isinstance(value, bool) or not hasattr(value, "__index__") or getattr(value, "shape", None):
            return self._refuse(value, "a whole number")
        number, low, high = operator.index(value), self.option.low, self.option.high
        if low is not None and high is not None and not low <= number <= high:
            return self._refuse(number, f"a value from {low} to {high}")
        return self._check_choice(number)

    def _check_list(self, value: Any) -> Any:
        parts = [value] if isinstance(value, str) else value
        if isinstance(value, Mapping):
            parts = [f"{key}={each}" for key, each in value.items()]
        if not isinstance(parts, list | tuple) or not all(isinstance(part, str) for part in parts):
            return self._refuse(value, "a list of strings")
        items = [
            self._check_choice(item.strip()) for part in parts for item in part.split(",") if item.strip()
        ]
        if self.option.choices:
            return tuple(choice for choice in self.option.choices if choice in items)
        return tuple(items)

    def _check_choice(self, value: Any) -> Any:
        if not self.option.choices:
            return value
        value = value.lower() if isinstance(value, str) else value
        if value not in self.option.choices:
            return self._refuse(value, "one of " + ", ".join(map(str, self.option.choices)))
        return value

    def _refuse(self, value: object, remedy: str) -> None:
        raise InputError(f"{flag(self.name)} cannot be {shown(value)}; use {remedy}")


def parameters(owner: Callable[..., Any]) -> dict[str, Parameter]:
    """The options of a function or a dataclass."""
    return _declared(owner)


@cache
def _declared(owner: Callable[..., Any]) -> dict[str, Parameter]:
    hints = get_type_hints(inspect.unwrap(owner), include_extras=True)
    found = {}
    for name, parameter in inspect.signature(owner).parameters.items():
        if get_origin(hints.get(name)) is Annotated:
            kind, option = get_args(hints[name])
            if get_origin(kind) in (Union, UnionType):
                kind = next(member for member in get_args(kind) if member is not NoneType)
            option = replace(option, topic=option.topic or getattr(owner, "topic", MAIN))
            found[name] = Parameter(name, get_origin(kind) or kind, parameter.default, option)
    return found


def canonical_names(values: Mapping[str, Any], known: Mapping[str, Parameter], owner: str) -> dict[str, Any]:
    """The values under their parameters' names, whichever spelling each came in."""
    spellings = {p.option.short: name for name, p in known.items() if p.option.short} | {n: n for n in known}
    named: dict[str, Any] = {}
    for key, value in values.items():
        name = spellings.get(key.strip().lower().replace("-", "_"))
        if name is None:
            raise InputError(f"{owner} has no option {shown(key)}; {suggest(key, known)}")
        if name in named:
            raise InputError(f"{flag(name)} is given twice; remove one")
        named[name] = value
    return named


def checked(known: Mapping[str, Parameter], values: Mapping[str, Any], owner: str) -> dict[str, Any]:
    """Every option's value, checked, with the defaults filled in."""
    given = canonical_names(values, known, owner)
    for name, parameter in known.items():
        if parameter.required and name not in given:
            raise InputError(f"{owner} needs {flag(name)}; add it ({parameter.option.help.rstrip('.')})")
    return {name: p.check(given[name]) if name in given else p.default for name, p in known.items()}


class Options:
    """For frozen dataclasses of options. `of` checks each value; `__post_init__` checks them together."""

    topic: ClassVar[str] = MAIN

    @classmethod
    def of(cls, values: Mapping[str, Any], owner: str = "it") -> Self:
        return cls(**checked(parameters(cls), values, owner))
