"""The text of NAME_ram.v."""

from typing import Any

from hdlgen.blocks.ram.buses.axi4lite.logic import Axi4LiteRam
from hdlgen.blocks.ram.buses.wishbone.logic import WishboneRam
from hdlgen.blocks.ram.component import Ram
from hdlgen.blocks.ram.description import ram_in_words
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.printer import print_component
from hdlgen.design.design import Design
from hdlgen.emit.header import origin_lines
from hdlgen.emit.lines import paragraph

_COMPONENTS = {"none": Ram, "axi4lite": Axi4LiteRam, "wishbone": WishboneRam}


def component_for(design: Design) -> Any:
    return _COMPONENTS[ram_of(design).bus](design)


def print_ram(design: Design) -> str:
    header = [
        *paragraph(ram_in_words(design)),
        "",
        f"Needs: {design.module_name('encoder')}.v, {design.module_name('decoder')}.v",
        f"Data sheet: {design.name}.md",
        *origin_lines(design),
    ]
    return print_component(component_for(design), header)
