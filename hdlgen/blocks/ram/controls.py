"""The ports that control a RAM and report its errors. With a bus, registers stand in for most of them."""

from hdlgen.blocks.common.watch import Watch
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.sides import SINGLE, RamSide, sides
from hdlgen.design.design import Design
from hdlgen.design.port import Port, present
from hdlgen.design.ports import erasure_ports

INTERVAL_BITS = 24


def watch_of(design: Design, side: RamSide = SINGLE) -> Watch:
    ram = ram_of(design)
    counts, *kept = (
        ram.has(part) and side.reads for part in ("counters", "log", "uncorrectable-log", "error-pins")
    )
    log, apart, alerts = kept
    scrubs = ram.has("scrubber") and side == sides(ram)[-1]
    widths = ram.address_width, design.code.r, design.named_devices * side.reads
    checker = design.codec.checker and side.reads
    return Watch(ram.counter_bits * counts, log, apart, alerts, scrubs, *widths, checker, bool(ram.front))


def control_ports(design: Design, side: RamSide = SINGLE) -> list[Port]:
    """Those that a bus turns into registers."""
    watch = watch_of(design, side)
    return present(
        Port("init_done_o", side.reads, "reset and any initialisation are over"),
        Port(
            "detect_only_i",
            side.reads and design.codec.detect_only_input,
            "flag every error and correct none",
        ),
        Port("scrub_enable_i", watch.scrubs, "run the scrubber"),
        Port(
            "scrub_interval_i",
            INTERVAL_BITS * watch.scrubs,
            "least number of cycles between two scrubber reads",
        ),
        *watch.controls(),
    )


def pins(design: Design, side: RamSide = SINGLE) -> list[Port]:
    """Those that stay ports with a bus."""
    watch = watch_of(design, side)
    passes = ram_of(design).has("scrub-pass") and watch.scrubs
    return present(
        *(erasure_ports(design) if side.reads else ()),
        *watch.pins(),
        Port("scrub_pass_o", passes, "high for a cycle once the scrubber has checked its last word"),
    )
