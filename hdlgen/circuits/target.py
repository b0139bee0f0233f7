"""Mapping a netlist to the design's target."""

from hdlgen.design.design import Design
from hdlgen.logic.luts.mapping import mapped
from hdlgen.logic.netlist import Netlist


def in_luts(design: Design, net: Netlist) -> Netlist:
    size = design.circuit.lut_inputs
    return mapped(net, size, None if net.clocking else "data_o") if size and design.circuit.maps_luts else net
