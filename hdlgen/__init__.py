"""Memory ECC hardware: codes, their reference model, and encoders and decoders for them.

The public API is the names below, a function for each code family, and the Amaranth components. They load on
first use. Editors and type checkers read `__init__.pyi`, which `scripts/write-stub` writes.
"""

from importlib import import_module
from typing import Any

_EXPORTS = {
    "Code": "api.code",
    "Decoded": "model.codec",
    "Design": "design.design",
    "InputError": "support.errors",
    "Model": "api.designs",
    "ToolError": "support.errors",
    "analyze": "api.designs",
    "check_decoder": "verify.simulation.bench",
    "check_encoder": "verify.simulation.bench",
    "compare": "api.comparison",
    "distance_profile": "api.profiles",
    "faults": "api.designs",
    "figures": "api.designs",
    "generate": "api.designs",
    "load": "api.designs",
    "prove": "api.designs",
    "simulate": "api.designs",
    "soft_decode": "api.trellises",
    "trellis": "api.trellises",
}


def _families() -> Any:
    return import_module("hdlgen.codes.registry").FAMILIES


def _components() -> Any:
    return import_module("hdlgen.api.components").COMPONENTS  # loads Amaranth


def __dir__() -> list[str]:
    return sorted([*_EXPORTS, *_families(), *_components()])


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return __dir__()
    if name in _EXPORTS:
        value = getattr(import_module(f"hdlgen.{_EXPORTS[name]}"), name)
    elif name[:1].isupper() and name in _components():
        value = _components()[name]
    elif name[:1].islower() and name in _families():
        value = import_module("hdlgen.api.code").family_function(name)
    else:
        raise AttributeError(f"module 'hdlgen' has no attribute {name!r}")
    globals()[name] = value
    return value
