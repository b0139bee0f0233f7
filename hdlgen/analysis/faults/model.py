"""What a fault model holds: classes of faults with their rates, on a geometry."""

from dataclasses import dataclass
from decimal import Decimal

from hdlgen.codes.dram_layout import DramLayout

ADDRESS = ("banks", "rows", "columns")

SHAPES: dict[str, tuple[str, tuple[str, ...]]] = {
    "bit": ("bit", ADDRESS),
    "adjacent": ("adjacent", ADDRESS),
    "pin": ("pin", ()),
    "beat": ("beat", ADDRESS),
    "word": ("word", ADDRESS),
    "column": ("word", ("banks", "columns")),
    "row": ("device", ("banks", "rows")),
    "bank": ("device", ("banks",)),
    "device": ("device", ()),
}
"""What each spoils in an access, and the parts of the address to which it keeps."""

ALL_DEVICES = 0


@dataclass(frozen=True, order=True)
class Footprint:
    """What a fault spoils in one access."""

    spoils: str
    """`word` is a device's share of one of the words that alternate in a row, `device` its share of all."""
    bits: int = 1
    devices: int = 1


@dataclass(frozen=True)
class FaultClass:
    name: str
    shape: str
    per: str
    """`device` or `mbit`: what the rates, in FIT, are for."""
    transient: Decimal = Decimal(0)
    permanent: Decimal = Decimal(0)
    bits: int = 1
    devices: int = 1
    """How many are struck at once."""

    @property
    def footprint(self) -> Footprint:
        return Footprint(SHAPES[self.shape][0], self.bits, self.devices)

    @property
    def keeps_to(self) -> frozenset[str]:
        return frozenset(SHAPES[self.shape][1])


@dataclass(frozen=True)
class Geometry:
    """What is None follows from the code and from the memory's size."""

    devices: int | None = None
    pins: int | None = None
    beats: int = 1
    order: str = "device"
    """Of a codeword that takes several beats: device by device, or as it crosses the `bus`."""
    column_mux: int = 1
    banks: int = 1
    rows: int | None = None
    columns: int = 1


@dataclass(frozen=True)
class FaultModel:
    name: str
    description: str
    classes: tuple[FaultClass, ...]
    geometry: Geometry = Geometry()
    source: str | None = None
    layout: DramLayout | None = None
    """If the devices, pins and beats came from one."""
    memory_size: str | None = None
    scrub_interval: str | None = None
    lifetime: str | None = None
