"""Distance profiles as tables: in the data sheet of a nested design, and for `analyze --profile`."""

from collections.abc import Mapping
from typing import Any

from hdlgen.codes.nested import subcode
from hdlgen.design.design import Design
from hdlgen.report.document import Block, Heading, Listing, Table


def width_figures(design: Design) -> list[dict[str, int]]:
    codes = [subcode(design.code, width) for width in range(1, design.code.k + 1)]
    corrects = [0 if design.codec.detect_only else code.promise.corrects for code in codes]
    return [
        {"width": code.k, "d": code.d, "corrects": most, "detects": code.d - 1 - most}
        for code, most in zip(codes, corrects, strict=True)
    ]


def nested_behaviour(design: Design) -> list[Block]:
    rules = [["a codeword of the width", "its data", 0, 0]]
    if not design.codec.detect_only:
        rules.append(["a correctable error away from one", "corrected", 1, 0])
    rows = [
        [*figures.values(), f"{row:0{design.code.n}b}"[::-1]]
        for figures, row in zip(width_figures(design), design.code.g_rows, strict=True)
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


def profile_section(profiles: Mapping[str, Any]) -> list[Block]:
    blocks: list[Block] = []
    for order, profile in profiles.items():
        open_at = ", ".join(map(str, profile["unsettled"]))
        verdict = (
            "Proved optimal." if profile["proved"] else f"Only found: not settled at dimension {open_at}."
        )
        rows = zip(profile["distances"][::-1], profile["generator"], strict=True)
        lines = [f"{j:4}  {d:8}  {''.join(map(str, row))}" for j, (d, row) in enumerate(rows, 1)]
        blocks += [
            Heading(f"Distance profile in {order} order"),
            f"{', '.join(map(str, profile['distances']))}. {verdict}",
            Listing(["rows  distance  generator matrix, bit 0 leftmost", *lines]),
        ]
    return blocks
