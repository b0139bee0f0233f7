"""Mapping one module to a cell library in several ways, from least area to least delay."""

import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from hdlgen.report.cells import Library, Surroundings, chip_area, longest_path, read_library
from hdlgen.report.mapped import count_flip_flops
from hdlgen.support.errors import InputError
from hdlgen.support.yosys import run_yosys

_OSU_FOLDER = Path("/usr/share/qflow/tech")
# Each load is the input capacitance of four INVX1.
OSU = {
    "osu018": (_OSU_FOLDER / "osu018/osu018_stdcells.lib", Surroundings("INVX2", 37)),
    "osu035": (_OSU_FOLDER / "osu035/osu035_stdcells.lib", Surroundings("INVX2", 54)),
    "osu050": (_OSU_FOLDER / "osu050/osu05_stdcells.lib", Surroundings("INVX2", 64)),
}

_AS_WRITTEN = "strash; &get -n; &nf; &put"
_REWRITTEN = "strash; &get -n; &fraig -x; &put; dc2; strash; &get -n; &dch; &nf; &put"
_REBALANCED = "strash; &get -n; &st; &syn2; &synch2; &nf; &put"


def _buffered(recipe: str, fan_out: int) -> str:
    return f"{recipe}; topo; buffer -p -N {fan_out}; upsize; dnsize"


RECIPES = (
    "strash; amap -m",
    "strash; dc2; dch; amap -m",
    *(_buffered(_AS_WRITTEN, fan_out) for fan_out in (10, 4, 3, 2)),
    *(_buffered(recipe, fan_out) for recipe in (_REWRITTEN, _REBALANCED) for fan_out in (10, 3)),
)


class Bench(NamedTuple):
    library: Library
    surroundings: Surroundings


class Point(NamedTuple):
    area: float
    delay_ps: int


def read_bench(path: Path, surroundings: Surroundings) -> Bench:
    library, driver = read_library(path), surroundings.driver
    if not (re.fullmatch(r"\w+", driver) and re.search(rf'\bcell\s*\(\s*"?{driver}"?\s*\)', library.text)):
        raise InputError(f"{path} has no cell {driver!r}; give --driver one of its inverters or buffers")
    return Bench(library, surroundings)


def map_module(
    sources: Sequence[str], top: str, bench: Bench, seconds: float, recipes: Sequence[str] = RECIPES
) -> list[Point]:
    """A point for each recipe. The module has to be combinational."""
    if not re.fullmatch(r"\w+", top):
        raise InputError(f"{top!r} is no plain module name; use letters, digits and underscores")
    library, surroundings = bench
    files = {f"{number}.sv": source for number, source in enumerate(sources)}
    script = [f"read_verilog -sv {name}" for name in files]
    script += [f"synth -flatten -noabc -top {top}", "write_json generic.json", "design -save generic"]
    files["cells.lib"] = library.text
    files["ports.constr"] = f"set_driving_cell {surroundings.driver}\nset_load {surroundings.load_ff}\n"
    results = ["generic.json"]
    for number, recipe in enumerate(recipes):
        files[f"{number}.abc"] = recipe + "\n"
        results += [f"{number}.txt", f"{number}.vg"]
        script += [
            "design -load generic",
            f"abc -liberty cells.lib -constr ports.constr -script {number}.abc",
            "setattr -unset keep_hierarchy; setattr -mod -unset keep_hierarchy; flatten",
            "splitnets; opt_clean -purge",
            f"tee -o {number}.txt stat -liberty cells.lib",
            f"write_verilog -noattr -noexpr -simple-lhs {number}.vg",
        ]
    texts = run_yosys(script, files, results, seconds=seconds)
    if any(map(count_flip_flops, json.loads(texts["generic.json"])["modules"].values())):
        raise InputError(f"{top} has flip-flops or latches; give a combinational module")
    points = []
    for number in range(len(recipes)):
        delay = longest_path(texts[f"{number}.vg"], top, [], library, seconds, surroundings)
        if delay is None:
            raise InputError("delays need OpenSTA; run scripts/setup")
        points.append(Point(chip_area(texts[f"{number}.txt"], library), delay))
    return points


def curve(points: Iterable[Point]) -> list[Point]:
    """The points that no other beats in both area and delay, the smallest first and the fastest last."""
    best: list[Point] = []
    for point in sorted(points):
        if not best or point.delay_ps < best[-1].delay_ps:
            best.append(point)
    return best
