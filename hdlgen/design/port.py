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


def present(*ports: Port, prefix: str = "") -> list[Port]:
    """A port that the options leave out has no width."""
    return [Port(prefix + port.name, int(port.width), port.meaning) for port in ports if port.width]
