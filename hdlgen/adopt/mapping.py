"""The wiring that was found, for the user to check against the design around the old modules."""

from collections.abc import Mapping, Sized
from typing import Any

from hdlgen.adopt.decoder import OldDecoder
from hdlgen.adopt.matching.pins import all_pins, by_port, describe, free_pins, pins_behind, port_values
from hdlgen.adopt.recovery import Recovered
from hdlgen.design.design import Design
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import OldModule

Mapped = dict[str, dict[str, Any]]
"""By "encoder" and "decoder". Inputs are by the new port, and outputs by the old one."""


def mapping(design: Design, encoder: Recovered, decoder: OldDecoder | None) -> Mapped:
    name, code, wiring = design.port_name, design.code, encoder.wiring
    stored = name("code_o") + f"[{code.n - 1}:{code.k}]" * (encoder.holds == "check")
    inputs = {name("data_i"): wiring.data, name("addr_i"): wiring.address}
    outputs = {describe(encoder.module.net.outputs, wiring.stored): stored}
    found = {"encoder": _module(encoder.module, inputs, wiring.held, outputs)}
    if decoder:
        layout = decoder.layout
        whole = len(layout.stored) == code.n
        word = [layout.stored[p] for p in (range(code.n) if whole else code.data_positions) if layout.stored]
        inputs = {
            name("code_i") if whole else f"the data in {name('code_i')}": word,
            f"the syndrome of {name('code_i')}": list(layout.syndrome),
            name("addr_i"): list(layout.address),
        }
        meanings = {port: decoder.outputs[port].meaning for port in decoder.module.net.outputs}
        found["decoder"] = _module(decoder.module, inputs, layout.held, meanings)
    return found


def _module(
    module: OldModule,
    inputs: Mapping[str, list[Pin]],
    held: Mapping[Pin, int],
    outputs: Mapping[str, str | None],
) -> dict[str, Any]:
    ports: Mapping[str, Sized] = module.net.inputs
    named = {*held, *(pin for pins in inputs.values() for pin in pins)}
    if module.whole:
        named.update(pins_behind(module.whole, all_pins(module.whole.net.outputs)))
    unused = by_port(pin for pin in free_pins(module) if pin not in named)
    return {
        "module": module.name,
        "inputs": {port: describe(ports, pins) for port, pins in inputs.items() if pins},
        "outputs": dict(outputs),
        "tied": port_values(ports, module.tied),
        "held": port_values(ports, held),
        "unused": [describe(ports, pins) for pins in unused.values()],
    }


def mapping_lines(found: Mapped) -> list[str]:
    lines = []
    for role, each in found.items():
        lines.append(f"The old {role} is {each['module']}:")
        lines += [f"  input {old} is {new}" for new, old in each["inputs"].items()]
        lines += [f"  input {pins} is tied to {value:#x}" for pins, value in each["tied"].items()]
        lines += [
            f"  input {pins} is taken as {value:#x} in normal use" for pins, value in each["held"].items()
        ]
        lines += [f"  input {pins} reaches no output" for pins in each["unused"]]
        lines += [f"  output {old} is {new or 'like no new output'}" for old, new in each["outputs"].items()]
    return lines
