"""How often a new fault finds others in an access that it spoils, averaged over the lifetime.

It may find recent ones, which came since the last scrub, and old ones: permanent faults from before that
scrub, which stayed because they were corrected.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from math import comb, factorial, prod

from hdlgen.analysis.estimate import ONE, ZERO
from hdlgen.analysis.faults.model import Footprint
from hdlgen.analysis.reliability import chance_of_any

MOST_MET = 8

_MOST_STEPS = 6000


@dataclass(frozen=True)
class Source:
    """Faults of one class in one rank, at rates for an hour."""

    footprint: Footprint
    keeps_to: frozenset[str]
    rate: Decimal
    lasting_rate: Decimal
    """Of those that are permanent and corrected."""


@dataclass(frozen=True)
class Company:
    old: tuple[Footprint, ...] = ()
    recent: tuple[Footprint, ...] = ()

    def __len__(self) -> int:
        return len(self.old) + len(self.recent)


@dataclass(frozen=True)
class Chances:
    of_company: Mapping[Company, Decimal]
    of_a_crowd: Decimal
    """Of more faults than are followed."""


class Meetings:
    def __init__(
        self, sources: Sequence[Source], sizes: Mapping[str, int], scrub: Decimal, lifetime: Decimal
    ) -> None:
        self._sizes, self._scrub, self._lifetime = sizes, scrub, lifetime
        self._rates: dict[tuple[Footprint, frozenset[str], bool], Decimal] = defaultdict(Decimal)
        for each in sources:
            for is_old, rate in ((False, each.rate), (True, each.lasting_rate)):
                if rate and (not is_old or lifetime > scrub):
                    self._rates[each.footprint, each.keeps_to, is_old] += rate
        self.chances, self._moment = cache(self._chances), cache(self._mean_of_powers)

    def _chances(self, keeps_to: frozenset[str]) -> Chances:
        """For a new fault that keeps to these parts of the address.

        The expected numbers of each company are scaled to add up to the chance of any. For a fault in one
        access that is Poisson's law. A large one that meets several others apart is judged by one meeting.
        """
        expected: dict[Company, Decimal] = defaultdict(Decimal)
        states, met = {(Company(), keeps_to): ONE}, 0
        while met < 3 or (met <= MOST_MET and len(states) * len(self._rates) <= _MOST_STEPS):
            states, met = self._joined(states), met + 1
            for (company, _), weight in states.items():
                expected[company] += (
                    weight * self._moment(len(company.old), len(company.recent)) / factorial(met)
                )
        old, recent = (
            chance_of_any(sum((mean for each, mean in expected.items() if _kinds(each) == kinds), ZERO))
            for kinds in ((1, 0), (0, 1))
        )
        scale = (old + recent - old * recent) / sum(expected.values())
        return Chances(
            {company: mean * scale for company, mean in expected.items() if len(company) < met},
            scale * sum(mean for company, mean in expected.items() if len(company) == met),
        )

    def _joined(
        self, states: Mapping[tuple[Company, frozenset[str]], Decimal]
    ) -> dict[tuple[Company, frozenset[str]], Decimal]:
        """With one fault more. Where it and the others keep to a bank, row or column, those must agree."""
        joined: dict[tuple[Company, frozenset[str]], Decimal] = defaultdict(Decimal)
        for (company, fixed), weight in states.items():
            for (footprint, keeps_to, is_old), rate in self._rates.items():
                old = tuple(sorted((*company.old, footprint))) if is_old else company.old
                recent = company.recent if is_old else tuple(sorted((*company.recent, footprint)))
                places = prod(self._sizes[part] for part in fixed & keeps_to)
                joined[Company(old, recent), fixed | keeps_to] += weight * rate / places
        return joined

    def _mean_of_powers(self, old: int, recent: int) -> Decimal:
        """The mean over the lifetime of (time of the last scrub)^old times (time since then)^recent."""
        scrubs = int(self._lifetime / self._scrub)
        rest = self._lifetime - scrubs * self._scrub
        whole = _sum_of_powers(scrubs, old) * self._scrub ** (recent + 1)
        last = int(scrubs**old) * rest ** (recent + 1)
        return self._scrub**old * (whole + last) / (recent + 1) / self._lifetime


def _kinds(company: Company) -> tuple[int, int]:
    return len(company.old), len(company.recent)


@cache
def _sum_of_powers(count: int, power: int) -> int:
    """Of the numbers below `count`, by Pascal's identity.

    >>> _sum_of_powers(4, 0), _sum_of_powers(4, 2)
    (4, 14)
    """
    lower = sum(comb(power + 1, each) * _sum_of_powers(count, each) for each in range(power))
    return int(count ** (power + 1) - lower) // (power + 1)
