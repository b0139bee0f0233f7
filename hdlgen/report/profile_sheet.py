"""Distance profiles as tables: in the data sheet of a nested design, and for `analyze --profile`."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from hdlgen.codes.nested import subcode
from hdlgen.codes.search.profile.optimum import ORDERS, STEPS, Profile, distance_profile
from hdlgen.design.design import Design
from hdlgen.support.document import Heading, Listing, Part, Table


def _width_figures(design: Design) -> list[dict[str, int]]:
    codes = [subcode(design.code, width) for width in range(1, design.code.k + 1)]
    corrects = [0 if design.codec.detect_only else code.promise.corrects for code in codes]
    return [
        {"width": code.k, "d": code.d, "corrects": most, "detects": code.d - 1 - most}
        for code, most in zip(codes, corrects, strict=True)
    ]


def nested_behaviour(design: Design) -> list[Part]:
    rules = [["a codeword of the width", "its data", 0, 0]]
    if not design.codec.detect_only:
        rules.append(["a correctable error away from one", "corrected", 1, 0])
    rows = [
        [*figures.values(), f"{row:0{design.code.n}b}"[::-1]]
        for figures, row in zip(_width_figures(design), design.code.g_rows, strict=True)
    ]
    return [
        Heading("Widths"),
        Table(["width", "distance", "bits corrected", "bits detected", "row added, bit 0 leftmost"], rows),
        Heading("Decoder behaviour"),
        Table(
            ["word", "data_o", "corrected_o", "uncorrectable_o"], [*rules, ["any other", "as received", 0, 1]]
        ),
        "syndrome_o is that of the whole code, so it can be zero while a flag is set.",
    ]


def profile_report(designs: Sequence[Design], steps: int | None) -> tuple[list[dict[str, Any]], list[Part]]:
    """What `analyze --profile` prints, as data and as text."""
    figures, blocks = [], list[Part]()
    for design in designs:
        profiles = [distance_profile(design, 2, order, STEPS if steps is None else steps) for order in ORDERS]
        figures.append({"name": design.name, **{p.order: asdict(p) | {"proved": p.proved} for p in profiles}})
        blocks += [Heading(design.name, 1), *(block for each in profiles for block in _profile(each))]
    return figures, blocks


def _profile(profile: Profile) -> list[Part]:
    unsettled = ", ".join(map(str, profile.unsettled))
    verdict = f"Only found: a greater distance is not ruled out at dimension {unsettled}."
    rows = zip(profile.distances[::-1], profile.generator, strict=True)
    lines = [f"{j:4}  {d:8}  {''.join(map(str, row))}" for j, (d, row) in enumerate(rows, 1)]
    return [
        Heading(f"Distance profile in {profile.order} order"),
        f"{', '.join(map(str, profile.distances))}. {'Proved optimal.' if profile.proved else verdict}",
        Listing(["rows  distance  generator matrix, bit 0 leftmost", *lines]),
    ]
