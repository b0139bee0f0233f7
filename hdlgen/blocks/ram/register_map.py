"""The address space of a RAM with a bus: the words in its lower half, and the registers in its upper half."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

KINDS = {
    "corrected": "requests that found a correctable error",
    "uncorrectable": "requests that found an uncorrectable error",
    "scrub_corrected": "scrubber reads that found a correctable error",
    "scrub_uncorrectable": "scrubber reads that found an uncorrectable error",
}
"""The error counters, in the order of their bits in the status, the clear and the interrupt enable."""

INTERVAL_BITS = 24
REGISTER_BITS = 32
SCRUB_BIT, DETECT_ONLY_BIT, POISON_BIT = range(3)

_FIRST_WIDE_INDEX = 16


class Register(NamedTuple):
    slot: int
    access: str
    meaning: str


@dataclass(frozen=True)
class RegisterMap:
    n: int
    k: int
    word_address_width: int

    @property
    def width(self) -> int:
        """Of the bus. One transfer holds a whole word, so that it can replace an uncorrectable one."""
        return max(REGISTER_BITS, 1 << (self.k - 1).bit_length())

    @property
    def offset_width(self) -> int:
        """The address bits that number the bytes of one transfer."""
        return (self.width // 8 - 1).bit_length()

    @property
    def index_width(self) -> int:
        last = max(register.slot for register in self.registers.values())
        return max(self.word_address_width, last.bit_length())

    @property
    def address_width(self) -> int:
        return self.offset_width + self.index_width + 1

    def address(self, name: str) -> int:
        return (1 << self.index_width | self.registers[name].slot) << self.offset_width

    @cached_property
    def registers(self) -> dict[str, Register]:
        rows = {
            "control": ("read, write", "bit 0: scrub; bit 1: detect only; bit 2: poison what is written"),
            "scrub_interval": ("read, write", "least number of cycles between two scrubber reads"),
            "irq_enable": ("read, write", "bits 0 to 3: one for each counter"),
            "status": (
                "read, write 1 to clear",
                "bits 0 to 3: that counter is not zero; bit 4: an error is on record; read only, "
                "bit 5: it was uncorrectable; bit 6: the scrubber found it; bit 7: initialisation is over",
            ),
            **{f"{kind}_count": ("read", meaning) for kind, meaning in KINDS.items()},
            "first_addr": ("read", "word address of the error on record"),
            "inject": ("read, write", "bit 0: the next write to a word takes the mask, and clears this bit"),
        }
        registers = {name: Register(index, *row) for index, (name, row) in enumerate(rows.items())}
        index = _FIRST_WIDE_INDEX
        for name, bits, access, meaning in (
            ("first_syndrome", self.n - self.k, "read", "syndrome of the error on record"),
            ("inject_mask", self.n, "read, write", "stored bits to flip"),
        ):
            for part, low in enumerate(range(0, bits, REGISTER_BITS)):
                high = min(bits, low + REGISTER_BITS) - 1
                registers[f"{name}{part}"] = Register(index, access, f"{meaning}, bits {low} to {high}")
                index += 1
        return registers
