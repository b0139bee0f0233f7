"""A design's netlists, built once for all who need them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from hdlgen.circuits.checker.frame import with_checker
from hdlgen.circuits.decoder import build_decoder
from hdlgen.circuits.effort import with_effort
from hdlgen.circuits.encoder import build_encoder
from hdlgen.circuits.fault_secure import secure_encoder
from hdlgen.circuits.target import in_luts
from hdlgen.design.design import Design
from hdlgen.design.ports import FLAGS
from hdlgen.logic.luts.thinning import thinned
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
    if design.circuit.fault_secure:
        net = secure_encoder(
            design, decoder_module(design).net, lambda net: _module(design, "encoder", net).net
        )
        return Module("encoder", design.module_name("encoder"), net)
    return _module(design, "encoder", with_effort(design, build_encoder, lambda net: net))


@lru_cache(maxsize=4)
def decoder_module(design: Design) -> Module:
    module = _module(design, "decoder", *with_effort(design, build_decoder, lambda built: built[0]))
    return replace(module, net=with_checker(design, module.net)) if design.codec.checker else module


@lru_cache(maxsize=4)
def companion_module(design: Design, role: str) -> Module:
    return _module(design, role, design.companions[role].netlist(design))


def modules(design: Design) -> tuple[Module, ...]:
    companions = (companion_module(design, role) for role in design.companions)
    return encoder_module(design), decoder_module(design), *companions


def _module(design: Design, role: str, net: Netlist, syndrome: Sequence[Bit] = ()) -> Module:
    timing, latency = design.timing, design.latency(role)
    if timing.stages or role in design.companions:
        net = in_luts(design, net) if latency > 1 else net
        stages = balanced_stages(net, latency, design.circuit.xor_fan_in)
    else:
        first, front = int("input" in timing.register), set(net.live_gates(syndrome))
        cut = role == "decoder" and "syndrome" in timing.register
        stages = {node: first + (cut and node not in front) for node in net.live_gates()}
    if latency:
        control = Control(
            timing.reset_port, timing.reset_active == "low", timing.reset_style == "async", timing.stall
        )
        net = pipeline(net, stages, latency, control, FLAGS)
    net = in_luts(design, net)
    if net.luts and design.circuit.lut_inputs:
        net = thinned(net, design.circuit.lut_inputs, "syndrome_o", FLAGS)
    return Module(role, design.module_name(role), net)
