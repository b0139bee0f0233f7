"""Codes as users hold them: with the model attached."""

import inspect
import re
from collections.abc import Callable
from dataclasses import fields
from functools import cached_property, wraps
from typing import Any

from hdlgen.api.docstrings import entry, extended, option_entry
from hdlgen.api.signatures import argument, declare, takes_codes
from hdlgen.api.spelling import command_line_errors, python_errors, respelt
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.making import make_code, to_code
from hdlgen.codes.registry import FAMILIES, family_options
from hdlgen.model.codec import Decoded, Model
from hdlgen.project.catalogue import design_for
from hdlgen.support.options import canonical_names


class Code(LinearCode):
    """A binary linear code, as a family's function returns it, with the default codec's behaviour.

    Words are integers, lists of integers, integer arrays, or 2-D arrays with a row of bits for each word.

    Attributes
    ----------
    n, k, d : int
        Stored bits, data bits and minimum distance.
    h_rows : tuple of int
        The parity-check matrix. Bit j of row i is set when codeword bit j enters syndrome bit i.
    g_rows : tuple of int
        The codeword of each data bit.
    data_positions : tuple of int
        Where each data bit is stored.
    promise : Promise
        What the decoder corrects and detects. It prints as words.
    notes : tuple of str
        What was assumed or given up in making the code.

    Examples
    --------
    >>> import hdlgen
    >>> code = hdlgen.hsiao(64)
    >>> decoded = code.decode(code.encode(0xC0FFEE) ^ 1 << 5)
    >>> hex(decoded.data), decoded.corrected
    ('0xc0ffee', True)
    """

    @python_errors
    def encode(self, data: Any) -> Any:
        """The words to store, in the form of `data`.

        Parameters
        ----------
        data : int, list or array
            One word of `k` bits, or many.
        """
        return self._model.encode(data)

    @python_errors
    def decode(self, word: Any) -> Decoded:
        """The decoder's outputs, in the form of `word`.

        Parameters
        ----------
        word : int, list or array
            One word of `n` bits as read, or many.
        """
        return self._model.decode(word)

    @cached_property
    def _model(self) -> Model:
        return Model(design_for(self, {}))


def with_model(code: LinearCode) -> Code:
    return Code(**{field.name: getattr(code, field.name) for field in fields(code)})


def family_function(family: str) -> Callable[..., Code]:
    """The family's own function, with its arguments checked and recorded."""
    build, known = FAMILIES[family], family_options(family)

    @python_errors
    @wraps(build)
    def checked_build(*arguments: Any, **options: Any) -> Code:
        positional = inspect.signature(build).bind_partial(*arguments).arguments
        values = canonical_names(dict(**positional, **options), known, family)
        codes = {name: _read_words(value) for name, value in values.items() if takes_codes(known[name])}
        return with_model(make_code(family, values | codes))

    kinds = {name: each.kind for name, each in inspect.signature(build).parameters.items()}
    # A family's keywords came after those of all families, whose places are released.
    ordered = sorted(known, key=lambda name: kinds.get(name) is inspect.Parameter.KEYWORD_ONLY)
    positional = {name for name, kind in kinds.items() if kind is not inspect.Parameter.KEYWORD_ONLY}
    declare(checked_build, [argument(known[name], positional=name in positional) for name in ordered], Code)
    prose, prompt, example = (inspect.getdoc(build) or "").partition(">>>")
    checked_build.__doc__ = extended(
        respelt(prose),
        Parameters=[option_entry(known[name]) for name in ordered],
        Returns=[entry("Code", "The code, with `encode` and `decode`.")],
        Examples=[prompt + re.sub(r"from hdlgen\S+", "from hdlgen", example)] if prompt else [],
    )
    return checked_build


def _read_words(value: Any) -> Any:
    """A code such as "hamming -k 4" is written as on the command line, and so are its errors."""
    with command_line_errors():
        if isinstance(value, list | tuple):
            return [to_code(each) if isinstance(each, str) else each for each in value]
        return to_code(value) if isinstance(value, str) else value
