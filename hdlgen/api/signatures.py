"""Python signatures and types, made from the declarations of options."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from hdlgen.codes.family import described_code
from hdlgen.codes.linear import LinearCode
from hdlgen.support.errors import InputError
from hdlgen.support.options import Parameter

FilePath = str | PathLike[str]


def takes_codes(parameter: Parameter) -> bool:
    return parameter.option.convert is described_code


def accepted_type(parameter: Parameter) -> Any:
    """What a caller may pass, which is more than the normal form that is declared."""
    option = parameter.option
    one: Any = str if parameter.kind is tuple else parameter.kind
    if takes_codes(parameter):
        one = LinearCode | str | Mapping[str, Any]
    elif option.choices:
        one = Literal[option.choices]
    elif one is Path:
        one = FilePath
    elif option.convert and _reads_numbers(option.convert):
        one = one | float
    if parameter.kind is tuple:
        one = (str if option.choices else one) | Sequence[one]  # a string may list several, with commas
        if "=" in (option.metavar or ""):
            one = one | Mapping[str, str]
    return one | None if parameter.default is None else one


def _reads_numbers(convert: Callable[[Any], Any]) -> bool:
    for number in (1, 0.5):
        with suppress(InputError):
            convert(number)
            return True
    return False


def argument(parameter: Parameter, *, positional: bool = False) -> inspect.Parameter:
    """A required keyword has the default `...`, since a loaded design may bring its value."""
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD if positional else inspect.Parameter.KEYWORD_ONLY
    default = ... if parameter.required and not positional else parameter.default
    return inspect.Parameter(parameter.name, kind, default=default, annotation=accepted_type(parameter))


def declare(function: Any, arguments: Iterable[inspect.Parameter], result: Any) -> None:
    """Sets the signature that `help` and `inspect` show."""
    signature = function.__signature__ = inspect.Signature(list(arguments), return_annotation=result)
    function.__annotations__ = {
        name: each.annotation
        for name, each in signature.parameters.items()
        if each.annotation is not each.empty
    } | {"return": result}


def type_text(kind: Any, named: set[tuple[str, str]] | None = None) -> str:
    """A type as source text. `named` collects the module and the name of all that it mentions.

    >>> type_text(Sequence[Literal["a", 2]] | None)
    'Sequence[Literal["a", 2]] | None'
    """
    origin, members = get_origin(kind), get_args(kind)
    if kind in (None, NoneType, ...):
        return "..." if kind is ... else "None"
    if origin in (Union, UnionType):
        return " | ".join(type_text(member, named) for member in members)
    base = origin or kind
    if named is not None and base.__module__ != "builtins":
        named.add((base.__module__.partition("._")[0], base.__name__))
    texts = [value_text(member) if origin is Literal else type_text(member, named) for member in members]
    return str(base.__name__) + (f"[{', '.join(texts)}]" if texts else "")


def value_text(value: Any) -> str:
    return "..." if value is ... else repr(value).replace("'", '"')
