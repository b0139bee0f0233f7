"""Memory ECC hardware: codes, their reference model, and encoders and decoders for them.

The names below and one function for each code family are the public API. They load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

_EXPORTS = {
    "Axi4LiteRam": "api.components",
    "Code": "api.code",
    "Decoded": "model.codec",
    "Decoder": "api.components",
    "Design": "design.design",
    "Encoder": "api.components",
    "InputError": "support.errors",
    "Model": "api.designs",
    "Ram": "api.components",
    "SoftDecoder": "api.components",
    "ToolError": "support.errors",
    "WishboneRam": "api.components",
    "analyze": "api.designs",
    "check_decoder": "verify.simulation.bench",
    "check_encoder": "verify.simulation.bench",
    "distance_profile": "codes.search.profile.optimum",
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


def _load(name: str) -> Any:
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


if TYPE_CHECKING:  # the same names, for editors and type checkers
    from collections.abc import Callable

    from hdlgen.api.code import Code as Code
    from hdlgen.api.components import Axi4LiteRam as Axi4LiteRam
    from hdlgen.api.components import Decoder as Decoder
    from hdlgen.api.components import Encoder as Encoder
    from hdlgen.api.components import Ram as Ram
    from hdlgen.api.components import SoftDecoder as SoftDecoder
    from hdlgen.api.components import WishboneRam as WishboneRam
    from hdlgen.api.designs import Model as Model
    from hdlgen.api.designs import analyze as analyze
    from hdlgen.api.designs import figures as figures
    from hdlgen.api.designs import generate as generate
    from hdlgen.api.designs import load as load
    from hdlgen.api.designs import prove as prove
    from hdlgen.api.designs import simulate as simulate
    from hdlgen.api.trellises import soft_decode as soft_decode
    from hdlgen.api.trellises import trellis as trellis
    from hdlgen.codes.search.profile.optimum import distance_profile as distance_profile
    from hdlgen.design.design import Design as Design
    from hdlgen.model.codec import Decoded as Decoded
    from hdlgen.support.errors import InputError as InputError
    from hdlgen.support.errors import ToolError as ToolError
    from hdlgen.verify.simulation.bench import check_decoder as check_decoder
    from hdlgen.verify.simulation.bench import check_encoder as check_encoder

    def __getattr__(family: str) -> Callable[..., Code]: ...
else:
    __getattr__ = _load
