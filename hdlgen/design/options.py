"""The options that every family takes."""

from dataclasses import dataclass
from typing import Annotated

from hdlgen.support.errors import InputError
from hdlgen.support.names import check_name
from hdlgen.support.options import MAIN, Option, Options, shown


@dataclass(frozen=True)
class TimingOptions(Options):
    """Registers. They delay the outputs and do not change them."""

    topic = "Registers"

    register: Annotated[
        tuple[str, ...],
        Option(
            "Put registers at these places, as an alternative to --stages.",
            choices=("input", "syndrome", "output"),
        ),
    ] = ()
    stages: Annotated[
        int,
        Option("Pipeline each module in N registered stages of even depth.", 0, 32, metavar="N", topic=MAIN),
    ] = 0
    stall: Annotated[bool, Option("Add stall_i, which holds the pipeline.")] = False
    reset_active: Annotated[
        str,
        Option("The polarity of the reset: low gives rst_ni, and high gives rst_i.", choices=("low", "high")),
    ] = "low"
    reset_style: Annotated[
        str, Option("Whether the reset is asynchronous or synchronous.", choices=("async", "sync"))
    ] = "async"

    def __post_init__(self) -> None:
        if self.register and self.stages:
            raise InputError("--register and --stages both place the registers; leave out one")

    @property
    def reset_port(self) -> str:
        return "rst_ni" if self.reset_active == "low" else "rst_i"

    def latency(self, role: str) -> int:
        """In cycles. The encoder has no syndrome to register."""
        return self.stages or sum(role == "decoder" or place != "syndrome" for place in self.register)


@dataclass(frozen=True)
class CircuitOptions(Options):
    """How the gates are arranged. These change neither the stored bits nor any output."""

    topic = "Gates and LUTs"

    style: Annotated[
        str,
        Option(
            "Share XOR terms between outputs, or write plain equations and leave that to synthesis.",
            choices=("shared", "plain"),
        ),
    ] = "shared"
    target: Annotated[
        str,
        Option(
            "Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.",
            choices=("gates", "lut4", "lut6"),
            topic=MAIN,
        ),
    ] = "gates"
    keep: Annotated[
        str,
        Option(
            "How synthesis is told to keep the structure: by small modules, by attributes, or not at all.",
            choices=("modules", "wires", "none"),
        ),
    ] = "modules"
    xor_fan_in: Annotated[int, Option("Most inputs of one XOR gate.", 2, 8, metavar="N")] = 2
    extra_depth: Annotated[
        int, Option("Allow so many more levels of XORs, to save gates.", 0, 16, metavar="N")
    ] = 0
    effort: Annotated[
        int | None,
        Option(
            "Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0.",
            0,
            100,
            metavar="N",
        ),
    ] = None
    fault_secure: Annotated[
        bool,
        Option(
            "Build an encoder in which no single wrong gate stores a word that reads as wrong data.",
            topic="Faults in the ECC logic",
        ),
    ] = False

    @property
    def lut_inputs(self) -> int | None:
        return {"lut4": 4, "lut6": 6}.get(self.target)

    @property
    def maps_luts(self) -> bool:
        """The plain style leaves that to synthesis too."""
        return self.lut_inputs is not None and self.style != "plain"


def _timescale(value: object) -> str:
    text = "".join(str(value).lower().split())
    times = [f"{count}{unit}" for unit in ("fs", "ps", "ns", "us", "ms", "s") for count in (1, 10, 100)]
    unit, _, precision = text.partition("/")
    if unit not in times or precision not in times[: times.index(unit) + 1]:
        raise InputError(
            f"--timescale cannot be {shown(value)}; give a unit and a precision no coarser, like 1ns/1ps"
        )
    return text


@dataclass(frozen=True)
class FileOptions(Options):
    """Which files are written, and the names in them."""

    topic = "Files and names"

    emit: Annotated[
        tuple[str, ...],
        Option("Also write a C model, VHDL, a FuseSoC core file or self-test words.", topic=MAIN),
    ] = ()
    rename: Annotated[
        tuple[str, ...],
        Option("Rename a port, or the module 'encoder' or 'decoder'. Repeatable.", metavar="OLD=NEW"),
    ] = ()
    timescale: Annotated[
        str | None,
        Option("Start each Verilog file with this `timescale.", metavar="1ns/1ps", convert=_timescale),
    ] = None

    def __post_init__(self) -> None:
        for pair in self.rename:
            if pair.count("=") != 1:
                raise InputError(f"--rename cannot be {shown(pair)}; write it like data_i=wdata")
        if len(self.renames) < len(self.rename):
            raise InputError("--rename names one port twice; remove one")
        for new in self.renames.values():
            if "[" in new:
                raise InputError(
                    f"--rename cannot make {shown(new)}, a part of a port; join ports in a wrapper module"
                )
            check_name(new, "new name", vhdl=False)

    @property
    def renames(self) -> dict[str, str]:
        return {old.strip(): new.strip() for old, _, new in (pair.partition("=") for pair in self.rename)}
