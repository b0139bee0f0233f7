"""The facts and figures of a design, as the plain data that `report --json` prints."""

from dataclasses import asdict, replace
from typing import Any

from hdlgen.algebra.gf2 import hex_word
from hdlgen.circuits.codec import Module, decoder_module, modules
from hdlgen.circuits.harmful_gates import Misreads, harmful_gates
from hdlgen.design.design import Design
from hdlgen.design.ports import FLAGS
from hdlgen.logic.luts.size import lut_size
from hdlgen.logic.measure import measure
from hdlgen.logic.netlist import Netlist
from hdlgen.report.bounds import bounds
from hdlgen.report.drop_in_sheet import drop_in_figures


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
        **(
            {"drop_ins": [drop_in_figures(design, each) for each in design.drop_ins]}
            if design.drop_ins
            else {}
        ),
    }


def _module_figures(design: Design, module: Module) -> dict[str, Any]:
    fan_in, least = design.circuit.xor_fan_in, bounds(design.code, module.role)
    size = measure(module.net, fan_in)
    facts = {"module": module.name, **asdict(size)}
    if module.role == "decoder":
        facts |= {f"{part}_depth": measure(net, fan_in).depth for part, net in _parts(module.net).items()}
    if module.role == "encoder":
        facts["harmful_gates"] = len(harmful_gates(module.net, Misreads(design, decoder_module(design).net)))
    if design.circuit.maps_luts:
        facts["luts"] = {"inputs": design.circuit.lut_inputs, **asdict(lut_size(module.net))}
        if module.role == "decoder":
            facts["luts"] |= {
                f"{part}_levels": lut_size(net).levels for part, net in _parts(module.net).items()
            }
    if module.role in design.companions:
        return facts
    if design.codec.detect_only:
        least = replace(least, nonlinear_outputs=min(least.nonlinear_outputs, 1))
    # Registers share the levels among the stages that hold gates.
    stages = max(1, sum(depth > 0 for depth in size.stage_depths))
    return facts | {
        "lower_bounds": {"gates": least.gates(fan_in), "depth": -(-least.depth(fan_in) // stages)}
    }


def _parts(decoder: Netlist) -> dict[str, Netlist]:
    """The data limits a read, while the flags can often wait."""
    ports = {"data": ("data_o",), "flag": FLAGS, "fault": ("fault_o",)}
    return {
        part: decoder.with_outputs({port: decoder.outputs[port] for port in own})
        for part, own in ports.items()
        if own[0] in decoder.outputs
    }
