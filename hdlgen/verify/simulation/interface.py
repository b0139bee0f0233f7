"""Comparing a module's port list with the design's. A bench sees names and widths, but not what is a port."""

from pathlib import Path

from hdlgen.design.design import Design
from hdlgen.design.ports import ports
from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.header import verilog_ports, vhdl_ports
from hdlgen.verify.simulation.simulators import Simulator

_MACROS = {"icarus": "__ICARUS__", "verilator": "VERILATOR"}


def port_failure(design: Design, role: str, folder: Path, simulator: Simulator, seconds: float) -> str | None:
    """What is wrong with the ports of one of the design's roles, or of its wrapper."""
    wrapper = None if role in design.roles else design.wrapper
    top = design.module_name(role)
    path = folder / f"{top}{simulator.suffix}"
    wanted = {
        port.name if wrapper else design.port_name(port.name): "input" if port.is_input else "output"
        for port in (wrapper.ports(design) if wrapper else ports(design, role))
    }
    try:
        if simulator.name == "ghdl":
            wanted = {name.lower(): direction for name, direction in wanted.items()}
            found = vhdl_ports(path, top, simulator.program, seconds)
        else:
            found = verilog_ports(path, top, [_MACROS[simulator.name]])
    except Unsupported as error:
        return f"its ports cannot be read: {error}"
    for name, direction in found.items():
        if name not in wanted:
            return f"the module has a port {name or 'without a name'} that the design does not"
        if direction != wanted[name]:
            return f"the port {name} is declared {direction}, not {wanted[name]}"
    return next((f"the module has no port {name}" for name in wanted if name not in found), None)
