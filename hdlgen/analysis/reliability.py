"""Failure rates of a scrubbed memory under independent upsets."""

from decimal import Decimal
from typing import Any

from hdlgen.analysis.estimate import Estimate, plain
from hdlgen.analysis.outcomes import Outcomes
from hdlgen.codes.linear import LinearCode

ASSUMPTIONS = (
    "Upsets strike single bits, independently and at a constant rate, check bits included. Multi-bit upsets, "
    "dead devices and faults in the logic are left out; where they occur they dominate, so choose "
    "another model with --faults.",
    "Every word is in use, is decoded once in each scrub interval and is then clean again. Reads and writes "
    "in between are left out.",
    "A word that is flagged is an uncorrectable failure; one that is miscorrected or unseen is a silent one.",
    "A FIT is one failure in 10^9 hours, and MTTF is the reciprocal of the rate. A Mbit is 2^20 bits. The "
    "size counts data bits alone.",
)

FIT_HOURS = 10**9
MBIT = 1 << 20


class Upsets:
    """For a rate in FIT per Mbit, a number of data bits, and the hours between two scrubs."""

    def __init__(
        self, code: LinearCode, outcomes: Outcomes, rate: Decimal, bits: int, hours: Decimal
    ) -> None:
        self._rate, self._bits, self._hours = rate, bits, hours
        self._words = -(-bits // code.k)
        mean = rate / MBIT / FIT_HOURS * hours
        self._error_rate = _odd_number_of_upsets(mean)
        self._chances = outcomes.probabilities(self._error_rate)
        self.stored_fit = rate * self._words * code.n / MBIT
        self.met = chance_of_any(mean * code.n / 2)
        """The share of upsets that find another in their word."""

    def hourly(self, outcome: str) -> Estimate:
        return self._chances[outcome].times(self._words / self._hours)

    def as_dict(self) -> dict[str, Any]:
        return {
            "upset_rate_fit_per_mbit": plain(self._rate),
            "memory_bits": self._bits,
            "scrub_interval_hours": plain(self._hours),
            "words": self._words,
            "bit_error_rate": plain(self._error_rate),
            "unprotected_fit": plain(self._rate * self._bits / MBIT),
            "uncorrectable": rate_and_mttf(self.hourly("flagged")),
            "silent": rate_and_mttf(self.hourly("silent")),
            "any": rate_and_mttf(self.hourly("failed")),
            "assumptions": list(ASSUMPTIONS),
        }


def rate_and_mttf(hourly: Estimate) -> dict[str, Any]:
    return {"fit": hourly.times(Decimal(FIT_HOURS)).as_dict(), "mttf_hours": hourly.reciprocal().as_dict()}


def chance_of_any(mean: Decimal) -> Decimal:
    """Of any event so far, if their expected number grows steadily from nothing to twice `mean`."""
    return mean if mean < Decimal("1e-12") else 1 - (1 - (-2 * mean).exp()) / (2 * mean)


def _odd_number_of_upsets(mean: Decimal) -> Decimal:
    """(1 - exp(-2 mean)) / 2, by its series where the difference would lose digits."""
    return mean * (1 - mean) if mean < Decimal("1e-15") else (1 - (-2 * mean).exp()) / 2
