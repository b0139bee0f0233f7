"""The tables of figures, for one design or several."""

from collections.abc import Sequence
from typing import Any

from hdlgen.design.ports import ROLES
from hdlgen.support.document import Heading, Part, Table

_MAPPINGS = {"gates": "gates", "lut4": "LUT4", "lut6": "LUT6"}


def size_table(designs: Sequence[dict[str, Any]]) -> Table:
    rows = [
        [
            *(m["module"], m["gates"], m["lower_bounds"]["gates"], m["depth"], m["lower_bounds"]["depth"]),
            *(*m["gates_by_kind"].values(), m["xor_depth"]),
        ]
        for m in _modules(designs)
    ]
    return Table(["module", "gates", "bound", "depth", "bound", "XOR", "AND", "OR", "XOR depth"], rows)


def lut_table(facts: dict[str, Any]) -> Table:
    modules = [each for each in facts.values() if isinstance(each, dict) and "luts" in each]
    rows = [[m["module"], m["luts"]["count"], m["luts"]["levels"]] for m in modules]
    return Table(["module", f"LUT{modules[0]['luts']['inputs']}s", "levels"], rows)


def synthesis_section(designs: Sequence[dict[str, Any]]) -> list[Part]:
    """Nothing, unless the figures include synthesis."""
    modules = [each for facts in designs for each in facts.values() if isinstance(each, dict)]
    results = [(m["module"], m["synthesis"]) for m in modules if "synthesis" in m]
    if not results:
        return []
    rows = [
        [name, label, result[flow]["count"], result[flow]["depth"], result[flow].get("depth_bound")]
        for name, result in results
        for flow, label in _MAPPINGS.items()
    ]
    blocks: list[Part] = [
        Heading("After synthesis"),
        Table(["module", "mapped to", "count", "levels", "bound on levels"], rows),
        f"The Verilog on disk, through {results[0][1]['tool']} and ABC. Gates have two inputs. "
        "Inverters and flip-flops are not counted, and levels end at a flip-flop.",
    ]
    if any(result["flip_flops"] for _, result in results):
        blocks.append(Table(["module", "flip-flops"], [[name, r["flip_flops"]] for name, r in results]))
    cells = [(name, result["cells"]) for name, result in results if "cells" in result]
    return blocks + (_cells_section(cells) if cells else [])


def _cells_section(cells: Sequence[tuple[str, dict[str, Any]]]) -> list[Part]:
    rows = [
        [name, f"{c['area']:.10g}", "not measured" if c["delay_ps"] is None else c["delay_ps"]]
        for name, c in cells
    ]
    first = cells[0][1]
    timing = first.get("note", "Delay is OpenSTA's longest path, without wires or output loads.")
    return [
        Heading("Standard cells"),
        Table(["module", "area", "delay (ps)"], rows),
        f"Mapped to {first['library']}; area is in the library's unit. {timing}",
    ]


def _modules(designs: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    return [facts[role] for facts in designs for role in ROLES]
