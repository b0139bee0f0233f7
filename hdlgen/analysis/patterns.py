"""Error patterns as rows of bit positions. A row is padded with the word's length, which is no position."""

from itertools import chain, combinations

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra.chance import Chance

Patterns = NDArray[np.int64]


def of_weight(length: int, weight: int) -> Patterns:
    return np.fromiter(chain.from_iterable(combinations(range(length), weight)), np.int64).reshape(-1, weight)


def random_of_weight(length: int, weight: int, count: int, chance: Chance) -> Patterns:
    """By Floyd's algorithm, which draws every set equally often."""
    rows = np.zeros((count, weight), np.int64)
    for index, top in enumerate(range(length - weight, length)):
        drawn = chance.draw(count) % (top + 1)
        rows[:, index] = np.where((rows[:, :index] == drawn[:, None]).any(axis=1), top, drawn)
    return rows


def bursts(length: int, span: int) -> Patterns:
    """The first and last of `span` adjacent bits are wrong, and any of those between."""
    return _placed(range(1 << span - 1 | 1, 1 << span, 2), span, range(length - span + 1), length)


def symbols(length: int, bits: int) -> Patterns:
    """Every error inside one aligned symbol. The last symbol may be short."""
    whole = length - length % bits
    last = _placed(range(1, 1 << length % bits), bits, range(whole, whole + 1), length)
    return np.concatenate([_placed(range(1, 1 << bits), bits, range(0, whole, bits), length), last])


def _placed(shapes: range, span: int, starts: range, length: int) -> Patterns:
    offsets = np.arange(span)
    wrong = np.array(shapes, np.int64)[:, None] >> offsets & 1
    return np.where(wrong, np.array(starts, np.int64)[:, None, None] + offsets, length).reshape(-1, span)
