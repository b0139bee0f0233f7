"""The corner cases that the bench counts."""

from collections import Counter
from enum import Enum

from hdlgen.blocks.common.bench import known_faults
from hdlgen.blocks.common.bench.codec import Reading
from hdlgen.blocks.common.bench.hits import Hits
from hdlgen.blocks.ram.bench.access import Access, Kind
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import writes_granules
from hdlgen.design.design import Design
from hdlgen.model.stimulus import Coverage


class Corner(Enum):
    READ = "reads"
    WHOLE = "whole writes"
    MERGE = "partial writes"
    GRANULES = "writes of whole granules"
    EMPTY = "writes with no byte enabled"
    REFUSED = "address beyond the depth, or refused write"
    BACK_TO_BACK = "requests in consecutive cycles"
    BACK_PRESSURE = "cycles in which a response waits"
    TIMED = "bursts timed against the data sheet"
    WRITE_BACK = "write-backs"
    UNCORRECTABLE_READ = "uncorrectable reads"
    PARTIAL_ON_UNCORRECTABLE = "partial write onto an uncorrectable word"
    PARTIAL_ON_CORRECTABLE = "partial write onto a correctable word"
    WRITE_BACK_RACE = "write to a correctable word while a read of it is under way"
    SCRUB_RACE = "write to a correctable word while the scrubber runs"
    SCRUB_ERROR = "errors that the scrubber found"
    SCRUB_WRAP = "scrubber wrapping at the last word"
    SCRUB_INTERVAL = "scrubber intervals timed"
    SCRUB_DEADLINE = "scrubber deadline under unbroken traffic"
    RESET = "reset in mid-operation"
    RESET_IN_PARTIAL = "reset within a partial write"
    INJECTION = "writes with injected errors"
    POISON = "poisoned writes"
    KNOWN_FAULT = known_faults.LABEL
    DETECT_ONLY = "errors found with detect-only switched on"
    SATURATION = "error on a full counter"
    CLEAR_RACE = "error in the cycle of a clear"
    INTERRUPT = "interrupts"
    REGISTER = "register accesses"
    LOCKED = "writes to a locked register"
    OVERLAP = "cycles with a read and a write on offer"
    APART = "write address and data offered apart"
    ABANDONED = "abandoned bus cycles"
    INCR = "INCR bursts"
    WRAP = "WRAP bursts"
    FIXED = "FIXED bursts"
    NARROW = "narrow bursts"
    UNALIGNED = "unaligned bursts"
    OUTSTANDING = "bursts answered with a later one outstanding"
    DATA_FIRST = "write data taken before its address"
    FAILED_BURST = "write bursts that fail"
    MEMORY_WAITS = "cycles in which an access waits for the memory"
    MEMORY_AT_ONCE = "words returned in the cycle of their read"
    MEMORY_FULL = "reads that reach the outstanding limit"
    MEMORY_RACE = "write to a correctable word while the memory owes a read of it"
    MEMORY_RESET = "reset while the memory owes a word"
    MEMORY_RATE = "streams that keep 95% of the rate of a memory of latency 30"


BURST_CORNERS = (
    *(Corner.INCR, Corner.WRAP, Corner.FIXED, Corner.NARROW, Corner.UNALIGNED),
    *(Corner.OUTSTANDING, Corner.DATA_FIRST, Corner.FAILED_BURST),
)


def count_access(counts: Counter[Corner], access: Access, readings: list[Reading]) -> None:
    kind, lost = access.kind, all(each.uncorrectable for each in readings)
    if access.abandoned or kind is Kind.SCRUB:
        return
    counts[Corner[kind.name]] += 1
    if lost:
        counts[Corner.UNCORRECTABLE_READ if kind is Kind.READ else Corner.PARTIAL_ON_UNCORRECTABLE] += 1
        counts[Corner.DETECT_ONLY] += access.detect_only
    elif kind.stores:
        counts[Corner.PARTIAL_ON_CORRECTABLE] += all(each.corrected for each in readings)
        counts[Corner.INJECTION] += access.request.inject != 0
        counts[Corner.POISON] += access.request.poison


def report(design: Design, counts: Counter[Corner], of_ports: set[Corner]) -> list[Coverage]:
    """Without those of a part that the design lacks, or of a protocol other than its own."""
    ram = ram_of(design)
    scrubber = (Corner.SCRUB_ERROR, Corner.SCRUB_WRAP, Corner.SCRUB_INTERVAL)
    applies = {
        **dict.fromkeys(scrubber, ram.has("scrubber")),
        **{
            each: each in of_ports
            for each in (Corner.OVERLAP, Corner.APART, Corner.ABANDONED, *BURST_CORNERS)
        },
        **{each: ram.streams for each in Corner if each.name.startswith("MEMORY_")},
        Corner.WRITE_BACK: ram.has("write-back"),
        Corner.SCRUB_RACE: ram.has("scrubber") and ram.has("write-back"),
        Corner.SCRUB_DEADLINE: ram.has("scrubber") and ram.scrub_deadline > 0,
        Corner.GRANULES: writes_granules(design),
        Corner.INJECTION: ram.has("inject"),
        Corner.POISON: design.codec.poison,
        Corner.KNOWN_FAULT: known_faults.has_known_faults(design),
        Corner.DETECT_ONLY: design.codec.detect_only_input,
        Corner.SATURATION: ram.has("counters"),
        Corner.INTERRUPT: ram.has("counters"),
        Corner.REGISTER: ram.front is not None,
        Corner.LOCKED: ram.has("lock"),
    }
    return [Hits(corner.value, counts[corner]) for corner in Corner if applies.get(corner, True)]
