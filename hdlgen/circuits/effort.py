"""How long to search for fewer XOR gates, and whether a module gains by it."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from hdlgen.design.design import Design
from hdlgen.logic.measure import levels, measure
from hdlgen.logic.netlist import Netlist
from hdlgen.logic.xor.network import is_dense

Built = TypeVar("Built")


def with_effort(design: Design, build: Callable[[Design], Built], net: Callable[[Built], Netlist]) -> Built:
    """The logic after an XOR network adapts to its timing, so a smaller network can make a worse module."""
    rounds, circuit = _rounds(design), design.circuit
    if not rounds or (circuit.style, circuit.target, circuit.xor_fan_in) != ("shared", "gates", 2):
        return build(design)
    quick, thorough = (build(replace(design, circuit=replace(circuit, effort=n))) for n in (0, rounds))
    smaller = measure(net(thorough)).gates < measure(net(quick)).gates
    in_time = all(map(int.__le__, _port_levels(net(thorough)), _port_levels(net(quick))))
    return thorough if smaller and (in_time or circuit.extra_depth) else quick


def _rounds(design: Design) -> int:
    """The families' matrices suit the quick methods. A user's dense matrix may have any structure."""
    if design.circuit.effort is not None:
        return design.circuit.effort
    code = design.code
    return int(code.family == "matrix" and is_dense((code.lanes or [code])[0].h_rows))


def _port_levels(net: Netlist) -> list[int]:
    depths = levels(net)
    return [max((depths[bit >> 1] for bit in bits), default=0) for bits in net.outputs.values()]
