"""Failure rates of a scrubbed memory under independent upsets."""

from decimal import Decimal
from typing import Any

from hdlgen.analysis.estimate import plain
from hdlgen.analysis.options import AnalysisOptions, fit_per_mbit, interval_in_hours, size_in_bits
from hdlgen.analysis.outcomes import Outcomes
from hdlgen.codes.linear import LinearCode

ASSUMPTIONS = (
    "Upsets strike single bits, independently and at a constant rate, check bits included. Multi-bit upsets, "
    "dead devices and faults in the logic are left out; where they occur they dominate, so see the bursts "
    "and symbols.",
    "Every word is in use, is decoded once in each scrub interval and is then clean again. Reads and writes "
    "in between are left out.",
    "A word that is flagged is an uncorrectable failure; one that is miscorrected or unseen is a silent one.",
    "A FIT is one failure in 10^9 hours, and MTTF is the reciprocal of the rate. A Mbit is 2^20 bits. The "
    "size counts data bits alone.",
)

_FIT_HOURS = 10**9
_MBIT = 1 << 20


def reliability(code: LinearCode, outcomes: Outcomes, options: AnalysisOptions) -> dict[str, Any]:
    rate, hours = fit_per_mbit(options.upset_rate), interval_in_hours(options.scrub_interval)
    bits = size_in_bits(options.memory_size)
    words = -(-bits // code.k)
    error_rate = _odd_number_of_upsets(rate / _MBIT / _FIT_HOURS * hours)
    chances = outcomes.probabilities(error_rate)

    def failures(outcome: str) -> dict[str, Any]:
        hourly = chances[outcome].times(words / hours)
        return {
            "fit": hourly.times(Decimal(_FIT_HOURS)).as_dict(),
            "mttf_hours": hourly.reciprocal().as_dict(),
        }

    return {
        "upset_rate_fit_per_mbit": plain(rate),
        "memory_bits": bits,
        "scrub_interval_hours": plain(hours),
        "words": words,
        "bit_error_rate": plain(error_rate),
        "unprotected_fit": plain(rate * bits / _MBIT),
        "uncorrectable": failures("flagged"),
        "silent": failures("silent"),
        "any": failures("failed"),
        "assumptions": list(ASSUMPTIONS),
    }


def _odd_number_of_upsets(mean: Decimal) -> Decimal:
    """(1 - exp(-2 mean)) / 2, by its series where the difference would lose digits."""
    return mean * (1 - mean) if mean < Decimal("1e-15") else (1 - (-2 * mean).exp()) / 2
