"""How the wires between LUTs are marked, so that synthesis does not rebuild the logic around them."""

from collections.abc import Collection

from hdlgen.design.design import Design

BOUNDARY_COMMENT = "A wire that synthesis does not look through. One ends each LUT that feeds another."


def keeps(design: Design) -> str:
    """One of the choices of `--keep`."""
    return design.circuit.keep if design.circuit.maps_luts else "none"


def boundary_name(module: str) -> str:
    return f"{module}_keep"


def instance_name(wire: str, taken: Collection[str]) -> str:
    name = f"lut_{wire}"
    while name.lower() in taken:
        name += "_lut"
    return name
