"""The drop-ins' figures, and their section of the data sheet."""

from collections.abc import Mapping
from typing import Any

from hdlgen.circuits.drop_in import drop_in_netlist
from hdlgen.design.design import Design
from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in.words import conditions, port_meanings, tie_texts
from hdlgen.emit.lines import TIE
from hdlgen.logic.luts.size import lut_size
from hdlgen.logic.measure import measure
from hdlgen.support.document import Heading, Part, Table


def drop_in_figures(design: Design, drop_in: DropIn) -> dict[str, Any]:
    net = drop_in_netlist(design, drop_in)
    size = measure(net, design.circuit.xor_fan_in)
    facts = {
        "module": drop_in.name,
        "role": drop_in.job,
        "file": drop_in.file,
        "ports": [port.name for port in drop_in.header.ports],
        "parameters": {parameter.name: parameter.value for parameter in drop_in.header.parameters},
        "tied": tie_texts(drop_in),
        "gates": size.gates,
        "depth": size.depth,
    }
    if design.circuit.maps_luts:
        luts = lut_size(net)
        facts["luts"] = {"inputs": design.circuit.lut_inputs, "count": luts.count, "levels": luts.levels}
    return facts


def drop_in_sections(design: Design, facts: Mapping[str, Any]) -> list[Part]:
    parts: list[Part] = []
    for drop_in, own in zip(design.drop_ins, facts.get("drop_ins", ()), strict=True):
        meanings = port_meanings(drop_in)
        rows = [
            [
                port.name,
                port.direction,
                "{}:{}".format(*port.bounds) if port.bounds else port.width,
                meanings[port.name],
            ]
            for port in drop_in.header.ports
        ]
        size = f"{own['gates']} gates in {own['depth']} levels"
        size += f", mapped to {own['luts']['count']} LUTs" if "luts" in own else ""
        sentences = [
            f"{drop_in.file} takes the place of the old {drop_in.job}, and needs no other file.",
            f"It has {size}.",
            *conditions(drop_in),
        ]
        parts += [
            Heading(f"Drop-in {drop_in.name}"),
            " ".join(sentences).replace(TIE, " "),
            Table(["port", "direction", "bits", "meaning"], rows),
        ]
    return parts
