"""A port of a module."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Port:
    name: str
    width: int
    meaning: str

    @property
    def is_input(self) -> bool:
        return self.name.endswith(("_i", "_ni"))
