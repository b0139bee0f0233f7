"""A design's two netlists, built once for all who need them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from hdlgen.circuits.decoder import build_decoder
from hdlgen.circuits.encoder import build_encoder
from hdlgen.design.design import Design
from hdlgen.logic.netlist import Bit, Netlist
from hdlgen.logic.pipeline import Control, balanced_stages, pipeline


@dataclass(frozen=True)
class Module:
    role: str
    name: str
    net: Netlist
    """With the standard port names; `renamed` gives the user's."""


@lru_cache(maxsize=4)
def encoder_module(design: Design) -> Module:
    return _module(design, "encoder", build_encoder(design))


@lru_cache(maxsize=4)
def decoder_module(design: Design) -> Module:
    return _module(design, "decoder", *build_decoder(design))


def modules(design: Design) -> tuple[Module, Module]:
    return encoder_module(design), decoder_module(design)


def _module(design: Design, role: str, net: Netlist, syndrome: Sequence[Bit] = ()) -> Module:
    timing = design.timing
    if timing.stages:
        stages = balanced_stages(net, timing.stages, design.circuit.xor_fan_in)
    else:
        first, front = int("input" in timing.register), set(net.live_gates(syndrome))
        cut = role == "decoder" and "syndrome" in timing.register
        stages = {node: first + (cut and node not in front) for node in net.live_gates()}
    if timing.latency(role):
        control = Control(
            timing.reset_port, timing.reset_active == "low", timing.reset_style == "async", timing.stall
        )
        net = pipeline(net, stages, timing.latency(role), control)
    return Module(role, design.module_name(role), net)
