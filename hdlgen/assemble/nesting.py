"""Applying `--nested` to a code, and refusing the options that cannot go with it."""

from collections.abc import Mapping
from typing import Any

from hdlgen.codes.linear import LinearCode
from hdlgen.codes.nested import nested_code
from hdlgen.support.errors import InputError

_FLAGGED = "needs a word that is flagged at every width, and narrow widths correct far more"


def nest(code: LinearCode, groups: Mapping[str, Any]) -> LinearCode:
    """`groups` holds the design's options. A code that is nested already keeps its matrix."""
    codec = groups["codec"]
    if not codec.nested:
        raise InputError("this code's matrix is that of a nested design; keep the option nested")
    if code.k < 2:
        raise InputError("one data bit leaves no width to choose; leave out --nested")
    conflicts = {
        "--invert": (codec.invert, _FLAGGED),
        "--address-bits": (codec.address_bits, _FLAGGED),
        "--poison": (codec.poison, _FLAGGED),
        "--flags parity": (codec.flags == "parity", "is a rule for single errors only"),
        "--soft-bits": (code.options.get("soft_bits"), "decodes the full width only"),
        "--emit c": ("c" in groups["files"].emit, "writes functions of one width"),
        "a RAM": ("ram" in groups, "keeps no width for its words, so it could not scrub them"),
    }
    for option, (given, reason) in conflicts.items():
        if given:
            raise InputError(f"--nested cannot go with {option}, which {reason}; leave out one")
    return code if "profile" in code.structure else nested_code(code)
