"""The text of NAME_ram.v."""

import textwrap
from typing import Any

from hdlgen.design.design import Design
from hdlgen.emit.header import origin_lines
from hdlgen.memory.axi4lite import Axi4LiteRam
from hdlgen.memory.description import ram_in_words
from hdlgen.memory.ports import ram_of
from hdlgen.memory.printer import print_component
from hdlgen.memory.ram import Ram
from hdlgen.memory.wishbone import WishboneRam

_COMPONENTS = {"none": Ram, "axi4lite": Axi4LiteRam, "wishbone": WishboneRam}


def component_for(design: Design) -> Any:
    return _COMPONENTS[ram_of(design).bus](design)


def print_ram(design: Design) -> str:
    files = f"It needs {design.module_name('encoder')}.v and {design.module_name('decoder')}.v."
    header = [
        *textwrap.wrap(f"{ram_in_words(design)} {files} {design.name}.md describes the ports.", 100),
        "",
        *origin_lines(design),
    ]
    return print_component(component_for(design), header)
