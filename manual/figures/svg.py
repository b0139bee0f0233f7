"""A picture as SVG, drawn by Schemdraw."""

from typing import Any
from xml.etree import ElementTree

import schemdraw
from schemdraw.elements import Element
from schemdraw.logic import TimingDiagram
from schemdraw.segments import Segment, SegmentCircle, SegmentPoly, SegmentText

from manual.figures.picture import CODEC, INK, PLAIN, WIDTH, Dot, Line, Picture, Point, Rectangle, Text, Waves

_UNIT = 36
"""Pixels in one of Schemdraw's units."""
_UNUSED = "#dde1e5"
_SANS = "DejaVu Sans, Verdana, sans-serif"
_FONTS = {"plain": _SANS, "bold": _SANS, "code": "DejaVu Sans Mono, Menlo, Consolas, monospace"}


def to_svg(picture: Picture) -> str:
    schemdraw.svgconfig.text = "text"
    drawing = schemdraw.Drawing(canvas="svg", show=False, color=INK, font=_SANS, lw=1.2)
    for shape in (Rectangle(0, 0, WIDTH, picture.height, PLAIN, None), *picture.shapes):
        drawing.add(_waves(shape) if isinstance(shape, Waves) else _element(shape))
    ElementTree.register_namespace("", "http://www.w3.org/2000/svg")
    root = ElementTree.fromstring(drawing.get_imagedata("svg"))
    root.attrib |= {
        "width": f"{WIDTH}",
        "height": f"{picture.height:g}",
        "viewBox": f"0 0 {WIDTH} {picture.height:g}",
        "role": "img",
        "aria-label": picture.title,
        "data-digest": picture.digest,
    }
    # Schemdraw has no bold text, so the weight travels with the font's name.
    for text in root.iterfind(f".//*[@font-family='bold {_SANS}']"):
        text.attrib |= {"font-family": _SANS, "font-weight": "bold"}
    return ElementTree.tostring(root, encoding="unicode") + "\n"


def _at(x: float, y: float) -> Point:
    return x / _UNIT, -y / _UNIT


def _element(shape: Rectangle | Dot | Text | Line) -> Element:
    element = Element().at((0, 0)).theta(0)
    element.segments.append(_segment(shape))
    return element


def _segment(shape: Rectangle | Dot | Text | Line) -> Any:
    """All have one `zorder`, so that they lie in the picture's order."""
    match shape:
        case Rectangle(x, y, width, height, fill, outline):
            corners = [_at(x, y), _at(x + width, y), _at(x + width, y + height), _at(x, y + height)]
            return SegmentPoly(corners, fill=fill, color=outline or "none", lw=1, zorder=0)
        case Dot(x, y):
            return SegmentCircle(_at(x, y), 2.2 / _UNIT, fill=INK, zorder=0)
        case Text(x, y, words, align, face, colour, size):
            font = ("bold " if face == "bold" else "") + _FONTS[face]
            baseline = _at(x, y + 0.35 * size)
            return SegmentText(
                baseline, words, align=(align, "base"), font=font, fontsize=size, color=colour, zorder=0
            )
        case Line(points, arrow, dashed):
            return Segment(
                [_at(*point) for point in points],
                arrow=arrow,
                arrowwidth=7 / _UNIT,
                arrowlength=8 / _UNIT,
                ls="--" if dashed else "-",
                zorder=0,
            )


def _waves(waves: Waves) -> Element:
    diagram = TimingDiagram(
        {"signal": list(waves.signals), "config": {"hscale": waves.period / waves.height / 2}},
        yheight=waves.height / _UNIT,
        ygap=(waves.pitch - waves.height) / _UNIT,
        risetime=4 / _UNIT,
        gridcolor="#c5ccd3",
    )
    for segment in diagram.segments:
        if isinstance(segment, Segment | SegmentPoly | SegmentText):
            segment.clip = None  # Schemdraw leaves the clipping box behind when it moves a diagram.
        if isinstance(segment, SegmentPoly):
            segment.fill, segment.hatch = _UNUSED if segment.hatch else CODEC, False
    return diagram.at(_at(waves.x, waves.y + waves.height)).theta(0)
