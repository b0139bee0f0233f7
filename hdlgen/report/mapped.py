"""Counting the cells and levels of a module that Yosys has written as JSON."""

from graphlib import CycleError, TopologicalSorter
from typing import Any

from hdlgen.support.errors import InputError


def count_logic(module: dict[str, Any]) -> dict[str, int]:
    """Cells with one input are free, and a path starts anew at each flip-flop."""
    operands = {
        pins["Y"][0]: [bit for pin, bits in pins.items() if pin != "Y" for bit in bits]
        for pins in _connections(module)
        if "Y" in pins
    }
    levels: dict[int | str, int] = {}
    try:
        for bit in TopologicalSorter(operands).static_order():
            inputs = operands.get(bit, [])
            levels[bit] = max((levels[source] for source in inputs), default=0) + (len(inputs) > 1)
    except CycleError:
        raise InputError("the Verilog has a combinational loop; build the design again") from None
    count = sum(len(inputs) > 1 for inputs in operands.values())
    return {"count": count, "depth": max(levels.values(), default=0)}


def count_flip_flops(module: dict[str, Any]) -> int:
    return sum(len(pins.get("Q", ())) for pins in _connections(module))


def clock_ports(module: dict[str, Any]) -> list[str]:
    clocks = {bit for pins in _connections(module) if "Q" in pins for bit in pins.get("C", ())}
    return [name for name, port in module["ports"].items() if clocks.intersection(port["bits"])]


def _connections(module: dict[str, Any]) -> list[dict[str, Any]]:
    return [cell["connections"] for cell in module["cells"].values()]
