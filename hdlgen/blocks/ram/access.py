"""What passes between a RAM's front and its controller."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol


@dataclass(frozen=True)
class Request:
    """Taken with `valid` and the controller's `ready`."""

    valid: Any
    write: Any
    addr: Any
    wdata: Any
    enables: Any
    """A bit for each byte; with two ports, for each granule."""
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


class Server(Protocol):
    """A controller, as its front sees it."""

    ready: Any
    """With one port, it depends on registers alone."""
    window: int | None
    """How many responses the front must be able to hold. None if they wait until it `accepts` them."""

    def serve(self, request: Request, accepts: Any, *, early: bool = False) -> Response:
        """With `early`, a registered response may come a cycle sooner, for a front that has the register."""
