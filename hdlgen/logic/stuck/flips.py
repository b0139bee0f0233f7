"""What the outputs do when one wire is inverted. A stuck wire is inverted in some of the cases."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from hdlgen.logic.stuck import signals
from hdlgen.logic.stuck.circuit import GateLevel
from hdlgen.logic.stuck.signals import Signal, TooWide
from hdlgen.logic.stuck.tables import XOR, function_of
from hdlgen.support.progress import track

Events = list[tuple[int, Signal]]
"""Labels, each with a condition under which it applies."""

Judge = Callable[[Mapping[int, Signal]], Events]
"""Takes the output nodes that changed, with their new values."""


class Simulation:
    """The sound circuit on these inputs. `ones` has a bit for each case."""

    def __init__(self, circuit: GateLevel, inputs: Mapping[str, Sequence[Signal]], ones: int) -> None:
        self.circuit, self.ones = circuit, ones
        given = {
            node: value
            for port, nodes in circuit.inputs.items()
            for node, value in zip(nodes, inputs[port], strict=True)
        }
        self.sound: list[Signal] = []
        for node, gate in enumerate(circuit.gates):
            operands = [self.sound[operand] for operand in gate.operands]
            self.sound.append(given[node] if node in given else signals.apply(gate.table, operands, ones))
        self._ends = {node for nodes in circuit.outputs.values() for node in nodes}
        self._functions = [function_of(gate.table, len(gate.operands)) for gate in circuit.gates]

    def output(self, port: str, changed: Mapping[int, Signal] | None = None) -> list[Signal]:
        changed = changed or {}
        return [changed.get(node, self.sound[node]) for node in self.circuit.outputs.get(port, ())]

    def flips(
        self, judge: Judge, label: str, nodes: Iterable[int] | None = None
    ) -> Iterator[tuple[int, Events | None]]:
        """Each node with the events of its inversion, or with None if they depend on too much of the data."""
        gates, readers = self.circuit.gates, self.circuit.readers
        handed_down: dict[int, Events] = {}
        for node in track(sorted(range(len(gates)) if nodes is None else nodes, reverse=True), label):
            events = handed_down.pop(node, None)
            if events is None:
                with suppress(TooWide):
                    events = judge(self._changed_outputs(node))
            yield node, events
            # A wire with one reader acts only through it, which saves simulating most wires.
            for pin, operand in enumerate(gates[node].operands):
                if events is not None and len(readers[operand]) == 1:
                    with suppress(TooWide):
                        handed_down[operand] = self.through_pin(node, pin, events)

    def through_pin(self, node: int, pin: int, events: Events) -> Events:
        """The events of inverting one input of a gate, given those of its output."""
        gate = self.circuit.gates[node]
        operands = [self.sound[operand] for operand in gate.operands]
        operands[pin] = signals.negated(operands[pin], self.ones)
        flipped = signals.apply(gate.table, operands, self.ones)
        return self._within(events, signals.differ(flipped, self.sound[node], self.ones))

    def when_stuck(self, node: int, value: int, events: Events) -> Events:
        """Those of an inversion's events that happen when it is this node's signal, stuck at the value."""
        sound = self.sound[node]
        return self._within(events, signals.negated(sound, self.ones) if value else sound)

    def _within(self, events: Events, condition: Signal) -> Events:
        narrowed = ((label, signals.both(each, condition, self.ones)) for label, each in events)
        return [(label, each) for label, each in narrowed if each != 0]

    def _changed_outputs(self, start: int) -> dict[int, Signal]:
        gates, readers, sound, ones = self.circuit.gates, self.circuit.readers, self.sound, self.ones
        values, due, changed = list(sound), bytearray(len(gates)), {}
        node, value = start, signals.negated(sound[start], ones)
        while True:
            if value != sound[node]:
                values[node] = value
                for reader in readers[node]:
                    due[reader] = 1
                if node in self._ends:
                    changed[node] = value
            if (node := due.find(1, node + 1)) < 0:
                return changed
            gate = gates[node]
            # Nearly all the time goes into this loop, and nearly all gates have two inputs.
            if len(gate.operands) == 2:
                first, second = values[gate.operands[0]], values[gate.operands[1]]
                if gate.table == XOR:
                    value = signals.differ(first, second, ones)
                    continue
                operands = [first, second]
            else:
                operands = [values[operand] for operand in gate.operands]
            for operand in operands:
                if operand.__class__ is not int:
                    value = signals.apply(gate.table, operands, ones)
                    break
            else:
                value = self._functions[node](operands, ones)  # type: ignore[arg-type]
