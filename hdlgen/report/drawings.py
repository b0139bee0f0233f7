"""SVG drawings of a parity-check matrix and of an XOR network."""

import re
from collections.abc import Sequence
from html import escape
from statistics import fmean

from hdlgen.codes.linear import LinearCode
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.report.plots import BLUE, GREY, INK, ORANGE

_WIDTH, _MARGIN = 1030, 26
_BAND_COLUMNS = 256
_ROW_PITCH, _RADIUS = 21, 7


def draw_matrix(code: LinearCode) -> str:
    """A square for each one of H. A long matrix is cut into bands."""
    bands = -(-code.n // _BAND_COLUMNS) if code.n > 1.25 * _BAND_COLUMNS else 1
    columns = code.n if bands == 1 else _BAND_COLUMNS
    cell = min(22.0, (_WIDTH - 2 * _MARGIN) / columns)
    pitch = code.r * cell + 26
    parts = [
        _band(code, first, min(columns, code.n - first), cell, 18 + index * pitch)
        for index, first in enumerate(range(0, code.n, columns))
    ]
    return _svg(columns * cell + 2 * _MARGIN, bands * pitch, parts)


def _band(code: LinearCode, first: int, columns: int, cell: float, top: float) -> str:
    step = next(step for step in (4, 8, 16, 32) if step * cell >= 60)
    parts = [_text(_MARGIN + x * cell, top - 5, str(first + x)) for x in range(0, columns, step)]
    if cell >= 10:
        parts += [_text(_MARGIN - 6, top + (y + 0.5) * cell + 4, str(y), "end") for y in range(code.r)]
    parts.append(f'<g transform="translate({_MARGIN} {top:.2f}) scale({cell:.4f})">')
    parts.append(f'<rect width="{columns}" height="{code.r}" fill="#eef2f7"/>')
    checks = sum(1 << position for position in code.check_positions) if code.systematic else 0
    for mask, colour in ((~checks, BLUE), (checks, ORANGE)):
        rows = [(row & mask) >> first & ((1 << columns) - 1) for row in code.h_rows]
        runs = "".join(
            f"M{run.start()} {y}.5h{len(run[0])}"
            for y, row in enumerate(rows)
            for run in re.finditer("1+", f"{row:b}"[::-1])
        )
        parts.append(f'<path d="{runs}" stroke="{colour}" shape-rendering="crispEdges"/>')
    if cell >= 6:
        grid = [f"M{x} 0v{code.r}" for x in range(1, columns)] + [f"M0 {y}h{columns}" for y in range(code.r)]
        parts.append(f'<path d="{"".join(grid)}" stroke="#fff" stroke-width="{1 / cell:.3f}"/>')
    return "".join(parts) + "</g>"


def draw_network(net: Netlist) -> str:
    """A netlist of XORs, one level to a column. A gate that is read more than once is filled."""
    gates = net.live_gates()
    sources = {gate: [node_of(bit) for bit in net.nodes[gate].operands] for gate in gates}
    readers: dict[int, list[int]] = {}
    for gate in gates:
        for source in sources[gate]:
            readers.setdefault(source, []).append(gate)
    inputs = {node_of(b): f"{port}[{i}]" for port, bits in net.inputs.items() for i, b in enumerate(bits)}
    outputs = {node_of(b): f"{port}[{i}]" for port, bits in net.outputs.items() for i, b in enumerate(bits)}
    depth = max((net.nodes[gate].depth for gate in gates), default=0)
    layers = [list(inputs)] + [[g for g in gates if net.nodes[g].depth == d + 1] for d in range(depth)]
    height = _ROW_PITCH * max(map(len, layers))
    y = {node: 24 + height * place for node, place in _arrange(layers, sources, readers).items()}
    pitch = min(240, (_WIDTH - 180) // max(depth, 1))
    x = {node: 80 + pitch * level for level, layer in enumerate(layers) for node in layer}
    shared = {gate for gate in gates if len(readers.get(gate, ())) > 1}

    parts = [_text(80 + pitch * level, 12, f"level {level}", "middle") for level in range(1, depth + 1)]
    for gate in gates:
        for source in sources[gate]:
            bend, colour = x[gate] - pitch / 2, BLUE if source in shared else GREY
            curve = f"C{bend} {y[source]:.1f} {bend} {y[gate]:.1f} {x[gate]} {y[gate]:.1f}"
            parts.append(f'<path d="M{x[source]} {y[source]:.1f}{curve}" fill="none" stroke="{colour}"/>')
    for node, label in inputs.items():
        parts.append(f'<circle cx="{x[node]}" cy="{y[node]:.1f}" r="2.5" fill="{INK}"/>')
        parts.append(_text(x[node] - 8, y[node] + 4, label, "end"))
    for gate in gates:
        parts.append(_xor_symbol(x[gate], y[gate], ORANGE if gate in outputs else BLUE, gate in shared))
        if gate in outputs:
            parts.append(_text(x[gate] + 12, y[gate] + 4, outputs[gate]))
    return _svg(180 + pitch * depth, height + 28, parts)


def _arrange(
    layers: Sequence[list[int]], sources: dict[int, list[int]], readers: dict[int, list[int]]
) -> dict[int, float]:
    """Each node's height from 0 to 1. Sorting by the neighbours' mean height removes most crossings."""
    place = {node: (index + 0.5) / len(layer) for layer in layers for index, node in enumerate(layer)}
    for _ in range(8):
        for neighbours, sweep in ((readers, layers[::-1]), (sources, layers)):
            for layer in sweep:
                pull = {node: fmean(place[other] for other in neighbours.get(node, [node])) for node in layer}
                order = sorted(layer, key=pull.__getitem__)
                place |= {node: (index + 0.5) / len(layer) for index, node in enumerate(order)}
    return place


def _xor_symbol(x: float, y: float, colour: str, filled: bool) -> str:
    fill, cross = (colour, "#fff") if filled else ("#fff", colour)
    return (
        f'<g transform="translate({x} {y:.1f})" stroke-width="1.4">'
        f'<circle r="{_RADIUS}" fill="{fill}" stroke="{colour}"/>'
        f'<path d="M-5 0h10M0 -5v10" stroke="{cross}"/></g>'
    )


def _text(x: float, y: float, text: str, anchor: str = "start") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _svg(width: float, height: float, parts: Sequence[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="sans-serif" font-size="11" fill="{INK}">'
        + "\n".join(parts)
        + "</svg>"
    )
