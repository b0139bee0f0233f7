"""Decoding straight from the definition: a sorted table of every pattern that is to be corrected."""

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import Flags, LinearMap, Words
from hdlgen.codes.linear import LinearCode


class CosetLeaders:
    def __init__(self, code: LinearCode) -> None:
        patterns = words.from_ints([0, *code.promise.correctable(code.n)], code.n)
        keys = words.sortable(LinearMap(code.columns, code.r)(patterns))
        self._keys, order = np.unique(keys, return_index=True)
        if len(order) < len(patterns):
            raise ValueError(f"{code!r} cannot keep its promise: two correctable errors share a syndrome")
        self._patterns = patterns[order]

    def __call__(self, received: Words, syndromes: Words) -> tuple[Words, Flags]:
        keys = words.sortable(syndromes)
        index = np.searchsorted(self._keys, keys) % len(self._keys)
        found = self._keys[index] == keys
        return self._patterns.take(index * found, axis=0), found
