"""The options that every family takes."""

from dataclasses import dataclass
from typing import Annotated

from hdlgen.support.errors import InputError
from hdlgen.support.names import check_name
from hdlgen.support.options import Option, check_fields, shown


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


@dataclass(frozen=True)
class NamingOptions:
    rename: Annotated[
        tuple[str, ...],
        Option("Rename a port, or the module 'encoder' or 'decoder'. Repeatable.", metavar="OLD=NEW"),
    ] = ()

    def __post_init__(self) -> None:
        check_fields(self)
        for pair in self.rename:
            if pair.count("=") != 1:
                raise InputError(f"--rename cannot be {shown(pair)}; write it like data_i=wdata")
        if len(self.renames) < len(self.rename):
            raise InputError("--rename names one port twice; remove one")
        for new in self.renames.values():
            check_name(new, "new name", vhdl=False)

    @property
    def renames(self) -> dict[str, str]:
        return {old.strip(): new.strip() for old, _, new in (pair.partition("=") for pair in self.rename)}
