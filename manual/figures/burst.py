"""A DDR5 burst as devices by beats. Its lanes and its check bits are read from the code."""

from typing import Final

import hdlgen
from hdlgen.codes.burst import Burst
from manual.figures.picture import ALARM, CODEC, FAULTY, LINE, STORAGE, Picture, Rectangle, Shape, Text
from manual.figures.symbols import remark

LAYOUT: Final = "ddr5-10x4"
DEVICES, PINS, BEATS = 10, 4, 16
DEAD_DEVICE = 3

_LEFT, _TOP, _COLUMN, _ROW = 68, 50, 63, LINE + 2


def device_bits(device: int) -> list[int]:
    return [(beat * DEVICES + device) * PINS + pin for beat in range(BEATS) for pin in range(PINS)]


def dram_burst() -> Picture:
    code = hdlgen.dram(LAYOUT)
    data, burst = set(code.data_positions), code.structure.as_a(Burst)
    shapes: list[Shape] = [
        Text(_LEFT - 8, _y(beat), f"beat {beat}", "right", size=11) for beat in range(BEATS)
    ]
    for device in range(DEVICES):
        x = _LEFT + device * _COLUMN
        shapes.append(Text(x + _COLUMN / 2, _TOP - 12, f"device {device}", size=11))
        for lane, positions in enumerate(burst.lane_positions):
            symbol = sorted(set(positions) & set(device_bits(device)))
            fill = FAULTY if device == DEAD_DEVICE else CODEC if data.issuperset(symbol) else STORAGE
            shapes += _symbol(x, symbol, fill)
            if device == DEVICES - 1:
                middle = (_y(_beat(symbol[0])) + _y(_beat(symbol[-1]))) / 2
                shapes.append(Text(x + _COLUMN + 8, middle, f"lane {lane}", "left", size=11))
    bottom = _TOP + BEATS * _ROW
    shapes.append(Text(_LEFT + (DEAD_DEVICE + 0.5) * _COLUMN, _TOP - 28, "dead", face="bold", colour=ALARM))
    legend = (
        (0, CODEC, f"{code.k} data bits"),
        (140, STORAGE, f"{code.n - code.k} check bits"),
        (285, FAULTY, "A dead device spoils one symbol in each lane."),
    )
    for x, fill, words in legend:
        shapes += [
            Rectangle(_LEFT + x, bottom + 16, 16, 16, fill),
            Text(_LEFT + x + 23, bottom + 24, words, "left"),
        ]
    shapes.append(
        remark(
            _LEFT, bottom + 50, "Each box is one symbol, and its numbers are bits of the codeword.", "left"
        )
    )
    return Picture(f"A burst of {LAYOUT}, as devices by beats", bottom + 68, shapes)


def _beat(bit: int) -> int:
    return bit // (DEVICES * PINS)


def _y(beat: int) -> float:
    return _TOP + (beat + 0.5) * _ROW


def _symbol(x: float, bits: list[int], fill: str) -> list[Shape]:
    firsts = bits[::PINS]
    return [
        Rectangle(x, _TOP + _beat(bits[0]) * _ROW, _COLUMN, len(firsts) * _ROW, fill),
        *(Text(x + _COLUMN / 2, _y(_beat(bit)), f"{bit}..{bit + PINS - 1}", size=11) for bit in firsts),
    ]
