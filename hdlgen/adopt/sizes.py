"""Old and new modules through the same flows, and the table of their sizes."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from typing import Any

from hdlgen.adopt.sides import Side, Sides
from hdlgen.logic.measure import measure
from hdlgen.report.cells import Library
from hdlgen.report.fpga import fpga_size
from hdlgen.report.synthesis import Synthesis, synthesise
from hdlgen.support import progress
from hdlgen.support.document import Table, print_document
from hdlgen.support.errors import ToolError
from hdlgen.support.tools import stopping_tools_on_error

Sizes = dict[str, dict[str, dict[str, Any]]]
"""By stage ("written", "synthesised", "fpga", "cells"), then by side ("old", "new")."""

_FIGURES = {"synthesised": ("count", "depth"), "fpga": ("count", "depth"), "cells": ("area", "delay_ps")}


@dataclass(frozen=True)
class Flows:
    target: str
    fpga: str | None
    library: Library | None
    seconds: float
    """Zero leaves synthesis out."""


def compare_sizes(modules: Mapping[str, Sides], flows: Flows) -> dict[str, Sizes]:
    """By role. A flow that fails gives a note in place of its figures."""
    jobs = [(role, name, side) for role, sides in modules.items() for name, side in sides.items()]
    sizes: dict[str, Sizes] = {role: {} for role in modules}
    with ThreadPoolExecutor(2) as pool, stopping_tools_on_error():
        results = pool.map(lambda job: _measured(f"the {job[1]} {job[0]}", job[2], flows), jobs)
        for (role, name, _), stages in zip(jobs, results, strict=True):
            for stage, figures in stages.items():
                sizes[role].setdefault(stage, {})[name] = figures
    return sizes


def _measured(title: str, side: Side, flows: Flows) -> dict[str, dict[str, Any]]:
    size, seconds = measure(side.net), flows.seconds
    stages: dict[str, dict[str, Any]] = {"written": {"count": size.gates, "depth": size.depth}}
    if not seconds:
        return stages
    progress.note(f"Synthesising {title}")
    text = cache(lambda: side.verilog(seconds))

    def run(stage: str, flow: Callable[[], dict[str, Any]]) -> None:
        try:
            stages[stage] = flow()
        except ToolError as error:
            note = str(error).removeprefix(f"{side.top}: ").replace("--timeout", "--synth-timeout")
            stages[stage] = {**dict.fromkeys(_FIGURES[stage]), "note": note}

    target, family, library = flows.target, flows.fpga, flows.library
    run("synthesised", lambda: synthesise(text(), side.top, Synthesis([target], seconds=seconds))[target])
    if family:
        run("fpga", lambda: fpga_size(text(), side.top, family, seconds))
    if library:
        run("cells", lambda: synthesise(text(), side.top, Synthesis([], library, seconds=seconds))["cells"])
    return stages


def size_lines(sizes: Mapping[str, Sizes], flows: Flows) -> list[str]:
    labels = {
        "written": "as written",
        "synthesised": f"synthesised to {flows.target}",
        "fpga": f"{flows.fpga} LUTs",
    }
    lines, cells, notes = [], [], []
    for role, stages in sizes.items():
        rows = [
            [labels[stage], *_row(stages[stage], "count", "depth")] for stage in labels if stage in stages
        ]
        lines.append(
            print_document([Table([role, "old gates", "new gates", "old depth", "new depth"], rows)])
        )
        cells += [[role, *_row(stages["cells"], "area", "delay_ps")]] if "cells" in stages else []
        for stage, sides in stages.items():
            for side, size in sides.items():
                if "note" in size:
                    kind = "" if stage == "synthesised" else f" from {labels.get(stage, 'the cell library')}"
                    missing = "delay" if size.get("area") else "figures"
                    notes.append(
                        f"No {side} {missing}{' of the decoder' * (role == 'decoder')}{kind}: {size['note']}"
                    )
                if other := size.get("other"):
                    listed = ", ".join(f"{count} {kind}" for kind, count in other.items())
                    notes.append(f"Beside its LUTs the {side} {role} has {listed}.")
    if flows.library and cells:
        headers = [flows.library.name, "old area", "new area", "old delay (ps)", "new delay (ps)"]
        lines.append(print_document([Table(headers, cells)]))
    return lines + notes


def _row(sides: Mapping[str, Mapping[str, Any]], *figures: str) -> list[Any]:
    values = [sides[side][figure] for figure in figures for side in ("old", "new")]
    return [f"{value:.10g}" if isinstance(value, float) else value for value in values]
