"""All that decides a codec's outputs: its code, its options and its constants."""

import operator
import re
from dataclasses import dataclass, field
from numbers import Integral
from typing import Annotated, Any

from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, Options, shown


def _mask(value: Any) -> str:
    """A number, or its hex digits as C or Verilog writes them.

    >>> _mask("39'h2A_0000_0000"), _mask("100"), _mask(0x100)
    ('0x2a00000000', '0x100', '0x100')
    """
    if isinstance(value, Integral) and not isinstance(value, bool) and operator.index(value) >= 0:
        return hex(value)
    pattern = r"(?:0x|([0-9]{1,9})?'h)?([0-9a-f][0-9a-f_]*)"
    found = re.fullmatch(pattern, value.strip().lower()) if isinstance(value, str) else None
    if not found:
        raise InputError(f"--invert-mask cannot be {shown(value)}; give hex digits, like 0x2a00000000")
    mask = int(found[2].replace("_", ""), 16)
    if found[1] and mask.bit_length() > int(found[1]):
        raise InputError(
            f"--invert-mask {shown(value)} has more bits than its size says; correct one of them"
        )
    return hex(mask)


@dataclass(frozen=True)
class CodecOptions(Options):
    """What the codec does. The reference model follows every one of these."""

    topic = "Flags and extra ports"

    flags: Annotated[
        str,
        Option(
            "When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every "
            "error of odd parity.",
            choices=("exact", "parity"),
        ),
    ] = "exact"
    invert: Annotated[
        bool,
        Option(
            "Invert some check bits, so that a word of all zeros or all ones is flagged.", topic="Stored bits"
        ),
    ] = False
    address_bits: Annotated[
        int,
        Option(
            "Add addr_i of this width. It enters the check bits, so that a wrong address is flagged.",
            0,
            64,
            metavar="A",
            topic="Stored bits",
        ),
    ] = 0
    poison: Annotated[bool, Option("Add poison_i, which stores a word that reads as uncorrectable.")] = False
    detect_only: Annotated[
        bool, Option("Never correct, and so flag more errors: all of fewer bits than the distance.")
    ] = False
    detect_only_input: Annotated[
        bool, Option("Add detect_only_i, which turns correction off at run time.")
    ] = False
    outputs: Annotated[
        tuple[str, ...],
        Option(
            "Add outputs for the check bits, the corrected codeword, or the mask or position of the error.",
            choices=("check", "codeword", "mask", "position"),
        ),
    ] = ()
    nested: Annotated[bool, Option("Add width_i: the fewer data bits, the more errors are corrected.")] = (
        False
    )
    erased_valid: Annotated[
        bool, Option("Make the all-one word a clean codeword, for erased flash.", topic="Stored bits")
    ] = False
    invert_mask: Annotated[
        str | None,
        Option(
            "XOR this constant onto the codeword; its bit 0 is codeword bit 0.",
            metavar="HEX",
            convert=_mask,
            topic="Stored bits",
        ),
    ] = None
    checker: Annotated[
        bool,
        Option(
            "Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.",
            topic="Faults in the ECC logic",
        ),
    ] = False

    @property
    def given_constant(self) -> int | None:
        return None if self.invert_mask is None else int(self.invert_mask, 16)

    @property
    def sets_constant(self) -> bool:
        """Whether these options decide the constant. An adopted design has one without them."""
        return self.invert or self.erased_valid or self.invert_mask is not None

    def __post_init__(self) -> None:
        if self.erased_valid and self.invert:
            raise InputError("--invert flags the all-one word, which --erased-valid accepts; leave out one")
        if self.erased_valid and self.address_bits:
            raise InputError(
                "with --address-bits the all-one word is not clean at every address, as --erased-valid "
                "promises; leave out one"
            )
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

    def stored_rows(self, code: LinearCode) -> list[int]:
        """For each stored bit, the mask of the data bits and then the address bits that enter it."""
        return gf2.transpose([*code.g_rows, *self.address], code.n)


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
