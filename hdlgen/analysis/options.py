"""The options of `analyze` and `compare`, with their units."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

from hdlgen.codes.dram_layout import LAYOUTS
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, Options, shown

HOURS_A_YEAR = 8766
MAX_ADJACENT = 16
MAX_COLUMN_MUX = 64
_RATES, _SAMPLING = "Rates and layout of the faults", "Sampling"

_QUANTITY = re.compile(r"\s*((?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:[eE][-+]?\d{1,4})?)\s*([a-zA-Z]*)\s*")
_ZERO = re.compile(r"'?\s*0+\.?0*\s*'?")
_SIZE_UNIT = re.compile(r"(?i:(?:([kmgtp])i?)?)(B|(?i:bytes?|bits?))?")
_SECONDS = {
    name: Decimal(seconds)
    for names, seconds in {
        "us": "1e-6",
        "ms": "1e-3",
        "s sec second seconds": "1",
        "min minute minutes": "60",
        "h hr hour hours": "3600",
        "d day days": "86400",
        "w week weeks": "604800",
        "y yr year years": str(HOURS_A_YEAR * 3600),
    }.items()
    for name in names.split()
}


def _split(value: Any) -> tuple[Decimal, str]:
    """The number and its unit; zero if there is no number."""
    too_long = isinstance(value, int) and value.bit_length() > 100
    match = None if too_long else _QUANTITY.fullmatch(str(value))
    return (Decimal(match[1]), match[2]) if match else (Decimal(0), "")


def error_rate(value: Any) -> Decimal:
    number, unit = _split(value)
    if unit or not 0 < number <= Decimal("0.5"):
        raise InputError(f"--ber cannot be {shown(value)}; use a number above 0 and up to 0.5, like 1e-15")
    return number


def fit_per_mbit(value: Any) -> Decimal:
    number, unit = _split(value)
    if unit.lower() not in ("", "fit") or not 0 < number <= 10**15:
        raise InputError(f"--upset-rate cannot be {shown(value)}; use FIT per Mbit, above 0 and up to 1e15")
    return number


def size_in_bits(value: Any) -> int:
    """
    >>> size_in_bits("4MiB"), size_in_bits("2 kbit"), size_in_bits(512)
    (33554432, 2048, 4096)
    """
    number, unit = _split(value)
    if match := _SIZE_UNIT.fullmatch(unit):
        scale = 1024 ** " kmgtp".index((match[1] or " ").lower())
        bits = number * scale * (1 if "bit" in unit.lower() else 8)
        if 1 <= bits <= 1 << 63:
            return int(bits)
    raise InputError(f"--memory-size cannot be {shown(value)}; write it like 4MiB or 32Mbit, up to 1024PiB")


def lacks_unit(value: Any) -> bool:
    return not _split(value)[1]


def fault_rate(value: Any, name: str) -> Decimal:
    number, unit = _split(value)
    if unit.lower() not in ("", "fit") or number > 10**15 or not (number or _ZERO.fullmatch(shown(value))):
        raise InputError(f"{name} cannot be {shown(value)}; use a number of FIT from 0 to 1e15, like 14.2")
    return number


def listed_rates(value: Any) -> list[Decimal]:
    parts = value.split(",") if isinstance(value, str) else [value]
    return [fault_rate(part, "--adjacent-rates") for part in parts]


def interval_in_hours(value: Any, name: str = "--scrub-interval") -> Decimal:
    number, unit = _split(value)
    seconds = number * _SECONDS.get(unit.lower(), 0)
    if not Decimal("1e-6") <= seconds <= 1000 * _SECONDS["y"]:
        raise InputError(
            f"{name} cannot be {shown(value)}; write it like 10s, 5min, 24h, 7d or 10y, from 1us to 1000y"
        )
    return seconds / 3600


def lifetime_in_hours(value: Any) -> Decimal:
    return interval_in_hours(value, "--lifetime")


def _quantity(text: str, metavar: str, parse: Callable[[Any], object], topic: str | None = None) -> Option:
    def convert(value: Any) -> str:
        parse(value)
        return str(value).strip()

    return Option(text, metavar=metavar, convert=convert, topic=topic)


@dataclass(frozen=True)
class AnalysisOptions(Options):
    ber: Annotated[
        tuple[str, ...],
        _quantity(
            "A bit error rate to tabulate, in place of the usual powers of ten. Repeatable.",
            "P",
            error_rate,
            topic=_RATES,
        ),
    ] = ()
    upset_rate: Annotated[
        str | None,
        _quantity(
            "Upsets of one bit, in FIT per Mbit. The default is 1000.", "FIT", fit_per_mbit, topic=_RATES
        ),
    ] = None
    memory_size: Annotated[
        str | None,
        _quantity(
            "Data that the memory holds. The default is 4MiB, or one rank of DRAM.", "SIZE", size_in_bits
        ),
    ] = None
    scrub_interval: Annotated[
        str | None,
        _quantity("Time between two scrubs of a word. The default is 24h.", "TIME", interval_in_hours),
    ] = None
    samples: Annotated[
        int | None,
        Option(
            "Error patterns to draw where there are too many to count. The default is 50000.",
            100,
            10**6,
            metavar="N",
            topic=_SAMPLING,
        ),
    ] = None
    seed: Annotated[int, Option("Random seed.", 0, 10**7, metavar="N", topic=_SAMPLING)] = 1
    faults: Annotated[
        Path | None,
        Option("The fault model: upsets (the default), sram, dram, or a TOML file.", metavar="MODEL"),
    ] = None
    layout: Annotated[
        str | None, Option("The DRAM bus. It makes dram the default model.", choices=tuple(LAYOUTS))
    ] = None
    adjacent_rates: Annotated[
        tuple[str, ...],
        _quantity(
            "For sram: FIT per Mbit of upsets of 2, 3, ... adjacent cells.",
            "FIT,...",
            listed_rates,
            topic=_RATES,
        ),
    ] = ()
    column_mux: Annotated[
        int | None,
        Option("Words whose bits alternate in a row of cells.", 1, MAX_COLUMN_MUX, metavar="N", topic=_RATES),
    ] = None
    lifetime: Annotated[
        str | None,
        _quantity(
            "Time in which permanent faults pile up. The default is 5y.",
            "TIME",
            lifetime_in_hours,
            topic=_RATES,
        ),
    ] = None

    def __post_init__(self) -> None:
        if sum(len(listed_rates(text)) for text in self.adjacent_rates) >= MAX_ADJACENT:
            raise InputError(f"--adjacent-rates goes up to {MAX_ADJACENT} adjacent cells; give fewer rates")

    @property
    def error_rates(self) -> list[Decimal]:
        return [error_rate(rate) for rate in self.ber or [f"1e-{power}" for power in range(3, 19, 3)]]
