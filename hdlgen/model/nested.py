"""Nested codes in the model: each width is decoded as a code of its own, with checks of its own."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Flags, LinearMap, Words
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.nested import subcode, width_in_effect
from hdlgen.model.coset_leaders import CosetLeaders

_MOST_TABLE_ENTRIES = 600_000

_Corrector = Callable[[Words], tuple[Words, Flags]]


class NestedModel:
    def __init__(self, code: LinearCode) -> None:
        self._code = code
        self._widths = np.array([width_in_effect(code, value) for value in range(1 << code.k.bit_length())])
        self._corrector = cache(lambda width: _corrector(subcode(code, width)))

    def masked(self, data: Words, values: Words | None) -> Words:
        """Without the data bits that `width_i` leaves unused."""
        return data if values is None else data & ((1 << self._widths[values]) - 1).astype(np.uint64)

    def locate(
        self, received: Words, values: Words | None, detecting: Flags | bool
    ) -> tuple[Words, Flags, Flags]:
        """The bits to flip, and the flags: corrected, and uncorrectable."""
        widths = np.full(len(received), self._code.k) if values is None else self._widths[values[:, 0]]
        error, found = np.zeros_like(received), np.zeros(len(received), bool)
        for width in np.flatnonzero(np.bincount(widths)).tolist():
            chosen = widths == width
            error[chosen], found[chosen] = self._corrector(width)(received[chosen])
        faulty = words.nonzero(error)
        corrected = faulty & np.logical_not(detecting)
        return error * corrected[:, None], corrected, ~found | faulty & detecting


def _corrector(code: LinearCode) -> _Corrector:
    if code.promise.count_correctable(code.n) <= _MOST_TABLE_ENTRIES:
        code = replace(code, h_rows=tuple(gf2.null_space(code.g_rows, code.n)))
        table, check = CosetLeaders(code), LinearMap(code.columns, code.r)
        return lambda received: table(received, check(received))

    def by_distance(received: Words) -> tuple[Words, Flags]:
        error, found = np.zeros_like(received), np.zeros(len(received), bool)
        for codeword in words.from_ints(gf2.span(code.g_rows), code.n):
            near = words.weights(received ^ codeword) <= code.promise.corrects
            error[near], found[near] = received[near] ^ codeword, True
        return error, found

    return by_distance
