"""A named codec: everything that decides its files."""

import hashlib
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from hdlgen.codes.linear import LinearCode
from hdlgen.design.options import CircuitOptions, CodecOptions, FileOptions, TimingOptions
from hdlgen.design.ram_options import RamOptions
from hdlgen.support.errors import InputError
from hdlgen.support.names import check_name
from hdlgen.support.options import Parameter, parameters

OPTION_GROUPS: dict[str, type] = {
    "codec": CodecOptions,
    "timing": TimingOptions,
    "circuit": CircuitOptions,
    "files": FileOptions,
}
"""Design's fields of options, with their types."""

RTL_REVISION = 2
"""Rises when generated RTL gains a promise. RTL on disk is checked against the revision in its manifest."""


@dataclass(frozen=True)
class Marks:
    """Constants that the encoder XORs onto the codeword."""

    invert: int = 0
    address: tuple[int, ...] = ()
    """One for each address bit, XORed on when that bit is set."""
    poison: int = 0


@dataclass(frozen=True, eq=False)
class Design:
    name: str
    code: LinearCode
    marks: Marks = field(default_factory=Marks)
    codec: CodecOptions = field(default_factory=CodecOptions)
    timing: TimingOptions = field(default_factory=TimingOptions)
    circuit: CircuitOptions = field(default_factory=CircuitOptions)
    files: FileOptions = field(default_factory=FileOptions)
    ram: RamOptions | None = None
    rtl_revision: int = RTL_REVISION

    def __post_init__(self) -> None:
        check_name(self.name)
        code = self.code
        only_single_bits = code.flips_one_bit and not code.promise.symbol_bits
        if self.codec.flags == "parity" and not (only_single_bits and code.parity_mask is not None):
            raise InputError(
                "--flags parity needs a plain SEC-DED code whose codewords are all even, such as hsiao; "
                "use --flags exact"
            )
        if self.ram and self.module_name("ram").lower() in map(str.lower, self.files.renames.values()):
            raise InputError(f"--rename: '{self.module_name('ram')}' is the RAM's name; choose another")
        self._check_soft_decoder()
        if not (self.ram or any(map(self.latency, self.roles))) and self.timing != TimingOptions():
            raise InputError("a stall or a reset needs registers; add --register or --stages")

    def _check_soft_decoder(self) -> None:
        if self.soft_bits and self.code.parts:
            raise InputError("--soft-bits is for one e18 code on its own; generate that code apart")
        if self.soft_bits and (self.marks.address or self.marks.poison):
            raise InputError(
                "the soft decoder flags nothing, so it would hide poison and wrong addresses; "
                "leave out --soft-bits, or --poison and --address-bits"
            )

    @property
    def quiet_flags(self) -> bool:
        """Whether a pipeline's flags are 0 while `valid_o` is low."""
        return self.rtl_revision >= 2

    @property
    def soft_bits(self) -> int:
        """Of each input of the soft decoder; 0 if there is none."""
        return int(self.code.options.get("soft_bits") or 0)

    @property
    def roles(self) -> tuple[str, ...]:
        """Of the modules that are printed from netlists."""
        return ("encoder", "decoder", "soft") if self.soft_bits else ("encoder", "decoder")

    def latency(self, role: str) -> int:
        return int(self.code.options["soft_stages"]) if role == "soft" else self.timing.latency(role)

    def module_name(self, role: str) -> str:
        """For one of the `roles`, or "ram"."""
        return self.files.renames.get(role, f"{self.name}_{role if role == 'soft' else role[:3]}")

    def port_name(self, standard: str) -> str:
        return self.files.renames.get(standard, standard)

    @property
    def invert(self) -> int:
        """The constant XORed onto every codeword."""
        return self.marks.invert

    @property
    def options(self) -> dict[str, Any]:
        """The family's options and all the others, in one flat mapping."""
        flat = dict(self.code.options)
        for group in OPTION_GROUPS:
            flat |= asdict(getattr(self, group))
        return flat | (asdict(self.ram) if self.ram else {})

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two designs exactly when they store the same bits for the same inputs."""
        words = [self.code.n, self.code.k, self.invert, *self.code.g_rows, *self.marks.address]
        return hashlib.sha256(",".join(f"{word:x}" for word in words).encode()).hexdigest()[:16]


def common_options() -> dict[str, Parameter]:
    return {name: p for group in OPTION_GROUPS.values() for name, p in parameters(group).items()}


def ram_options() -> dict[str, Parameter]:
    return parameters(RamOptions)


def design_options() -> dict[str, Parameter]:
    """All but the family's own. Any of the RAM's makes the design a RAM."""
    return ram_options() | common_options()
