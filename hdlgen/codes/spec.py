"""Codes as options of other codes: `"hamming -k 4"` on the command line, a table in TOML, or a code."""

import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hdlgen.codes.linear import LinearCode
from hdlgen.support.arguments import as_arguments, from_arguments
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, shown

MAX_SPEC_LENGTH = 2000
MAX_NESTING = 32


def code_option(help: str, *, many: bool = False) -> Option:
    text = f'{help} A family with its options, in quotes: "hamming -k 4".' + " Repeat it for each." * many
    return Option(text, metavar="CODE", convert=to_code)


def to_code(value: Any) -> LinearCode:
    code = value if isinstance(value, LinearCode) else _described(value)
    if code.options.get("soft_bits"):
        raise InputError("--soft-bits is for one e18 code on its own; generate that code apart")
    return code


def _described(value: Any) -> LinearCode:
    from hdlgen.codes import registry  # which imports the families that use this

    if isinstance(value, Mapping):
        if _is_deeper(value, MAX_NESTING):
            raise InputError(
                f"the codes are nested over {MAX_NESTING} tables and lists deep; use fewer steps"
            )
        options = {str(key).lower(): each for key, each in value.items()}
        return registry.make_code(str(options.pop("family", "")).lower(), options)
    try:
        family, *arguments = (
            shlex.split(value) if isinstance(value, str) and len(value) <= MAX_SPEC_LENGTH else []
        )
    except ValueError:
        raise InputError(f'{shown(value)} is not a code; write one like "hamming -k 4"') from None
    family = family.lower()
    return registry.make_code(family, from_arguments(registry.family_options(family), arguments, family))


def _is_deeper(value: Any, levels: int) -> bool:
    if not isinstance(value, Mapping | list | tuple):
        return False
    members = value.values() if isinstance(value, Mapping) else value
    return not levels or any(_is_deeper(member, levels - 1) for member in members)


def spec_of(code: LinearCode) -> str | None:
    """The words that make this code again; None if a part came from a file, or has too long a text."""
    from hdlgen.codes import registry

    if code.family not in registry.FAMILIES:
        return None
    known = registry.family_options(code.family)
    for name, parameter in known.items():
        value = code.options.get(name)
        nested = value if isinstance(value, list | tuple) else [value]
        if parameter.kind is Path or (parameter.option.convert and None in nested):
            return None
    return shlex.join([code.family, *as_arguments(known, code.options)])


def recorded(value: Any) -> Any:
    """An option's value as plain data. A file loses its folder, so that output is the same everywhere."""
    if isinstance(value, tuple):
        return tuple(map(recorded, value))
    if isinstance(value, LinearCode):
        # Each level of nesting triples the quotes, and `to_code` would not read so long a text again.
        spec = spec_of(value)
        return spec if spec and len(spec) <= MAX_SPEC_LENGTH else None
    return value.name if isinstance(value, Path) else value
