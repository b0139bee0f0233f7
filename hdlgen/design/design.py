"""A named codec: everything that decides its files."""

import hashlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from hdlgen.design.block import Block, Companion, Wrapper
from hdlgen.design.drop_in import DropIn
from hdlgen.design.options import CircuitOptions, FileOptions, TimingOptions
from hdlgen.model.rules import Codec, CodecOptions
from hdlgen.support.errors import InputError
from hdlgen.support.options import Options, Parameter, parameters

OPTION_GROUPS: dict[str, type[Options]] = {
    "codec": CodecOptions,
    "timing": TimingOptions,
    "circuit": CircuitOptions,
    "files": FileOptions,
}
"""Design's fields of options, with their types."""

RTL_REVISION = 3
"""Rises when generated RTL gains a promise. RTL on disk is checked against the revision in its manifest."""

MAX_GUARDED_BITS = 1024
"""For all that builds on or analyses faults in the logic. That work grows with the square of the width."""

_SUFFIXES = {"encoder": "enc", "decoder": "dec"}


@dataclass(frozen=True, eq=False)
class Design(Codec):
    """A code with its options, as `hdlgen.load` returns it.

    Attributes
    ----------
    name : str
        Starts the name of each file and module.
    code : LinearCode
        The code, with `n`, `k`, `d` and its matrices.
    options : dict
        The value of every option, the family's included.
    fingerprint : str
        Equal for two designs exactly when they store the same bits for the same inputs.
    """

    timing: TimingOptions = field(default_factory=TimingOptions)
    circuit: CircuitOptions = field(default_factory=CircuitOptions)
    files: FileOptions = field(default_factory=FileOptions)
    companions: Mapping[str, Companion["Design"]] = field(default_factory=dict)
    """By role."""
    wrapper: Wrapper["Design"] | None = None
    rtl_revision: int = RTL_REVISION
    drop_ins: tuple[DropIn, ...] = ()

    def __post_init__(self) -> None:
        if self.codec.flags == "parity" and not all(
            code.flips_one_bit and not code.promise.symbol_bits and code.parity_mask is not None
            for code in self.code.granules or [self.code]
        ):
            raise InputError(
                "--flags parity needs a plain SEC-DED code whose codewords are all even, such as hsiao; "
                "use --flags exact"
            )
        if self.codec.detect_only and (port := self.code.erasure_input):
            raise InputError(
                f"--detect-only never corrects, so {port.name} has no meaning; leave out one of the options"
            )
        for option, given in (
            ("--checker", self.codec.checker),
            ("--fault-secure", self.circuit.fault_secure),
        ):
            if given:
                self.check_guarded_width(option, "leave it out, or split the word between several codecs")
        if self.codec.checker and self.circuit.keep != "modules":
            raise InputError(
                f"with --keep {self.circuit.keep} Yosys finds fault_o constant and deletes the checker; "
                "use --keep modules"
            )
        if self.wrapper:
            name = self.module_name(self.wrapper.role)
            if name.lower() in map(str.lower, self.files.renames.values()):
                raise InputError(f"--rename: '{name}' is {self.wrapper.title}'s name; choose another")
        names = [name.lower() for name in (*self.module_names, *(each.name for each in self.drop_ins))]
        for each in self.drop_ins:
            if names.count(each.name.lower()) > 1:
                raise InputError(
                    f"the drop-in {each.name} shares its name with another module; change --name"
                )
        for block in self.blocks:
            block.check(self)
        if not (self.wrapper or any(map(self.latency, self.roles))) and self.timing != TimingOptions():
            raise InputError("a stall or a reset needs registers; add --register or --stages")

    def check_guarded_width(self, asker: str, remedy: str) -> None:
        if self.code.k > MAX_GUARDED_BITS:
            raise InputError(f"{asker} takes up to {MAX_GUARDED_BITS} data bits, not {self.code.k}; {remedy}")

    @property
    def quiet_flags(self) -> bool:
        """Whether a pipeline's flags are 0 while `valid_o` is low."""
        return self.rtl_revision >= 2

    @property
    def soft_bits(self) -> int:
        """Released, and kept for users' programs: the bits of each soft input, or 0."""
        return int(self.code.options.get("soft_bits") or 0)

    @property
    def ram(self) -> Options | None:
        """Released, and kept for users' programs: the RAM's options, if there is one."""
        return self.wrapper.options if self.wrapper and self.wrapper.implied else None

    @property
    def blocks(self) -> tuple[Block["Design"], ...]:
        return (*self.companions.values(), *([self.wrapper] if self.wrapper else []))

    @property
    def roles(self) -> tuple[str, ...]:
        """Of the modules that are printed from netlists."""
        return (*_SUFFIXES, *self.companions)

    @property
    def module_names(self) -> list[str]:
        """Of all modules, the outermost last."""
        return [self.module_name(role) for role in (*_SUFFIXES, *(block.role for block in self.blocks))]

    def latency(self, role: str) -> int:
        return self.companions[role].latency if role in self.companions else self.timing.latency(role)

    def module_name(self, role: str) -> str:
        """For one of the `roles`, or the wrapper's."""
        return self.files.renames.get(role, f"{self.name}_{_SUFFIXES.get(role, role)}")

    def port_name(self, standard: str) -> str:
        return self.files.renames.get(standard, standard)

    @property
    def own_options(self) -> dict[str, Any]:
        """All but the family's."""
        groups = [getattr(self, group) for group in OPTION_GROUPS]
        groups += [self.wrapper.options] if self.wrapper else []
        named = {"block": self.wrapper.role} if self.wrapper and not self.wrapper.implied else {}
        return {key: value for group in groups for key, value in asdict(group).items()} | named

    @property
    def options(self) -> dict[str, Any]:
        """The family's options and all the others, in one flat mapping."""
        return dict(self.code.options) | self.own_options

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two designs exactly when they store the same bits for the same inputs."""
        words = [self.code.n, self.code.k, self.invert, *self.code.g_rows, *self.marks.address]
        return hashlib.sha256(",".join(f"{word:x}" for word in words).encode()).hexdigest()[:16]


def common_options() -> dict[str, Parameter]:
    return {name: p for group in OPTION_GROUPS.values() for name, p in parameters(group).items()}
