"""Input words for a simulation, in a group that says how much it covers."""

from dataclasses import dataclass, replace

from hdlgen.algebra.words import Words


@dataclass(frozen=True)
class Coverage:
    label: str
    applied: int
    possible: int | None = None

    def __str__(self) -> str:
        if self.applied == self.possible:
            return f"{self.label}: all {self.applied:,}"
        share = f" of {self.possible:,}" if self.possible and self.possible < 10**15 else ""
        return f"{self.label}: sampled {self.applied:,}{share}"


@dataclass(frozen=True)
class Stimulus:
    coverage: Coverage
    inputs: dict[str, Words]

    def thinned(self, most: int) -> "Stimulus":
        """At most this many of the words, evenly spaced."""
        step = -(-self.coverage.applied // most)
        inputs = {port: batch[::step] for port, batch in self.inputs.items()}
        return Stimulus(replace(self.coverage, applied=-(-self.coverage.applied // step)), inputs)
