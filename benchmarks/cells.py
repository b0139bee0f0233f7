"""Area against delay on cell libraries: python benchmarks/cells.py [--write] [FILE... --top MODULE]"""

from collections.abc import Sequence
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

import click
from cell_curves import OSU, Bench, Point, curve, map_module, read_bench
from circuit_figures import MODULES
from matplotlib.figure import Figure
from page import DOCS, replace_section
from workshop import Workshop, markdown, workshop

from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.emit.verilog import print_module
from hdlgen.project.catalogue import make_design
from hdlgen.report.cells import Surroundings
from hdlgen.report.plots import BLUE, ORANGE, plot
from hdlgen.support.document import Table
from hdlgen.support.files import write_files
from hdlgen.support.text import read_text

WIDTHS = (32, 64, 128)
PLOTTED_WIDTH = 64
LIBRARY_IN_MANUAL = "osu018"
STYLES = {"shared": ("hdlgen", BLUE), "plain": ("hdlgen --style plain", ORANGE)}
MOST_SECONDS = 900


class Case(NamedTuple):
    module: str
    width: int
    style: str
    library: str


Results = dict[Case, list[Point]]


def hsiao_source(module: str, width: int, style: str) -> tuple[list[str], str]:
    flags = "parity" if module == "parity" else "exact"
    design = make_design("hsiao", {"data_bits": width, "flags": flags, "style": style})
    built = encoder_module(design) if module == "encoder" else decoder_module(design)
    return [print_module(built.net, built.name, [])], built.name


def measure_codecs(shop: Workshop, widths: Sequence[int], benches: dict[str, Bench]) -> Results:
    sources = {key: hsiao_source(*key) for key in product(MODULES, widths, STYLES)}
    cases = [Case(*key, library) for key in sources for library in benches]
    jobs = [(*sources[case[:3]], benches[case.library], MOST_SECONDS) for case in cases]
    return dict(zip(cases, shop.each("modules", map_module, jobs), strict=True))


def ends_table(results: Results, widths: Sequence[int], libraries: Sequence[str]) -> Table:
    def beside(ours: float, plain: float) -> str:
        return f"{ours:.0f} ({ours / plain - 1:+.0%})".replace("-0%", "0%").replace("+0%", "0%")

    rows = []
    for module, width in product(MODULES, widths):
        pairs = [[curve(results[Case(module, width, style, name)]) for style in STYLES] for name in libraries]
        areas = [beside(ours[0].area, plain[0].area) for ours, plain in pairs]
        delays = [beside(ours[-1].delay_ps, plain[-1].delay_ps) for ours, plain in pairs]
        rows.append([MODULES[module], width, *areas, *delays])
    ends = (f"{end}, {name}" for end in ("area", "ps") for name in libraries)
    return Table(["module", "data bits", *ends], rows)


def curves_table(shop: Workshop, files: Sequence[Path], top: str, benches: dict[str, Bench]) -> Table:
    sources = [read_text(file) for file in files]
    measured = shop.each("libraries", map_module, [(sources, top, b, MOST_SECONDS) for b in benches.values()])
    rows = [
        [name, f"{point.area:.10g}", point.delay_ps]
        for name, points in zip(benches, measured, strict=True)
        for point in curve(points)
    ]
    return Table(["library", "area", "ps"], rows)


def draw(results: Results, figure: Figure) -> None:
    grid = figure.subplots(len(OSU), len(MODULES))
    for axes, (library, module) in zip(grid.flat, product(OSU, MODULES), strict=True):
        for style, (label, colour) in STYLES.items():
            points = results[Case(module, PLOTTED_WIDTH, style, library)]
            for shown, look in (
                (points, {"linestyle": "", "alpha": 0.3}),
                (curve(points), {"drawstyle": "steps-pre", "label": label}),
            ):
                delays, areas = [point.delay_ps for point in shown], [point.area / 1000 for point in shown]
                axes.plot(delays, areas, marker="o", markersize=4, color=colour, **look)
        axes.set_title(f"{MODULES[module]}, {library}")
        axes.grid(color="#e6eaef")
    figure.supxlabel("delay (ps)", fontsize="medium")
    figure.supylabel("area (thousands of the library's unit)", fontsize="medium")
    figure.legend(*grid[0][0].get_legend_handles_labels(), loc="outside upper center", ncols=len(STYLES))


_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.argument("files", nargs=-1, type=_FILE)
@click.option("--top", help="Measure this combinational module of FILES, and no Hsiao codes.")
@click.option("-k", "widths", type=click.IntRange(4), multiple=True, help="Data bits. Repeatable.")
@click.option("--liberty", type=_FILE, help="Use this library, and not the three of OSU.")
@click.option("--driver", metavar="CELL", help="The cell of --liberty that drives each input.")
@click.option("--load", type=click.FloatRange(0), help="With --liberty, the load on each output in fF.")
@click.option("--jobs", type=click.IntRange(1), default=2, show_default=True, help="Tools to run at once.")
@click.option("--write", is_flag=True, help="Update docs/benchmarks.md and docs/figures/cells.svg.")
def main(
    files: tuple[Path, ...],
    top: str | None,
    widths: tuple[int, ...],
    liberty: Path | None,
    driver: str | None,
    load: float | None,
    jobs: int,
    write: bool,
) -> None:
    if bool(files) != bool(top) or (files and widths):
        raise click.UsageError("give FILES together with --top, and without -k")
    if len({option is None for option in (liberty, driver, load)}) > 1:
        raise click.UsageError("give --liberty, --driver and --load together")
    if write and (files or widths or liberty):
        raise click.UsageError("--write needs a full run; leave out FILES, -k and --liberty")
    libraries = {liberty.stem: (liberty, Surroundings(driver, load))} if liberty else OSU
    with workshop(jobs) as shop:
        benches = {name: read_bench(*library) for name, library in libraries.items()}
        if top:
            table = curves_table(shop, files, top, benches)
        else:
            results = measure_codecs(shop, widths or WIDTHS, benches)
            table = ends_table(results, widths or WIDTHS, list(benches))
    print(markdown(table))
    if write:
        ends = ends_table(results, WIDTHS, [LIBRARY_IN_MANUAL])
        replace_section("benchmarks.md", "cell-curves", markdown(ends))
        write_files({DOCS / "figures/cells.svg": plot(partial(draw, results), 9, 7)})


if __name__ == "__main__":
    main()
