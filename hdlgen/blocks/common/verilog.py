"""The Verilog file of a block that wraps a codec."""

from collections.abc import Mapping
from typing import Any

from hdlgen.design.design import Design
from hdlgen.emit.amaranth.verilog import Domain, print_component
from hdlgen.emit.header import origin_lines
from hdlgen.emit.lines import paragraph


def print_block(design: Design, component: Any, description: str, preload: Mapping[str, str]) -> str:
    assert design.wrapper is not None
    timing = design.timing
    header = [
        *paragraph(description),
        "",
        f"Needs: {design.module_name('encoder')}.v, {design.module_name('decoder')}.v",
        f"Data sheet: {design.name}.md",
        *origin_lines(design),
    ]
    domain = Domain("clk_i", timing.reset_port, timing.reset_active == "low", timing.reset_style == "async")
    return print_component(
        component,
        design.module_name(design.wrapper.role),
        design.wrapper.ports(design),
        header,
        timescale=design.files.timescale,
        domains={"sync": domain},
        preload=preload,
    )
