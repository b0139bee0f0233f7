"""The forms in which users hand words to the model. Results come back in the same form."""

from enum import Enum, auto
from typing import Any

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import Flags, Words
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_Integer = int | np.integer | np.bool_


class Form(Enum):
    INTEGER = auto()
    LIST = auto()
    ARRAY = auto()
    """One dimension: uint64 up to 64 bits, Python integers (dtype object) beyond."""
    BITS = auto()
    """Two dimensions: a row of 0 and 1 for each word, bit 0 first."""

    def give(self, batch: Words, width: int) -> Any:
        if self is Form.BITS:
            return words.to_bits(batch, width)
        if self is Form.ARRAY:
            return batch[:, 0].copy() if width <= 64 else np.array(words.to_ints(batch), dtype=object)
        values = words.to_ints(batch)
        return values[0] if self is Form.INTEGER else values

    def give_flags(self, flags: Flags) -> Any:
        if self is Form.INTEGER:
            return bool(flags[0])
        return flags.tolist() if self is Form.LIST else flags


def take(value: Any, width: int, what: str) -> tuple[Words, Form]:
    if isinstance(value, _Integer):
        return _from_integers([value], width, what), Form.INTEGER
    if isinstance(value, list | tuple | range):
        return _from_integers(list(value), width, what), Form.LIST
    if isinstance(value, np.ndarray) and value.dtype.kind in "biu" and value.ndim == 2:
        if value.shape[1] != width or (value.size and not 0 <= value.min() <= value.max() <= 1):
            raise InputError(
                f"the {what} array of shape {value.shape} is not bits; give rows of {width} 0s and 1s"
            )
        return words.from_bits(value), Form.BITS
    if isinstance(value, np.ndarray) and value.dtype.kind in "biu" and value.ndim == 1:
        _from_integers([int(value.min(initial=0)), int(value.max(initial=0))], width, what)
        batch = words.zeros(len(value), width)
        batch[:, 0] = value
        return batch, Form.ARRAY
    if isinstance(value, np.ndarray) and value.dtype == object and value.ndim == 1:
        return _from_integers(value.tolist(), width, what), Form.ARRAY
    raise InputError(f"the {what} cannot be {shown(value)}; give an integer, or a list or array of integers")


def take_beside(batch: Words, value: Any, width: int, what: str) -> Words | None:
    """An optional input that goes with a batch; its width is 0 if the design lacks it."""
    if value is None:
        return None
    if not width:
        raise InputError(f"the design has no {what} input; leave it out, or add the option that gives one")
    beside, form = take(value, int(width), what)
    if form is not Form.INTEGER and len(beside) != len(batch):
        raise InputError(f"{len(beside)} {what} values do not go with {len(batch)} words; give one for each")
    return np.broadcast_to(beside, (len(batch), beside.shape[1]))


def _from_integers(values: list[Any], width: int, what: str) -> Words:
    kinds = set(map(type, values))
    if not all(issubclass(kind, _Integer) for kind in kinds):
        raise InputError(f"the {what} holds something other than integers; give one integer for each word")
    if kinds != {int}:
        values = [int(value) for value in values]
    for value in (min(values, default=0), max(values, default=0)):
        if value < 0 or value >> width:
            raise InputError(f"the {what} {value:#x} does not fit; give an unsigned value of {width} bits")
    return words.from_ints(values, width)
