"""Wagner's rule over the cosets of [6,5,2] x [3,1,3], one word at a time, with every operation counted.

In one coset, each block takes the sign of its correlation; if that breaks the parity, the weakest gives way.
"""

from collections.abc import Sequence
from functools import reduce

from hdlgen.codes.cosets import NEIGHBOURS, Coset, Pairing, best_pairing
from hdlgen.codes.families.e18 import BLOCK_BITS, BLOCKS, LENGTH

Block = tuple[int, int]
"""A block's number, and its pattern."""


class Wagner:
    """`thrifty` skips what cannot change the result. Without it, the schedule is the published one."""

    def __init__(self, cosets: Sequence[Coset], *, thrifty: bool = True) -> None:
        self._cosets, self._thrifty = cosets, thrifty
        self._pairing: Pairing = best_pairing(cosets) if thrifty else NEIGHBOURS

    def decode(self, values: Sequence[float]) -> tuple[int, int]:
        """The best codeword, and the additions and comparisons that it took."""
        work = _Work(values, self._pairing, self._thrifty)
        best: tuple[float, int] | None = None
        # Cosets whose signs keep the parity are cheap, and set a mark that most of the others cannot reach.
        for coset in sorted(self._cosets, key=work.breaks_parity):
            metric, inverted, broken = work.total(coset), work.signs(coset), work.breaks_parity(coset)
            if broken and self._thrifty and best and work.compare(metric, best[0]) < 0:
                continue
            if broken or not self._thrifty:
                weakest = work.weakest(coset)
                if broken:
                    metric = work.add(metric, -2 * work.strength(weakest))
                    inverted[weakest[0]] ^= 1
            word = coset.word(inverted)
            if best is None or (work.compare(metric, best[0]) or _precedes(word, best[1])) > 0:
                best = metric, word
        assert best is not None
        return best[1], work.operations


class _Work:
    """All arithmetic on one word. Signs, magnitudes and doubling are free, as they are in wires."""

    def __init__(self, values: Sequence[float], pairing: Pairing, share_all: bool) -> None:
        self.operations, self._pairing, self._share_all = 0, pairing, share_all
        self._correlations: dict[Block, float] = {}
        self._sums: dict[tuple[Block, Block], float] = {}
        self._weaker: dict[frozenset[Block], Block] = {}
        for block in range(BLOCKS):
            a, b, c = values[BLOCK_BITS * block : BLOCK_BITS * (block + 1)]
            correlation = self._correlations[block, 0b000] = self.add(self.add(a, b), c)
            for pattern, change in ((0b010, -b), (0b110, -c), (0b100, b)):
                correlation = self._correlations[block, pattern] = self.add(correlation, 2 * change)

    def add(self, first: float, second: float) -> float:
        self.operations += 1
        return first + second

    def compare(self, first: float, second: float) -> float:
        return self.add(first, -second)

    def strength(self, block: Block) -> float:
        return abs(self._correlations[block])

    def signs(self, coset: Coset) -> list[int]:
        return [int(self._correlations[block] < 0) for block in enumerate(coset.patterns)]

    def breaks_parity(self, coset: Coset) -> bool:
        return sum(self.signs(coset)) % 2 != coset.odd

    def total(self, coset: Coset) -> float:
        pairs = self._pairs(coset)
        for pair in pairs:
            if pair not in self._sums:
                self._sums[pair] = self.add(*map(self.strength, pair))
        return reduce(self.add, [self._sums[pair] for pair in pairs])

    def weakest(self, coset: Coset) -> Block:
        of_pairs = [self._recall_weaker(*pair) for pair in self._pairs(coset)]
        return reduce(self._recall_weaker if self._share_all else self._find_weaker, of_pairs)

    def _pairs(self, coset: Coset) -> list[tuple[Block, Block]]:
        return [((a, coset.patterns[a]), (b, coset.patterns[b])) for a, b in self._pairing]

    def _recall_weaker(self, first: Block, second: Block) -> Block:
        key = frozenset((first, second))
        if key not in self._weaker:
            self._weaker[key] = self._find_weaker(first, second)
        return self._weaker[key]

    def _find_weaker(self, first: Block, second: Block) -> Block:
        """On a tie the earlier block gives way only if that makes its first bit 0."""
        early, late = sorted((first, second))
        difference = self.compare(self.strength(early), self.strength(late))
        return early if difference < 0 or (difference == 0 and self._correlations[early] < 0) else late


def _precedes(word: int, other: int) -> bool:
    return f"{word:0{LENGTH}b}"[::-1] < f"{other:0{LENGTH}b}"[::-1]
