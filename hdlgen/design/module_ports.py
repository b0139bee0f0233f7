"""Holding the ports of a module that was read against those of its design."""

from collections.abc import Container, Mapping
from typing import TypeVar

from hdlgen.design.design import Design
from hdlgen.design.ports import ports
from hdlgen.hdl.circuit import Unsupported

W = TypeVar("W")


def under_standard_names(
    design: Design,
    role: str,
    inputs: Mapping[str, list[W]],
    outputs: Mapping[str, list[W]],
    optional: Container[str] = (),
) -> tuple[dict[str, list[W]], dict[str, list[W]]]:
    """The wires of each input and of each output. The module must have these ports and no others."""
    left = {True: dict(inputs), False: dict(outputs)}
    found: dict[bool, dict[str, list[W]]] = {True: {}, False: {}}
    for port in ports(design, role):
        name = design.port_name(port.name)
        if port.name in optional and name not in left[port.is_input]:
            continue
        wires = found[port.is_input][port.name] = left[port.is_input].pop(name, [])
        if len(wires) != port.width:
            raise Unsupported(
                f"it has no {'input' if port.is_input else 'output'} {name} of {port.width} bits"
            )
    if extra := left[True] | left[False]:
        raise Unsupported(f"it has a port {next(iter(extra))} that the design does not")
    return found[True], found[False]
