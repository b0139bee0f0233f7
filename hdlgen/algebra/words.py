"""Batches of words of any width: one row per word, in 64-bit limbs, least significant first."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Words = NDArray[np.uint64]
Flags = NDArray[np.bool_]

LIMB = np.dtype("<u8")


def limbs(width: int) -> int:
    return max(1, (width + 63) // 64)


def zeros(count: int, width: int) -> Words:
    return np.zeros((count, limbs(width)), LIMB)


def from_ints(values: Iterable[int], width: int) -> Words:
    size = 8 * limbs(width)
    content = b"".join([value.to_bytes(size, "little") for value in values])
    return np.frombuffer(content, LIMB).reshape(-1, limbs(width))


def to_ints(words: Words) -> list[int]:
    if words.shape[1] == 1:
        return list(words[:, 0].tolist())
    rows = np.ascontiguousarray(words).view(f"V{8 * words.shape[1]}")[:, 0].tolist()
    return [int.from_bytes(row, "little") for row in rows]


def from_bytes(rows: NDArray[np.uint8], width: int) -> Words:
    """From rows of bytes, least significant first."""
    words = zeros(len(rows), width)
    words.view(np.uint8)[:, : rows.shape[1]] = rows
    return words


def to_bytes(words: Words, width: int) -> NDArray[np.uint8]:
    return np.ascontiguousarray(words).view(np.uint8)[:, : (width + 7) // 8]


def from_bits(bits: NDArray[Any]) -> Words:
    return from_bytes(np.packbits(bits, axis=1, bitorder="little"), bits.shape[1])


def to_bits(words: Words, width: int) -> NDArray[np.uint8]:
    return np.unpackbits(to_bytes(words, width), axis=1, count=width, bitorder="little")


def weights(words: Words) -> NDArray[np.int64]:
    counts: NDArray[np.int64] = np.bitwise_count(words).sum(axis=1, dtype=np.int64)
    return counts


def nonzero(words: Words) -> Flags:
    return np.asarray(words.any(axis=1))


def sortable(words: Words) -> NDArray[Any]:
    """One key for each word; equal keys for equal words."""
    if words.shape[1] == 1:
        return words[:, 0]
    return np.ascontiguousarray(words).view(f"S{8 * words.shape[1]}")[:, 0]


class LinearMap:
    """Sends input bit i to `images[i]`, through one table for each input byte.

    >>> to_ints(LinearMap([0b01, 0b11], 2)(from_ints([1, 2, 3], 2)))
    [1, 3, 2]
    """

    def __init__(self, images: Sequence[int], width: int) -> None:
        self._inputs, self._width = len(images), width
        padded = from_ints([*images, *[0] * (-len(images) % 8)], width).reshape(-1, 8, limbs(width))
        tables = np.zeros((len(padded), 1, limbs(width)), LIMB)
        for bit in range(8):
            tables = np.concatenate([tables, tables ^ padded[:, bit : bit + 1]], axis=1)
        self._tables = tables

    def __call__(self, words: Words) -> Words:
        result = zeros(len(words), self._width)
        for table, column in zip(self._tables, to_bytes(words, self._inputs).T, strict=True):
            result ^= table.take(column, axis=0)
        return result
