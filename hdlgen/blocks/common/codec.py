"""The encoder and the decoder as instances inside a block."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from amaranth.hdl import Cat, Const

from hdlgen.blocks.common.parts import Section
from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.design.design import Design
from hdlgen.design.ports import erasure_ports, ports
from hdlgen.emit.amaranth.codec import ModuleComponent


class Reading(NamedTuple):
    """What the decoder shows. A word counts as corrected only if all of it is.

    One for which the checker fires counts as uncorrectable, so that nothing stores or serves it as good.
    """

    data: Any
    syndrome: Any
    corrected: Any
    uncorrectable: Any
    devices: Any
    """None for a decoder that names none."""
    fault: Any
    """None for a decoder without a checker."""


def encoded(m: Section, design: Design, name: str = "encoder", **inputs: Any) -> Any:
    """`code_o` for these inputs. Those that the encoder does not have are ignored."""
    return _instance(m, name, ModuleComponent(design, encoder_module(design)), inputs)["code_o"]


def decoded(m: Section, design: Design, name: str = "decoder", **inputs: Any) -> Reading:
    ports = _instance(m, name, ModuleComponent(design, decoder_module(design)), inputs)
    corrected, lost = ports["corrected_o"], ports["uncorrectable_o"]
    if design.codec.flags == "parity":
        # Parity flags call some words corrected that are not. Only the mask tells those apart.
        code, syndrome, error = design.code, ports["syndrome_o"], ports["error_o"]
        lanes = (
            [
                (Cat(syndrome[row] for row in rows), Cat(error[bit] for bit in bits))
                for rows, bits in zip(code.lane_rows, code.lane_positions, strict=True)
            ]
            if code.lanes
            else [(syndrome, error)]
        )
        lost = m.wire(f"{name}_lost", Cat(checks.any() & ~flips.any() for checks, flips in lanes).any())
        corrected = m.wire(f"{name}_fixed", corrected & ~lost)
    if (fault := ports.get("fault_o")) is not None:
        # The checker vouches for the flags, so a wrong gate in the mask must not overrule them.
        doubt = fault | ports["uncorrectable_o"] if design.codec.flags == "parity" else fault
        corrected, lost = m.wire(f"{name}_good", corrected & ~doubt), m.wire(f"{name}_bad", lost | doubt)
    return Reading(ports["data_o"], ports["syndrome_o"], corrected, lost, ports.get("device_o"), fault)


def is_suspect(syndrome: Any, fault: Any) -> Any:
    """Whether a word may have an error. A wrong gate can give zero for the syndrome of one that has."""
    return syndrome.any() if fault is None else syndrome.any() | fault


def fault_when(decodes: Any, reading: Reading) -> Any:
    """The checker's output in the cycles that decode a real word, or None without a checker."""
    return None if reading.fault is None else decodes & reading.fault


def erasures(design: Design, io: Any) -> dict[str, Any]:
    """The block's port for the decoder's erasures by its name, if there is one."""
    return {port.name: getattr(io, port.name) for port in erasure_ports(design)}


def _instance(m: Section, name: str, codec: ModuleComponent, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Its ports by their standard names. The block tracks its words itself, so every cycle is valid."""
    m.submodules[m.prefix + name] = codec
    pins = {port.name: codec.port(port.name) for port in ports(codec.design, codec.role)}
    for port, value in {"valid_i": Const(1), "stall_i": Const(0), **inputs}.items():
        if (pin := pins.get(port)) is not None:
            m.d.comb += pin.eq(value)
    return pins
