"""The files of a design's drop-ins."""

from hdlgen.circuits.drop_in import drop_in_netlist
from hdlgen.design.design import Design
from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in import verilog, vhdl
from hdlgen.emit.drop_in.words import header_lines


def drop_in_files(design: Design) -> dict[str, str]:
    return {drop_in.file: print_drop_in(design, drop_in) for drop_in in design.drop_ins}


def print_drop_in(design: Design, drop_in: DropIn) -> str:
    net, comment = drop_in_netlist(design, drop_in), header_lines(design, drop_in)
    keep = design.circuit.keep if net.luts or net.sealed else "none"
    if drop_in.header.language == "vhdl":
        return vhdl.print_entity(drop_in, net, comment, keep)
    return verilog.print_module(drop_in, net, comment, design.files.timescale, keep)
