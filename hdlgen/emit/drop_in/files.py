"""The files of a design's drop-ins."""

from dataclasses import replace

from hdlgen.circuits.drop_in import drop_in_netlist
from hdlgen.design.design import Design
from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in import verilog, vhdl
from hdlgen.emit.drop_in.words import header_lines
from hdlgen.hdl.reading.module import Header
from hdlgen.logic.netlist import Netlist


def drop_in_files(design: Design) -> dict[str, str]:
    return {
        drop_in.file: _printed(design, drop_in, drop_in_netlist(design, drop_in))
        for drop_in in design.drop_ins
    }


def as_plain_verilog(design: Design, drop_in: DropIn, name: str) -> str:
    """The same logic with no parameters, for flows that read only Verilog."""
    ports = tuple(
        replace(
            port, vhdl_type="", dimensions=(), bounds=(port.width - 1, 0) if port.width > 1 else port.bounds
        )
        for port in drop_in.header.ports
    )
    plain = replace(drop_in, header=Header(name, "verilog", ports))
    return _printed(design, plain, drop_in_netlist(design, drop_in))


def _printed(design: Design, drop_in: DropIn, net: Netlist) -> str:
    comment = header_lines(design, drop_in)
    keep = design.circuit.keep if net.luts or net.sealed else "none"
    if drop_in.header.language == "vhdl":
        return vhdl.print_entity(drop_in, net, comment, keep)
    return verilog.print_module(drop_in, net, comment, design.files.timescale, keep)
