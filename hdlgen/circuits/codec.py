"""A design's two netlists, built once for all who need them."""

from dataclasses import dataclass
from functools import lru_cache

from hdlgen.circuits.decoder import build_decoder
from hdlgen.circuits.encoder import build_encoder
from hdlgen.design.design import Design
from hdlgen.logic.netlist import Netlist


@dataclass(frozen=True)
class Module:
    role: str
    name: str
    net: Netlist
    """With the standard port names; `renamed` gives the user's."""


@lru_cache(maxsize=4)
def encoder_module(design: Design) -> Module:
    return Module("encoder", design.module_name("encoder"), build_encoder(design))


@lru_cache(maxsize=4)
def decoder_module(design: Design) -> Module:
    return Module("decoder", design.module_name("decoder"), build_decoder(design))


def modules(design: Design) -> tuple[Module, Module]:
    return encoder_module(design), decoder_module(design)
