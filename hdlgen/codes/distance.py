"""The minimum distance, computed from H."""

from math import comb

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import LinearMap
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import patterns_of_weight
from hdlgen.codes.weights import can_count_weights, weight_distribution

MOST_HALF_PATTERNS = 3_000_000


def minimum_distance(code: LinearCode) -> int | None:
    """None if the code is too large to tell. The code's own `d` is not consulted.

    >>> from hdlgen.codes.golay import golay
    >>> minimum_distance(golay(23))
    7
    """
    if can_count_weights(code):
        counts = weight_distribution(code, code.r + 1)
        return next(weight for weight, count in enumerate(counts) if weight and count)
    word = lightest_codeword(code)
    return word.bit_count() if word else None


def lightest_codeword(code: LinearCode) -> int | None:
    """By meeting in the middle: a codeword is two light patterns that have the same syndrome."""
    syndrome_of = LinearMap(code.columns, code.r)
    lighter = words.zeros(1, code.n)
    for weight in range(1, code.n + 1):
        if comb(code.n, weight) * words.limbs(code.n) > 4 * MOST_HALF_PATTERNS:
            return _weight_four_word(code) if weight == 2 else None
        if comb(code.n, weight) > MOST_HALF_PATTERNS:
            return None
        heavier = words.from_ints(patterns_of_weight(code.n, weight), code.n)
        patterns = np.concatenate([lighter, heavier])
        keys = words.sortable(syndrome_of(patterns))
        order = np.argsort(keys, kind="stable")
        equal = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
        if len(equal):
            sums = patterns[order[equal]] ^ patterns[order[equal + 1]]
            return words.to_ints(sums[[words.weights(sums).argmin()]])[0]
        lighter = heavier
    return None


def _weight_four_word(code: LinearCode) -> int | None:
    """For long codes with distinct columns, whose pairs are too many to hold as words."""
    columns = code.columns
    position = {column: index for index, column in enumerate(columns)}
    pairs: dict[int, tuple[int, int]] = {}
    found = None
    for first in range(code.n):
        for second in range(first):
            total = columns[first] ^ columns[second]
            if total in position:
                return 1 << first | 1 << second | 1 << position[total]
            if not found and pairs.setdefault(total, (first, second)) != (first, second):
                found = sum(1 << index for index in (first, second, *pairs[total]))
    return found
