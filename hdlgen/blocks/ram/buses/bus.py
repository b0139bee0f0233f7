"""The base class of the buses."""

from abc import ABC, abstractmethod
from typing import ClassVar

from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.design.port import Port


class Bus(ABC):
    name: ClassVar[str]
    in_words: ClassVar[str]

    @abstractmethod
    def ports(self, bus: RegisterMap) -> list[Port]: ...
