"""A simulation as a picture, with notes that the simulation must bear out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from manual.figures.picture import LINE, MUTED, WIDTH, Picture, Rectangle, Shape, Text, Waves
from manual.figures.simulation import Sample, Stimulus, simulate
from manual.figures.subject import Subject
from manual.figures.symbols import remark

_LEFT, _TOP, _HEIGHT, _PITCH = 165, 34, 17, 25
_HIGHLIGHT = "#fdf4d9"


@dataclass(frozen=True)
class Row:
    signal: str
    when: Sequence[str] = ()
    """The signal is drawn only where all these are 1; elsewhere it does not matter."""
    word: bool = False
    """Whether it is drawn as a number."""

    def value(self, sample: Sample) -> str | None:
        matters = all(sample[name] == "1" for name in self.when)
        undriven = "_i" in self.signal and set(sample[self.signal]) == {"x"}
        return sample[self.signal] if matters and not undriven else None


def word(signal: str, *when: str) -> Row:
    return Row(signal, when, word=True)


def bit(signal: str, *when: str) -> Row:
    return Row(signal, when)


@dataclass(frozen=True)
class Note:
    cycle: int
    words: str
    shows: Mapping[str, int]
    """The values in that cycle on which the words rest."""


@dataclass(frozen=True)
class Scene:
    title: str
    subject: Subject
    stimulus: Stimulus
    groups: Sequence[Sequence[Row]]
    notes: Sequence[Note]

    def picture(self) -> Picture:
        signals = [row.signal for group in self.groups for row in group]
        samples = simulate(self.subject, self.stimulus, signals)
        for note in self.notes:
            _check(note, samples[note.cycle])
        period = (WIDTH - _LEFT - 12) // len(samples)
        rows: list[Shape] = []
        y = _TOP
        for index, group in enumerate(self.groups):
            waves = {"clk_i": {"wave": "p".ljust(len(samples), ".")}} if index == 0 else {}
            waves |= {row.signal: wave_json(row, samples) for row in group}
            rows.append(Waves(_LEFT, y, period, _HEIGHT, _PITCH, list(waves.values())))
            for name in waves:
                rows.append(Text(_LEFT - 8, y + _HEIGHT / 2, name, "right", "code"))
                y += _PITCH
            y += 10
        shapes: list[Shape] = [
            *(Rectangle(_LEFT + n.cycle * period, 8, period, y - 20, _HIGHLIGHT, None) for n in self.notes),
            remark(_LEFT - 8, 19, "cycle", "right"),
            *(remark(_LEFT + (cycle + 0.5) * period, 19, str(cycle)) for cycle in range(len(samples))),
            *rows,
        ]
        for note in self.notes:
            y += LINE + 2
            shapes += [
                Text(85, y - 10, f"Cycle {note.cycle}", "right", "bold"),
                Text(97, y - 10, note.words, "left"),
            ]
        footer = "Simulated in Icarus Verilog. Numbers are hex, and grey values do not matter."
        shapes.append(Text(97, y + 12, footer, "left", colour=MUTED, size=11))
        return Picture(self.title, y + 28, shapes, self.subject)


def wave_json(row: Row, samples: Sequence[Sample]) -> dict[str, Any]:
    values = [row.value(sample) for sample in samples]
    wave, data = "", []
    for cycle, value in enumerate(values):
        if value is not None and not set(value) <= set("0123456789abcdef"):
            raise ValueError(f"{row.signal} is {value} in cycle {cycle}, where it matters")
        if cycle and value == values[cycle - 1]:
            wave += "."
        elif value is None:
            wave += "x"
        elif row.word:
            wave += "="
            data.append(value)
        else:
            wave += value
    return {"wave": wave, "data": data}


def _check(note: Note, sample: Sample) -> None:
    for signal, value in note.shows.items():
        if sample[signal] != f"{value:0{len(sample[signal])}x}":
            raise ValueError(
                f"{signal} is {sample[signal]} in cycle {note.cycle}, against the note: {note.words}"
            )
