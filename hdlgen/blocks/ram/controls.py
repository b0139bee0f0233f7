"""The ports that control a RAM and report its errors. With a bus, registers stand in for most of them."""

from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design
from hdlgen.design.port import Port

KINDS = {
    "corrected": "requests that found a correctable error",
    "uncorrectable": "requests that found an uncorrectable error",
    "scrub_corrected": "scrubber reads that found a correctable error",
    "scrub_uncorrectable": "scrubber reads that found an uncorrectable error",
}
"""The error counters, in the order of their bits in the status, the clear and the interrupt enable."""

INTERVAL_BITS = 24


def counted_kinds(design: Design) -> list[str]:
    ram = ram_of(design)
    return [kind for kind in KINDS if ram.has("counters") and (ram.has("scrubber") or "scrub" not in kind)]


def control_ports(design: Design) -> list[Port]:
    """Those that a bus turns into registers."""
    ram, code = ram_of(design), design.code
    scrubs, counts, logs, apart = map(ram.has, ("scrubber", "counters", "log", "uncorrectable-log"))
    return present(
        Port("init_done_o", 1, "reset and any initialisation are over"),
        Port("detect_only_i", design.codec.detect_only_input, "flag every error and correct none"),
        Port("scrub_enable_i", scrubs, "run the scrubber"),
        Port("scrub_interval_i", INTERVAL_BITS * scrubs, "least number of cycles between two scrubber reads"),
        *(Port(f"{kind}_count_o", ram.counter_bits, KINDS[kind]) for kind in counted_kinds(design)),
        Port("first_valid_o", logs, "an error is on record"),
        Port("first_uncorrectable_o", logs, "it was uncorrectable"),
        Port("first_scrub_o", logs and scrubs, "the scrubber found it"),
        Port("first_addr_o", ram.address_width * logs, "its word address"),
        Port("first_syndrome_o", code.r * logs, "its syndrome"),
        Port(
            "clear_i",
            (len(KINDS) + 1) * (counts or logs),
            "bits 0 to 3 clear a counter each, and bit 4 the record",
        ),
        Port("irq_enable_i", len(KINDS) * counts, "a bit for each counter"),
        Port("uncorrectable_valid_o", apart, "an uncorrectable error is on record"),
        Port("uncorrectable_scrub_o", apart and scrubs, "the scrubber found it"),
        Port("uncorrectable_addr_o", ram.address_width * apart, "its word address"),
        Port("uncorrectable_syndrome_o", code.r * apart, "its syndrome"),
        Port("uncorrectable_clear_i", apart, "clear that record"),
    )


def pins(design: Design) -> list[Port]:
    """Those that stay ports with a bus."""
    ram = ram_of(design)
    alerts = ram.has("error-pins")
    return present(
        Port("irq_o", ram.has("counters"), "a counter whose interrupt is enabled is not zero"),
        Port("error_corrected_o", alerts, "high for a cycle for each correctable error that is found"),
        Port("error_uncorrectable_o", alerts, "high for a cycle for each uncorrectable error that is found"),
        Port("error_addr_o", ram.address_width * alerts, "word address of that error, in that cycle"),
        Port("error_fatal_o", alerts, "an uncorrectable error has been found since reset"),
        Port(
            "scrub_pass_o",
            ram.has("scrub-pass"),
            "high for a cycle once the scrubber has checked its last word",
        ),
    )


def present(*ports: Port) -> list[Port]:
    """A port that the options leave out has no width."""
    return [Port(port.name, int(port.width), port.meaning) for port in ports if port.width]
