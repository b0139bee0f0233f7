"""What benchmarks/circuits.py compares: our figures, the peers' recorded ones, and the targets."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.emit.verilog import print_module
from hdlgen.logic.measure import measure
from hdlgen.project.catalogue import make_design
from hdlgen.report.bounds import bounds
from hdlgen.report.cells import read_library
from hdlgen.report.synthesis import Synthesis, synthesise
from hdlgen.support.errors import ToolError

Figures = dict[str, Any]
"""By measure: `written`, `bound` and `gates` as (count, levels); `area`; `delay`."""

MODULES = {"encoder": "encoder", "parity": "decoder, parity flags", "exact": "decoder, exact flags"}

# (gates, levels) of each of MODULES. None sets no target.
# An encoder is judged as written, and a decoder after synthesis.
GATE_TARGETS = {
    16: ((31, 3), (101, 8), (112, 10)),
    32: ((66, 4), (179, 9), (198, 11)),
    64: ((132, 5), (325, 9), (348, 11)),
    128: ((263, 6), (615, 11), (670, 13)),
    256: ((528, 7), (1177, None), (1280, None)),
    512: ((1062, 8), (2247, 14), (2450, None)),
}
GOLAY_DECODER_TARGET = (900, 20)


@dataclass(frozen=True)
class Case:
    family: str
    code_options: tuple[tuple[str, int], ...]
    module: str
    style: str = "shared"


def hsiao(width: int, module: str, style: str = "shared") -> Case:
    return Case("hsiao", (("data_bits", width),), module, style)


def measure_case(case: Case, liberty: Path, seconds: int) -> Figures:
    """A synthesis that fails or runs out of time leaves its figures out and its message under `error`."""
    options = {"flags": "parity" if case.module == "parity" else "exact", "style": case.style}
    design = make_design(case.family, dict(case.code_options) | options)
    module = encoder_module(design) if case.module == "encoder" else decoder_module(design)
    size, least = measure(module.net), bounds(design.code, module.role)
    figures: Figures = {"written": (size.gates, size.depth), "bound": (least.gates(), least.depth())}
    library = read_library(liberty) if case.family == "hsiao" else None
    try:
        verilog = print_module(module.net, module.name, [])
        result = synthesise(verilog, module.name, Synthesis(["gates"], library, seconds=seconds))
    except ToolError as error:
        return figures | {"error": str(error)}
    figures["gates"] = (result["gates"]["count"], result["gates"]["depth"])
    if library:
        figures |= {"area": round(result["cells"]["area"]), "delay": result["cells"]["delay_ps"]}
    return figures


def peers(width: int, module: str, what: str) -> list[tuple[Any, str]]:
    """Each peer's figure and name, best first."""
    lines = Path(__file__).with_name("peers.csv").read_text().splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return sorted(
        (
            (int(row[what]), int(row[f"{what}_levels"])) if f"{what}_levels" in row else int(row[what]),
            row["peer"],
        )
        for row in rows
        if (int(row["data_bits"]), row["module"]) == (width, module)
    )
