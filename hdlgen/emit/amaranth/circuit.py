"""A flattened component: what lies between reading Amaranth and writing Verilog."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from hdlgen.emit.amaranth.statements import Body, driven_bits, values_read
from hdlgen.emit.amaranth.values import FALSE, Net, Value, bits_in

Node = TypeVar("Node")


class UnprintableError(ValueError):
    """The component has something that the printer does not support."""


class Domain(NamedTuple):
    """The ports of a clock domain, by name. Without a reset port, its registers have no reset."""

    clock: str
    reset: str | None
    active_low: bool
    asynchronous: bool


@dataclass(eq=False)
class Part:
    """A section of the module."""

    comment: str


@dataclass(eq=False)
class Clock:
    name: str
    edge: Value
    in_reset: Value = FALSE
    asynchronous: bool = False


@dataclass(eq=False)
class Process:
    """Without a clock it drives one wire, and its body is as `with_default` leaves it."""

    part: Part
    clock: Clock | None
    body: Body


@dataclass(eq=False)
class Instance:
    part: Part
    module: str
    name: str
    inputs: dict[str, Value]
    outputs: dict[str, Net]
    clock_pins: tuple[str, ...]
    """The inputs for the clock and the reset."""


class ReadPort(NamedTuple):
    clock: Clock | None
    address: Value
    enable: Value
    data: Net
    transparent_for: tuple[int, ...]


class WritePort(NamedTuple):
    clock: Clock
    address: Value
    enables: Value
    data: Value


class Memory(NamedTuple):
    part: Part
    words: Net
    readers: list[ReadPort]
    writers: list[WritePort]


Driver = Process | Instance


@dataclass
class Circuit:
    inputs: list[Net] = field(default_factory=list)
    outputs: list[Net] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    drivers: list[Driver] = field(default_factory=list)
    memories: list[Memory] = field(default_factory=list)
    sinks: Part = field(default_factory=lambda: Part("Bits that nothing needs"))

    @property
    def processes(self) -> list[Process]:
        return [each for each in self.drivers if isinstance(each, Process)]

    @property
    def wires(self) -> Mapping[Net, Process]:
        return {nets_driven(each)[0]: each for each in self.processes if not each.clock}


def nets_driven(driver: Driver) -> list[Net]:
    return [*driver.outputs.values()] if isinstance(driver, Instance) else [*driven_bits(driver.body)]


def inputs_of(driver: Driver) -> list[Value]:
    if isinstance(driver, Instance):
        return [*driver.inputs.values()]
    values = [*values_read(driver.body)]
    if clock := driver.clock:
        values += [clock.edge] + [clock.in_reset] * any(net.has_reset for net in nets_driven(driver))
    return values


def nets_in(values: Iterable[Value]) -> list[Net]:
    return [*dict.fromkeys(bits.net for bits in bits_in(values))]


def needs_first(roots: Iterable[Node], needs: Callable[[Node], Iterable[Node]]) -> list[Node]:
    """All that the roots lead to, each after what it needs, except round a loop."""
    order: list[Node] = []
    seen: set[Node] = set()
    path: list[Node] = []
    pending = [iter(roots)]
    while pending:
        for node in pending[-1]:
            if node not in seen:
                seen.add(node)
                path.append(node)
                pending.append(iter(needs(node)))
                break
        else:
            pending.pop()
            order += [path.pop()] if path else []
    return order
