"""How a DRAM burst is cut into units and lanes.

A unit is what the decoder corrects whole: a device, or a pin, through all beats. Its bytes, in bus order, are
one symbol in each lane, and each lane is a Reed-Solomon codeword with a symbol for each unit.
"""

from dataclasses import dataclass
from functools import cached_property

from hdlgen.codes.dram_layout import DramLayout
from hdlgen.codes.erasures import ErasureInput
from hdlgen.codes.structure import Structure

SYMBOL_BITS = 8


@dataclass(frozen=True)
class Burst(Structure):
    """The code's parts are its lanes. A word is corrected only if they name few enough units between them."""

    kind = "dram"
    modelled_by_table = False
    devices: int
    pins: int
    beats: int
    data_devices: int
    unit_pins: int
    check_units: int
    corrects: int
    """In units."""
    dead_device: bool

    @property
    def layout(self) -> DramLayout:
        return DramLayout(self.devices, self.pins, self.beats, self.data_devices)

    @property
    def named_devices(self) -> int:
        return self.devices

    @property
    def units_per_device(self) -> int:
        return self.pins // self.unit_pins

    @property
    def units(self) -> int:
        return self.devices * self.units_per_device

    @property
    def unit_bits(self) -> int:
        return self.unit_pins * self.beats

    @property
    def lanes(self) -> int:
        return self.unit_bits // SYMBOL_BITS

    @property
    def metadata_units(self) -> int:
        return self.layout.spare_devices * self.units_per_device - self.check_units

    @property
    def most_dead(self) -> int:
        """The devices that can be erased at once."""
        return self.check_units // self.units_per_device

    @property
    def erases_only(self) -> bool:
        """Whether an erased device leaves too few checks to correct or erase anything else."""
        return self.most_dead == 1 and not self.corrects_beside(1)

    @property
    def could_protect_pins(self) -> bool:
        """Whether the units are devices that are sure to split into smaller ones."""
        return self.unit_pins == self.pins and self.pins % 2 == 0 and self.beats % SYMBOL_BITS == 0

    def erasure_input(self, length: int) -> ErasureInput | None:
        if not self.dead_device:
            return None
        owners = tuple(position // self.pins % self.devices for position in range(length))
        return ErasureInput(owners, "dead_i", "a bit for each device: it is known to be bad")

    def corrects_beside(self, dead: int) -> int:
        """The units that are corrected beside so many erased devices; negative if those are too many."""
        return min(self.corrects, (self.check_units - dead * self.units_per_device) // 2)

    def detects_beside(self, dead: int) -> int:
        return self.check_units - dead * self.units_per_device - self.corrects_beside(dead)

    @cached_property
    def unit_positions(self) -> tuple[tuple[int, ...], ...]:
        """For each unit, its codeword bits in bus order."""
        layout = self.layout
        return tuple(
            tuple(
                layout.bit(beat, device, pin)
                for beat in range(self.beats)
                for pin in range(first, first + self.unit_pins)
            )
            for device in range(self.devices)
            for first in range(0, self.pins, self.unit_pins)
        )

    @cached_property
    def lane_positions(self) -> tuple[tuple[int, ...], ...]:
        """For each lane, where each of its own bits is stored."""
        return tuple(
            tuple(bit for unit in self.unit_positions for bit in unit[low : low + SYMBOL_BITS])
            for low in range(0, self.unit_bits, SYMBOL_BITS)
        )

    def in_words(self, count: int) -> str:
        """So many units."""
        plural = "s" * (count != 1)
        if self.unit_pins == self.pins:
            return f"{count} device{plural}"
        if self.unit_pins == 1:
            return f"{count} pin{plural}"
        return f"{count} aligned group{plural} of {self.unit_pins} pins"
