"""The shares of each kind of error that are corrected, flagged, miscorrected and unseen."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from math import comb
from typing import Any

from hdlgen.algebra.chance import Chance
from hdlgen.analysis import counting, patterns
from hdlgen.analysis.estimate import ONE, Estimate
from hdlgen.analysis.patterns import Patterns
from hdlgen.analysis.trials import BATCH, Trials
from hdlgen.design.design import Design
from hdlgen.support.progress import track

OUTCOMES = ("corrected", "flagged", "miscorrected", "unseen")
TOTALS = ("silent", "failed")
"""Miscorrected or unseen; anything but corrected."""

LISTED_WEIGHTS = 5

_TRIED_BEYOND_PROMISE = 4
_SAMPLES = 50_000


@dataclass(frozen=True)
class Tally:
    """Of one kind of error."""

    patterns: int
    counts: Mapping[str, int]
    """Those that are known exactly."""
    samples: int = 0
    hits: Mapping[str, int] = field(default_factory=dict)
    ceilings: Mapping[str, Decimal] = field(default_factory=dict)
    """Shares that cannot be passed."""

    def share(self, outcome: str) -> Estimate:
        if outcome in self.counts:
            return Estimate.exact(Decimal(self.counts[outcome]) / self.patterns)
        ceiling = self.ceilings.get(outcome, ONE)
        if not self.samples:
            return Estimate.at_most(ceiling)
        share = Estimate.sampled(self.hits[outcome], self.samples)
        return replace(share, high=max(share.value, min(share.high, ceiling)))

    def as_dict(self) -> dict[str, Any]:
        shares = {
            outcome: self.share(outcome).as_dict() | {"count": self.counts.get(outcome)}
            for outcome in (*OUTCOMES, *TOTALS)
        }
        return {"patterns": self.patterns, "samples": self.samples, **shares}


def _completed(total: int, known: Mapping[str, int]) -> dict[str, int]:
    """With all that follows from the outcomes that are known."""
    counts, missing = dict(known), [outcome for outcome in OUTCOMES if outcome not in known]
    rest = total - sum(known.values())
    if len(missing) == 1 or not rest:
        counts |= dict.fromkeys(missing, rest)
    if "corrected" in counts:
        counts["failed"] = total - counts["corrected"]
    if "miscorrected" in counts and "unseen" in counts:
        counts["silent"] = counts["miscorrected"] + counts["unseen"]
    return counts


class Outcomes:
    """Counts what can be counted, lists what is small enough, and samples the rest."""

    def __init__(self, design: Design, samples: int | None, seed: int) -> None:
        self._code, self._codec, self._seed = design.code, design.codec, seed
        self._trials = Trials(design.code, design.codec)
        self.samples = samples or min(_SAMPLES, self._trials.most_listed // 2)

    def of_bursts(self, span: int) -> Tally:
        return self._of_rows(patterns.bursts(self._code.n, span))

    def of_symbols(self, bits: int) -> Tally:
        return self._of_rows(patterns.symbols(self._code.n, bits))

    @cached_property
    def by_weight(self) -> list[Tally]:
        """For every weight from 0 to n. The empty error counts as corrected."""
        totals = counting.binomials(self._code.n)
        tallies = [Tally(total, _completed(total, self._counted(w, total))) for w, total in enumerate(totals)]
        unknown = [w for w, tally in enumerate(tallies) if not set(OUTCOMES) <= set(tally.counts)]
        last_tried = max(LISTED_WEIGHTS, self._code.promise.detects + _TRIED_BEYOND_PROMISE)
        for weight in track([w for w in unknown if w <= last_tried], "trying errors"):
            tried = self._of_weight(weight)
            tallies[weight] = replace(tried, counts={**tallies[weight].counts, **tried.counts})
        # Two codewords of weight w share no w - t of their ones, which bounds their number.
        radius = (self._code.d - 1) // 2
        for weight in unknown:
            ceiling = ONE / comb(self._code.n - weight + radius, radius)
            capped = ("unseen", "silent") if self._codec.detect_only else ("unseen",)
            tallies[weight] = replace(tallies[weight], ceilings=dict.fromkeys(capped, ceiling))
        return tallies

    def probabilities(self, error_rate: Decimal) -> dict[str, Estimate]:
        """For a word whose bits are wrong independently. Every term is positive, so nothing cancels."""
        length, odds = self._code.n, error_rate / (1 - error_rate)
        chances = [(1 - error_rate) ** length]
        for weight in range(length):
            chances.append(chances[-1] * odds * (length - weight) / (weight + 1))
        return {
            outcome: Estimate.weighted_sum(zip(chances[1:], shares, strict=True))
            for outcome, shares in self._shares.items()
        }

    @cached_property
    def _shares(self) -> dict[str, list[Estimate]]:
        return {each: [tally.share(each) for tally in self.by_weight[1:]] for each in (*OUTCOMES, *TOTALS)}

    def _counted(self, weight: int, total: int) -> dict[str, int]:
        code, known = self._code, {}
        if not weight:
            return {"corrected": 1}
        if weight < code.d or (weight % 2 and code.parity_mask is not None):
            known["unseen"] = 0
        elif codewords := counting.codewords(code):
            known["unseen"] = codewords[weight]
        if self._codec.detect_only:
            return known | {"corrected": 0, "miscorrected": 0}
        if self._codec.flags == "parity" and code.lanes:
            if accepted := counting.accepted_under_parity_flags(code):
                known["flagged"] = total - accepted[weight]
            return known | {"corrected": self._harmless[weight]}
        if self._codec.flags == "parity":
            return known | {
                "corrected": self._harmless[weight],
                "flagged" if weight % 2 else "miscorrected": 0,
            }
        if weight <= code.promise.corrects:
            return {"corrected": total}
        if restored := counting.restored(code):
            known["corrected"] = restored[weight]
        if accepted := counting.accepted(code):
            known["flagged"] = total - accepted[weight]
        elif weight <= code.promise.detects:
            known["miscorrected"] = 0
        return known

    @cached_property
    def _harmless(self) -> list[int]:
        return counting.harmless_under_parity_flags(self._code)

    def _of_weight(self, weight: int) -> Tally:
        length = self._code.n
        if (total := comb(length, weight)) <= self._trials.most_listed:
            return self._of_rows(patterns.of_weight(length, weight))
        return self._sampled(
            total, lambda count, chance: patterns.random_of_weight(length, weight, count, chance)
        )

    def _of_rows(self, rows: Patterns) -> Tally:
        if len(rows) <= max(self._trials.most_listed, self.samples):
            return Tally(len(rows), _completed(len(rows), self._trials.count(rows)))
        return self._sampled(len(rows), lambda count, chance: rows[chance.draw(count) % len(rows)])

    def _sampled(self, total: int, draw: Callable[[int, Chance], Patterns]) -> Tally:
        chance, hits = Chance(self._seed), Counter[str]()
        for done in range(0, self.samples, BATCH):
            hits.update(self._trials.count(draw(min(BATCH, self.samples - done), chance)))
        return Tally(total, {}, self.samples, _completed(self.samples, hits))
