"""A RAM in words and figures, for its header, its data sheet, its manifest and `report --json`."""

from typing import Any

from hdlgen.blocks.common.constraints import crossing_constraints
from hdlgen.blocks.common.watch import FAULT_RULE
from hdlgen.blocks.ram.buses.bus import Bus, Cycles
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import merges, module_ports, writes_granules
from hdlgen.blocks.ram.register_map import Field, RegisterMap
from hdlgen.blocks.ram.timing import STREAM_REGISTERS, latencies, least_latency, round_trip, token_tenure
from hdlgen.design.design import Design
from hdlgen.support.document import Heading, Part, Table


def ram_in_words(design: Design) -> str:
    ram, code = ram_of(design), design.code
    storage = {
        "inferred": "inferred storage",
        "external": "an external SRAM",
        "stream": "a memory of any latency",
    }[ram.storage]
    storage += f" of read latency {ram.read_latency}" * (ram.read_latency > 1 or ram.storage == "external")
    front = {
        "single": "a valid/ready port",
        "simple-dual": "a write port and a read port",
        "true-dual": "two ports",
    }[ram.ports]
    *parts, last = [
        ram.front.in_words if ram.front else front + " on unrelated clocks" * (ram.clocks == 2),
        *["write-back"] * ram.has("write-back"),
        *["a scrubber"] * ram.has("scrubber"),
    ]
    return (
        (
            f"ECC RAM of {ram.depth} words of {code.k} bits, stored as {code.n} bits in {storage}, with "
            f"{', '.join(parts)}{' and ' * bool(parts)}{last}."
        )
        + f" Every reset{' of the first port' * (ram.clocks == 2)} writes zero to all words."
        * ram.init_on_reset
    )


def _merge_cycles(design: Design) -> Cycles:
    latency = latencies(design)
    if not ram_of(design).streams:
        return Cycles(latency.merge_response, latency.merge_cycles)
    there_and_back = latency.encoder + STREAM_REGISTERS + latency.decoder
    return Cycles(there_and_back + least_latency(design), there_and_back + 1)


def access_cycles(design: Design) -> dict[str, Cycles]:
    """At the module's port, while nothing else is under way."""
    ram, latency = ram_of(design), least_latency(design)
    cycles = {"read, or write of a whole word": Cycles(latency, 1)}
    if writes_granules(design):
        cycles["write of whole granules"] = Cycles(latency, 1)
    if merges(design):
        cycles["partial write, by read-modify-write"] = _merge_cycles(design)
    if not ram.front:
        return cycles
    cycles["register"] = Cycles(latency if RegisterMap(design).shared else 1, 1)
    return {access: ram.front.cycles(each) for access, each in cycles.items()}


def ram_figures(design: Design) -> dict[str, Any]:
    ram, latency, layout = ram_of(design), least_latency(design), RegisterMap(design)
    facts: dict[str, Any] = {
        "module": design.module_name("ram"),
        "depth": ram.depth,
        "stored_bits": ram.depth * design.code.n,
        "latency": latency,
        "partial_write_latency": _merge_cycles(design).response if merges(design) else latency,
        "partial_write_cycles": _merge_cycles(design).period if merges(design) else 1,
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
    return [
        Heading("RAM"),
        f"{design.module_name('ram')}: {ram_in_words(design)} The other sections describe its codec alone.",
        Table(["access", "cycles to the response", "cycles to the next request"], timing),
        *_rules(design),
        *_preload(design),
        Table(["port", "bits", "meaning"], [[p.name, p.width, p.meaning] for p in module_ports(design)]),
        *(_bus_section(design, ram.front) if ram.front else ()),
    ]


def _rules(design: Design) -> list[Part]:
    ram, rules = ram_of(design), []
    if ram.streams:
        rules.append(_stream_rule(design))
    if ram.has("write-back"):
        again = (
            f"A corrected word is read again and written back; requests wait M + {round_trip(design)} cycles."
        )
        rules.append(again if ram.streams else "A write-back takes one more cycle from the port that writes.")
    if ram.has("scrubber") and ram.scrub_deadline:
        rules.append(
            f"The scrubber takes a cycle from requests once it has waited {ram.scrub_deadline} for an idle "
            "one."
        )
    if design.codec.checker:
        rules.append(f"{FAULT_RULE} It is neither written back nor merged with a partial write.")
    return [*[" ".join(rules)] * bool(rules), *(_collisions(design) if ram.dual else ())]


def _preload(design: Design) -> list[Part]:
    ram = ram_of(design)
    if not ram.inferred:
        return []
    if ram.init_on_reset:
        return ["Leave the parameter INIT_FILE empty, since every reset would wipe what it preloads."]
    return [
        "Give each word a value before it is read, partly written or scrubbed. The parameter INIT_FILE "
        "preloads a file that `hdlgen image` makes. On iCE40, Yosys can lose preloaded bits unless "
        "`setundef -zero -params` runs on the mapped block RAMs; the manual has the script, under "
        '"Preloading on iCE40".'
    ]


def _stream_rule(design: Design) -> str:
    most, trip = ram_of(design).outstanding, round_trip(design)
    rate = (
        f"That keeps the table's rate while M is at most {most - trip}."
        if most >= trip
        else f"That is less than the table's rate, which needs --outstanding {trip} and M = 0."
    )
    return (
        "To a read's response, and to both figures of a read-modify-write, add the memory's latency M: the "
        f"cycles from taking a read to showing its word. At most {most} reads start in M + {trip} cycles, "
        f"and as many whole writes in {trip}. {rate} A write is answered after the memory has taken it. "
        "Reset the memory's port together with the RAM."
    )


def _collisions(design: Design) -> list[Part]:
    ram = ram_of(design)
    if not ram.has("collision-guard"):
        rule = (
            "The guard is omitted: your design must never write a word while the other port reads or writes "
            "it. If it does, the read may raise a false flag and the word may be stored mixed."
        )
    elif ram.clocks == 1:
        rule = (
            "If both ports ask for one word in one cycle and either writes, one is taken and the other's "
            "ready is low. The first port goes first, unless the second lost in the cycle before. So ready "
            "depends on both requests of the same cycle."
        )
    else:
        rule = (
            "Only the side that holds a token can write. It rests with the first port, and while both want "
            f"it each keeps it for {token_tenure(design)} of its cycles. A read that meets the other port's "
            "write of its word gives the old word, the new one or undefined data. It raises no false flag: "
            "a read that finds an error is repeated with the token, which takes about four cycles of each "
            f"clock more. For that the other clock must run. Hold a reset for at least "
            f"{4 + latencies(design).encoder} cycles of both clocks, and reset both together at power-up."
        )
    crossing = ram.clocks == 2 and (ram.has("collision-guard") or ram.init_on_reset)
    return [
        Heading("Collisions"),
        rule,
        *(crossing_constraints(design.module_name("ram"), "") if crossing else ()),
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
        "a partial write onto an uncorrectable word": merges(design),
        "an access for which the checker fires": design.codec.checker,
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
