"""The figures of an analysis as text. What is not exact is marked, and what was not seen is no zero."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from hdlgen.analysis.options import HOURS_A_YEAR

Figure = Mapping[str, Any]

MARKS = (
    "Unmarked figures are exact. ~ marks one that rests on {samples} samples for each kind of error (seed "
    "{seed}) or leaves out very rare cases; it counts only what turned up. The ends of its interval have 95% "
    "confidence, and the upper end also allows for what was too rare to turn up. So quote the upper end of a "
    "failure rate and the lower end of an MTTF; more --samples narrow them. < and > mark the bound on what "
    "never turned up."
)


def decimal(value: float | str) -> Decimal:
    return Decimal(str(value) if isinstance(value, float) else value)


def number(value: Decimal) -> str:
    """
    >>> [number(Decimal(text)) for text in ("0", "0.04567", "31999", "1.234e-500")]
    ['0', '0.0457', '32000', '1.23e-500']
    """
    if not value or -3 <= value.adjusted() < 6:
        return f"{float(f'{value:.3g}'):g}"
    digits, power = f"{value:.2e}".split("e")
    return f"{float(digits):g}e{int(power)}"


def percent(share: Decimal) -> str:
    """Neither 0% nor 100% is reached by rounding."""
    if not Decimal("0.999") < share < 1:
        return number(100 * share) + "%"
    return f"{100 * share:.{1 - (100 - 100 * share).adjusted()}f}%"


def years(hours: Decimal) -> str:
    return number(hours / HOURS_A_YEAR)


def show(figure: Figure, style: Callable[[Decimal], str] = number, *, brief: bool = False) -> str:
    """Brief figures leave out an interval that spans less than a factor of three."""
    value, low, high = (
        None if figure[key] is None else decimal(figure[key]) for key in ("value", "low", "high")
    )
    if figure["method"] == "exact":
        return "never" if value is None else style(value)
    if high is None:
        return f">{style(low or Decimal(0))}"
    if value is None or not low:
        return f"<{style(high)}"
    if style(low) == style(high) or (brief and high < 3 * low):
        return f"~{style(value)}"
    return f"~{style(value)} ({style(low)} to {style(high)})"
