"""The minimum distance, computed from H."""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations
from math import comb
from operator import or_
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import LinearMap
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import patterns_of_weight
from hdlgen.codes.weights import can_count_weights, weight_distribution

MOST_HALF_PATTERNS = 3_000_000

# In 64-bit words that counting the weights would go through.
_QUICK_COUNT = 1 << 27
_LONGEST_COUNT = 1 << 33

_PROBES = 16
_PROBE_PAIRS = 1 << 18


def minimum_distance(code: LinearCode) -> int | None:
    """None if the code is too large to tell. The code's own `d` is not consulted.

    >>> from hdlgen.codes.families.golay import golay
    >>> minimum_distance(golay(23))
    7
    """
    if len(blocks := gf2.blocks(code.h_rows)) > 1 and all(code.columns):
        distances = [minimum_distance(part) for part in _independent_parts(code, blocks)]
        return None if None in distances else min(filter(None, distances))
    if code.k and has_orthogonal_checks(code):
        # Each check of a data bit in a codeword needs a further bit, and no bit serves two.
        return 1 + min(code.columns[position].bit_count() for position in code.data_positions)
    counting = words.limbs(code.n) << min(code.k, code.r)
    if counting > _QUICK_COUNT and (word := lightest_codeword(code)):
        return word.bit_count()
    if not can_count_weights(code) or counting > _LONGEST_COUNT:
        return None
    counts = weight_distribution(code, code.r + 1)
    return next(weight for weight, count in enumerate(counts) if weight and count)


def has_orthogonal_checks(code: LinearCode) -> bool:
    """Whether H is [P | I], in some order, and no two columns share two checks."""
    if any(code.columns[position].bit_count() != 1 for position in code.check_positions):
        return False
    seen: set[tuple[int, int]] = set()
    for position in code.data_positions:
        pairs = set(combinations(gf2.ones(code.columns[position]), 2))
        if not seen.isdisjoint(pairs):
            return False
        seen |= pairs
    return True


def _independent_parts(code: LinearCode, blocks: list[list[int]]) -> Iterator[LinearCode]:
    """The distinct codes on groups of bits that share no check, as far as they hold data."""
    seen, data = set(), set(code.data_positions)
    for block in blocks:
        positions = list(gf2.ones(reduce(or_, (code.h_rows[row] for row in block))))
        rows = tuple(gf2.gather(code.h_rows[row], positions) for row in block)
        own = tuple(index for index, position in enumerate(positions) if position in data)
        if own and rows not in seen:
            seen.add(rows)
            yield LinearCode(len(positions), 0, rows, own, code.promise)


def lightest_codeword(code: LinearCode) -> int | None:
    """By meeting in the middle: a codeword is two light patterns that have the same syndrome."""
    syndrome_of = LinearMap(code.columns, code.r)
    lighter = words.zeros(1, code.n)
    for weight in range(1, code.n + 1):
        if comb(code.n, weight) * max(4, words.limbs(code.n)) > 4 * MOST_HALF_PATTERNS:
            return _long_code_word(code) if weight in (2, 3) else None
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


def _long_code_word(code: LinearCode) -> int | None:
    """For codes with distinct columns whose triples are too many to list.

    Weights 3 and 4 are searched in full. A word of the next possible weight is then the lightest, and a
    long code has so many that a few probes meet one.
    """
    columns = np.array(code.columns, np.uint64 if code.r <= 64 else object)
    first, second = (index.astype(np.int32) for index in np.triu_indices(code.n, 1))
    sums = columns[first] ^ columns[second]
    order = np.argsort(sums, kind="stable")
    sums = sums[order]

    def pair(index: int) -> int:
        return 1 << int(first[order[index]]) | 1 << int(second[order[index]])

    def matches(syndromes: NDArray[Any]) -> Iterator[tuple[int, int]]:
        """The index of each syndrome that two columns sum to, and those columns."""
        places = np.minimum(np.searchsorted(sums, syndromes), len(sums) - 1)
        return ((int(index), pair(places[index])) for index in np.flatnonzero(sums[places] == syndromes))

    for position, word in matches(columns):
        return word | 1 << position
    for index in map(int, np.flatnonzero(sums[1:] == sums[:-1])):
        return pair(index) ^ pair(index + 1)
    weight = 5 if code.parity_mask is None else 6
    for start in range(min(code.n - 1, _PROBES)):
        fixed = range(start, start + weight - 4)
        syndrome = np.bitwise_xor.reduce(columns[fixed])
        for place, word in matches(sums[:_PROBE_PAIRS] ^ syndrome):
            if (found := word ^ pair(place) ^ gf2.mask(fixed)).bit_count() == weight:
                return found
    return None
