"""The families by name. To add one, write its function in a file of its own and list it here."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Annotated, Any

from hdlgen.codes.bch import bch
from hdlgen.codes.constructions.combine import kronecker, plotkin, span, squaring
from hdlgen.codes.constructions.modify import dual, extend, puncture, shorten
from hdlgen.codes.d4 import d4
from hdlgen.codes.daec import daec
from hdlgen.codes.e18 import e18
from hdlgen.codes.family import MAX_DATA_BITS
from hdlgen.codes.golay import golay
from hdlgen.codes.hamming import hamming
from hdlgen.codes.hsiao import hsiao
from hdlgen.codes.interleaved import MAX_LANES, interleaved
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.matrix import matrix
from hdlgen.codes.panchenko import panchenko
from hdlgen.codes.parity import parity
from hdlgen.codes.product import product
from hdlgen.codes.qc import qc
from hdlgen.codes.reed_muller import rm
from hdlgen.codes.reed_solomon import rs
from hdlgen.codes.s4ed import s4ed
from hdlgen.codes.spec import recorded
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import Option, Parameter, checked, parameters, shown

GROUPS: dict[str, tuple[Callable[..., LinearCode], ...]] = {
    "Codes for memories": (hsiao, hamming, parity, panchenko, daec, s4ed, rs, bch, golay, rm),
    "A code that you have": (matrix,),
    "Codes from other codes": (
        product,
        interleaved,
        kronecker,
        plotkin,
        squaring,
        dual,
        shorten,
        puncture,
        extend,
        span,
    ),
    "Codes from the literature": (d4, e18, qc),
}

FAMILIES = {build.__name__: build for group in GROUPS.values() for build in group}

Lanes = Annotated[
    int, Option("Split the word over N interleaved codes, against bursts.", 1, MAX_LANES, metavar="N")
]


def family_options(family: str) -> dict[str, Parameter]:
    if family not in FAMILIES:
        raise InputError(f"there is no code family {shown(family)}; {suggest(family, FAMILIES)}")
    return parameters(FAMILIES[family]) | parameters(_build)


def make_code(family: str, options: Mapping[str, Any]) -> LinearCode:
    known = family_options(family)
    if "data_bits" in known:
        # The family's own limit applies to one lane.
        known["data_bits"] = replace(
            known["data_bits"], option=replace(known["data_bits"].option, high=MAX_DATA_BITS)
        )
    values = checked(known, options, family)
    code = _build(
        FAMILIES[family], {key: values[key] for key in parameters(FAMILIES[family])}, values["interleave"]
    )
    return replace(code, family=family, options={name: recorded(value) for name, value in values.items()})


def _build(build: Callable[..., LinearCode], values: Mapping[str, Any], interleave: Lanes = 1) -> LinearCode:
    total = values.get("data_bits")
    if total is None:
        lanes = [build(**values)] * interleave
    else:
        widths = [len(range(index, total, interleave)) for index in range(interleave)]
        if total < interleave:
            raise InputError(f"{total} data bits do not fill {interleave} lanes; lower --interleave")
        by_width = {width: _lane(build, values, width) for width in dict.fromkeys(widths)}
        lanes = [by_width[width] for width in widths]
        if lanes[0].r != lanes[-1].r:
            raise InputError(
                f"lanes of {widths[0]} and {widths[-1]} data bits have unequal check bits, so they do not "
                f"interleave evenly; use -k {widths[0] * interleave} and tie the spare bits to zero"
            )
    return interleaved(tuple(lanes)) if interleave > 1 else lanes[0]


def _lane(build: Callable[..., LinearCode], values: Mapping[str, Any], width: int) -> LinearCode:
    try:
        return build(**{**values, "data_bits": parameters(build)["data_bits"].check(width)})
    except InputError as error:
        if width == values["data_bits"]:
            raise
        raise InputError(
            f"for one lane, with {width} of the {values['data_bits']} data bits: {error}"
        ) from None
