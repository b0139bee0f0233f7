"""The shares that are corrected, flagged and silent when some faults strike one access.

An error within the promise needs no work, and bits that fall anywhere use the counts by weight. Up to three
bits, pins, beats or devices together are counted by ranks in `subspaces`. Any other kind is listed if it has
at most eight times as many patterns as a sample, and otherwise sampled.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, cached_property
from math import comb, prod

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.chance import Chance
from hdlgen.analysis.estimate import ONE, ZERO, Estimate
from hdlgen.analysis.faults import errors
from hdlgen.analysis.faults.access import Access, Spots
from hdlgen.analysis.faults.model import Footprint
from hdlgen.analysis.faults.subspaces import Subspaces
from hdlgen.analysis.outcomes import Outcomes
from hdlgen.analysis.regions import corrected_regions
from hdlgen.design.design import Design

VERDICTS = ("corrected", "flagged", "silent")

Footprints = tuple[Footprint, ...]

_MOST_LISTED_BITS = 1 << 26
_BATCH_BITS = 1 << 22


@dataclass(frozen=True)
class Shares:
    corrected: Estimate
    flagged: Estimate
    silent: Estimate

    @classmethod
    def counted(cls, total: int, corrected: int, silent: int) -> "Shares":
        counts = (corrected, total - corrected - silent, silent)
        return cls(*(Estimate.exact(Decimal(count) / total) for count in counts))


class Judge:
    """Takes the first way that works: the promise, counts by weight, ranks, listing, and sampling."""

    def __init__(self, design: Design, access: Access, outcomes: Outcomes, seed: int) -> None:
        self._design, self._access, self._outcomes, self._seed = design, access, outcomes, seed
        self._decoder = errors.Decoder(design.code, design.codec)
        self._spots, self._known = cache(access.spots), cache(self._find)
        self._batch = max(1, _BATCH_BITS // access.positions)
        self.effort = 0
        """The kinds of error that were listed or sampled so far."""

    def shares(self, faults: Footprints, old: Footprints = ()) -> Shares:
        """Of the `faults` with the `old` ones, given that the old ones were corrected by themselves."""
        if old and self.shares(old).corrected != Estimate.exact(ONE):
            return self._known(tuple(sorted(faults)), tuple(sorted(old)))
        return self._known(tuple(sorted(faults + old)), ())

    def _find(self, new: Footprints, old: Footprints) -> Shares:
        faults, earlier = [self._spots(each) for each in new], [self._spots(each) for each in old]
        always_corrected, never_silent = self._promised(faults + earlier)
        if always_corrected:
            return Shares.counted(1, 1, 0)
        shares = None if old else self._by_weight(faults) or self._by_ranks(faults)
        self.effort += shares is None
        shares = shares or self._by_listing(faults, earlier) or self._by_sampling(faults, earlier)
        return replace(shares, silent=Estimate.exact(ZERO)) if never_silent else shares

    def _promised(self, faults: Sequence[Spots]) -> tuple[bool, bool]:
        code, codec = self._design.code, self._design.codec
        reaches = []
        if not codec.detect_only:
            reaches.append((np.arange(code.n), code.promise.corrects, code.promise.detects))
        if regions := corrected_regions(code, codec):
            owners = words.to_bits(words.from_ints(regions.masks, code.n), code.n).argmax(axis=0)
            reaches.append((owners, regions.corrected, regions.detected))
        verdicts = [
            (struck <= corrected, struck <= detected)
            for owners, corrected, detected in reaches
            for struck in [sum(each.picks * self._most_struck(each, owners) for each in faults)]
        ]
        return any(first for first, _ in verdicts), any(second for _, second in verdicts)

    def _most_struck(self, spots: Spots, owners: errors.Verdicts) -> int:
        """The most regions of one codeword that a spot touches."""
        copies, bits = np.divmod(spots.cells.reshape(-1, spots.size), self._access.stride)
        most = 0
        for copy in range(self._access.copies):
            own = np.sort(np.where(copies == copy, owners[bits % len(owners)], -1), axis=1)
            most = max(most, int((np.diff(own, axis=1, prepend=-1) > 0).sum(axis=1).max()))
        return most

    def _by_weight(self, faults: Sequence[Spots]) -> Shares | None:
        """For bits that fall anywhere, so that all errors of one weight are equally likely."""
        access = self._access
        if any(len(each.cells) < access.cells or each.size > 1 for each in faults):
            return None
        ways = _weights_of_sum(access.cells, [each.picks for each in faults])
        of_weight = {weight: self._of_weight(weight) for weight in ways}
        terms = [(Decimal(ways[w]) / ways.total(), shares) for w, shares in of_weight.items() if shares]
        if len(terms) < len(ways):
            return None
        return Shares(
            *(Estimate.weighted_sum((chance, getattr(each, v)) for chance, each in terms) for v in VERDICTS)
        )

    def _of_weight(self, weight: int) -> Shares | None:
        access, tallies = self._access, self._outcomes.by_weight[: weight + 1]
        if not all(each.counts.keys() >= set(VERDICTS) for each in tallies):
            sampled = access.cells == access.length and tallies[weight].samples
            return Shares(*map(tallies[weight].share, VERDICTS)) if sampled else None
        unused = access.cells - access.copies * access.length

        def with_each_codeword(*verdicts: str) -> int:
            own = [sum(each.counts[verdict] for verdict in verdicts) for each in tallies]
            counts = [comb(unused, bits) for bits in range(weight + 1)]
            for _ in range(access.copies):
                counts = [
                    sum(count * counts[total - bits] for bits, count in enumerate(own[: total + 1]))
                    for total in range(weight + 1)
                ]
            return counts[weight]

        total, corrected = comb(access.cells, weight), with_each_codeword("corrected")
        if access.read_apart:
            return Shares.counted(total, corrected, total - with_each_codeword("corrected", "flagged"))
        return Shares.counted(total, corrected, with_each_codeword("corrected", "silent") - corrected)

    def _by_ranks(self, faults: Sequence[Spots]) -> Shares | None:
        counts = self._subspaces.count(faults)
        return counts and Shares.counted(prod(each.patterns for each in faults), *counts)

    @cached_property
    def _subspaces(self) -> Subspaces:
        return Subspaces(self._design.code, self._design.codec, self._access)

    def _by_listing(self, faults: Sequence[Spots], old: Sequence[Spots]) -> Shares | None:
        total = prod(each.patterns for each in (*faults, *old))
        if total > min(8 * self._outcomes.samples, _MOST_LISTED_BITS // self._access.positions):
            return None
        earlier = errors.listed(self._access, old)
        earlier = earlier[self._judge(earlier) == errors.CORRECTED]
        both = (earlier[:, None] ^ errors.listed(self._access, faults)).reshape(-1, earlier.shape[1])
        corrected, _, silent = np.bincount(self._judge(both), minlength=3).tolist()
        return Shares.counted(len(both), corrected, silent) if len(both) else None

    def _by_sampling(self, faults: Sequence[Spots], old: Sequence[Spots]) -> Shares:
        chance, samples, hits = Chance(self._seed), self._outcomes.samples, np.zeros(3, np.int64)
        for done in range(0, samples, self._batch):
            earlier = errors.drawn(self._access, old, min(self._batch, samples - done), chance)
            if len(earlier := earlier[self._judge(earlier) == errors.CORRECTED]):
                both = earlier ^ errors.drawn(self._access, faults, len(earlier), chance)
                hits += np.bincount(self._judge(both), minlength=3)
        if not hits.any():
            return Shares(*[Estimate.at_most(ONE)] * 3)
        return Shares(*(Estimate.sampled(count, int(hits.sum())) for count in hits.tolist()))

    def _judge(self, wrong: words.Words) -> errors.Verdicts:
        batches = np.split(wrong, range(self._batch, len(wrong), self._batch))
        return np.concatenate([errors.judge(self._access, self._decoder, each) for each in batches])


def _weights_of_sum(cells: int, weights: Sequence[int]) -> Counter[int]:
    """In how many ways errors of these weights add up to one of each weight.

    >>> _weights_of_sum(3, [1, 1])
    Counter({2: 6, 0: 3})
    """
    ways = Counter({0: 1})
    for added in weights:
        before, ways = ways, Counter()
        for weight, count in before.items():
            for shared in range(max(0, weight + added - cells), min(weight, added) + 1):
                fresh = added - shared
                ways[weight - shared + fresh] += count * comb(weight, shared) * comb(cells - weight, fresh)
    return ways
