"""The options that put a FIFO around a codec."""

from dataclasses import dataclass
from typing import Annotated

from hdlgen.design.design import Design
from hdlgen.support.errors import InputError
from hdlgen.support.options import MAIN, Option, Options

MAX_DEPTH = 1 << 20
PARTS = ("levels", "inject", "counters", "log", "uncorrectable-log", "error-pins")


@dataclass(frozen=True)
class FifoOptions(Options):
    topic = "The FIFO"

    depth: Annotated[
        int,
        Option("Number of words; with two clocks, a power of two.", 1, MAX_DEPTH, metavar="N", topic=MAIN),
    ]
    clocks: Annotated[int, Option("2 gives each side its own clock.", choices=(1, 2), topic=MAIN)] = 1
    storage: Annotated[
        str,
        Option(
            "Where the words are kept: in an array in the module, or in an outside SRAM that holds its "
            "last word read.",
            choices=("inferred", "external"),
        ),
    ] = "inferred"
    read_latency: Annotated[
        int,
        Option(
            "Cycles that inferred storage takes to read; 2 gives block RAM its output register.",
            1,
            8,
            metavar="N",
        ),
    ] = 1
    counter_bits: Annotated[int, Option("Width of the error counters.", 1, 32, metavar="N")] = 16
    add: Annotated[tuple[str, ...], Option("Parts to add, with their ports.", choices=PARTS)] = ()

    def __post_init__(self) -> None:
        if self.clocks == 2 and (self.depth.bit_count() > 1 or self.depth < 2):
            raise InputError(
                "with two clocks the addresses cross in Gray code, which needs a power of two; use --depth "
                f"{max(2, 1 << (self.depth - 1).bit_length())}"
            )
        if not self.inferred and self.read_latency != 1:
            raise InputError(
                "a FIFO cannot stall the stages inside an SRAM; leave out --read-latency or --storage"
            )

    def has(self, part: str) -> bool:
        assert part in PARTS
        return part in self.add

    @property
    def inferred(self) -> bool:
        return self.storage == "inferred"


def fifo_of(design: Design) -> FifoOptions:
    assert design.wrapper is not None and isinstance(design.wrapper.options, FifoOptions)
    return design.wrapper.options
