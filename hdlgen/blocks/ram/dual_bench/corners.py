"""The corner cases that the bench counts."""

from collections import Counter
from enum import Enum

from hdlgen.blocks.common.bench import known_faults
from hdlgen.blocks.common.bench.hits import Hits
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.ports import writes_granules
from hdlgen.design.design import Design
from hdlgen.model.stimulus import Coverage


class Corner(Enum):
    READ = "reads"
    WRITE = "writes"
    GRANULES = "writes of some granules"
    BAD_ADDRESS = "addresses beyond the depth"
    CORRECTED = "corrected reads"
    UNCORRECTABLE = "uncorrectable reads"
    TIMED = "responses timed against the data sheet"
    BACK_PRESSURE = "cycles in which a response waits"
    RESET = "resets in mid-operation"
    INITIALISATION = "initialisations"
    INJECTION = "writes with injected errors"
    POISON = "poisoned writes"
    KNOWN_FAULT = known_faults.LABEL
    DETECT_ONLY = "errors found with detect-only switched on"
    SATURATION = "errors on a full counter"
    INTERRUPT = "interrupts"
    FIRST_WINS = "collisions that the first port won"
    SECOND_WINS = "collisions that the second port won"
    WRITE_BACK = "write-backs"
    OWN_CANCEL = "write-backs cancelled by the port that read"
    OTHER_CANCEL = "write-backs cancelled by the other port"
    STUCK = "writes among reads of words that never heal"
    SCRUB_PASS = "whole passes of the scrubber"
    SCRUB_DEADLINE = "scrubber deadline under unbroken reads"
    RATIO = "ratios and phases of the clocks"
    COINCIDENCE = "coinciding edges"
    TORN = "reads of a word that the other port's write had torn"
    TOKEN_WAIT = "waits for the token timed"
    TURN = "turns with the token timed"


def report(design: Design, counts: Counter[Corner]) -> list[Coverage]:
    """Without those of a part that the design lacks."""
    ram = ram_of(design)
    guard, two, both_write = ram.has("collision-guard"), ram.clocks == 2, ram.ports == "true-dual"
    applies = {
        Corner.GRANULES: writes_granules(design),
        Corner.BAD_ADDRESS: ram.depth < 1 << ram.address_width,
        Corner.BACK_PRESSURE: ram.has("backpressure"),
        Corner.INITIALISATION: ram.init_on_reset,
        Corner.INJECTION: ram.has("inject"),
        Corner.POISON: design.codec.poison,
        Corner.KNOWN_FAULT: known_faults.has_known_faults(design),
        Corner.DETECT_ONLY: design.codec.detect_only_input,
        **dict.fromkeys((Corner.SATURATION, Corner.INTERRUPT), ram.has("counters")),
        **dict.fromkeys((Corner.FIRST_WINS, Corner.SECOND_WINS), guard and not two),
        **dict.fromkeys((Corner.WRITE_BACK, Corner.OTHER_CANCEL, Corner.STUCK), ram.has("write-back")),
        Corner.OWN_CANCEL: ram.has("write-back") and both_write,
        Corner.SCRUB_PASS: ram.has("scrubber"),
        Corner.SCRUB_DEADLINE: ram.has("scrubber") and ram.scrub_deadline > 0,
        **dict.fromkeys((Corner.RATIO, Corner.COINCIDENCE), two),
        Corner.TORN: guard and two,
        **dict.fromkeys((Corner.TOKEN_WAIT, Corner.TURN), guard and two and both_write),
    }
    return [Hits(corner.value, counts[corner]) for corner in Corner if applies.get(corner, True)]
