"""The corner cases that the FIFO's bench counts."""

from collections import Counter
from enum import Enum

from hdlgen.blocks.common.bench import known_faults
from hdlgen.blocks.common.bench.hits import Hits
from hdlgen.blocks.fifo.options import fifo_of
from hdlgen.design.design import Design
from hdlgen.model.stimulus import Coverage


class Corner(Enum):
    WORD = "words read"
    CORRECTED = "corrected words"
    UNCORRECTABLE = "uncorrectable words"
    UPSET = "upsets in the storage"
    WAITING = "cycles in which a word waits"
    FILLED = "fillings to the capacity"
    WRAP = "wraps at the last address"
    LATENCY = "latencies timed"
    BURST = "bursts at one word a cycle"
    RESET = "resets with words inside"
    INJECTION = "writes with injected errors"
    POISON = "poisoned writes"
    KNOWN_FAULT = known_faults.LABEL
    DETECT_ONLY = "errors found with detect-only switched on"
    SATURATION = "errors on a full counter"
    INTERRUPT = "interrupts"
    RATIO = "ratios and phases of the clocks"
    COINCIDENCE = "coinciding edges"
    SHORT_RESET = "shortest resets of one side"
    LONG_RESET = "long resets of one side"
    BOTH_RESETS = "resets during the other side's reset or its handshake"
    LOST = "words written before the writing side learnt of a reset"


def report(design: Design, counts: Counter[Corner]) -> list[Coverage]:
    """Without those of a part that the design lacks."""
    fifo, corners = fifo_of(design), list(Corner)
    applies = {
        Corner.INJECTION: fifo.has("inject"),
        Corner.POISON: design.codec.poison,
        Corner.KNOWN_FAULT: known_faults.has_known_faults(design),
        Corner.DETECT_ONLY: design.codec.detect_only_input,
        **dict.fromkeys((Corner.SATURATION, Corner.INTERRUPT), fifo.has("counters")),
        **dict.fromkeys(corners[corners.index(Corner.RATIO) :], fifo.clocks == 2),
    }
    return [Hits(corner.value, counts[corner]) for corner in corners if applies.get(corner, True)]
