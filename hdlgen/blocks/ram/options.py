"""The options that put a RAM around a codec."""

from dataclasses import dataclass
from typing import Annotated

from hdlgen.blocks.ram.buses.bus import Bus
from hdlgen.blocks.ram.buses.registry import BUSES
from hdlgen.design.design import Design
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, Options

MAX_DEPTH = 1 << 24
MAX_INFERRED_DEPTH = 1 << 20
DEADLINE = 256

STANDARD_PARTS = ("inject", "counters", "log", "backpressure", "scrubber", "byte-writes")
EXTRA_PARTS = ("error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port")


@dataclass(frozen=True)
class RamOptions(Options):
    depth: Annotated[int, Option("Number of words.", 2, MAX_DEPTH, metavar="N")]
    storage: Annotated[
        str, Option("An array in the module, or a port for an SRAM.", choices=("inferred", "external"))
    ] = "inferred"
    read_latency: Annotated[
        int,
        Option(
            "Cycles that the storage takes to read; 2 gives block RAM its output register.", 1, 8, metavar="N"
        ),
    ] = 1
    init_on_reset: Annotated[bool, Option("Write zero to every word after each reset.")] = False
    counter_bits: Annotated[int, Option("Width of the error counters.", 1, 32, metavar="N")] = 16
    bus: Annotated[str, Option("A bus, with the controls as registers.", choices=("none", *BUSES))] = "none"
    response: Annotated[
        str,
        Option("direct answers a cycle sooner, straight from the decoder.", choices=("registered", "direct")),
    ] = "registered"
    omit: Annotated[
        tuple[str, ...], Option("Parts to leave out, with their ports and registers.", choices=STANDARD_PARTS)
    ] = ()
    add: Annotated[
        tuple[str, ...], Option("Parts to add, with their ports and registers.", choices=EXTRA_PARTS)
    ] = ()
    scrub_deadline: Annotated[
        int,
        Option(
            "Cycles after which a waiting scrubber goes before requests; 0 for never.",
            0,
            1 << 16,
            metavar="N",
        ),
    ] = DEADLINE
    on_error: Annotated[
        str,
        Option(
            "How a bus ends a bad access: with its error response, or as a good one.",
            choices=("fail", "acknowledge"),
        ),
    ] = "fail"

    def __post_init__(self) -> None:
        if self.inferred and self.depth > MAX_INFERRED_DEPTH:
            raise InputError(
                f"inferred storage holds at most {MAX_INFERRED_DEPTH} words; use --storage external"
            )
        needs_a_bus = {
            "--add lock": self.has("lock"),
            "--add register-port": self.has("register-port"),
            "--on-error acknowledge": self.on_error != "fail",
        }
        for option, given in needs_a_bus.items():
            if given and not self.front:
                raise InputError(f"{option} is for a RAM with a bus; add --bus, or leave it out")
        if not self.has("scrubber") and (self.has("scrub-pass") or self.scrub_deadline not in (0, DEADLINE)):
            option = "--add scrub-pass" if self.has("scrub-pass") else "--scrub-deadline"
            raise InputError(f"{option} needs the scrubber that --omit leaves out; drop one of them")
        if self.front and self.front.delays_responses and not self.has("backpressure"):
            raise InputError(
                f"the master on {self.front.in_words} may delay a response; do not omit backpressure"
            )

    def has(self, part: str) -> bool:
        assert part in STANDARD_PARTS + EXTRA_PARTS
        return part not in self.omit if part in STANDARD_PARTS else part in self.add

    @property
    def front(self) -> Bus | None:
        return BUSES.get(self.bus)

    @property
    def inferred(self) -> bool:
        return self.storage == "inferred"

    @property
    def address_width(self) -> int:
        return (self.depth - 1).bit_length()


def ram_of(design: Design) -> RamOptions:
    assert design.wrapper is not None and isinstance(design.wrapper.options, RamOptions)
    return design.wrapper.options
