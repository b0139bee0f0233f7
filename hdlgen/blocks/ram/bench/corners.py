"""The corner cases that the bench counts."""

from collections import Counter
from dataclasses import dataclass
from enum import Enum

from hdlgen.model.stimulus import Coverage


class Corner(Enum):
    READ = "reads"
    WRITE = "whole writes"
    PARTIAL = "partial writes"
    BACK_TO_BACK = "requests in consecutive cycles"
    BACK_PRESSURE = "cycles in which a response waits"
    WRITE_BACK = "write-backs"
    UNCORRECTABLE_READ = "uncorrectable reads"
    PARTIAL_ON_UNCORRECTABLE = "partial write onto an uncorrectable word"
    READ_AFTER_WRITE = "write over an error, then a read of that word as the next request"
    ERROR_BETWEEN_PARTIALS = "two partial writes to a word, with an error between them"
    WRITE_BACK_RACE = "write racing a write-back"
    SCRUB_RACE = "write racing a scrub"
    SCRUB_ERROR = "errors that the scrubber found, with the user's flags low"
    SCRUB_WRAP = "scrubber wrapping at the last word"
    BEYOND_DEPTH = "address beyond the depth"
    RESET = "reset in mid-operation"
    RESET_IN_PARTIAL = "reset within a partial write"
    INJECTION = "writes with injected errors"
    SATURATION = "error on a full counter"
    CLEAR_RACE = "error in the cycle of a clear"


@dataclass(frozen=True)
class Hits(Coverage):
    def __str__(self) -> str:
        return f"{self.label}: {f'{self.applied:,}' if self.applied else 'not hit'}"


def report(counts: Counter[Corner]) -> list[Coverage]:
    return [Hits(corner.value, counts[corner]) for corner in Corner]
