"""An access to a word, whichever port it came through."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from hdlgen.blocks.common.bench.codec import Reading


class Request(NamedTuple):
    addr: int
    write: int = 0
    wdata: int = 0
    be: int = 0
    inject: int = 0
    poison: int = 0


class Kind(Enum):
    READ = "read"
    SCRUB = "scrubber read"
    WHOLE = "write"
    GRANULES = "write of granules"
    MERGE = "partial write"
    EMPTY = "write of no byte"
    REFUSED = "refused access"

    @property
    def stores(self) -> bool:
        return self in (Kind.WHOLE, Kind.GRANULES, Kind.MERGE)


class Answer(NamedTuple):
    """A response. What a port does not show is 0."""

    data: int = 0
    corrected: int = 0
    uncorrectable: int = 0
    bad_addr: int = 0
    error: int = 0

    def __str__(self) -> str:
        flags = [name for name in self._fields[1:] if getattr(self, name)]
        return " and ".join([f"data {self.data:#x}", *flags])


@dataclass(eq=False)
class Access:
    """It reaches the storage in some cycle from `earliest` to `latest`."""

    request: Request
    kind: Kind
    detect_only: int
    earliest: int
    latest: int | None = None
    abandoned: bool = False
    """It may have been made or not."""
    readings: list[Reading] = field(default_factory=list)
    """Of a write that is over: what it can have found."""

    def __str__(self) -> str:
        return f"{self.kind.value} of word {self.request.addr:#x}"
