import importlib
import re
from itertools import product

import pytest
from click.testing import CliRunner
from helpers import ROOT

from hdlgen.report.cells import Surroundings

INVERTER = "module flip (input a, output y); assign y = ~a; endmodule"
REGISTER = "module hold (input clk, input a, output reg y); always @(posedge clk) y <= a; endmodule"


@pytest.fixture
def cells(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    monkeypatch.setattr("hdlgen.support.progress.enable", lambda: None)
    return importlib.import_module("cells")


def test_a_curve_keeps_the_points_that_nothing_beats(cells):
    points = [cells.Point(*pair) for pair in [(12, 7), (10, 9), (10, 8), (15, 7), (13, 9), (20, 5), (12, 7)]]
    assert cells.curve(points) == [(10, 8), (12, 7), (20, 5)]


def test_an_inverter_has_the_area_and_delay_of_the_library_s_table(cells):
    path, _ = cells.OSU["osu018"]

    def measured(driver, load_ff):
        bench = cells.read_bench(path, Surroundings(driver, load_ff))
        return cells.map_module([INVERTER], "flip", bench, 300, ["strash; amap -m"])[0]

    light, heavy, weakly_driven = measured("INVX8", 25), measured("INVX8", 150), measured("INVX1", 25)
    assert light.area == 16
    # cell_rise of INVX1 at its fastest input slope, 60 ps. An INVX8 gives a somewhat faster one.
    assert light.delay_ps == pytest.approx(74, abs=15)
    assert heavy.delay_ps == pytest.approx(285, abs=15)
    assert weakly_driven.delay_ps > light.delay_ps + 10


@pytest.mark.parametrize("library", ["osu018", "osu035", "osu050"])
def test_each_load_is_four_inverters(cells, library):
    bench = cells.read_bench(*cells.OSU[library])
    picofarads = re.search(r"cell \(INVX1\).*? capacitance : ([\d.]+)", bench.library.text, re.DOTALL)[1]
    assert bench.surroundings.load_ff == round(4000 * float(picofarads))


def test_the_decoder_s_curve_lies_below_that_of_the_plain_style(cells):
    bench = cells.read_bench(*cells.OSU["osu035"])
    ours, plain = (
        cells.curve(cells.map_module(*cells.hsiao_source("exact", 16, style), bench, 300))
        for style in cells.STYLES
    )
    assert len(ours) > 1
    for point in plain:
        assert any(own.area < point.area and own.delay_ps < point.delay_ps for own in ours), point


def test_the_table_and_the_plot_show_each_curve(cells):
    by_style = {"shared": [(90, 500), (130, 400), (140, 450)], "plain": [(100, 600), (150, 320)]}
    results = {
        cells.Case(*key): [cells.Point(*pair) for pair in by_style[key[2]]]
        for key in product(cells.MODULES, [64], by_style, cells.OSU)
    }
    assert cells.ends_table(results, [64], ["osu018"]).rows[0] == ["encoder", 64, "90 (-10%)", "400 (+25%)"]
    figure = cells.Figure(layout="constrained")
    cells.draw(results, figure)
    curves = [list(axes.lines[1].get_xdata()) for axes in figure.axes]
    assert curves == [[500, 400]] * 9


@pytest.mark.parametrize(
    ("source", "arguments", "status", "text"),
    [
        (INVERTER, ["--top", "flip", "--driver", "INVX2"], 0, "| osu018_stdcells | 16 "),
        (REGISTER, ["--top", "hold", "--driver", "INVX2"], 2, "give a combinational module"),
        (INVERTER, ["--top", "flip", "--driver", "INV_X2"], 2, "has no cell 'INV_X2'"),
        (INVERTER, ["--top", "a b", "--driver", "INVX2"], 2, "no plain module name"),
        (INVERTER, ["--top", "flip"], 2, "together"),
        (INVERTER, ["--driver", "INVX2"], 2, "together with --top"),
        (INVERTER, ["--top", "flip", "--driver", "INVX2", "--write"], 2, "needs a full run"),
    ],
)
def test_a_user_s_module_and_library(cells, tmp_path, source, arguments, status, text):
    (file := tmp_path / "own.v").write_text(source)
    library = ["--liberty", str(cells.OSU["osu018"][0]), "--load", "10"]
    run = CliRunner().invoke(cells.main, [str(file), *library, *arguments])
    assert run.exit_code == status and text in run.output, run.output
