"""The Amaranth components, made from a code and options."""

from collections.abc import Iterable, Mapping
from typing import Any

from amaranth.hdl import Signal

from hdlgen.blocks.ram import component
from hdlgen.circuits.codec import companion_module, decoder_module, encoder_module
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.emit.amaranth.codec import ModuleComponent
from hdlgen.project.catalogue import as_design
from hdlgen.support.errors import InputError


class Encoder(ModuleComponent):
    """`data_i` to `code_o`: `Encoder(hdlgen.hsiao(32), target="lut4")`.

    It takes a code with any of `generate`'s options, or a loaded design. Options add ports, which `signature`
    lists. With `register` or `stages`, outputs follow `latency` cycles of the `sync` domain later.
    """

    data_i: Signal
    code_o: Signal

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        design = as_design(code, options)
        super().__init__(design, encoder_module(design))


class Decoder(ModuleComponent):
    """`code_i` to `data_o`, `syndrome_o`, `corrected_o` and `uncorrectable_o`; otherwise as Encoder."""

    code_i: Signal
    data_o: Signal
    syndrome_o: Signal
    corrected_o: Signal
    uncorrectable_o: Signal

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        design = as_design(code, options)
        super().__init__(design, decoder_module(design))


class SoftDecoder(ModuleComponent):
    """`soft_i` to `data_o` and `corrected_o`, for an e18 code with `soft_bits`; otherwise as Encoder."""

    soft_i: Signal
    data_o: Signal
    corrected_o: Signal

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        design = as_design(code, options)
        if "soft" not in design.companions:
            raise InputError("the code has no soft decoder; use one such as hdlgen.e18(soft_bits=3)")
        super().__init__(design, companion_module(design, "soft"))


class Ram(component.RamComponent):
    def __init__(
        self, code: LinearCode | Design, *, init: Iterable[int] | None = None, **options: Any
    ) -> None:
        super().__init__(_ram_design(code, options, "none"), init)


class Axi4LiteRam(component.RamComponent):
    def __init__(
        self, code: LinearCode | Design, *, init: Iterable[int] | None = None, **options: Any
    ) -> None:
        super().__init__(_ram_design(code, options, "axi4lite"), init)


class WishboneRam(component.RamComponent):
    def __init__(
        self, code: LinearCode | Design, *, init: Iterable[int] | None = None, **options: Any
    ) -> None:
        super().__init__(_ram_design(code, options, "wishbone"), init)


def _ram_design(code: LinearCode | Design, options: Mapping[str, Any], bus: str) -> Design:
    if "bus" in options:
        raise InputError(
            "the class decides the bus; use hdlgen.Ram, hdlgen.Axi4LiteRam or hdlgen.WishboneRam"
        )
    design = as_design(code, {**options, "bus": bus} if "depth" in options else options)
    if design.wrapper is None:
        raise InputError("a RAM needs a depth; add one such as depth=1024")
    return as_design(design, {"bus": bus})
