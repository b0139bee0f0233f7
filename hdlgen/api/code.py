"""Codes as users hold them: with the model attached."""

import inspect
from collections.abc import Callable
from dataclasses import fields
from functools import cached_property, wraps
from typing import Any

from hdlgen.codes.linear import LinearCode
from hdlgen.codes.making import make_code
from hdlgen.codes.registry import FAMILIES
from hdlgen.model.codec import Decoded, Model
from hdlgen.project.catalogue import design_for


class Code(LinearCode):
    """A binary linear code: `n`, `k`, `d`, `h_rows`, `g_rows`, and the default codec's behaviour.

    Words are integers, lists of integers, integer arrays, or 2-D arrays with a row of bits for each word.

    >>> import hdlgen
    >>> code = hdlgen.hsiao(64)
    >>> decoded = code.decode(code.encode(0xC0FFEE) ^ 1 << 5)
    >>> hex(decoded.data), decoded.corrected
    ('0xc0ffee', True)
    """

    def encode(self, data: Any) -> Any:
        return self._model.encode(data)

    def decode(self, word: Any) -> Decoded:
        return self._model.decode(word)

    @cached_property
    def _model(self) -> Model:
        return Model(design_for(self, {}))


def with_model(code: LinearCode) -> Code:
    return Code(**{field.name: getattr(code, field.name) for field in fields(code)})


def family_function(family: str) -> Callable[..., Code]:
    """The family's own function, with its arguments checked and recorded."""
    build = FAMILIES[family]

    @wraps(build)
    def checked_build(*arguments: Any, **options: Any) -> Code:
        positional = inspect.signature(build).bind_partial(*arguments).arguments
        return with_model(make_code(family, dict(**positional, **options)))

    return checked_build
