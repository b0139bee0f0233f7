"""The ports through which a block reports errors."""

from dataclasses import dataclass

from hdlgen.design.port import Port, present

KINDS = {
    "corrected": "requests that found a correctable error",
    "uncorrectable": "requests that found an uncorrectable error",
    "scrub_corrected": "scrubber reads that found a correctable error",
    "scrub_uncorrectable": "scrubber reads that found an uncorrectable error",
}
"""The error counters, in the order of their bits in the status, the clear and the interrupt enable."""

FAULT_SEEN = "the checker has found the decoder at fault"
FAULT_RULE = (
    "A word for which the decoder's checker fires counts as uncorrectable, in the flags and in every "
    "counter, record and pin."
)


@dataclass(frozen=True)
class Watch:
    """What is kept of the errors that one decoder finds."""

    counter_bits: int
    """0 for no counters."""
    log: bool
    uncorrectable_log: bool
    error_pins: bool
    scrubs: bool
    address_width: int
    syndrome_width: int
    devices: int
    """How many the decoder tells apart, or 0."""
    checker: bool
    has_registers: bool = False

    @property
    def fault_status(self) -> bool:
        """Whether a fault is kept until it is cleared: wherever anything else is."""
        return self.checker and any((self.has_registers, self.counter_bits, self.log, self.uncorrectable_log))

    @property
    def counted(self) -> list[str]:
        return [kind for kind in KINDS if self.counter_bits and (self.scrubs or "scrub" not in kind)]

    def controls(self) -> list[Port]:
        """Those that a bus turns into registers."""
        counts, logs, apart = bool(self.counter_bits), self.log, self.uncorrectable_log
        return present(
            *(Port(f"{kind}_count_o", self.counter_bits, KINDS[kind]) for kind in self.counted),
            Port("first_valid_o", logs, "an error is on record"),
            Port("first_uncorrectable_o", logs, "it was uncorrectable"),
            Port("first_scrub_o", logs and self.scrubs, "the scrubber found it"),
            Port("first_addr_o", self.address_width * logs, "its word address"),
            Port("first_syndrome_o", self.syndrome_width * logs, "its syndrome"),
            Port(
                "clear_i",
                (len(KINDS) + 1) * (counts or logs),
                "bits 0 to 3 clear a counter each, and bit 4 the record",
            ),
            Port("irq_enable_i", len(KINDS) * counts, "a bit for each counter"),
            Port("uncorrectable_valid_o", apart, "an uncorrectable error is on record"),
            Port("uncorrectable_scrub_o", apart and self.scrubs, "the scrubber found it"),
            Port("uncorrectable_addr_o", self.address_width * apart, "its word address"),
            Port("uncorrectable_syndrome_o", self.syndrome_width * apart, "its syndrome"),
            Port("uncorrectable_clear_i", apart, "clear that record"),
            Port("fault_seen_o", self.fault_status, FAULT_SEEN),
            Port("fault_clear_i", self.fault_status, "clear fault_seen_o; a fault in the same cycle is kept"),
            Port("fault_irq_enable_i", self.checker and counts, "interrupt while fault_seen_o is high"),
        )

    def pins(self) -> list[Port]:
        alerts = self.error_pins
        cause = (
            "a counter is not zero or a fault was seen, and its interrupt is enabled"
            if self.checker
            else "a counter whose interrupt is enabled is not zero"
        )
        return present(
            Port("irq_o", bool(self.counter_bits), cause),
            Port("error_corrected_o", alerts, "high for a cycle for each correctable error that is found"),
            Port(
                "error_uncorrectable_o", alerts, "high for a cycle for each uncorrectable error that is found"
            ),
            Port("error_addr_o", self.address_width * alerts, "word address of that error, in that cycle"),
            Port("error_fatal_o", alerts, "an uncorrectable error has been found since reset"),
            Port("device_o", self.devices, "a bit for each device, high for a cycle when it is corrected"),
            Port("fault_o", self.checker, "the decoder was at fault with a word in the cycle before"),
        )
