"""The designs that are worth comparing for one width, or for one DRAM burst."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isqrt
from typing import Any

from hdlgen.codes.dram_layout import LAYOUTS, DramLayout
from hdlgen.codes.registry import FAMILIES, family_options
from hdlgen.support.options import flag

Options = dict[str, Any]

_VARIANTS: dict[str, list[Options]] = {
    "hsiao": [{}, {"flags": "parity"}, {"interleave": 2}],
    "rs": [
        *({"symbol_bits": bits, **more} for bits in (4, 8) for more in ({}, {"check_symbols": 3})),
        {"symbol_bits": 8, "check_symbols": 4},
    ],
    "hamming": [{}, {"extended": True}, {"bounded": 16}],
    "bch": [{**more, **parity} for more in ({}, {"correct": 3}) for parity in ({}, {"extended": True})],
    "ols": [{}, {"correct": 2}, {"correct": 3}],
    "rm": [{"order": 2, "log_length": 5}],
}


@dataclass(frozen=True)
class Candidate:
    family: str
    options: Options
    obstacle: str | None = None
    """Why it cannot be built, if that is known without trying."""


def candidates(data_bits: int) -> Iterator[Candidate]:
    """A family that needs only the width appears unasked, and extended too if it can be."""
    for family in FAMILIES:
        known = family_options(family)
        needed = [
            flag(p.option.short or name) for name, p in known.items() if p.required and name != "data_bits"
        ]
        if family == "product":
            yield from _products(data_bits)
        elif family == "dram":
            yield Candidate(family, {}, "it is made for a whole burst; compare with --layout in place of -k")
        elif family in _VARIANTS or ("data_bits" in known and not needed):
            variants = _VARIANTS.get(family, [{}, {"extended": True}] if "extended" in known else [{}])
            yield from (Candidate(family, {"data_bits": data_bits, **variant}) for variant in variants)
        else:
            reason = f"it needs {' and '.join(needed)}" if needed else "it takes no -k"
            yield Candidate(family, {}, f"{reason}; generate it and run analyze")


def burst_candidates(layout: DramLayout) -> Iterator[Candidate]:
    """Those that take a width are given theirs later: the least at which they fit."""
    whole = {"layout": layout_name(layout)}
    yield Candidate("dram", whole)
    if layout.spare_devices >= 2:
        yield Candidate("dram", whole | {"protect": "pins"})
    else:
        yield Candidate("dram", whole | {"correct": layout.pins // 2 - 1})
    yield from (Candidate(family, {}) for family in ("hsiao", "s4ed"))
    yield from (Candidate("rs", {"symbol_bits": bits}) for bits in (4, 8) if bits >= layout.pins)


def layout_name(layout: DramLayout) -> str:
    return next(name for name, each in LAYOUTS.items() if each == layout)


def _products(data_bits: int) -> Iterator[Candidate]:
    height = max(side for side in range(1, isqrt(data_bits) + 1) if data_bits % side == 0)
    if height == 1:
        yield Candidate("product", {}, f"{data_bits} data bits fill no array of two or more rows")
        return
    for part in ("parity", "hamming"):
        yield Candidate(
            "product", {"rows": f"{part} -k {data_bits // height}", "columns": f"{part} -k {height}"}
        )
