"""Exact weight distributions, from the code or from its dual, whichever is smaller."""

from collections.abc import Sequence

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.codes.linear import LinearCode
from hdlgen.support.errors import InputError

MAX_DIMENSION = 29
"""The largest min(k, n - k) whose words are all counted."""

_BLOCK_DIMENSION = 15


def can_count_weights(code: LinearCode) -> bool:
    return min(code.k, code.r) <= MAX_DIMENSION


def weight_distribution(code: LinearCode, up_to: int | None = None) -> list[int]:
    """Entry w is the number of codewords of weight w.

    >>> from hdlgen.codes.families.hamming import hamming
    >>> weight_distribution(hamming(4))
    [1, 0, 0, 7, 7, 0, 0, 1]
    """
    if not can_count_weights(code):
        raise InputError(
            f"the ({code.n},{code.k}) code and its dual are both too large to count; "
            f"use a code with at most {MAX_DIMENSION} data bits or check bits"
        )
    last = code.n if up_to is None else min(up_to, code.n)
    if code.k <= code.r:
        return count_weights(code.g_rows, code.n)[: last + 1]
    return macwilliams(count_weights(code.h_rows, code.n), last)


def count_weights(rows: Sequence[int], length: int) -> list[int]:
    """The weight distribution of the span of independent rows."""
    block = words.from_ints(gf2.span(rows[:_BLOCK_DIMENSION]), length)
    counts = np.zeros(length + 1, np.int64)
    for offset in words.from_ints(gf2.span(rows[_BLOCK_DIMENSION:]), length):
        counts += np.bincount(words.weights(block ^ offset), minlength=length + 1)
    return list(counts.tolist())


def macwilliams(dual: Sequence[int], last: int) -> list[int]:
    """The distribution up to weight `last` of a code whose dual has this one."""
    length = len(dual) - 1
    totals = [0] * (last + 1)
    for weight, count in enumerate(dual):
        before, krawtchouk = 0, count
        for j in range(last + 1 if count else 0):
            totals[j] += krawtchouk
            following = ((length - 2 * weight) * krawtchouk - (length - j + 1) * before) // (j + 1)
            before, krawtchouk = krawtchouk, following
    size = sum(dual)
    return [total // size for total in totals]
