"""What `report --html` shows: the designs side by side, then each one's data sheet with drawings."""

from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING, Any

from hdlgen.circuits.codec import encoder_module
from hdlgen.design.design import Design
from hdlgen.design.ports import ROLES
from hdlgen.report.drawings import draw_matrix, draw_network
from hdlgen.report.html import print_html
from hdlgen.report.plots import BLUE, INK, plot
from hdlgen.report.sheet import data_sheet
from hdlgen.support.document import Heading, Part, Picture, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_DRAWN_GATES = 100

_MEASURES = list(product(ROLES, ("gates", "depth")))


def print_page(designs: Sequence[Design], facts: Sequence[dict[str, Any]]) -> str:
    blocks: list[Part] = []
    if len(designs) > 1:
        blocks += [Heading("Side by side", 1), _comparison(facts), _against_bounds(facts)]
    for design, own in zip(designs, facts, strict=True):
        sheet = data_sheet(design, own, _matrix(design, own))
        if len(designs) == 1:
            sheet.insert(sheet.index(Heading("Size")) + 1, _against_bounds(facts))
        end = sheet.index(Heading("Rebuild"))
        blocks += [*sheet[:end], Heading("XOR network of the encoder"), _network(design, own), *sheet[end:]]
    return print_html(", ".join(design.name for design in designs), blocks)


def _comparison(facts: Sequence[dict[str, Any]]) -> Table:
    columns = [_column(own) for own in facts]
    rows = [[label, *(column[label] for column in columns)] for label in columns[0]]
    return Table(["", *(own["name"] for own in facts)], rows)


def _column(facts: dict[str, Any]) -> dict[str, object]:
    column = {"code": f"{facts['family']} ({facts['n']},{facts['k']})", "distance": facts["d"]}
    column |= {name: facts["options"][name] for name in ("flags", "style", "target")}
    for role in ROLES:
        module = facts[role]
        for key in ("gates", "depth"):
            column[f"{role} {key} (bound)"] = f"{module[key]} ({module['lower_bounds'][key]})"
        result = module.get("synthesis", {})
        for key, label in (("gates", "synthesised gates"), ("lut4", "LUT4"), ("lut6", "LUT6")):
            if key in result:
                column[f"{role} {label} / levels"] = f"{result[key]['count']} / {result[key]['depth']}"
        if "cells" in result:
            column[f"{role} cell area"] = f"{result['cells']['area']:.10g}"
            if result["cells"]["delay_ps"] is not None:
                column[f"{role} delay (ps)"] = result["cells"]["delay_ps"]
    return column


def _against_bounds(facts: Sequence[dict[str, Any]]) -> Picture:
    def draw(figure: "Figure") -> None:
        places = range(len(facts))
        for index, (role, key) in enumerate(_MEASURES):
            axes = figure.add_subplot(1, len(_MEASURES), index + 1)
            values = [own[role][key] for own in facts]
            least = [own[role]["lower_bounds"][key] for own in facts]
            bars = axes.barh(places, values, 0.62, color="#a9c6e8", label="as written")
            axes.barh(places, least, 0.26, color=BLUE, label="lower bound")
            labels = [f"{value} ({bound})" for value, bound in zip(values, least, strict=True)]
            axes.bar_label(bars, labels, padding=3, color=INK)
            axes.set(title=f"{role} {key}", xlim=(0, 1.7 * max(1, *values)), xticks=[])
            axes.set_yticks(places, [_shortened(own["name"]) if index == 0 else "" for own in facts])
            axes.set_ylim(len(facts) - 0.5, -0.5)
            axes.tick_params(length=0)
            axes.spines["bottom"].set_visible(False)

    caption = "Light bars: gates and depth as written. Dark bars and brackets: their lower bounds."
    return Picture(plot(draw, 10.6, 0.45 + 0.36 * len(facts)), caption)


def _shortened(name: str) -> str:
    return name if len(name) <= 28 else f"{name[:14]}...{name[-11:]}"


def _matrix(design: Design, facts: dict[str, Any]) -> Picture:
    weights = sorted({min(facts["row_weights"]), max(facts["row_weights"])})
    colours = " Data bits are blue and check bits orange." if design.code.systematic else ""
    return Picture(
        draw_matrix(design.code),
        f"A row for each syndrome bit and a column for each codeword bit.{colours} "
        f"A row has {' to '.join(map(str, weights))} ones.",
    )


def _network(design: Design, facts: dict[str, Any]) -> Part:
    gates = facts["encoder"]["gates"]
    if not gates:
        return "The encoder has no gates."
    if gates > MOST_DRAWN_GATES:
        return f"Networks of up to {MOST_DRAWN_GATES} gates are drawn; this one has {gates}."
    if design.codec.nested:
        return "Only networks of XORs are drawn, and this one also masks the data."
    caption = "Filled gates are shared, and orange ones drive outputs. Inverters and registers are left out."
    return Picture(draw_network(encoder_module(design).net), caption)
