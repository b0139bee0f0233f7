"""An old module as it was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from hdlgen.hdl.pins import Pin
from hdlgen.logic.netlist import Bit, Netlist

if TYPE_CHECKING:  # Every design loads this file, and few need the readers.
    from hdlgen.hdl.reader import Original

ASYNCHRONOUS, SYNCHRONOUS, ENABLE, VALID = ROLES = (
    "asynchronous reset",
    "synchronous reset",
    "enable",
    "valid",
)


@dataclass(frozen=True)
class Port:
    name: str
    direction: str
    """Either "input" or "output"."""
    width: int
    bounds: tuple[int, int] | None
    """The declared range, left bound first. A scalar has none. Bit 0 of a `Pin` is at the right bound."""
    signed: bool = False
    vhdl_type: str = ""
    """The type without its range, such as std_logic_vector, with the user's subtypes resolved.
    An integer keeps its range, and a record or an array of the user's has its own name."""
    default: str = ""
    """In VHDL, the literal that an input has where an instance leaves it open."""
    dimensions: tuple[tuple[int, int], ...] = ()
    """The ranges of an unpacked array, whose first element is the highest. `bounds` is then an element's."""


@dataclass(frozen=True)
class Parameter:
    """One that an instance can set. The values are literals of the module's language."""

    name: str
    default: str
    """Its value when no parameter is set; empty if it has none."""
    value: str
    """The value that was adopted."""
    type: str = ""
    """As it would be declared, in terms that need none of the old files; empty if untyped."""
    follows: str = ""
    """The default as it is written, if it is an expression of earlier parameters alone."""
    dimensions: str = ""
    """What follows the name of an unpacked array, such as [0:7]."""


@dataclass(frozen=True)
class Header:
    name: str
    language: str
    """Either "verilog" or "vhdl"."""
    ports: tuple[Port, ...]
    parameters: tuple[Parameter, ...] = ()


@dataclass(frozen=True)
class View:
    """Which side of the sources' conditional compilation was read."""

    macros: Mapping[str, bool] = field(default_factory=dict)
    """Each macro that the sources test, and whether it was defined there."""
    given: tuple[str, ...] = ()
    """What -D defined."""
    skipped: tuple[str, ...] = ()
    """The places of the regions that a translate_off comment hides from synthesis."""
    unused: tuple[str, ...] = ()
    """What -D defined and no source mentions."""
    architecture: str = ""
    """The one that was read, if the entity has several."""
    simulated: str = ""
    """For VHDL, a sentence on how GHDL's gates were checked."""


@dataclass(frozen=True)
class Control:
    """An input that steers the registers."""

    pin: Pin
    role: str
    """One of ROLES."""
    running: int
    """Its level while words flow."""


@dataclass(frozen=True)
class Timing:
    clock: Pin | None = None
    """None if no flip-flop is left between the inputs and the outputs."""
    rising: bool = True
    controls: tuple[Control, ...] = ()
    latency: Mapping[Pin, int] = field(default_factory=dict)
    """In cycles, for each output bit of a module with a clock."""
    left_out: Mapping[str, str] = field(default_factory=dict)
    """The outputs that are no function of one word, such as an error counter, each with the reason."""
    settled: int = 0
    """How many flip-flops are taken as the constants that they reach once words flow."""

    @property
    def pins(self) -> set[Pin]:
        return {control.pin for control in self.controls} | ({self.clock} if self.clock else set())


@dataclass(frozen=True)
class OldModule:
    header: Header
    view: View
    net: Netlist
    """Combinational, with the module's ports at their full widths, less the outputs in `timing.left_out`.
    It looks through the registers, and never reads a tied pin or one of `timing.pins`."""
    undefined: Mapping[str, list[Bit]]
    """For each output bit, a signal of `net` that is 1 where a simulator shows x or a latch holds.
    There the bit's own value means nothing."""
    tied: Mapping[Pin, int]
    timing: Timing
    original: "Original"
    whole: "OldModule | None" = None
    """If this is the encoding or the decoding half of a module, that module."""

    @property
    def name(self) -> str:
        return self.header.name
