"""A RAM in words and figures, for its header, its data sheet and `report --json`."""

from typing import Any

from hdlgen.blocks.ram.buses.registry import BUSES
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import latencies, register_map
from hdlgen.design.design import Design


def ram_in_words(design: Design) -> str:
    ram, code = ram_of(design), design.code
    front = BUSES[ram.bus].in_words if ram.bus in BUSES else "a valid/ready port"
    storage = "inferred storage" if ram.inferred else f"an external SRAM of read latency {ram.read_latency}"
    return (
        f"ECC RAM of {ram.depth} words of {code.k} bits, stored as {code.n} bits in {storage}, with "
        f"{front}, write-back and a scrubber."
    ) + " Every reset writes zero to all words." * ram.init_on_reset


def ram_figures(design: Design) -> dict[str, Any]:
    ram, latency, bus = ram_of(design), latencies(design).response, register_map(design)
    facts: dict[str, Any] = {
        "module": design.module_name("ram"),
        "depth": ram.depth,
        "stored_bits": ram.depth * design.code.n,
        "latency": latency,
        "partial_write_latency": 2 * latency,
        "partial_write_cycles": latency + 1,
    }
    if ram.bus != "none":
        facts |= {"bus_width": bus.width, "registers": {name: bus.address(name) for name in bus.registers}}
    return facts
