"""Decoding codes that are made of other codes, by running the model of each on its part of the word."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Flags, LinearMap, Words
from hdlgen.codes.constructions.product import array_lines
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.structure import Product

Locator = Callable[[Words, Words], tuple[Words, Flags]]
"""From received words and their syndromes to the bits to flip, and whether that makes each a codeword."""


class _Part:
    def __init__(self, code: LinearCode, locate: Locator) -> None:
        self._length, self._locate, self._check = code.n, locate, LinearMap(code.columns, code.r)

    def correct(self, bits: NDArray[np.uint8], positions: Sequence[int]) -> Flags:
        """In place."""
        own = bits.take(positions, axis=1)  # which leaves it in rows, as packing needs for speed
        received = words.from_bits(own)
        error, found = self._locate(received, self._check(received))
        bits[:, positions] = own ^ words.to_bits(error, self._length)
        return found


def _parts(code: LinearCode, locator_for: Callable[[LinearCode], Locator]) -> list[_Part]:
    distinct = {part: _Part(part, locator_for(part)) for part in dict.fromkeys(code.parts)}
    return [distinct[part] for part in code.parts]


def lanes_locator(code: LinearCode, locator_for: Callable[[LinearCode], Locator]) -> Locator:
    """A lane is corrected even if another one is not."""
    lanes = _parts(code, locator_for)

    def locate(received: Words, syndromes: Words) -> tuple[Words, Flags]:
        bits = words.to_bits(received, code.n)
        found = [lane.correct(bits, own) for lane, own in zip(lanes, code.lane_positions, strict=True)]
        return words.from_bits(bits) ^ received, np.logical_and.reduce(found)

    return locate


def odd_where_wrong(code: LinearCode, received: Words, syndromes: Words) -> Flags:
    """The rule of parity flags: the word is odd or, if it has lanes, each lane with a syndrome is."""
    if not code.lanes:
        return (words.weights(received) % 2).astype(bool)
    found = np.ones(len(received), bool)
    for positions, rows in zip(code.lane_positions, code.lane_rows, strict=True):
        odd = words.weights(received & words.from_ints([gf2.mask(positions)], code.n)) % 2 == 1
        found &= odd | ~words.nonzero(syndromes & words.from_ints([gf2.mask(rows)], code.r))
    return found


def product_locator(code: LinearCode, locator_for: Callable[[LinearCode], Locator]) -> Locator:
    """Rows, then columns. Unless that leaves a codeword, nothing is changed."""
    rows, columns = code.parts
    passes = list(
        zip(
            _parts(code, locator_for),
            array_lines(rows, columns, code.structure.as_a(Product).incomplete),
            strict=True,
        )
    )
    check = LinearMap(code.columns, code.r)

    def locate(received: Words, syndromes: Words) -> tuple[Words, Flags]:
        bits = words.to_bits(received, code.n)
        for part, lines in passes:
            for line in lines:
                part.correct(bits, line)
        result = words.from_bits(bits)
        found = ~words.nonzero(check(result))
        return (result ^ received) * found[:, None], found

    return locate
