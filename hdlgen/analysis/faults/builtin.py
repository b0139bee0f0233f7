"""The fault models that have a name."""

from collections.abc import Sequence
from decimal import Decimal

from hdlgen.analysis.faults.model import FaultClass, FaultModel, Geometry

NAMES = ("upsets", "sram", "dram")

_FIELD_STUDY = (
    ("bit", "bit", "14.2", "18.6"),
    ("word", "word", "1.4", "0.3"),
    ("column", "column", "1.4", "5.6"),
    ("row", "row", "0.2", "8.2"),
    ("bank", "bank", "0.8", "10.0"),
    ("several banks", "device", "0.3", "1.4"),
    ("several ranks", "device", "0.9", "2.8"),
)

DRAM = FaultModel(
    "dram",
    "faults of DRAM devices in the field, from single bits to whole devices",
    tuple(
        FaultClass(name, shape, "device", Decimal(transient), Decimal(permanent))
        for name, shape, transient, permanent in _FIELD_STUDY
    ),
    Geometry(pins=4, banks=16, rows=1 << 16, columns=128),
    source='Sridharan and Liberty, "A study of DRAM failures in the field" (SC 2012), as coded in the '
    "FaultSim simulator",
)


def upsets(rate: Decimal) -> FaultModel:
    description = "lone upsets of single bits, with no adjacent upsets and no dead devices"
    return FaultModel("upsets", description, (FaultClass("bit", "bit", "mbit", rate),))


def sram(rate: Decimal, adjacent_rates: Sequence[Decimal]) -> FaultModel:
    adjacent = (
        FaultClass(f"{bits} adjacent", "adjacent", "mbit", each, bits=bits)
        for bits, each in enumerate(adjacent_rates, 2)
        if each
    )
    description = "upsets of single and of adjacent cells, at the given rates"
    return FaultModel("sram", description, (*upsets(rate).classes, *adjacent))
