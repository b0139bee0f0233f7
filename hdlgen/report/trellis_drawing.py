"""A trellis as SVG or as Graphviz DOT. Edges that join the same two states are drawn as one branch."""

from dataclasses import replace
from html import escape

from hdlgen.codes.trellis import Trellis
from hdlgen.report.plots import BLUE, GREY, INK, ORANGE
from hdlgen.support.errors import InputError

MAX_DRAWN_EDGES = 4096
MAX_DRAWN_STATES = 256

_MOST_LABELLED = 8
_MOST_IN_A_LABELLED_FAN = 64
_MOST_LABELS_SHOWN = 2
_MARGIN, _TOP, _CHARACTER = 60, 70, 6.1

Branches = dict[tuple[int, int], list[str]]
"""The labels of the edges between two states."""


def print_dot(trellis: Trellis, title: str) -> str:
    lines = [
        f'digraph "{title}" {{',
        "  rankdir=LR; ranksep=1.5;",
        "  node [shape=point, width=0.1];",
        "  edge [arrowhead=none, fontname=monospace, fontsize=10];",
    ]
    for index, branches in enumerate(_branches(trellis)):
        for (start, end), labels in branches.items():
            lines.append(f'  s{index}_{start} -> s{index + 1}_{end} [label="{" ".join(labels)}"];')
    return "\n".join([*lines, "}", ""])


def print_svg(trellis: Trellis, title: str) -> str:
    sections, profile = _branches(trellis), trellis.state_profile
    longest = max(len(_caption(labels)) for branches in sections for labels in branches.values())
    step = max(70, round(2.4 * _CHARACTER * longest), min(200, 6 << max(profile)))
    height = max(240, min(30 << max(profile), 1400))
    width = max(2 * _MARGIN + step * len(sections), 640)

    def point(boundary: int, state: int) -> tuple[float, float]:
        return _MARGIN + step * boundary, _TOP + height * (state + 0.5) / (1 << profile[boundary])

    lines, texts = [], []
    for index, branches in enumerate(sections):
        wide = trellis.sections[index] > 1
        for (start, end), labels in branches.items():
            (x1, y1), (x2, y2) = point(index, start), point(index + 1, end)
            colour = BLUE if wide else {"0": GREY, "1": ORANGE}.get("".join(labels), BLUE)
            bend = ""
            if wide and 0 in profile[index : index + 2] and len(branches) <= _MOST_IN_A_LABELLED_FAN:
                # A fan runs level for half of its way, where there is room for a label.
                x, y = (x1, y1) if profile[index] else (x2, y2)
                bend = f"L{(x1 + x2) / 2:g} {y:g}"
                texts.append(_text((x + (x1 + x2) / 2) / 2, y - 4, _caption(labels)))
            elif wide and len(branches) <= _MOST_LABELLED:
                share = 0.25 if profile[index + 1] < profile[index] else 0.75
                texts.append(_text(x1 + share * (x2 - x1), y1 + share * (y2 - y1) + 3, _caption(labels)))
            path, tip = f"M{x1:g} {y1:g}{bend}L{x2:g} {y2:g}", f"<title>{' '.join(labels)}</title>"
            lines.append(f'<path d="{path}" stroke="{colour}">{tip}</path>')
    states = [point(boundary, state) for boundary, bits in enumerate(profile) for state in range(1 << bits)]
    for boundary, (position, bits) in enumerate(zip(trellis.boundaries, profile, strict=True)):
        x = point(boundary, 0)[0]
        texts += [_text(x, _TOP - 8, f"bit {position}"), _text(x, _TOP + height + 18, f"{1 << bits}")]
    key = "Orange is 1 and grey is 0. " * (1 in trellis.sections) + "Point at a branch for all its labels."
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
            f'viewBox="0 0 {width} {_TOP + height + 30}">',
            '<rect width="100%" height="100%" fill="white"/>',
            f'<g font-family="sans-serif" fill="{INK}">',
            f'<text x="12" y="22" font-size="14">{escape(title)}</text>',
            f'<text x="12" y="40" font-size="11">The numbers below count the states. {key}</text></g>',
            *('<g stroke-width="1.1" fill="none">', *lines, "</g>"),
            *(f'<circle cx="{x:g}" cy="{y:g}" r="2.6" fill="{INK}"/>' for x, y in states),
            f'<g font-family="monospace" font-size="10" text-anchor="middle" fill="{INK}" stroke="white" '
            'stroke-width="3" stroke-linejoin="round" paint-order="stroke">',
            *(*texts, "</g>", "</svg>", ""),
        ]
    )


def _branches(trellis: Trellis) -> list[Branches]:
    if 1 << trellis.state_complexity > MAX_DRAWN_STATES:
        raise InputError(
            f"the trellis has 2^{trellis.state_complexity} states, and at most {MAX_DRAWN_STATES} are drawn; "
            "use --trellis - for its figures alone"
        )
    trellis.check_size(MAX_DRAWN_EDGES, "draw")
    # The longest rows in the highest bits of a state keep parallel subtrellises apart.
    by_span = sorted(zip(trellis.spans, trellis.rows, strict=True), key=lambda each: each[0][1] - each[0][0])
    trellis = replace(trellis, rows=tuple(row for _, row in by_span))
    sections: list[Branches] = [{} for _ in trellis.sections]
    for index, length in enumerate(trellis.sections):
        for edge in sorted(trellis.edges(index)):
            sections[index].setdefault((edge.start, edge.end), []).append(f"{edge.label:0{length}b}"[::-1])
    return sections


def _caption(labels: list[str]) -> str:
    return " ".join(labels) if len(labels) <= _MOST_LABELS_SHOWN else f"{labels[0]} +{len(labels) - 1}"


def _text(x: float, y: float, text: str) -> str:
    return f'<text x="{x:g}" y="{y:g}">{text}</text>'
