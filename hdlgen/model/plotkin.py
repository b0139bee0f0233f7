"""Reed-Muller decoding by recursion on |u|u+v|, which shares nothing with the circuit's majority logic."""

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import words
from hdlgen.algebra.words import Flags, Words
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.structure import ReedMuller

Signs = NDArray[np.int16]
"""Positive for a 0 and negative for a 1; the magnitude is the confidence."""


class PlotkinDecoder:
    def __init__(self, code: LinearCode) -> None:
        self._code, self._structure = code, code.structure.full_width.as_a(ReedMuller)

    def __call__(self, received: Words, syndromes: Words) -> tuple[Words, Flags]:
        code, points = self._code, list(self._structure.points)
        signs = np.ones((len(received), 1 << self._structure.log_length), np.int16)
        signs[:, points] -= 2 * words.to_bits(received, code.n)
        wrong = _nearest(signs, self._structure.order) != signs
        weight = wrong.sum(axis=1)
        # A point that shortening removed is never in error.
        found = (weight <= code.promise.corrects) & (weight == wrong[:, points].sum(axis=1))
        return words.from_bits(wrong[:, points] & found[:, None]), found


def _nearest(signs: Signs, order: int) -> Signs:
    """A codeword: the nearest one whenever that is less than half the distance away."""
    length = signs.shape[1]
    if order == 0:
        signs = np.repeat(signs.sum(axis=1, keepdims=True, dtype=np.int16), length, axis=1)
    if order == 0 or 1 << order >= length:
        return np.where(signs < 0, -1, 1).astype(np.int16)
    left, right = signs[:, : length // 2], signs[:, length // 2 :]
    v = _nearest(np.sign(left) * np.sign(right) * np.minimum(abs(left), abs(right)), order - 1)
    u = _nearest(left + right * v, order)
    return np.concatenate([u, u * v], axis=1)
