"""Exact outcomes of faults that put any error on a set of cells, by linear algebra and not by listing.

The errors on a set of cells are a vector space. A decoder that corrects a few regions (bits, symbols, pins or
devices) accepts those whose syndrome lies in the span of such regions' columns, and ranks count them.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial, reduce
from itertools import combinations, product
from math import comb, prod
from operator import or_

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import gf2, words
from hdlgen.analysis.faults import errors
from hdlgen.analysis.faults.access import Access, Spots
from hdlgen.analysis.regions import Regions, corrected_regions
from hdlgen.codes.linear import LinearCode
from hdlgen.model.rules import CodecOptions

Count = Callable[[int], tuple[int, int]]
"""From a mask of cells to how many errors on them are corrected, and how many are not flagged."""

_MOST_PLACEMENTS = 12_000
_MOST_UNIONS = 5_000
_MOST_LISTED_CELLS = 16
_MOST_STEPS = 60_000
"""For one kind of error. A step is about as long as a small rank takes."""


class _OutOfReach(Exception):
    pass


class _Budget:
    steps = 0

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise _OutOfReach


class _Block:
    """Cells that share checks with no others. Its cells are numbered from zero, so equal blocks are one."""

    def __init__(self, rows: tuple[int, ...], unions: tuple[int, ...], budget: _Budget) -> None:
        self._columns = gf2.transpose(rows, max(rows).bit_length())
        self._unions, self._budget = unions, budget
        self._members = {union: list(gf2.ones(union)) for union in unions}
        self.freedom = cache(self._freedom)

    def _freedom(self, cells: int) -> NDArray[np.int64]:
        """For each union, the dimension of the errors on the cells whose syndrome it can explain."""
        self._budget.spend(len(self._members))
        basis = gf2.Basis(self._columns[cell] for cell in gf2.ones(cells))
        rest = [basis.remainder(column) for column in self._columns]
        unseen = cells.bit_count() - len(basis)
        found = {
            union: unseen + len(members) - gf2.rank(filter(None, [rest[cell] for cell in members]))
            for union, members in self._members.items()
        }
        return np.array([found[union] for union in self._unions])


class _ByRanks:
    """The sums run over every union of as many regions as are corrected, or fewer, with Moebius' weights."""

    def __init__(self, code: LinearCode, regions: Regions, budget: _Budget, otherwise: Count) -> None:
        self._code, self._regions, self._budget, self._otherwise = code, regions, budget, otherwise
        count, most = len(regions.masks), regions.corrected
        self._weights = [
            sum((-1) ** more * comb(count - size, more) for more in range(most - size + 1))
            for size in range(most + 1)
        ]
        self._width = code.n // count
        equal = all(mask.bit_count() == self._width for mask in regions.masks)
        self._is_mds = equal and code.r == self._width * (most + regions.detected)
        self._freedom_in = cache(self._freedom_of_block)

    def __call__(self, cells: int) -> tuple[int, int]:
        regions = self._regions
        touched = [size for mask in regions.masks if (size := (mask & cells).bit_count())]
        corrected = sum(_symmetric_sums([(1 << size) - 1 for size in touched], regions.corrected))
        if len(touched) <= regions.detected:
            return corrected, corrected
        if self._is_mds and min(touched) == self._width:
            return corrected, self._unflagged_in_whole_regions(len(touched))
        if comb(len(regions.masks), regions.corrected) > _MOST_UNIONS:
            return self._otherwise(cells)
        freedom = sum(self._freedom_in(mask, own) for mask in self._blocks if (own := cells & mask))
        tally = Counter(zip(map(len, self._unions), np.asarray(freedom).tolist(), strict=True))
        return corrected, sum(self._weights[size] * times << bits for (size, bits), times in tally.items())

    def _unflagged_in_whole_regions(self, struck: int) -> int:
        """In an MDS code the rank of some regions depends only on their number."""
        others, checks = len(self._regions.masks) - struck, self._code.r // self._width
        return sum(
            weight * comb(struck, size - outside) * comb(others, outside)
            << self._width * (struck + size - min(checks, struck + outside))
            for size, weight in enumerate(self._weights)
            for outside in range(size + 1)
        )

    @cached_property
    def _unions(self) -> list[tuple[int, ...]]:
        sizes = range(self._regions.corrected + 1)
        return [each for size in sizes for each in combinations(self._regions.masks, size)]

    @cached_property
    def _blocks(self) -> dict[int, tuple[list[int], _Block]]:
        """By the mask of their cells."""
        found, block_of = {}, cache(partial(_Block, budget=self._budget))
        for numbers in gf2.blocks(self._code.h_rows):
            rows = [self._code.h_rows[number] for number in numbers]
            cells = list(gf2.ones(mask := reduce(or_, rows)))
            inside = {region: gf2.gather(region, cells) for region in self._regions.masks}
            unions = tuple(sum(inside[region] for region in union) for union in self._unions)
            found[mask] = cells, block_of(tuple(gf2.gather(row, cells) for row in rows), unions)
        return found

    def _freedom_of_block(self, mask: int, cells: int) -> NDArray[np.int64]:
        positions, block = self._blocks[mask]
        return block.freedom(gf2.mask(bisect_left(positions, cell) for cell in gf2.ones(cells)))


def _symmetric_sums(values: Sequence[int], most: int) -> list[int]:
    """Entry j is the sum of the products of any j values."""
    sums = [1] + [0] * most
    for value in values:
        sums = [1, *(sums[j] + sums[j - 1] * value for j in range(1, most + 1))]
    return sums


class _ByListing:
    def __init__(self, code: LinearCode, codec: CodecOptions, budget: _Budget) -> None:
        self._length, self._decode, self._budget = code.n, errors.Decoder(code, codec), budget
        self._steps_to_start = 20 if code.structure.full_width.modelled_by_table else 400

    def __call__(self, cells: int) -> tuple[int, int]:
        if cells.bit_count() > _MOST_LISTED_CELLS:
            raise _OutOfReach
        self._budget.spend(self._steps_to_start + (self._steps_to_start << cells.bit_count() >> 8))
        verdicts = self._decode(words.from_ints(errors.subsets(cells), self._length))
        return int((verdicts == errors.CORRECTED).sum()), int((verdicts != errors.FLAGGED).sum())


class Subspaces:
    def __init__(self, code: LinearCode, codec: CodecOptions, access: Access) -> None:
        self._access, self._budget = access, _Budget()
        lanes = list(zip(code.lanes, code.lane_positions, strict=True)) or [(code, tuple(range(code.n)))]
        counters = {lane: cache(self._counter(lane, codec)) for lane in {lane for lane, _ in lanes}}
        self._lanes = [(counters[lane], gf2.mask(positions), positions) for lane, positions in lanes]
        self._in_codeword = cache(self._count_in_codeword)

    def count(self, faults: Sequence[Spots]) -> tuple[int, int] | None:
        """The corrected and the silent ones among all patterns of these faults; None if that takes long."""
        if any(each.solid for each in faults) or prod(each.placements for each in faults) > _MOST_PLACEMENTS:
            return None
        if sum(each.picks for each in faults) > 3:
            return None
        self._budget.steps = _MOST_STEPS
        # An error on a spot is any but the empty one, so each spot is included and then excluded.
        weights: Counter[int] = Counter()
        for placement in product(*map(errors.placements, faults)):
            terms = [(0, 1)]
            for spot in (spot for spots in placement for spot in spots):
                terms = [
                    term
                    for cells, weight in terms
                    for term in ((cells, -weight), (cells | spot, weight << (cells & spot).bit_count()))
                ]
            for cells, weight in terms:
                weights[cells] += weight
        try:
            counts = [(weight, *self._in_access(cells)) for cells, weight in weights.items()]
        except _OutOfReach:
            return None
        return sum(w * corrected for w, corrected, _ in counts), sum(w * silent for w, _, silent in counts)

    def _in_access(self, cells: int) -> tuple[int, int]:
        access, word = self._access, (1 << self._access.stride) - 1
        unused = (cells >> access.copies * access.stride).bit_count()
        struck = [own for copy in range(access.copies) if (own := cells >> copy * access.stride & word)]
        counts = [(1 << own.bit_count(), *self._in_codeword(own)) for own in struck]
        corrected = prod(right for _, right, _ in counts)
        if access.read_apart:
            never_silent = prod(total - unflagged + right for total, right, unflagged in counts)
            silent = prod(total for total, _, _ in counts) - never_silent
        else:
            silent = prod(unflagged for _, _, unflagged in counts) - corrected
        return corrected << unused, silent << unused

    def _count_in_codeword(self, cells: int) -> tuple[int, int]:
        if len(self._lanes) == 1:
            return self._lanes[0][0](cells)
        counts = [count(gf2.gather(cells, places)) for count, mask, places in self._lanes if cells & mask]
        return prod(right for right, _ in counts), prod(unflagged for _, unflagged in counts)

    def _counter(self, code: LinearCode, codec: CodecOptions) -> Count:
        listing, regions = _ByListing(code, codec, self._budget), corrected_regions(code, codec)
        return _ByRanks(code, regions, self._budget, listing) if regions else listing
