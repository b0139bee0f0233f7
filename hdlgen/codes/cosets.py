"""A code of length 18 as cosets of [6,5,2] x [3,1,3], in the terms that Wagner's rule needs."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.families.e18 import BLOCK_BITS, BLOCKS, LENGTH, PRODUCT_ROWS
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.trellis import trellis_of
from hdlgen.support.errors import InputError

Pairing = tuple[tuple[int, int], ...]

NEIGHBOURS: Pairing = ((0, 1), (2, 3), (4, 5))


class Coset(NamedTuple):
    """The words whose blocks are these patterns, with an even or an odd number of them inverted."""

    patterns: tuple[int, ...]
    """Three bits for each block, of which the first is 0. Together they are a word of the parity space."""
    odd: bool

    def word(self, inverted: Sequence[int]) -> int:
        blocks = (pattern ^ 0b111 * bit for pattern, bit in zip(self.patterns, inverted, strict=True))
        return sum(bits << BLOCK_BITS * block for block, bits in enumerate(blocks))


def cosets_of(code: LinearCode) -> list[Coset]:
    """In the bit order of the code's trellis."""
    rows = trellis_of(code).rows if code.n == LENGTH else ()
    if gf2.rank([*rows, *PRODUCT_ROWS]) > len(rows):
        raise InputError("Wagner's rule is for the e18 codes at their full length; use the method 'viterbi'")
    basis = gf2.Basis(PRODUCT_ROWS)
    cosets = []
    for word in gf2.span([row for row in rows if basis.add(row)]):
        blocks = [word >> BLOCK_BITS * block & 0b111 for block in range(BLOCKS)]
        cosets.append(Coset(tuple(bits ^ 0b111 * (bits & 1) for bits in blocks), sum(blocks) % 2 == 1))
    return cosets


def best_pairing(cosets: Sequence[Coset]) -> Pairing:
    """The three pairs of blocks on which the cosets take the fewest different patterns."""
    return min(
        _pairings(tuple(range(BLOCKS))),
        key=lambda pairs: sum(len({(c.patterns[a], c.patterns[b]) for c in cosets}) for a, b in pairs),
    )


def _pairings(blocks: tuple[int, ...]) -> Iterator[Pairing]:
    if not blocks:
        yield ()
    for partner in blocks[1:]:
        for rest in _pairings(tuple(block for block in blocks[1:] if block != partner)):
            yield ((blocks[0], partner), *rest)
