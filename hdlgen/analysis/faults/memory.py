"""The memory that the options describe: its fault model, geometry, size and times."""

from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from hdlgen.analysis.faults import builtin
from hdlgen.analysis.faults.model import FaultModel
from hdlgen.analysis.faults.reader import read_fault_model
from hdlgen.analysis.options import (
    AnalysisOptions,
    fit_per_mbit,
    interval_in_hours,
    lacks_unit,
    lifetime_in_hours,
    listed_rates,
    size_in_bits,
)
from hdlgen.codes.dram_layout import LAYOUTS, DramLayout
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import flag, shown

_TAKEN_BY = {
    "upset_rate": ("upsets", "sram"),
    "adjacent_rates": ("sram",),
    "column_mux": ("sram", "file"),
    "layout": ("dram", "file", "upsets"),
    "lifetime": ("sram", "dram", "file"),
}


@dataclass(frozen=True)
class Memory:
    model: FaultModel
    independent_upsets: bool
    """Whether bits go wrong independently, so that there is a formula for any number of them."""
    bits: int | None
    """Of data; None for one rank."""
    scrub_hours: Decimal
    lifetime_hours: Decimal
    file: str | None = None
    """That gave the devices and pins, unless --layout did."""
    notes: tuple[str, ...] = ()

    def on(self, layout: DramLayout, **more: Any) -> "Memory":
        bus: dict[str, Any] = {"devices": layout.devices, "pins": layout.pins, "beats": layout.beats}
        geometry = replace(self.model.geometry, **bus, **more)
        return replace(self, model=replace(self.model, geometry=geometry, layout=layout))


def memory_of(options: AnalysisOptions) -> Memory:
    """An option overrides what a model's file says."""
    implied = "sram" if options.adjacent_rates else "dram" if options.layout else "upsets"
    asked = str(options.faults or implied)
    kind = asked.lower() if asked.lower() in builtin.NAMES else "file"
    for name, kinds in _TAKEN_BY.items():
        if getattr(options, name) and kind not in kinds:
            raise InputError(
                f"the fault model {shown(asked)} has no use for {flag(name)}; leave it out, "
                f"or use --faults {kinds[0]}"
            )
    model = _from_file(asked) if kind == "file" else _built_in(kind, options)
    if options.column_mux:
        model = replace(model, geometry=replace(model.geometry, column_mux=options.column_mux))
    size = options.memory_size or model.memory_size or (None if model.geometry.rows else "4MiB")
    unitless = (
        f"Warning: memory_size in {Path(asked).name} has no unit, so it is taken as {size} bytes. "
        'Write a unit, as in "256GiB".'
    )
    memory = Memory(
        model,
        kind == "upsets",
        size_in_bits(size) if size else None,
        interval_in_hours(options.scrub_interval or model.scrub_interval or "24h"),
        lifetime_in_hours(options.lifetime or model.lifetime or "5y"),
        asked if kind == "file" and not options.layout else None,
        (unitless,) if size and not options.memory_size and lacks_unit(size) else (),
    )
    return memory.on(LAYOUTS[options.layout]) if options.layout else memory


def _built_in(name: str, options: AnalysisOptions) -> FaultModel:
    rate = fit_per_mbit(options.upset_rate or 1000)
    if name != "sram":
        return builtin.DRAM if name == "dram" else builtin.upsets(rate)
    if not options.adjacent_rates:
        raise InputError(
            "the fault model 'sram' needs your process's rates; add --adjacent-rates, in FIT per Mbit for "
            "2, 3 and more adjacent cells, such as '50,10'"
        )
    return builtin.sram(rate, [each for text in options.adjacent_rates for each in listed_rates(text)])


def _from_file(name: str) -> FaultModel:
    if name.replace("-", "").isalnum() and len(name) < 100 and not Path(name).exists():
        raise InputError(
            f"--faults cannot be {shown(name)}, which is neither a file nor a built-in model; "
            + suggest(name, builtin.NAMES)
        )
    return read_fault_model(Path(name))
