"""How often a bench met a corner case."""

from dataclasses import dataclass

from hdlgen.model.stimulus import Coverage


@dataclass(frozen=True)
class Hits(Coverage):
    def __str__(self) -> str:
        return f"{self.label}: {f'{self.applied:,}' if self.applied else 'not hit'}"
