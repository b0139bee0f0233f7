"""What passes between a RAM's front and its controller."""

from dataclasses import dataclass
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Request:
    """Taken with `valid` and the controller's `ready`, which depends on registers alone."""

    valid: Any
    write: Any
    addr: Any
    wdata: Any
    enables: Any
    """A bit for each byte."""
    inject: Any
    poison: Any
    skip: Any
    """Answer in turn, and access nothing."""
    tags: dict[str, Any]
    """Come back with the response."""


class Response(NamedTuple):
    """One cycle of `valid` for each request, in order. The three flags are 0 without it."""

    valid: Any
    has_data: Any
    corrected: Any
    uncorrectable: Any
    data: Any
    """Means nothing without `has_data`."""
    tags: dict[str, Any]


class Finding(NamedTuple):
    """A word in the cycle in which it is decoded, for a request or for the scrubber."""

    for_request: Any
    for_scrubber: Any
    corrected: Any
    uncorrectable: Any
    addr: Any
    syndrome: Any
