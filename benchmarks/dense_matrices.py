"""The linear layers of public ciphers as bit matrices, from their definitions, and random matrices."""

import random
from collections.abc import Sequence

Symbols = Sequence[Sequence[int]]


def circulant(*first: int) -> Symbols:
    return [[first[column - row] for column in range(len(first))] for row in range(len(first))]


def hadamard(*first: int) -> Symbols:
    return [[first[column ^ row] for column in range(len(first))] for row in range(len(first))]


def in_bits(symbols: Symbols, polynomial: int) -> list[int]:
    """Bit j of row i is set if input j enters output i. Symbol 0 is in the low bits."""
    size = polynomial.bit_length() - 1
    rows = [0] * (size * len(symbols))
    for row, factors in enumerate(symbols):
        for column, product in enumerate(factors):
            for power in range(size):
                for bit in range(size):
                    rows[size * row + bit] |= (product >> bit & 1) << size * column + power
                product = min(product << 1, product << 1 ^ polynomial)
    return rows


def at_random(height: int, width: int) -> list[int]:
    generator = random.Random(height * width)
    return [generator.getrandbits(width) for _ in range(height)]


_TWOFISH = [[1, 0xEF, 0x5B, 0x5B], [0x5B, 0xEF, 0xEF, 1], [0xEF, 0x5B, 1, 0xEF], [0xEF, 1, 0xEF, 0x5B]]
MATRICES = {
    "AES MixColumns": in_bits(circulant(2, 3, 1, 1), 0x11B),
    "AES InvMixColumns": in_bits(circulant(14, 11, 13, 9), 0x11B),
    "Anubis, Clefia M0": in_bits(hadamard(1, 2, 4, 6), 0x11D),
    "Clefia M1": in_bits(hadamard(1, 8, 2, 10), 0x11D),
    "Twofish": in_bits(_TWOFISH, 0x169),
    "small-scale AES": in_bits(circulant(2, 3, 1, 1), 0x13),
    "random 16 by 16": at_random(16, 16),
    "random 32 by 32": at_random(32, 32),
}
