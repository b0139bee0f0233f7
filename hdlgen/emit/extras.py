"""The files that `--emit` asks for."""

from collections.abc import Sequence

from hdlgen.circuits.codec import modules
from hdlgen.design.design import Design
from hdlgen.emit.c.source import print_c_header
from hdlgen.emit.fusesoc import print_core
from hdlgen.emit.header import header_lines
from hdlgen.emit.vhdl import print_entity


def extra_files(design: Design, verilog_files: Sequence[str]) -> dict[str, str]:
    """Each file's text, by its name."""
    files = {}
    if "vhdl" in design.files.emit:
        for module in modules(design):
            header = header_lines(design, module.role.title())
            files[f"{module.name}.vhd"] = print_entity(
                module.net.renamed(design.port_name), module.name, header
            )
    if "fusesoc" in design.files.emit:
        files[f"{design.name}.core"] = print_core(design, verilog_files, list(files))
    if "c" in design.files.emit:
        files[f"{design.name}.h"] = print_c_header(design)
    return files
