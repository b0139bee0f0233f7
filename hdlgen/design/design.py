"""A named codec: everything that decides its files."""

import hashlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from hdlgen.codes.linear import LinearCode
from hdlgen.codes.registry import family_options, make_code
from hdlgen.design.options import CircuitOptions, CodecOptions
from hdlgen.support.errors import InputError
from hdlgen.support.names import check_name
from hdlgen.support.options import Parameter, canonical_names, parameters, shown

OPTION_GROUPS: dict[str, type] = {"codec": CodecOptions, "circuit": CircuitOptions}
"""Design's fields of options, with their types."""


@dataclass(frozen=True, eq=False)
class Design:
    name: str
    code: LinearCode
    codec: CodecOptions = field(default_factory=CodecOptions)
    circuit: CircuitOptions = field(default_factory=CircuitOptions)

    def __post_init__(self) -> None:
        check_name(self.name)
        if self.codec.flags == "parity" and (self.code.d != 4 or self.code.parity_mask is None):
            raise InputError(
                "--flags parity needs a SEC-DED code whose codewords are all even, such as hsiao; "
                "use --flags exact"
            )

    def module_name(self, role: str) -> str:
        """For the role "encoder" or "decoder"."""
        return f"{self.name}_{role[:3]}"

    @property
    def invert(self) -> int:
        """The constant XORed onto every codeword."""
        return 0

    @property
    def options(self) -> dict[str, Any]:
        """The family's options and all the others, in one flat mapping."""
        flat = dict(self.code.options)
        for group in OPTION_GROUPS:
            flat |= asdict(getattr(self, group))
        return flat

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two designs exactly when they store the same bits for the same inputs."""
        words = [self.code.n, self.code.k, self.invert, *self.code.g_rows]
        return hashlib.sha256(",".join(f"{word:x}" for word in words).encode()).hexdigest()[:16]


def common_options() -> dict[str, Parameter]:
    return {name: p for group in OPTION_GROUPS.values() for name, p in parameters(group).items()}


def design_for(code: LinearCode, options: Mapping[str, Any], name: str | None = None) -> Design:
    """A design around a code that exists already."""
    values = canonical_names(options, common_options(), "a design")
    groups = {
        field_name: group(**{key: values[key] for key in parameters(group) if key in values})
        for field_name, group in OPTION_GROUPS.items()
    }
    return Design(f"{code.family}_{code.n}_{code.k}" if name is None else name, code, **groups)


def make_design(family: str, options: Mapping[str, Any], name: str | None = None) -> Design:
    """A design from one flat set of options, as the command line and TOML give them."""
    own, common = family_options(family), common_options()
    values = canonical_names(options, own | common, family)
    # The search for a matrix can take seconds, so refuse what can be refused first.
    rest = {key: common[key].check(value) for key, value in values.items() if key not in own}
    if name is not None:
        check_name(name)
    return design_for(make_code(family, {key: values[key] for key in own if key in values}), rest, name)


def as_design(source: LinearCode | Design, options: Mapping[str, Any], name: str | None = None) -> Design:
    """For the Python API, which takes a code with options wherever it takes a design."""
    if isinstance(source, LinearCode):
        return design_for(source, options, name)
    if not isinstance(source, Design):
        raise InputError(f"{shown(source)} is neither a code nor a design; pass one such as hdlgen.hsiao(64)")
    if not options and name is None:
        return source
    kept = {key: value for key, value in source.options.items() if key in common_options()}
    changed = canonical_names(options, common_options(), "a design")
    return design_for(source.code, kept | changed, source.name if name is None else name)
