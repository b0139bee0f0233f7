"""The options that every family takes."""

from dataclasses import dataclass
from typing import Annotated

from hdlgen.support.options import Option, check_fields


@dataclass(frozen=True)
class CodecOptions:
    """What the codec does. The reference model follows every one of these."""

    flags: Annotated[
        str,
        Option(
            "exact: corrected only for the syndrome of a correctable error. parity: for every odd one.",
            choices=("exact", "parity"),
        ),
    ] = "exact"

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class CircuitOptions:
    """How the gates are arranged. These change neither the stored bits nor any output."""

    style: Annotated[
        str, Option("plain leaves all sharing of terms to synthesis.", choices=("shared", "plain"))
    ] = "shared"
    target: Annotated[
        str, Option("Shape the logic for gates or for an FPGA's LUTs.", choices=("gates", "lut4", "lut6"))
    ] = "gates"
    xor_fan_in: Annotated[int, Option("Most inputs of one XOR gate.", 2, 8, metavar="N")] = 2
    extra_depth: Annotated[int, Option("XOR levels to spend on saving gates.", 0, 16, metavar="N")] = 0

    def __post_init__(self) -> None:
        check_fields(self)
