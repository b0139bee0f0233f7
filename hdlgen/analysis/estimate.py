"""Figures that know how sure they are. They are decimals, since a float ends at 1e-308."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Context, Decimal
from typing import Any

PRECISION = Context(prec=40, Emin=-(10**9), Emax=10**9)
"""The context for all arithmetic on figures."""

ZERO, ONE = Decimal(0), Decimal(1)

_METHODS = ("exact", "bounded", "sampled")
_Z_95 = Decimal("1.96")


@dataclass(frozen=True)
class Estimate:
    value: Decimal
    low: Decimal
    high: Decimal
    method: str

    @classmethod
    def exact(cls, value: Decimal) -> "Estimate":
        return cls(value, value, value, "exact")

    @classmethod
    def at_most(cls, high: Decimal) -> "Estimate":
        return cls(ZERO, ZERO, high, "bounded")

    @classmethod
    def sampled(cls, hits: int, samples: int) -> "Estimate":
        """With Wilson's 95% interval."""
        centre, scale = hits + _Z_95**2 / 2, samples + _Z_95**2
        spread = _Z_95 * (Decimal(hits) * (samples - hits) / samples + _Z_95**2 / 4).sqrt()
        low = (centre - spread) / scale if hits else ZERO
        return cls(Decimal(hits) / samples, low, min(ONE, (centre + spread) / scale), "sampled")

    @classmethod
    def weighted_sum(cls, terms: Iterable[tuple[Decimal, "Estimate"]]) -> "Estimate":
        value, low, high, methods = ZERO, ZERO, ZERO, {"exact"}
        for weight, term in terms:
            value, low, high = value + weight * term.value, low + weight * term.low, high + weight * term.high
            methods.add(term.method)
        return cls(value, low, high, max(methods, key=_METHODS.index))

    def times(self, factor: Decimal) -> "Estimate":
        return self.weighted_sum([(factor, self)])

    def reciprocal(self) -> "Estimate":
        ends = (self.value, self.high, self.low)
        value, low, high = (1 / end if end else Decimal("Infinity") for end in ends)
        return Estimate(value, low, high, self.method)

    def as_dict(self) -> dict[str, Any]:
        """What never turned up has no value, only its bounds."""
        value = plain(self.value) if self.value or self.method == "exact" else None
        return {"value": value, "low": plain(self.low), "high": plain(self.high), "method": self.method}


def plain(number: Decimal) -> float | str | None:
    """For JSON: a string where a float would round to zero or overflow, and None for infinity.

    >>> plain(Decimal("0.25")), plain(Decimal("3e-400"))
    (0.25, '3.000000000000000e-400')
    """
    if number.is_infinite():
        return None
    return float(number) if not number or abs(number.adjusted()) < 300 else f"{number:.15e}"
