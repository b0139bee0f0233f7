"""Making a code from options, of which some can be codes: `"hamming -k 4"`, a table in TOML, or a code."""

import shlex
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from hdlgen.codes.family import MAX_DATA_BITS, described_code
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.registry import FAMILIES, build_in_lanes, family_options
from hdlgen.support.arguments import as_arguments, from_arguments
from hdlgen.support.errors import InputError
from hdlgen.support.options import Parameter, checked, parameters, shown

MAX_SPEC_LENGTH = 2000
MAX_NESTING = 32


def make_code(family: str, options: Mapping[str, Any]) -> LinearCode:
    values = checked({name: _as_given(p) for name, p in family_options(family).items()}, options, family)
    own = {key: values[key] for key in parameters(FAMILIES[family])}
    code = build_in_lanes(FAMILIES[family], own, values["interleave"], values["granule"])
    return replace(code, family=family, options={name: recorded(value) for name, value in values.items()})


def _as_given(parameter: Parameter) -> Parameter:
    if parameter.option.convert is described_code:
        return replace(parameter, option=replace(parameter.option, convert=to_code))
    if parameter.name == "data_bits":  # the family's own limit applies to one lane
        return replace(parameter, option=replace(parameter.option, high=MAX_DATA_BITS))
    return parameter


def to_code(value: Any) -> LinearCode:
    code = value if isinstance(value, LinearCode) else _described(value)
    if code.options.get("soft_bits"):
        raise InputError("--soft-bits is for one e18 code on its own; generate that code apart")
    return code


def _described(value: Any) -> LinearCode:
    if isinstance(value, Mapping):
        if _is_deeper(value, MAX_NESTING):
            raise InputError(
                f"the codes are nested over {MAX_NESTING} tables and lists deep; use fewer steps"
            )
        options = {str(key).lower(): each for key, each in value.items()}
        return make_code(str(options.pop("family", "")).lower(), options)
    try:
        family, *arguments = (
            shlex.split(value) if isinstance(value, str) and len(value) <= MAX_SPEC_LENGTH else []
        )
    except ValueError:
        raise InputError(f'{shown(value)} is not a code; write one like "hamming -k 4"') from None
    family = family.lower()
    return make_code(family, from_arguments(family_options(family), arguments, family))


def _is_deeper(value: Any, levels: int) -> bool:
    if not isinstance(value, Mapping | list | tuple):
        return False
    members = value.values() if isinstance(value, Mapping) else value
    return not levels or any(_is_deeper(member, levels - 1) for member in members)


def spec_of(code: LinearCode) -> str | None:
    """The words that make this code again; None if a part came from a file, or has too long a text."""
    if code.family not in FAMILIES:
        return None
    known = family_options(code.family)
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
