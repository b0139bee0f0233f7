"""The facts and figures of a design, as the plain data that `report --json` prints."""

from dataclasses import asdict, replace
from typing import Any

from hdlgen.algebra.gf2 import hex_word
from hdlgen.circuits.codec import Module, modules
from hdlgen.design.design import Design
from hdlgen.logic.measure import measure
from hdlgen.report.bounds import bounds


def figures(design: Design) -> dict[str, Any]:
    code = design.code
    return {
        "name": design.name,
        "family": code.family,
        "n": code.n,
        "k": code.k,
        "d": code.d,
        "promise": str(code.promise),
        "notes": list(code.notes),
        "fingerprint": design.fingerprint,
        "options": design.options,
        "h_rows": [hex_word(row, code.n) for row in code.h_rows],
        "row_weights": [row.bit_count() for row in code.h_rows],
        **{module.role: _module_figures(design, module) for module in modules(design)},
        **({design.wrapper.role: design.wrapper.figures(design)} if design.wrapper else {}),
    }


def _module_figures(design: Design, module: Module) -> dict[str, Any]:
    fan_in, least = design.circuit.xor_fan_in, bounds(design.code, module.role)
    size = measure(module.net, fan_in)
    if module.role in design.companions:
        return {"module": module.name, **asdict(size)}
    if design.codec.detect_only:
        least = replace(least, nonlinear_outputs=min(least.nonlinear_outputs, 1))
    # Registers share the levels among the stages that hold gates.
    stages = max(1, sum(depth > 0 for depth in size.stage_depths))
    return {
        "module": module.name,
        **asdict(size),
        "lower_bounds": {"gates": least.gates(fan_in), "depth": -(-least.depth(fan_in) // stages)},
    }
