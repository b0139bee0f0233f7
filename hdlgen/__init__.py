"""Memory ECC hardware: codes, their reference model, and encoders and decoders for them.

The names below and one function for each code family are the public API. They load on first use.
"""

from importlib import import_module
from typing import Any

_EXPORTS = {
    "Axi4LiteRam": "memory.axi4lite",
    "Code": "api.code",
    "Decoded": "model.codec",
    "Decoder": "emit.amaranth",
    "Design": "design.design",
    "Encoder": "emit.amaranth",
    "InputError": "support.errors",
    "Model": "api.designs",
    "Ram": "memory.ram",
    "SoftDecoder": "emit.amaranth",
    "ToolError": "support.errors",
    "WishboneRam": "memory.wishbone",
    "analyze": "api.designs",
    "check_decoder": "verify.bench",
    "check_encoder": "verify.bench",
    "distance_profile": "codes.profile.optimum",
    "figures": "api.designs",
    "generate": "api.designs",
    "load": "api.designs",
    "prove": "api.designs",
    "simulate": "api.designs",
    "soft_decode": "api.trellises",
    "trellis": "api.trellises",
}


def __dir__() -> list[str]:
    return sorted([*_EXPORTS, *import_module("hdlgen.codes.registry").FAMILIES])


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return __dir__()
    if name in _EXPORTS:
        value = getattr(import_module(f"hdlgen.{_EXPORTS[name]}"), name)
    elif not name.startswith("_") and name in __dir__():
        value = import_module("hdlgen.api.code").family_function(name)
    else:
        raise AttributeError(f"module 'hdlgen' has no attribute {name!r}")
    globals()[name] = value
    return value
