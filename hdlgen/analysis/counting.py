"""How many errors of each weight a decoder accepts, by algebra and not by listing them.

A list here is a polynomial: entry w counts errors of weight w, the empty error included.

The weight distribution comes from the words of the code or of its dual, up to 29 data or check bits in a
lane, and from 27 check bits on only for short words. Accepted errors are spheres around the codewords, or,
where bursts or symbols are corrected, a Walsh transform of the corrected syndromes. Lanes multiply.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal, localcontext
from functools import lru_cache
from math import comb, prod

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.walsh import Integers, walsh
from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import Promise
from hdlgen.codes.weights import can_count_weights, macwilliams, weight_distribution

MAX_WALSH_BITS = 26

_MOST_LIMBS = 1 << 30
_QUICK_LIMBS = 1 << 24
_BLOCK_BITS = 15


def binomials(length: int) -> list[int]:
    row = [1]
    for weight in range(length):
        row.append(row[-1] * (length - weight) // (weight + 1))
    return row


@lru_cache(maxsize=64)
def codewords(code: LinearCode) -> list[int] | None:
    """The weight distribution; None if the code is too large."""
    if code.lanes or isinstance(code.structure, Burst):
        return _over_lanes([codewords(lane) for lane in code.parts])
    cost = words.limbs(code.n) << min(code.k, code.r)
    if cost > _QUICK_LIMBS and code.r <= min(code.k, MAX_WALSH_BITS):
        return _with_syndromes(code, [0])
    return weight_distribution(code) if can_count_weights(code) and cost <= _MOST_LIMBS else None


@lru_cache(maxsize=64)
def restored(code: LinearCode) -> list[int] | None:
    """The errors that the decoder undoes; None for row-and-column decoding."""
    promise = code.promise
    if isinstance(burst := code.structure, Burst):
        promise = Promise(burst.corrects, 0, symbol_bits=burst.unit_bits, corrects_symbol=burst.corrects)
    elif code.parts:
        return _over_lanes([restored(lane) for lane in code.parts]) if code.lanes else None
    clusters = promise.count_clusters(code.n)
    return [comb(code.n, w) if w <= code.promise.corrects else clusters[w] for w in range(code.n + 1)]


@lru_cache(maxsize=64)
def accepted(code: LinearCode) -> list[int] | None:
    """The errors that exact flags do not call uncorrectable; None if they cannot be counted."""
    if code.parts:
        return _over_lanes([accepted(lane) for lane in code.parts]) if code.lanes else None
    if code.promise.count_clusters(code.n):
        if code.r > MAX_WALSH_BITS:
            return None
        errors = words.from_ints([0, *code.promise.correctable(code.n)], code.n)
        return _with_syndromes(code, words.to_ints(words.LinearMap(code.columns, code.r)(errors)))
    weights = codewords(code)
    return None if weights is None else _within(weights, code.promise.corrects)


def harmless_under_parity_flags(code: LinearCode) -> list[int]:
    """The data stays right for single errors, and for odd ones in the check bits that match no column."""
    if code.lanes:
        return _product_of_powers(Counter(tuple(harmless_under_parity_flags(lane)) for lane in code.lanes))
    matching = Counter(code.check_pattern(column).bit_count() for column in code.columns)
    return [1, code.n, *((comb(code.r, w) - matching[w]) * (w % 2) for w in range(2, code.n + 1))]


@lru_cache(maxsize=64)
def accepted_under_parity_flags(code: LinearCode) -> list[int] | None:
    """In each lane, the odd errors and the codewords."""
    if code.lanes:
        return _over_lanes([accepted_under_parity_flags(lane) for lane in code.lanes])
    weights = codewords(code)
    return weights and [comb(code.n, w) if w % 2 else count for w, count in enumerate(weights)]


def _within(weights: Sequence[int], radius: int) -> list[int]:
    """The words within this distance of a codeword. The spheres do not overlap."""
    length, counts = len(weights) - 1, [0] * len(weights)
    for weight, count in enumerate(weights):
        for cleared in range(min(radius, weight) + 1 if count else 0):
            for added in range(min(radius - cleared, length - weight) + 1):
                ways = comb(weight, cleared) * comb(length - weight, added)
                counts[weight - cleared + added] += count * ways
    return counts


def _with_syndromes(code: LinearCode, syndromes: Sequence[int]) -> list[int]:
    """The errors that have one of these distinct syndromes, of which one is zero.

    This is MacWilliams' identity, with each dual word counted by the Walsh transform of the set.
    """
    bits = min(code.r, _BLOCK_BITS)
    columns, wanted = np.array(code.columns), np.array(syndromes)
    dual = np.zeros(code.n + 1, np.int64)
    for block in range(1 << code.r - bits):
        weights = (code.n - _walsh_block(columns, block, bits)) >> 1
        np.add.at(dual, weights, _walsh_block(wanted, block, bits) if len(wanted) > 1 else 1)
    return macwilliams(dual.tolist(), code.n)


def _walsh_block(members: Integers, block: int, bits: int) -> Integers:
    """A set's transform at the points whose high bits are `block`: small enough to stay in the cache."""
    odd = np.bitwise_count(members >> bits & block).astype(np.int64) & 1
    folded = np.zeros(1 << bits, np.int64)
    np.add.at(folded, members & (1 << bits) - 1, 1 - 2 * odd)
    return walsh(folded)


def _over_lanes(lanes: Sequence[list[int] | None]) -> list[int] | None:
    if None in lanes:
        return None
    return _product_of_powers(Counter(tuple(lane or ()) for lane in lanes))


def _product_of_powers(powers: Mapping[tuple[int, ...], int]) -> list[int]:
    """Each polynomial becomes one long decimal, since those multiply far quicker than Python's integers.

    >>> _product_of_powers({(1, 1): 2, (1, 0, 3): 1})
    [1, 2, 4, 6, 3]
    """
    digits = Decimal(prod(sum(each) ** power for each, power in powers.items())).adjusted() + 1
    terms = 1 + sum(power * (len(each) - 1) for each, power in powers.items())
    with localcontext(Context(prec=MAX_PREC, Emax=MAX_EMAX)):
        packed = prod(
            Decimal("".join(str(Decimal(count)).zfill(digits) for count in reversed(each))) ** power
            for each, power in powers.items()
        )
    text = str(packed).zfill(terms * digits)
    return [int(Decimal(text[end - digits : end])) for end in range(len(text), 0, -digits)]
