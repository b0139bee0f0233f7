"""Showing the keywords behind `**options`."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from hdlgen.api.docstrings import entry, extended, option_entry
from hdlgen.api.signatures import argument, declare
from hdlgen.api.spelling import python_errors
from hdlgen.support.options import Parameter

T = TypeVar("T", bound=Callable[..., Any])

_CODE = entry(
    "code : Code or Design",
    "A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its options "
    "that are not given here.",
)


def with_options(options: Mapping[str, Parameter], *, takes_code: bool = True) -> Callable[[T], T]:
    """For a function or class that takes `**options`: its signature, docstring and errors."""

    def decorate(public: Any) -> Any:
        is_class: bool = isinstance(public, type)
        function = python_errors(public.__init__ if is_class else public)
        written = inspect.signature(function)
        own = [each for each in written.parameters.values() if each.kind is not each.VAR_KEYWORD]
        declare(function, [*own, *map(argument, options.values())], written.return_annotation)
        docstring = extended(
            public.__doc__, [_CODE] * takes_code, Parameters=map(option_entry, options.values())
        )
        if is_class:
            public.__init__ = function
        else:
            public = function
        public.__doc__ = docstring
        return public

    return decorate
