"""Breaking long lines of Verilog where the expression is loosest."""

import re

from hdlgen.emit.lines import LINE_WIDTH

_TOKEN = re.compile(r"[({\[]|[)}\]]| ")


def broken(line: str) -> list[str]:
    """Each break is at the shallowest place that fits, and there after a whole term if it can be."""
    if len(line) <= LINE_WIDTH:
        return [line.rstrip()]
    indent = len(line) - len(line.lstrip())
    places, depth = [], 0
    for token in _TOKEN.finditer(line, indent):
        if token[0] == " ":
            places.append((token.start(), _cost(line[token.start() - 1], depth)))
        else:
            depth += 1 if token[0] in "({[" else -1
    lines: list[str] = []
    start, first, lead = 0, 0, ""
    while len(lead) + len(line) - start > LINE_WIDTH and first < len(places):
        end, last = start + LINE_WIDTH - len(lead), first + 1
        while last < len(places) and places[last][0] <= end:
            last += 1
        # A break early in the line would leave most of it empty.
        late = [index for index in range(first, last) if places[index][0] > end - LINE_WIDTH * 2 // 3]
        best = min(reversed(late), key=lambda index: places[index][1], default=last - 1)
        lines.append(lead + line[start : places[best][0]])
        start, first, lead = places[best][0] + 1, best + 1, " " * (indent + 4)
    return [*lines, lead + line[start:]]


def _cost(before: str, depth: int) -> tuple[bool, int, int]:
    order = ",:|^&+?="
    return before not in order, depth, order.find(before)
