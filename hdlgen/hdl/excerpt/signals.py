"""An excerpt's gates, with the signals that its author named."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pyslang import ast

from hdlgen.hdl.circuit import Circuit, Unsupported, Wire, circuit_of
from hdlgen.hdl.excerpt.statements import check_statements, flow
from hdlgen.hdl.excerpt.widths import Declared, declared
from hdlgen.hdl.excerpt.wrapping import TOP, as_module
from hdlgen.hdl.reader import Unreadable, read_lowered
from hdlgen.hdl.sources import Sources
from hdlgen.support.errors import InputError

SECONDS = 120

_COPY = "source_0.sv"
_NUMBER = "<n>"


@dataclass(frozen=True)
class Signal:
    """A vector, or single bits whose names differ only in a number."""

    name: str
    wires: dict[int, Wire]
    """By index, in rising order."""
    lines: dict[int, int]
    feeds: frozenset[str]
    is_result: bool
    """An output port, or else a signal that feeds no other."""
    counts_up: bool = False
    """Declared like [0:7], so that index 0 is the top bit of its value."""
    inferred: bool = False
    loose: bool = False
    """Unused bits at its top mean nothing."""
    is_output: bool = False
    whole: bool = False
    indexed: bool = False
    """Whether it is used as a whole, and in parts."""

    def bit(self, index: int) -> str:
        if _NUMBER in self.name:
            return self.name.replace(_NUMBER, str(index))
        return f"{self.name}[{index}]" if len(self.wires) > 1 else self.name

    def span(self, indices: list[int]) -> str:
        return f"{self.bit(indices[0])} to {self.bit(indices[-1])}" if indices[1:] else self.bit(indices[0])

    @property
    def line(self) -> int:
        return min(self.lines.values())


@dataclass(frozen=True)
class Excerpt:
    circuit: Circuit
    """Bits that nothing assigns have no driver."""
    signals: list[Signal]


def read_excerpt(text: str, limit: int, width: int | None = None) -> Excerpt:
    """Of one of `configurations`. No vector may be over `limit` bits wide."""
    completed = declared(as_module(text), limit, width)
    module = completed.module
    check_statements(module)
    if not re.fullmatch(r"[A-Za-z_]\w*", module.top.name, re.ASCII):
        raise InputError(
            f"the module on line {module.line(module.top.location)} needs a plain name; rename it"
        )
    symbols = [each for each in module.top.body if isinstance(each, ast.VariableSymbol | ast.NetSymbol)]
    for symbol in symbols:
        if symbol.type.bitWidth > limit * 256:
            raise InputError(f"{symbol.name} on line {module.line(symbol.location)} is too wide; narrow it")
    sources = Sources({_COPY: module.text + "\n"}, {_COPY: Path("line")}, [_COPY])
    try:
        lowered = read_lowered(sources, module.top.name, SECONDS)
        circuit = circuit_of(lowered)
    except (Unreadable, Unsupported) as error:
        cause = re.sub(r"line:(\d+)(?::\d+)?:(?: error:)?", r"line \1:", str(error))
        raise InputError(f"it cannot be turned into gates: {cause}; correct that") from None
    signals = _grouped(_signals(completed, symbols, lowered["netnames"]))
    named = {wire for signal in signals for wire in signal.wires.values()}
    drivers = {
        wire: cell
        for wire, cell in circuit.drivers.items()
        if not (wire in named and list(cell.inputs.values()) in (["x"], ["z"]))
    }
    return Excerpt(replace(circuit, drivers=drivers), signals)


def _signals(completed: Declared, symbols: list[Any], nets: Any) -> list[Signal]:
    module = completed.module
    feeds, lines = flow(module)
    ports = [each for each in module.top.body if isinstance(each, ast.PortSymbol)]
    outputs = {port.name for port in ports if port.direction == ast.ArgumentDirection.Out}
    first_use: dict[str, int] = {}
    manners = set()
    for node in module.top.body:
        for symbol, select in module.uses(node):
            manners.add((symbol.name, select is None))
            first_use.setdefault(symbol.name, module.line(node.location))
    counters = module.counters()
    signals = []
    for symbol in symbols:
        name, kind = symbol.name, symbol.type
        if name not in nets or name in counters:
            continue
        wires, bounds = nets[name]["bits"], kind.fixedRange
        indices = list(range(len(wires)))
        counts_up = bounds.left < bounds.right
        if bounds.width == len(wires):
            indices = list(range(bounds.lower, bounds.upper + 1))
            wires = wires[::-1] if counts_up else wires
        line = lines.get((name, None)) or first_use.get(name) or module.line(symbol.location)
        inferred = name in completed.inferred
        stands_alone = name not in feeds and (inferred or not outputs or module.top.name == TOP)
        signals.append(
            Signal(
                name,
                dict(zip(indices, wires, strict=True)),
                {index: lines.get((name, index), line) for index in indices},
                frozenset(feeds.get(name, ())),
                name in outputs or stands_alone,
                counts_up,
                inferred,
                name in completed.loose,
                is_output=name in outputs,
                whole=(name, True) in manners,
                indexed=(name, False) in manners,
            )
        )
    return signals


def _grouped(signals: list[Signal]) -> list[Signal]:
    families: dict[str, dict[int, Signal]] = defaultdict(dict)
    for signal in signals:
        if len(signal.wires) == 1 and (found := re.fullmatch(r"(.*?)(\d{1,6})(\D*)", signal.name)):
            families[f"{found[1]}{_NUMBER}{found[3]}"].setdefault(int(found[2]), signal)
    families = {name: members for name, members in families.items() if len(members) > 1}
    renamed = {member.name: name for name, members in families.items() for member in members.values()}
    grouped = [signal for signal in signals if signal.name not in renamed]
    for name, members in families.items():
        ordered = sorted(members.items())
        grouped.append(
            Signal(
                name,
                {index: next(iter(member.wires.values())) for index, member in ordered},
                {index: member.line for index, member in ordered},
                frozenset().union(*(member.feeds for member in members.values())),
                any(member.is_result for member in members.values()),
            )
        )
    return [
        replace(signal, feeds=frozenset(renamed.get(name, name) for name in signal.feeds))
        for signal in sorted(grouped, key=lambda signal: signal.line)
    ]
