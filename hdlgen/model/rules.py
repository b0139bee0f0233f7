"""All that decides a codec's outputs: its code, its options and its constants."""

from dataclasses import dataclass, field
from typing import Annotated

from hdlgen.codes.linear import LinearCode
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, Options


@dataclass(frozen=True)
class CodecOptions(Options):
    """What the codec does. The reference model follows every one of these."""

    flags: Annotated[
        str,
        Option(
            "exact: corrected only for the syndrome of a correctable error. parity: for every odd one.",
            choices=("exact", "parity"),
        ),
    ] = "exact"
    invert: Annotated[bool, Option("Invert check bits, of hdlgen's choice, to flag stuck words.")] = False
    address_bits: Annotated[
        int, Option("Width of an address that enters the check bits and is not stored.", 0, 64, metavar="A")
    ] = 0
    poison: Annotated[bool, Option("Add poison_i, which stores a word that reads as uncorrectable.")] = False
    detect_only: Annotated[bool, Option("Never correct; flag every error below the distance.")] = False
    detect_only_input: Annotated[bool, Option("Add detect_only_i, which does that at run time.")] = False
    outputs: Annotated[
        tuple[str, ...],
        Option(
            "More outputs: the check bits alone; the corrected codeword; the error's mask or position.",
            choices=("check", "codeword", "mask", "position"),
        ),
    ] = ()
    nested: Annotated[bool, Option("Add width_i: the fewer data bits, the more errors are corrected.")] = (
        False
    )

    def __post_init__(self) -> None:
        if self.detect_only and (self.detect_only_input or self.flags != "exact"):
            other = "--detect-only-input" if self.detect_only_input else "--flags parity"
            raise InputError(f"--detect-only never corrects, so {other} has no meaning; leave out one")


@dataclass(frozen=True)
class Marks:
    """Constants that the encoder XORs onto the codeword."""

    invert: int = 0
    address: tuple[int, ...] = ()
    """One for each address bit, XORed on when that bit is set."""
    poison: int = 0


@dataclass(frozen=True, eq=False)
class Codec:
    name: str
    code: LinearCode
    marks: Marks = field(default_factory=Marks)
    codec: CodecOptions = field(default_factory=CodecOptions)

    @property
    def invert(self) -> int:
        """The constant XORed onto every codeword."""
        return self.marks.invert

    @property
    def named_devices(self) -> int:
        """The width of `device_o`, or 0."""
        return 0 if self.codec.detect_only else self.code.structure.named_devices
