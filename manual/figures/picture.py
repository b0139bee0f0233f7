"""What a figure shows, apart from any drawing library. Lengths are pixels, from the top left corner."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from manual.figures.subject import Subject

WIDTH = 760
LINE = 16
"""The distance between lines of text."""

INK, MUTED, ALARM = "#1f2933", "#566270", "#b42318"
CODEC, STORAGE, CONTROL, PLAIN = "#d8e8fb", "#fdefc8", "#dff2e1", "#ffffff"
PANEL, REGISTER, FAULTY = "#f3f5f7", "#7b8794", "#fbd9d5"

Point = tuple[float, float]
Align = Literal["left", "center", "right"]


@dataclass(frozen=True)
class Rectangle:
    x: float
    y: float
    width: float
    height: float
    fill: str
    outline: str | None = INK


@dataclass(frozen=True)
class Dot:
    """Where wires join."""

    x: float
    y: float


@dataclass(frozen=True)
class Text:
    """One line, with its middle at height `y`."""

    x: float
    y: float
    words: str
    align: Align = "center"
    face: Literal["plain", "bold", "code"] = "plain"
    colour: str = INK
    size: float = 12


@dataclass(frozen=True)
class Line:
    points: Sequence[Point]
    arrow: str | None
    dashed: bool = False


@dataclass(frozen=True)
class Waves:
    """Rows of WaveJSON, without their names. The first row's top left corner is at `x`, `y`."""

    x: float
    y: float
    period: float
    height: float
    pitch: float
    signals: Sequence[Mapping[str, Any]]


Shape = Rectangle | Dot | Text | Line | Waves


@dataclass(frozen=True)
class Picture:
    title: str
    height: float
    shapes: Sequence[Shape]
    """From back to front."""
    subject: Subject | None = None
    """The design whose ports it names."""

    @property
    def digest(self) -> str:
        """Stored in the SVG, which is stale when the two differ."""
        return hashlib.sha256(repr((WIDTH, self.title, self.height, self.shapes)).encode()).hexdigest()[:16]
