"""The families by name. To add one, write its function in a file of its own and list it here."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from hdlgen.codes.golay import golay
from hdlgen.codes.hamming import hamming
from hdlgen.codes.hsiao import hsiao
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.matrix import matrix
from hdlgen.codes.parity import parity
from hdlgen.codes.reed_muller import rm
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import Parameter, checked, parameters, shown

_BUILDERS: tuple[Callable[..., LinearCode], ...] = (hsiao, hamming, parity, golay, rm, matrix)

FAMILIES = {build.__name__: build for build in _BUILDERS}


def family_options(family: str) -> dict[str, Parameter]:
    if family not in FAMILIES:
        raise InputError(f"there is no code family {shown(family)}; {suggest(family, FAMILIES)}")
    return parameters(FAMILIES[family])


def make_code(family: str, options: Mapping[str, Any]) -> LinearCode:
    values = checked(family_options(family), options, family)
    # A file is recorded without its folder, so that the output is the same on every machine.
    recorded = {name: value.name if isinstance(value, Path) else value for name, value in values.items()}
    return replace(FAMILIES[family](**values), family=family, options=recorded)
