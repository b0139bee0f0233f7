"""The base class of the buses."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, NamedTuple

from hdlgen.design.port import Port
from hdlgen.support.document import Part


class BusShape(NamedTuple):
    """Of one port."""

    prefix: str
    width: int
    index_width: int
    """The address bits that number whole transfers."""
    id_width: int = 0

    @property
    def offset_width(self) -> int:
        """The address bits that number the bytes of one transfer."""
        return (self.width // 8 - 1).bit_length()

    @property
    def address_width(self) -> int:
        return self.offset_width + self.index_width


class Cycles(NamedTuple):
    response: int
    """From the cycle in which the master asks to the first that shows the response."""
    period: int
    """From one transfer to the next."""


class Bus(ABC):
    name: ClassVar[str]
    in_words: ClassVar[str]
    error_in_words: ClassVar[str]
    delays_responses: ClassVar[bool]
    """Whether the master can keep a response waiting."""
    has_ids: ClassVar[bool] = False

    def check(self, shape: BusShape) -> None:  # noqa: B027
        """Refuse a port that the protocol does not allow."""

    @abstractmethod
    def ports(self, shape: BusShape) -> list[Port]: ...

    @abstractmethod
    def cycles(self, behind: Cycles) -> Cycles:
        """Of an access that takes the RAM itself the cycles `behind`."""

    @abstractmethod
    def sheet(self, shape: BusShape, errors: str) -> list[Part]:
        """What an integrator must know of the protocol. `errors` says when a transfer fails."""

    @abstractmethod
    def connect(self, top: Any, io: Any, shape: BusShape, window: int | None) -> Any:
        """Add the protocol's logic to an Amaranth module, and return the `Link` that it drives.

        `window` is how many responses it must be able to hold, to take a request in every cycle.
        """
