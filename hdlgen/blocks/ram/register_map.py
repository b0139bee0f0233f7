"""The registers of a RAM with a bus, and where they and the words are in its address space."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hdlgen.blocks.common.watch import FAULT_SEEN, KINDS
from hdlgen.blocks.ram.buses.bus import BusShape
from hdlgen.blocks.ram.controls import INTERVAL_BITS, watch_of
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design

REGISTER_BITS = 32
PASS_COUNT_BITS = 16
SETTING, READ_ONLY, CLEARS, SETS = "read, write", "read", "read, write 1 to clear", "read, write 1 to set"
NO_SLOT = 15
"""Never holds a register."""
FAULT_BIT = 8
"""Of the status and of the interrupt enable."""

_FIRST_WIDE_SLOT = 16


class Field(NamedTuple):
    name: str
    low: int
    width: int
    access: str
    meaning: str


class Register(NamedTuple):
    slot: int
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class RegisterMap:
    """A register keeps its slot and its bits whichever others are omitted."""

    design: Design

    @property
    def shared(self) -> bool:
        """Whether the registers fill the upper half of the words' port, rather than a port of their own."""
        return not ram_of(self.design).has("register-port")

    @property
    def slot_width(self) -> int:
        code, extra = self.design.code, ram_of(self.design).has("uncorrectable-log")
        return (_FIRST_WIDE_SLOT + _parts(code.r) * (1 + extra) + _parts(code.n) - 1).bit_length()

    @property
    def index_width(self) -> int:
        """The address bits that number the transfers of the words' half."""
        return max(ram_of(self.design).address_width, self.slot_width * self.shared)

    @property
    def word_port(self) -> BusShape:
        """One transfer holds a whole word, so that it can replace an uncorrectable one."""
        width = max(REGISTER_BITS, 1 << (self.design.code.k - 1).bit_length())
        return BusShape("", width, self.index_width + self.shared, ram_of(self.design).id_bits)

    @property
    def register_port(self) -> BusShape:
        return (
            self.word_port
            if self.shared
            else BusShape("csr_", REGISTER_BITS, self.slot_width, ram_of(self.design).id_bits)
        )

    @property
    def addresses(self) -> dict[str, int]:
        """In bytes, on the registers' port."""
        half, offset = self.shared << self.index_width, self.register_port.offset_width
        return {name: (half | register.slot) << offset for name, register in self.registers.items()}

    @cached_property
    def registers(self) -> dict[str, Register]:
        narrow = {
            name: Register(slot, tuple(filter(lambda f: f.width, fields)))
            for slot, (name, fields) in enumerate(self._narrow().items())
        }
        return {name: register for name, register in (narrow | self._wide()).items() if register.fields}

    def _narrow(self) -> dict[str, list[Field]]:
        """In the order of their slots. A field that the design lacks has no width."""
        ram, codec, counted = ram_of(self.design), self.design.codec, watch_of(self.design).counted
        scrubs, logs, apart = ram.has("scrubber"), ram.has("log"), ram.has("uncorrectable-log")

        def for_each_counter(access: str, meaning: str) -> list[Field]:
            return [
                Field(kind, bit, int(kind in counted), access, meaning.format(f"{kind}_count"))
                for bit, kind in enumerate(KINDS)
            ]

        def value(width: int, access: str, meaning: str) -> list[Field]:
            return [Field("value", 0, int(width), access, meaning)]

        return {
            "control": [
                Field("scrub", 0, int(scrubs), SETTING, "run the scrubber"),
                Field(
                    "detect_only",
                    1,
                    int(codec.detect_only_input),
                    SETTING,
                    "flag every error and correct none",
                ),
                Field(
                    "poison", 2, int(codec.poison), SETTING, "make every word that is written uncorrectable"
                ),
            ],
            "scrub_interval": value(
                INTERVAL_BITS * scrubs, SETTING, "least number of cycles between two scrubber reads"
            ),
            "irq_enable": [
                *for_each_counter(SETTING, "interrupt while {} is not zero"),
                Field(
                    "fault",
                    FAULT_BIT,
                    int(codec.checker and bool(counted)),
                    SETTING,
                    "interrupt while the status shows a fault",
                ),
            ],
            "status": [
                *for_each_counter(CLEARS, "{} is not zero"),
                Field("first_valid", 4, int(logs), CLEARS, "an error is on record"),
                Field("first_uncorrectable", 5, int(logs), READ_ONLY, "it was uncorrectable"),
                Field("first_scrub", 6, int(logs and scrubs), READ_ONLY, "the scrubber found it"),
                Field("init_done", 7, 1, READ_ONLY, "initialisation is over"),
                Field("fault", FAULT_BIT, int(codec.checker), CLEARS, FAULT_SEEN),
            ],
            **{
                f"{kind}_count": value(ram.counter_bits * (kind in counted), READ_ONLY, meaning)
                for kind, meaning in KINDS.items()
            },
            "first_addr": value(ram.address_width * logs, READ_ONLY, "word address of the error on record"),
            "inject": [
                Field(
                    "armed",
                    0,
                    int(ram.has("inject")),
                    SETTING,
                    "the next write to a word takes the mask, and clears this bit",
                )
            ],
            "uncorrectable_status": [
                Field("valid", 0, int(apart), CLEARS, "an uncorrectable error is on record"),
                Field("scrub", 1, int(apart and scrubs), READ_ONLY, "the scrubber found it"),
            ],
            "uncorrectable_addr": value(
                ram.address_width * apart, READ_ONLY, "word address of that uncorrectable error"
            ),
            "scrub_passes": value(
                PASS_COUNT_BITS * ram.has("scrub-pass"),
                READ_ONLY,
                "passes that the scrubber has finished; wraps round",
            ),
            "lock": [
                Field(
                    "locked",
                    0,
                    int(ram.has("lock")),
                    SETS,
                    "until reset, refuse writes to every read-and-write register",
                )
            ],
        }

    def _wide(self) -> dict[str, Register]:
        ram, code, registers, slot = ram_of(self.design), self.design.code, {}, _FIRST_WIDE_SLOT
        for name, part, bits, access, meaning in (
            ("first_syndrome", "log", code.r, READ_ONLY, "syndrome of the error on record"),
            ("inject_mask", "inject", code.n, SETTING, "stored bits to flip"),
            (
                "uncorrectable_syndrome",
                "uncorrectable-log",
                code.r,
                READ_ONLY,
                "syndrome of that uncorrectable error",
            ),
        ):
            for index, low in enumerate(range(0, bits, REGISTER_BITS)):
                width = min(REGISTER_BITS, bits - low)
                field = Field("value", 0, width, access, f"{meaning}, bits {low} to {low + width - 1}")
                registers[f"{name}{index}"] = Register(slot, (field,) * ram.has(part))
                slot += 1
        return registers


def _parts(bits: int) -> int:
    return -(-bits // REGISTER_BITS)
