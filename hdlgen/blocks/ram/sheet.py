"""A RAM in words and figures, for its header, its data sheet, its manifest and `report --json`."""

from typing import Any

from hdlgen.blocks.ram.buses.bus import Bus, Cycles
from hdlgen.blocks.ram.granules import needs_merging
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import module_ports, writes_granules
from hdlgen.blocks.ram.register_map import Field, RegisterMap
from hdlgen.blocks.ram.timing import latencies
from hdlgen.design.design import Design
from hdlgen.support.document import Heading, Part, Table


def ram_in_words(design: Design) -> str:
    ram, code = ram_of(design), design.code
    storage = "inferred storage" if ram.inferred else "an external SRAM"
    storage += f" of read latency {ram.read_latency}" * (ram.read_latency > 1 or not ram.inferred)
    front = ram.front.in_words if ram.front else "a valid/ready port"
    return (
        f"ECC RAM of {ram.depth} words of {code.k} bits, stored as {code.n} bits in {storage}, with "
        f"{front}{', write-back and a scrubber' if ram.has('scrubber') else ' and write-back'}."
    ) + " Every reset writes zero to all words." * ram.init_on_reset


def access_cycles(design: Design) -> dict[str, Cycles]:
    """At the module's port, while nothing else is under way."""
    ram, latency = ram_of(design), latencies(design)
    cycles = {"read, or write of a whole word": Cycles(latency.response, 1)}
    if writes_granules(design):
        cycles["write of whole granules"] = Cycles(latency.response, 1)
    if ram.has("byte-writes") and needs_merging(design.code):
        cycles["partial write, by read-modify-write"] = Cycles(latency.merge_response, latency.merge_cycles)
    if not ram.front:
        return cycles
    cycles["register"] = Cycles(latency.response if RegisterMap(design).shared else 1, 1)
    return {access: ram.front.cycles(each) for access, each in cycles.items()}


def ram_figures(design: Design) -> dict[str, Any]:
    ram, latency, layout = ram_of(design), latencies(design), RegisterMap(design)
    merges = ram.has("byte-writes") and needs_merging(design.code)
    facts: dict[str, Any] = {
        "module": design.module_name("ram"),
        "depth": ram.depth,
        "stored_bits": ram.depth * design.code.n,
        "latency": latency.response,
        "partial_write_latency": latency.merge_response if merges else latency.response,
        "partial_write_cycles": latency.merge_cycles if merges else 1,
        "cycles": {access: each._asdict() for access, each in access_cycles(design).items()},
    }
    if ram.front:
        facts |= {"bus_width": layout.word_port.width, "registers": layout.addresses}
    return facts


def register_record(design: Design) -> dict[str, Any]:
    """For the manifest."""
    layout = RegisterMap(design)

    def fields(own: tuple[Field, ...]) -> dict[str, Any]:
        return {field.name: {"lsb": field.low, "bits": field.width, "access": field.access} for field in own}

    return {
        name: {"address": hex(layout.addresses[name]), "fields": fields(register.fields)}
        for name, register in layout.registers.items()
    }


def ram_section(design: Design) -> list[Part]:
    ram = ram_of(design)
    timing = [[access, *each] for access, each in access_cycles(design).items()]
    deadline = ram.scrub_deadline and ram.has("scrubber")
    return [
        Heading("RAM"),
        f"{design.module_name('ram')}: {ram_in_words(design)} The other sections describe its codec alone.",
        Table(["access", "cycles to the response", "cycles to the next request"], timing),
        "A write-back takes one more cycle from the port."
        + f" So does the scrubber, once it has waited {ram.scrub_deadline} cycles for an idle one."
        * bool(deadline),
        Table(["port", "bits", "meaning"], [[p.name, p.width, p.meaning] for p in module_ports(design)]),
        *(_bus_section(design, ram.front) if ram.front else ()),
    ]


def _bus_section(design: Design, bus: Bus) -> list[Part]:
    layout = RegisterMap(design)
    rows = [
        [
            hex(layout.addresses[name]),
            name,
            _bits(field),
            "" if field.name == "value" else field.name,
            field.access,
            field.meaning,
        ]
        for name, register in layout.registers.items()
        for field in register.fields
    ]
    where = "" if layout.shared else "The registers are on the port whose names start with csr_. "
    return [
        Heading("Bus"),
        *bus.sheet(layout.word_port, _errors_in_words(design, bus)),
        *([] if layout.shared else bus.sheet(layout.register_port, "As on the words' port.")),
        Heading("Registers"),
        f"Word i is at byte address {layout.word_port.width // 8} * i. {where}"
        "Every register resets to 0, and bits that are not listed read as 0.",
        Table(["byte address", "register", "bits", "field", "access", "meaning"], rows),
    ]


def _errors_in_words(design: Design, bus: Bus) -> str:
    ram = ram_of(design)
    causes = {
        "an uncorrectable read": True,
        "a partial write onto an uncorrectable word": ram.has("byte-writes") and needs_merging(design.code),
        "a partial write": not ram.has("byte-writes"),
        "a write to a locked register": ram.has("lock"),
        "an address with neither a word nor a register": True,
    }
    *first, last = (cause for cause, applies in causes.items() if applies)
    ending = (
        f"end in {bus.error_in_words}"
        if ram.on_error == "fail"
        else f"are acknowledged, without {bus.error_in_words}"
    )
    return f"These store nothing, give zero for data and {ending}: {', '.join(first)}, and {last}."


def _bits(field: Field) -> str:
    return f"{field.low + field.width - 1}:{field.low}" if field.width > 1 else str(field.low)
