"""The symbols that all block diagrams share."""

from manual.figures.picture import (
    LINE,
    MUTED,
    PANEL,
    REGISTER,
    Align,
    Dot,
    Line,
    Point,
    Rectangle,
    Shape,
    Text,
)


def box(x: float, y: float, width: float, height: float, fill: str, title: str, *details: str) -> list[Shape]:
    middle, top = x + width / 2, y + (height - LINE * len(details)) / 2
    return [
        Rectangle(x, y, width, height, fill),
        Text(middle, top, title, face="bold"),
        *(Text(middle, top + LINE * row, words, size=11) for row, words in enumerate(details, 1)),
    ]


def panel(x: float, y: float, width: float, height: float, title: str) -> list[Shape]:
    """The ground behind the parts of one module or clock domain."""
    return [
        Rectangle(x, y, width, height, PANEL, "#c5ccd3"),
        Text(x + 10, y + 14, title, "left", "bold", MUTED),
    ]


def bar(x: float, top: float, bottom: float, name: str = "") -> list[Shape]:
    """A register or a boundary across the wires that pass it."""
    label = [Text(x, bottom + 11, name, colour=MUTED, size=11)] if name else []
    return [Rectangle(x - 4, top, 8, bottom - top, REGISTER), *label]


def wire(*points: Point) -> Line:
    return Line(points, "->")


def branch(*points: Point) -> list[Shape]:
    """A wire that starts on another."""
    return [wire(*points), Dot(*points[0])]


def control(*points: Point, both_ways: bool = False) -> Line:
    """A wire that carries no data word."""
    return Line(points, "<->" if both_ways else "->", dashed=True)


def ports(x: float, y: float, align: Align, *names: str) -> list[Shape]:
    """Names under one another, centred on `y`. A `*` stands for any letters."""
    top = y - LINE * (len(names) - 1) / 2
    return [Text(x, top + LINE * row, name, align, "code") for row, name in enumerate(names)]


def remark(x: float, y: float, words: str, align: Align = "center") -> Text:
    return Text(x, y, words, align, colour=MUTED, size=11)
