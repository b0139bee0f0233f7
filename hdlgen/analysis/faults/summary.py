"""A design under a fault model, as the `faults` and `reliability` of `analyze --json`."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from decimal import Decimal
from typing import Any

from hdlgen.analysis.estimate import Estimate, plain
from hdlgen.analysis.faults.access import Access
from hdlgen.analysis.faults.memory import Memory
from hdlgen.analysis.faults.model import ADDRESS
from hdlgen.analysis.faults.rates import ClassRates, class_rates
from hdlgen.analysis.faults.shares import VERDICTS, Judge, Shares
from hdlgen.analysis.outcomes import Outcomes
from hdlgen.analysis.reliability import FIT_HOURS, MBIT, Upsets, rate_and_mttf
from hdlgen.codes.burst import Burst
from hdlgen.codes.dram_layout import LAYOUTS, DramLayout
from hdlgen.design.design import Design
from hdlgen.support.errors import InputError

ASSUMPTIONS = (
    "Faults come independently, at constant rates and anywhere, check bits included. A bit or adjacent bits "
    "are flipped; any other fault puts a random error on the cells that it spoils.",
    "Each fault is judged once, by one access that it spoils: one in which it meets other faults, if there "
    "is any. A large fault that is only sometimes corrected will fail at some later access, so the "
    "corrected share of such a class flatters the code.",
    "A transient fault stays until the next scrub, and a permanent one that is corrected stays for the "
    "lifetime. What is not corrected is repaired at the next scrub. No device is erased or spared, and "
    "the logic and the address are right.",
    "A FIT is one event in 10^9 hours, averaged over the lifetime, and MTTF is the reciprocal. A Mbit is "
    "2^20 stored bits. The size counts data bits alone.",
)

_CROWDED = 0.1


def under_faults(design: Design, outcomes: Outcomes, memory: Memory, seed: int) -> dict[str, Any]:
    code, memory = design.code, _fitted(design, memory)
    model, access = memory.model, Access(design.code.n, memory.model.geometry)
    if memory.independent_upsets:
        return _under_upsets(design, outcomes, memory, access)
    if not (model.geometry.pins or model.geometry.devices):
        _check_needs_no_devices(memory)
    metadata = _metadata_bits(design)
    geometry, data_bits = access.geometry, access.copies * (code.k - metadata)
    geometry = replace(geometry, rows=geometry.rows or -(-(memory.bits or 1) // data_bits))
    sizes = {part: getattr(geometry, part) for part in ADDRESS}
    accesses = sizes["banks"] * sizes["rows"] * sizes["columns"]
    ranks = -(-(memory.bits or 1) // (accesses * data_bits))
    notes = [f"The memory's size leaves out the {metadata} bits of metadata in each burst."] * bool(metadata)
    if memory.bits and memory.bits < accesses * data_bits and model.geometry.rows:
        notes.append("The size that was given is less than one rank, so the figures are for one rank.")
    memory = replace(memory, notes=(*memory.notes, *notes))
    units = {"device": Decimal(access.devices), "mbit": Decimal(accesses * access.cells) / MBIT}
    times = memory.scrub_hours, memory.lifetime_hours
    rates = class_rates(model.classes, units, ranks, Judge(design, access, outcomes, seed), sizes, times)
    total = _total(rates)
    failed = Estimate.weighted_sum((Decimal(1), total[verdict]) for verdict in VERDICTS[1:])
    kinds = {"uncorrectable": total["flagged"], "silent": total["silent"], "any": failed}
    return {
        "reliability": {
            "upset_rate_fit_per_mbit": None,
            "memory_bits": ranks * accesses * data_bits,
            "scrub_interval_hours": plain(memory.scrub_hours),
            "words": ranks * accesses * access.copies,
            "bit_error_rate": None,
            "unprotected_fit": plain(
                sum(e.transient + e.permanent for e in rates) * Decimal(access.copies * code.k) / access.cells
            ),
            **{kind: rate_and_mttf(fit.times(1 / Decimal(FIT_HOURS))) for kind, fit in kinds.items()},
            "assumptions": list(ASSUMPTIONS),
        },
        "faults": _faults(memory, access, rates)
        | {"geometry": asdict(geometry) | {"ranks": ranks}, "lifetime_hours": plain(memory.lifetime_hours)},
    }


def fault_notes(faults: Mapping[str, Any]) -> list[str]:
    crowded = any(float(each["met"]) > _CROWDED for each in faults["classes"])
    if not crowded or not faults["geometry"]:
        return list(faults["notes"])
    return [
        *faults["notes"],
        f"Over {_CROWDED:.0%} of the faults of some class meet others. The method is made for rare "
        "meetings, so take these failure rates as rough.",
    ]


def _fitted(design: Design, memory: Memory) -> Memory:
    """A code for a DRAM burst brings its own bus."""
    if not isinstance(burst := design.code.structure, Burst):
        return memory
    own, geometry = burst.layout, memory.model.geometry
    if geometry.devices and (geometry.devices, geometry.pins or own.pins) != (own.devices, own.pins):
        raise InputError(f"{design.name} is made for {own}, but {_other_bus(memory, own)}")
    return memory.on(own, order="bus")


def _other_bus(memory: Memory, own: DramLayout) -> str:
    """Where it was given, and the remedy."""
    names = {layout: name for name, layout in LAYOUTS.items()}
    layout, geometry = memory.model.layout, memory.model.geometry
    if not memory.file:
        return f"--layout is {names[layout] if layout else 'another'}; leave it out"
    sizes = f"devices = {geometry.devices}" + f", pins = {geometry.pins}" * bool(geometry.pins)
    given = f'layout = "{names[layout]}"' if layout else sizes
    override = f"add --layout {names[own]} to override it, or " if own in names else ""
    return f"{memory.file} has {given} under [geometry]; {override}remove that from the file"


def _metadata_bits(design: Design) -> int:
    burst = design.code.structure
    return burst.metadata_units * burst.unit_bits if isinstance(burst, Burst) else 0


def _check_needs_no_devices(memory: Memory) -> None:
    for each in memory.model.classes:
        if each.shape in ("pin", "beat") or each.devices > 1:
            raise InputError(
                f"the fault '{each.name}' needs to know the devices; give pins under [geometry], or --layout"
            )


def _under_upsets(design: Design, outcomes: Outcomes, memory: Memory, access: Access) -> dict[str, Any]:
    (fault,), bits = memory.model.classes, memory.bits or 0
    upsets = Upsets(design.code, outcomes, fault.transient, bits, memory.scrub_hours)
    alone = Shares(*map(outcomes.by_weight[1].share, VERDICTS))
    fit = {verdict: upsets.hourly(verdict).times(Decimal(FIT_HOURS)) for verdict in VERDICTS}
    rates = [ClassRates(fault, upsets.stored_fit, Decimal(0), alone, upsets.met, fit)]
    return {
        "reliability": upsets.as_dict(),
        "faults": _faults(memory, access, rates) | {"geometry": None, "lifetime_hours": None},
    }


def _total(rates: Sequence[ClassRates]) -> dict[str, Estimate]:
    return {v: Estimate.weighted_sum((Decimal(1), each.fit[v]) for each in rates) for v in VERDICTS}


def _faults(memory: Memory, access: Access, rates: Sequence[ClassRates]) -> dict[str, Any]:
    def figures(estimates: Mapping[str, Estimate]) -> dict[str, Any]:
        return {verdict: estimates[verdict].as_dict() for verdict in VERDICTS}

    classes = [
        {
            "name": each.fault.name,
            "shape": each.fault.shape,
            "transient_fit": plain(each.transient),
            "permanent_fit": plain(each.permanent),
            "alone": figures(vars(each.alone)),
            "met": plain(each.met),
            "fit": figures(each.fit),
        }
        for each in rates
    ]
    return {
        "model": memory.model.name,
        "description": memory.model.description,
        "source": memory.model.source,
        "codewords_per_access": access.copies,
        "classes": classes,
        "notes": list(memory.notes),
        "total": figures(_total(rates)),
    }
