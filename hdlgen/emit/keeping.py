"""How the wires between LUTs, and sealed ones, are marked so that synthesis does not look through them."""

from collections.abc import Collection

from hdlgen.circuits.codec import modules
from hdlgen.design.design import Design
from hdlgen.logic.draft import APART
from hdlgen.logic.netlist import Netlist

BOUNDARY_COMMENT = "A wire that synthesis does not look through. One ends each LUT that feeds another."
SEAL_COMMENT = "A wire that synthesis does not look through. Without these, ABC stalls on the algebra."
FENCE_COMMENT = "A wire that synthesis does not look through. Without these, it would remove the checker."
SECURE_COMMENT = "A wire that synthesis does not look through. Without these, it would share harmful gates."


def keeps(design: Design) -> str:
    """One of the choices of `--keep`."""
    marked = design.circuit.maps_luts or any(module.net.sealed for module in modules(design))
    return design.circuit.keep if marked else "none"


def boundary_comment(net: Netlist) -> str:
    if net.luts:
        return BOUNDARY_COMMENT
    if APART in net.comments:
        return SECURE_COMMENT
    return FENCE_COMMENT if net.fences else SEAL_COMMENT


def boundary_name(module: str) -> str:
    return f"{module}_keep"


def instance_name(net: Netlist, wire: str, taken: Collection[str]) -> str:
    name = f"{'lut' if net.luts else 'seal'}_{wire}"
    while name.lower() in taken:
        name += "_lut"
    return name
