"""The options that put a RAM around a codec."""

from dataclasses import dataclass
from typing import Annotated

from hdlgen.blocks.ram.buses.bus import Bus
from hdlgen.blocks.ram.buses.registry import BUSES
from hdlgen.design.design import Design
from hdlgen.support.errors import InputError
from hdlgen.support.options import MAIN, Option, Options

MAX_DEPTH = 1 << 32
MAX_SRAM_DEPTH = 1 << 24
MAX_INFERRED_DEPTH = 1 << 20
DEADLINE = 256
OUTSTANDING = 64
ID_BITS = 4

STANDARD_PARTS = (
    "inject",
    "counters",
    "log",
    "backpressure",
    "scrubber",
    "byte-writes",
    "write-back",
    "collision-guard",
)
EXTRA_PARTS = ("error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port")


@dataclass(frozen=True)
class RamOptions(Options):
    topic = "The RAM"

    depth: Annotated[int, Option("Number of words.", 2, MAX_DEPTH, metavar="N", topic=MAIN)]
    storage: Annotated[
        str,
        Option(
            "Where the words are kept: in an array in the module, in an SRAM outside it, or behind the "
            "valid/ready port of a DRAM controller.",
            choices=("inferred", "external", "stream"),
            topic=MAIN,
        ),
    ] = "inferred"
    read_latency: Annotated[
        int,
        Option(
            "Cycles that the storage takes to read; 2 gives block RAM its output register.", 1, 8, metavar="N"
        ),
    ] = 1
    init_on_reset: Annotated[bool, Option("Write zero to every word after each reset.")] = False
    counter_bits: Annotated[int, Option("Width of the error counters.", 1, 32, metavar="N")] = 16
    bus: Annotated[
        str,
        Option(
            "Put the RAM on this bus, with its controls and counters as registers.",
            choices=("none", *BUSES),
            topic=MAIN,
        ),
    ] = "none"
    response: Annotated[
        str,
        Option(
            "Answer from a register, or a cycle sooner, straight from the decoder.",
            choices=("registered", "direct"),
        ),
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
    ports: Annotated[
        str,
        Option(
            "One port; one that writes and one that reads; or two that do both.",
            choices=("single", "simple-dual", "true-dual"),
        ),
    ] = "single"
    clocks: Annotated[int, Option("2 gives each of two ports its own clock.", choices=(1, 2))] = 1
    outstanding: Annotated[
        int, Option("Most requests under way in stream storage.", 1, 4096, metavar="N")
    ] = OUTSTANDING
    id_bits: Annotated[int, Option("Width of AXI4's IDs.", 1, 32, metavar="N")] = ID_BITS

    def __post_init__(self) -> None:
        self._check_ports()
        self._check_stream()
        if self.id_bits != ID_BITS and not (self.front and self.front.has_ids):
            raise InputError("only AXI4 has IDs; use --bus axi4, or leave out --id-bits")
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
            raise InputError(f"{option} needs the scrubber, which this RAM does not have; leave it out")
        if self.front and self.front.delays_responses and not self.has("backpressure"):
            raise InputError(
                f"the master on {self.front.in_words} may delay a response; do not omit backpressure"
            )

    def _check_ports(self) -> None:
        if self.clocks == 2 and not self.dual:
            raise InputError(
                "one port has one clock; add --ports simple-dual or true-dual, or leave out --clocks"
            )
        if "collision-guard" in self.omit and not self.dual:
            raise InputError("one port has no collisions to guard against; do not omit collision-guard")
        if "collision-guard" in self.omit and (self.has("write-back") or self.has("scrubber")):
            raise InputError(
                "you cannot keep your accesses clear of the RAM's own; with collision-guard, omit "
                "write-back and scrubber too"
            )
        if self.dual and self.front:
            raise InputError(
                "a bus writes single bytes, and with two ports their read-modify-write could undo the other "
                "port's write; leave out --bus or --ports"
            )

    def _check_stream(self) -> None:
        if not self.streams:
            if self.depth > MAX_SRAM_DEPTH:
                raise InputError(f"an SRAM holds at most {MAX_SRAM_DEPTH} words; use --storage stream")
            if self.outstanding != OUTSTANDING:
                raise InputError("--outstanding is for a memory of any latency; add --storage stream")
            return
        conflicts = {
            "--ports": (self.dual, "is one queue of accesses"),
            "--read-latency": (self.read_latency != 1, "takes any latency"),
            "--response direct": (self.response == "direct", "must hold a decoded word until it can be used"),
        }
        for option, (given, reason) in conflicts.items():
            if given:
                raise InputError(f"--storage stream {reason}; leave out {option}")

    @property
    def dual(self) -> bool:
        return self.ports != "single"

    @property
    def streams(self) -> bool:
        return self.storage == "stream"

    def has(self, part: str) -> bool:
        assert part in STANDARD_PARTS + EXTRA_PARTS
        if self.clocks == 2 and part in ("scrubber", "write-back"):
            return False  # a write in the other clock's domain could not cancel a write-back in time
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
