"""The Amaranth components, made from a code and options. Each decorated class here is a name of `hdlgen`."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from hdlgen.api.component_kinds import Description, module_component, wrapper_component
from hdlgen.blocks.fifo.block import FifoBlock
from hdlgen.blocks.fifo.component import FifoComponent
from hdlgen.blocks.ram.block import RamBlock
from hdlgen.blocks.ram.component import RamComponent
from hdlgen.circuits.codec import companion_module, decoder_module, encoder_module
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.emit.amaranth.codec import ModuleComponent
from hdlgen.project.catalogue import CATALOGUE, as_design
from hdlgen.support.errors import InputError
from hdlgen.support.options import canonical_names

_MODULE = """

Registers are in the `sync` domain, whose clock and reset take the place of those ports.

Attributes
----------
design : Design
    The code with these options.
latency : int
    Cycles from the inputs to their outputs.
"""

_RAM = """

`depth` is required, unless `code` is the design of a RAM. The clock and the reset are those of the `sync`
domain; `DomainRenamer` moves the RAM to another. With two clocks the domains are `write` and `read`,
or `a` and `b`.

Parameters
----------
init : iterable of int, optional
    Data words to preload inferred storage with. The words after them hold zero.

Attributes
----------
design : Design
    The code with these options.
storage : MemoryData or None
    Inferred storage, whose codewords a testbench can upset.
"""

_BUS_RAM = f"""

Addresses count bytes. The scrubber is off until bit 0 of the register `control` is set.{_RAM}\
register_addresses : dict of str to int
    The address of each register, by name.
"""


@module_component("encoder")
class Encoder(ModuleComponent):
    __doc__ = 'Turns data into the word to store: `Encoder(hdlgen.hsiao(32), target="lut4")`.' + _MODULE

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        design = as_design(code, options)
        super().__init__(design, encoder_module(design))


@module_component("decoder")
class Decoder(ModuleComponent):
    __doc__ = "Corrects a stored word and flags its errors: `Decoder(hdlgen.hsiao(32))`." + _MODULE

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        design = as_design(code, options)
        super().__init__(design, decoder_module(design))


@module_component("soft", "e18", refused=["nested"], soft_bits=3)
class SoftDecoder(ModuleComponent):
    __doc__ = (
        "Finds the most likely codeword for soft levels: `SoftDecoder(hdlgen.e18(soft_bits=3))`." + _MODULE
    )

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        design = as_design(code, options)
        if "soft" not in design.companions:
            raise InputError("the code has no soft decoder; use one such as hdlgen.e18(soft_bits=3)")
        super().__init__(design, companion_module(design, "soft"))


class _RamFromCode(RamComponent):
    bus: str
    storage: Any  # a testbench that indexes it knows that it is not None

    def __init__(
        self, code: LinearCode | Design, *, init: Iterable[int] | None = None, **options: Any
    ) -> None:
        super().__init__(_ram_design(code, options, self.bus), init)


@wrapper_component(RamBlock, "bus")
class Ram(_RamFromCode):
    __doc__ = f"""A scrubbed ECC RAM with a valid/ready port: `Ram(hdlgen.hsiao(32), depth=1024)`.{_RAM}\
latency : int
    Cycles from a read to its response.
"""
    bus = "none"


@wrapper_component(RamBlock, "bus")
class Axi4LiteRam(_RamFromCode):
    __doc__ = f"""The ECC RAM as an AXI4-Lite subordinate: `Axi4LiteRam(hdlgen.hsiao(32), depth=1024)`.

No AXI output depends on an input of the same cycle.{_BUS_RAM}"""
    bus = "axi4lite"


@wrapper_component(RamBlock, "bus")
class WishboneRam(_RamFromCode):
    __doc__ = (
        "The ECC RAM as a Wishbone B4 classic slave: `WishboneRam(hdlgen.hsiao(32), depth=1024)`." + _BUS_RAM
    )
    bus = "wishbone"


@wrapper_component(RamBlock, "bus")
class Axi4Ram(_RamFromCode):
    __doc__ = f"""The ECC RAM as an AXI4 subordinate: `Axi4Ram(hdlgen.hsiao(64), depth=1024)`.

No AXI output depends on an input of the same cycle.{_BUS_RAM}"""
    bus = "axi4"


@wrapper_component(FifoBlock)
class Fifo(FifoComponent):
    """An ECC FIFO: `Fifo(hdlgen.hsiao(32), depth=512)`.

    `depth` is required, unless `code` is the design of a FIFO. With one clock it is in the `sync` domain, and
    with two in `write` and `read`; `DomainRenamer` moves it to others.

    Attributes
    ----------
    design : Design
        The code with these options.
    w_stream : stream.Interface
        The writing side, with the data as its payload.
    r_stream : stream.Interface
        The reading side, with the data as its payload.
    r_flagged_stream : stream.Interface
        The same with a payload of `data`, `corrected` and `uncorrectable`. Connect only one of the two.
    capacity : int
        The words that it is sure to take.
    latency : int
        Cycles from a write into an empty FIFO until the word shows.
    storage : MemoryData or None
        Inferred storage, whose codewords a testbench can upset.
    """

    storage: Any

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        stored = isinstance(code, Design) and isinstance(code.wrapper, FifoBlock) and not options
        super().__init__(as_design(code, {} if stored else {**options, "block": FifoBlock.role}))


def _ram_design(code: LinearCode | Design, options: Mapping[str, Any], bus: str) -> Design:
    given = canonical_names(options, CATALOGUE.options, "a design")
    if "bus" in given:
        classes = [f"hdlgen.{name}" for name, kind in COMPONENTS.items() if issubclass(kind, _RamFromCode)]
        raise InputError(f"the class decides the bus; use {', '.join(classes[:-1])} or {classes[-1]}")
    if isinstance(code, Design) and isinstance(code.wrapper, RamBlock):
        if not given:  # all else stays as it was stored
            return replace(
                code, wrapper=replace(code.wrapper, options=replace(code.wrapper.options, bus=bus))
            )
    elif isinstance(code, LinearCode | Design) and "depth" not in given:
        raise InputError("a RAM needs a depth; add one such as depth=1024")
    return as_design(code, given | {"bus": bus})


COMPONENTS: dict[str, type] = {
    name: value
    for name, value in dict(globals()).items()
    if isinstance(value, type) and isinstance(vars(value).get("__doc__"), Description)
}
