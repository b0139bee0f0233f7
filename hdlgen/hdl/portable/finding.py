"""A place in a source that tools may read differently."""

from dataclasses import dataclass
from typing import Any

Node = Any
"""One of slang's tokens, syntax nodes, symbols, statements or expressions."""


@dataclass(frozen=True, order=True)
class Finding:
    file: str
    line: int
    reason: str
    unreadable: bool = False
    """The text is incomplete or no legal Verilog, so it has no one tool's reading either."""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.reason}"


class Doubt(Exception):
    """A finding that still has slang's location in place of a file and a line."""

    def __init__(self, node: Node, reason: str) -> None:
        self.location = node.location if hasattr(node, "location") else node.sourceRange.start
        self.reason = reason
