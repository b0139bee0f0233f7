"""SVG drawings of a parity-check matrix and of an XOR network."""

import re
from collections import Counter
from collections.abc import Sequence
from html import escape
from statistics import fmean

from hdlgen.codes.linear import LinearCode
from hdlgen.logic.netlist import Bit, Netlist, node_of
from hdlgen.report.plots import BLUE, GREY, INK, ORANGE

_WIDTH, _MARGIN = 1030, 26
_BAND_COLUMNS = 256
_ROW_PITCH, _RADIUS = 21, 7

_Stop = tuple[int, int]
"""A node's signal at a level."""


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
    net = _gates_alone(net)
    gates = net.live_gates()
    uses = Counter(node_of(bit) for gate in gates for bit in net.nodes[gate].operands)
    shared = {gate for gate in gates if uses[gate] > 1}
    inputs, outputs = _port_labels(net.inputs), _port_labels(net.outputs)
    sources = _wires(net, gates)
    depth = max((level for _, level in sources), default=0)
    layers = [[(node, 0) for node in inputs]]
    layers += [[stop for stop in sources if stop[1] == level] for level in range(1, depth + 1)]
    height, pitch = _ROW_PITCH * max(map(len, layers)), min(240, (_WIDTH - 180) // max(depth, 1))
    points = {
        stop: (80 + pitch * stop[1], round(24 + height * place, 1))
        for stop, place in _arrange(layers, sources).items()
    }

    parts = [_text(80 + pitch * level, 12, f"level {level}", "middle") for level in range(1, depth + 1)]
    for stop, starts in sources.items():
        parts += [_curve(points[s], points[stop], BLUE if s[0] in shared else GREY) for s in starts]
    for node, label in inputs.items():
        x, y = points[node, 0]
        parts += [f'<circle cx="{x}" cy="{y}" r="2.5"/>', _text(x - 8, y + 4, label, "end")]
    for gate in gates:
        x, y = points[gate, net.nodes[gate].depth]
        parts.append(_xor_symbol(x, y, ORANGE if gate in outputs else BLUE, gate in shared))
        if gate in outputs:
            parts.append(_text(x + 12, y + (-6 if uses[gate] else 4), outputs[gate]))
    return _svg(180 + pitch * depth, height + 28, parts)


def _gates_alone(net: Netlist) -> Netlist:
    """Registers and fences, which have one operand, become wires. Equal gates stay apart."""
    view, bits = Netlist(), {0: 0}
    outputs = {port: own for port, own in net.outputs.items() if port not in net.scalar_ports}
    words = net.with_outputs(outputs)
    used = words.nodes_behind(bit for own in outputs.values() for bit in own)
    for port, own in net.inputs.items():
        if used.intersection(map(node_of, own)):
            bits.update(zip(map(node_of, own), view.input(port, len(own)), strict=True))
    for node in words.live_gates():
        operands = tuple(bits[node_of(bit)] for bit in net.nodes[node].operands)
        bits[node] = operands[0] if len(operands) == 1 else 2 * len(view.nodes)
        if len(operands) > 1:
            view.nodes.append(
                net.nodes[node]._replace(operands=operands, depth=1 + max(map(view.depth, operands)))
            )
    return view.with_outputs({port: [bits[node_of(bit)] for bit in own] for port, own in outputs.items()})


def _port_labels(ports: dict[str, list[Bit]]) -> dict[int, str]:
    return {node_of(bit): f"{port}[{i}]" for port, bits in ports.items() for i, bit in enumerate(bits)}


def _wires(net: Netlist, gates: Sequence[int]) -> dict[_Stop, list[_Stop]]:
    """What feeds each stop. A wire has a stop of its own in each level it crosses, so it misses the gates."""
    sources = {}
    for gate in gates:
        level, operands = net.nodes[gate].depth, [node_of(bit) for bit in net.nodes[gate].operands]
        sources[gate, level] = [(node, level - 1) for node in operands]
        for node in operands:
            for crossed in range(net.nodes[node].depth + 1, level):
                sources[node, crossed] = [(node, crossed - 1)]
    return sources


def _curve(start: tuple[float, float], end: tuple[float, float], colour: str) -> str:
    (x0, y0), (x1, y1), bend = start, end, (start[0] + end[0]) / 2
    return f'<path d="M{x0} {y0}C{bend} {y0} {bend} {y1} {x1} {y1}" fill="none" stroke="{colour}"/>'


def _arrange(layers: Sequence[list[_Stop]], sources: dict[_Stop, list[_Stop]]) -> dict[_Stop, float]:
    """Each stop's height from 0 to 1. Sorting by the neighbours' mean height removes most crossings."""
    readers: dict[_Stop, list[_Stop]] = {}
    for stop, starts in sources.items():
        for start in starts:
            readers.setdefault(start, []).append(stop)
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
