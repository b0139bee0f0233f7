"""Decoding straight from the definition: a sorted table of every pattern that is to be corrected."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hdlgen.codes.linear import LinearCode
from hdlgen.model import words
from hdlgen.model.words import Flags, LinearMap, Words


class CosetLeaders:
    def __init__(self, code: LinearCode) -> None:
        patterns = words.from_ints([0, *code.promise.correctable(code.n)], code.n)
        keys = _sortable(LinearMap(code.columns, code.r)(patterns))
        self._keys, order = np.unique(keys, return_index=True)
        if len(order) < len(patterns):
            raise ValueError(f"{code!r} cannot keep its promise: two correctable errors share a syndrome")
        self._patterns = patterns[order]

    def __call__(self, received: Words, syndromes: Words) -> tuple[Words, Flags]:
        keys = _sortable(syndromes)
        index = np.searchsorted(self._keys, keys) % len(self._keys)
        found = self._keys[index] == keys
        return self._patterns.take(index * found, axis=0), found


def _sortable(syndromes: Words) -> NDArray[Any]:
    if syndromes.shape[1] == 1:
        return syndromes[:, 0]
    return np.ascontiguousarray(syndromes).view(f"S{8 * syndromes.shape[1]}")[:, 0]
