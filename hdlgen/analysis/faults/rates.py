"""The rates at which each class of faults is corrected, flagged and silent.

Meetings of up to nine faults are judged, commonest first, until the next is below 0.01% of both failure rates
or 16 kinds have been listed or sampled. The rest widen the interval.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import prod

from hdlgen.analysis.estimate import ONE, ZERO, Estimate
from hdlgen.analysis.faults.meetings import Company, Meetings, Source
from hdlgen.analysis.faults.model import FaultClass, Footprint
from hdlgen.analysis.faults.shares import VERDICTS, Judge, Shares
from hdlgen.analysis.reliability import FIT_HOURS

_NEGLIGIBLE = Decimal("1e-4")
_MOST_TRIED = 16
"""Kinds of meeting that are listed or sampled."""


@dataclass(frozen=True)
class ClassRates:
    """In FIT for the whole memory. A meeting counts for the class of the fault that came last."""

    fault: FaultClass
    transient: Decimal
    permanent: Decimal
    alone: Shares
    met: Decimal
    """The share that finds other faults."""
    fit: Mapping[str, Estimate]


def class_rates(
    classes: Sequence[FaultClass],
    units: Mapping[str, Decimal],
    ranks: int,
    judge: Judge,
    sizes: Mapping[str, int],
    times: tuple[Decimal, Decimal],
) -> list[ClassRates]:
    """`units` are the devices and Mbit of a rank, `times` the scrub interval and the lifetime in hours."""
    alone = [judge.shares((each.footprint,)) for each in classes]
    sources = [
        Source(
            each.footprint,
            each.keeps_to,
            (each.transient + each.permanent) * units[each.per] / FIT_HOURS,
            each.permanent * units[each.per] / FIT_HOURS * shares.corrected.value,
        )
        for each, shares in zip(classes, alone, strict=True)
    ]
    meetings = Meetings(sources, sizes, *times)
    judged = _judged(sources, alone, meetings, judge)
    rates = []
    for each, source, shares in zip(classes, sources, alone, strict=True):
        chances, total = meetings.chances(source.keeps_to), source.rate * ranks * FIT_HOURS
        terms, unjudged = [], chances.of_a_crowd
        for company, chance in chances.of_company.items():
            if found := judged.get((source.footprint, company)):
                terms.append((chance * found[0], found[1]))
            else:
                unjudged += chance
        met = sum((chance for chance, _ in terms), unjudged)
        terms.append((max(ZERO, 1 - met), shares))
        fit = {
            verdict: _sum(terms, unjudged, shares, verdict).times(total) if total else Estimate.exact(ZERO)
            for verdict in VERDICTS
        }
        scale = units[each.per] * ranks
        rates.append(ClassRates(each, each.transient * scale, each.permanent * scale, shares, met, fit))
    return rates


def _judged(
    sources: Sequence[Source], alone: Sequence[Shares], meetings: Meetings, judge: Judge
) -> dict[tuple[Footprint, Company], tuple[Decimal, Shares]]:
    """The meetings that matter, commonest first, each with the chance that its old faults could coexist."""
    rates: dict[tuple[Footprint, Company], Decimal] = defaultdict(Decimal)
    for source in sources:
        for company, chance in meetings.chances(source.keeps_to).of_company.items():
            rates[source.footprint, company] += source.rate * chance
    pairs = list(zip(sources, alone, strict=True))
    flagged = sum(source.rate * shares.flagged.high for source, shares in pairs)
    silent = sum(source.rate * shares.silent.high for source, shares in pairs)
    judged, most_effort = {}, judge.effort + _MOST_TRIED
    for (footprint, company), rate in sorted(rates.items(), key=lambda item: -item[1]):
        if rate <= _NEGLIGIBLE * min(flagged, silent) or judge.effort > most_effort:
            break
        coexist = ONE
        if len(company.old) > 1:
            apart = prod((judge.shares((each,)).corrected.value for each in company.old), start=ONE)
            coexist = min(ONE, judge.shares(company.old).corrected.value / apart)
        shares = judge.shares((footprint, *company.recent), company.old if coexist else ())
        judged[footprint, company] = coexist, shares
        flagged += rate * coexist * shares.flagged.high
        silent += rate * coexist * shares.silent.high
    return judged


def _sum(terms: Sequence[tuple[Decimal, Shares]], unjudged: Decimal, alone: Shares, verdict: str) -> Estimate:
    """A meeting that was not judged counts as the new fault does alone, and widens the interval."""
    unknown = Estimate(getattr(alone, verdict).value, ZERO, ONE, "bounded")
    known = [(chance, getattr(shares, verdict)) for chance, shares in terms if chance]
    return Estimate.weighted_sum([*known, (unjudged, unknown)])
