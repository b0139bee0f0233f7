"""The families by name. To add one, write its function in a file of its own and list it here."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any

from hdlgen.codes.constructions.combine import kronecker, plotkin, span, squaring
from hdlgen.codes.constructions.granules import granule_widths, side_by_side
from hdlgen.codes.constructions.interleaved import MAX_LANES, interleaved
from hdlgen.codes.constructions.modify import dual, extend, puncture, shorten
from hdlgen.codes.constructions.product import product
from hdlgen.codes.families.bch import bch
from hdlgen.codes.families.d4 import d4
from hdlgen.codes.families.daec import daec
from hdlgen.codes.families.dram import dram
from hdlgen.codes.families.e18 import e18
from hdlgen.codes.families.golay import golay
from hdlgen.codes.families.hamming import hamming
from hdlgen.codes.families.hsiao import hsiao
from hdlgen.codes.families.matrix import matrix
from hdlgen.codes.families.ols import ols
from hdlgen.codes.families.panchenko import panchenko
from hdlgen.codes.families.parity import parity
from hdlgen.codes.families.qc import qc
from hdlgen.codes.families.reed_muller import rm
from hdlgen.codes.families.reed_solomon import rs
from hdlgen.codes.families.s4ed import s4ed
from hdlgen.codes.family import MAX_DATA_BITS
from hdlgen.codes.linear import LinearCode
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import Option, Parameter, parameters, shown

GROUPS: dict[str, tuple[Callable[..., LinearCode], ...]] = {
    "Codes for memories": (hsiao, hamming, parity, panchenko, daec, s4ed, rs, dram, bch, ols, golay, rm),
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

_SPLIT = "Several codes in one word"
Lanes = Annotated[
    int,
    Option(
        "Split the word over N interleaved codes, against bursts.", 1, MAX_LANES, metavar="N", topic=_SPLIT
    ),
]
Granule = Annotated[
    int | None,
    Option(
        "Give each N data bits their own code, so that they can be written alone.",
        1,
        MAX_DATA_BITS,
        metavar="N",
        topic=_SPLIT,
    ),
]


def family_options(family: str) -> dict[str, Parameter]:
    if family not in FAMILIES:
        raise InputError(f"there is no code family {shown(family)}; {suggest(family, FAMILIES)}")
    return parameters(FAMILIES[family]) | parameters(build_in_lanes)


def build_in_lanes(
    build: Callable[..., LinearCode],
    values: Mapping[str, Any],
    interleave: Lanes = 1,
    granule: Granule = None,
) -> LinearCode:
    total = values.get("data_bits")
    if granule is None or total is None or total <= granule:
        whole = _interleaved(build, values, interleave)
        if granule is None or whole.k <= granule:
            return whole
        if "data_bits" not in values:
            raise InputError(
                f"this code has {whole.k} data bits and no -k, so none fits a granule of {granule}; "
                "leave out --granule, or use a family that takes -k"
            )
        total = whole.k
    widths = granule_widths(total, granule)
    by_width = {width: _granule(build, values, interleave, width) for width in dict.fromkeys(widths)}
    return side_by_side(tuple(by_width[width] for width in widths))


def _granule(
    build: Callable[..., LinearCode], values: Mapping[str, Any], interleave: int, width: int
) -> LinearCode:
    try:
        return _interleaved(build, {**values, "data_bits": width}, interleave)
    except InputError as error:
        raise InputError(f"--granule needs the code for -k {width}: {error}") from None


def _interleaved(build: Callable[..., LinearCode], values: Mapping[str, Any], interleave: int) -> LinearCode:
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
