"""The RAM's part of the data sheet."""

from hdlgen.blocks.ram.description import ram_figures, ram_in_words
from hdlgen.blocks.ram.ports import module_ports, register_map
from hdlgen.design.design import Design
from hdlgen.support.document import Heading, Part, Table


def ram_section(design: Design) -> list[Part]:
    facts, bus = ram_figures(design), register_map(design)
    timing = [
        ["read, or write of a whole word", facts["latency"], 1],
        ["partial write", facts["partial_write_latency"], facts["partial_write_cycles"]],
    ]
    blocks: list[Part] = [
        Heading("RAM"),
        f"{facts['module']}: {ram_in_words(design)} The other sections describe its codec alone.",
        Table(["access", "cycles to the response", "cycles to the next request"], timing),
        "A write-back takes one more cycle from the port."
        + " The bus adds its own handshake and carries one transfer at a time." * ("registers" in facts),
        Table(["port", "bits", "meaning"], [[p.name, p.width, p.meaning] for p in module_ports(design)]),
    ]
    if "registers" in facts:
        rows = [[hex(bus.address(name)), name, r.access, r.meaning] for name, r in bus.registers.items()]
        blocks += [
            Heading("Registers"),
            f"Word i is at byte address {bus.width // 8} * i. Every register resets to 0.",
            Table(["byte address", "register", "access", "meaning"], rows),
        ]
    return blocks
