"""Circuit sizes beside the plain style, the peers and the targets: python benchmarks/circuits.py [--write]"""

import shutil
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import click
from circuit_figures import (
    GATE_TARGETS,
    GOLAY_DECODER_TARGET,
    MODULES,
    Case,
    Figures,
    hsiao,
    measure_case,
    peers,
)
from matplotlib.figure import Figure
from page import DOCS, replace_section
from workshop import Measured, Row, conclude, markdown

from hdlgen.report.plots import BLUE, GREY, ORANGE, plot
from hdlgen.support import progress
from hdlgen.support.document import Table
from hdlgen.support.files import write_files

OSU_CELLS = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"
STYLES = ("shared", "plain")
OTHER_CODES = {
    "Golay (23,12)": ("golay", (("length", 23),)),
    "Golay (24,12)": ("golay", (("length", 24),)),
    "RM(1,4)": ("rm", (("order", 1), ("log_length", 4))),
    "RM(1,5)": ("rm", (("order", 1), ("log_length", 5))),
    "RM(2,5)": ("rm", (("order", 2), ("log_length", 5))),
}
CELL_WIDTHS_IN_MANUAL = (32, 64, 128)

Results = dict[Case, Figures]


def cases(widths: Sequence[int], others: bool) -> Iterator[Case]:
    for style in STYLES:
        yield from (hsiao(width, module, style) for width in widths for module in MODULES)
        if others:
            for code in OTHER_CODES.values():
                yield from (Case(*code, module, style) for module in ("encoder", "exact"))


def shown(figure: Any) -> str:
    if figure is None:
        return "no answer"
    if isinstance(figure, tuple):
        return "/".join(str(part) for part in figure if part is not None)
    return str(figure)


def named(peer: tuple[Any, str]) -> str:
    return f"{shown(peer[0])} ({peer[1]})"


def within(figures: Sequence[int | None] | None, limits: Sequence[int | None]) -> bool:
    return figures is not None and all(
        figure is not None and (limit is None or figure <= limit)
        for figure, limit in zip(figures, limits, strict=True)
    )


def gates_table(results: Results, widths: Sequence[int]) -> Measured:
    rows = []
    for index, (module, label) in enumerate(MODULES.items()):
        for width in widths:
            ours, plain = (results[hsiao(width, module, style)] for style in STYLES)
            target = GATE_TARGETS[width][index]
            figures = [ours["bound"], ours["written"], ours.get("gates"), plain.get("gates")]
            met = within(ours.get("written" if module == "encoder" else "gates"), target)
            best = peers(width, module, "gates")[0]
            rows.append(Row([label, width, *map(shown, figures), named(best)], shown(target), met))
    return Measured(["module", "data bits", "bound", "as written", "synthesised", "plain", "best peer"], rows)


def cells_table(results: Results, widths: Sequence[int]) -> Measured:
    rows = []
    for module, label in MODULES.items():
        for width in widths:
            ours, plain = (results[hsiao(width, module, style)] for style in STYLES)
            cells = [label, width]
            for what in ("area", "delay"):
                cells += [shown(ours.get(what)), shown(plain.get(what)), named(peers(width, module, what)[0])]
            # Delay has no target here, because one mapping says too little about it.
            most = peers(width, module, "area")[0][0]
            met = within([ours.get("area")], [most])
            rows.append(Row(cells, f"area {most}", met, in_manual=width in CELL_WIDTHS_IN_MANUAL))
    beside = ["plain", "best peer"]
    return Measured(["module", "data bits", "area", *beside, "delay (ps)", *beside], rows)


def others_table(results: Results) -> Measured:
    rows = []
    for name, code in OTHER_CODES.items():
        for module, role in (("encoder", "encoder"), ("exact", "decoder")):
            ours, plain = (results[Case(*code, module, style)] for style in STYLES)
            figures = [ours["bound"], ours["written"], ours.get("gates"), plain.get("gates")]
            cells, target = [name, role, *map(shown, figures)], GOLAY_DECODER_TARGET
            if (name, role) == ("Golay (24,12)", "decoder"):
                rows.append(Row(cells, shown(target), within(ours.get("gates"), target)))
            else:
                rows.append(Row(cells))
    return Measured(["code", "module", "bound", "as written", "synthesised", "plain"], rows)


def headline_table(results: Results, widths: Sequence[int]) -> Table:
    def cell(width: int, module: str) -> str:
        ours, best = results[hsiao(width, module)].get("gates"), peers(width, module, "gates")[0][0]
        return f"**{shown(ours)}** ({shown(best)})"

    rows = [[width, *(cell(width, module) for module in MODULES)] for width in widths]
    return Table(["data bits", *MODULES.values()], rows)


def draw(results: Results, widths: Sequence[int], figure: Figure) -> None:
    grid, places = figure.subplots(2, len(MODULES), sharex=True, sharey="row"), range(len(widths))
    for (upper, lower), (module, title) in zip(grid.T, MODULES.items(), strict=True):
        ours, plain = ([results[hsiao(w, module, style)].get("gates") for w in widths] for style in STYLES)
        best = [peers(width, module, "gates")[0][0] for width in widths]
        lines = (
            ("best peer", best, ORANGE, "o-"),
            ("hdlgen --style plain", plain, GREY, "x:"),
            ("hdlgen", ours, BLUE, "o-"),
        )
        for label, sizes, colour, line in lines:
            gates, levels = zip(*(size or (float("nan"),) * 2 for size in sizes), strict=True)
            per_bit = [count / width for count, width in zip(gates, widths, strict=True)]
            upper.plot(places, per_bit, line, color=colour, label=label, markersize=4)
            lower.plot(places, levels, line, color=colour, markersize=4)
        upper.set_title(title)
        lower.set_xticks(places, map(str, widths))
        lower.set_xlabel("data bits")
    for row, label in zip(grid, ("gates per data bit", "levels"), strict=True):
        row[0].set(ylabel=label, ylim=(0, None))
        for axes in row:
            axes.grid(axis="y", color="#e6eaef")
    grid[0][0].legend(loc="upper left", reverse=True)


def parse_widths(context: click.Context, parameter: click.Parameter, text: str | None) -> list[int] | None:
    if text is None:
        return None
    words = {word.strip() for word in text.split(",")}
    if not words <= set(map(str, GATE_TARGETS)):
        raise click.BadParameter(f"the peers are recorded at {','.join(map(str, GATE_TARGETS))}")
    return sorted(map(int, words))


@click.command()
@click.option("--widths", callback=parse_widths, metavar="K,K", help="Measure only these Hsiao codes.")
@click.option("--jobs", type=click.IntRange(1), default=2, show_default=True, help="Processes to use.")
@click.option("--liberty", type=click.Path(exists=True, path_type=Path), default=OSU_CELLS, help="OSU cells.")
@click.option("--timeout", type=click.IntRange(1), default=120, show_default=True, help="Seconds per module.")
@click.option(
    "--write", is_flag=True, help="Update docs/benchmarks.md, docs/figures/circuits.svg and README.md."
)
def main(widths: list[int] | None, jobs: int, liberty: Path, timeout: int, write: bool) -> None:
    """Exits with 1 if a target is missed."""
    if write and widths:
        raise click.UsageError("--write needs a full run; leave out --widths")
    if not shutil.which("sta"):
        raise click.UsageError("delays need OpenSTA; run scripts/setup")
    chosen = widths or list(GATE_TARGETS)
    todo = list(cases(chosen, others=not widths))
    with ProcessPoolExecutor(jobs) as pool:
        measured = pool.map(partial(measure_case, liberty=liberty, seconds=timeout), todo)
        progress.enable()  # after the workers have started, so that they stay quiet
        results = dict(zip(todo, progress.track(measured, "modules", len(todo)), strict=True))
    for case, figures in results.items():
        if "error" in figures:
            progress.note(f"--style {case.style}: {figures['error']}")

    tables = {"gates": gates_table(results, chosen), "cells": cells_table(results, chosen)}
    if not widths:
        tables["others"] = others_table(results)
    if write:
        replace_section("../README.md", "headline", markdown(headline_table(results, chosen)))
        write_files({DOCS / "figures/circuits.svg": plot(partial(draw, results, chosen), 9, 4.8)})
    conclude(tables, write)


if __name__ == "__main__":
    main()
