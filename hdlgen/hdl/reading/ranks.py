"""How many cycles after a word each flip-flop and each output carries it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.machine import Machine
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.controls import Flow, find_flow, flow_with
from hdlgen.hdl.reading.module import SYNCHRONOUS, Control, Timing
from hdlgen.logic.netlist import ONE, ZERO, Bit

_HISTORY = "it depends on earlier words, as a counter or a sticky flag does"


class _Arrival(NamedTuple):
    cycles: int
    port: str


_Age = frozenset[_Arrival] | None
"""The inputs behind a signal with their delays; None behind a loop of flip-flops."""


@dataclass(frozen=True)
class Pipeline:
    machine: Machine
    flow: Flow
    outputs: dict[Pin, Bit]
    """While words flow, and without those that are left out."""
    ranks: dict[Pin, int]
    """The flip-flops that a word passes on its way to each output."""
    left_out: dict[str, str]


def find_pipeline(machine: Machine, controls: Sequence[Control] | None = None) -> Pipeline:
    if controls is not None:
        bits = {pin: bit for bit, pin in machine.pins.items()}
        if not all(control.pin in bits for control in controls):
            raise Unsupported("it lacks a reset or an enable that it should have")
        return _ranked(machine, flow_with(machine, {bits[control.pin]: control for control in controls}))
    pipeline = _ranked(machine, find_flow(machine))
    for bit, control in list(pipeline.flow.controls.items()):
        if control.role == SYNCHRONOUS and not _only_clears(pipeline, bit):
            # Such as an input that turns correction off: it travels with the word.
            others = {other: kept for other, kept in pipeline.flow.controls.items() if other != bit}
            without = _ranked(machine, flow_with(machine, others))
            if without.left_out.keys() <= pipeline.left_out.keys():
                pipeline = without
    return pipeline


def timing_of(pipeline: Pipeline) -> Timing:
    machine, flow = pipeline.machine, pipeline.flow
    timing = Timing(left_out=pipeline.left_out, settled=len(flow.steady))
    changing = machine.flops.keys() - constant_flops(machine, flow).keys()
    clocks = {machine.flops[bit].clock for bit in flops_behind(machine, list(pipeline.outputs), changing)}
    if not clocks and not flow.controls:
        return timing
    clock, *others = clocks or {flop.clock for flop in machine.flops.values()}
    if others or clock & ~1 not in machine.pins:
        read = frozenset[Bit]().union(*machine.reads([clock, *others]))
        names = ", ".join(sorted({machine.pins[bit][0] for bit in read if bit in machine.pins})) or "a tie"
        raise Unsupported(
            f"its flip-flops do not all load on one edge of one input, but are clocked from {names}; "
            "leave the clock untied, and hold what gates it with --tie PORT=VALUE"
        )
    if any(clock & ~1 in read for read in machine.reads([*pipeline.outputs.values(), *flow.next.values()])):
        raise Unsupported(f"its clock {machine.pins[clock & ~1][0]} is also read as data; correct the source")
    latency = {pin: rank or _control_delay(machine, flow, pin) for pin, rank in pipeline.ranks.items()}
    controls = tuple(flow.controls.values())
    return replace(
        timing, clock=machine.pins[clock & ~1], rising=not clock & 1, controls=controls, latency=latency
    )


def constant_flops(machine: Machine, flow: Flow) -> dict[Bit, Bit]:
    """The steady flip-flops that nothing can change again, not even a reset."""
    kept = {
        bit: value
        for bit, value in flow.steady.items()
        if (flop := machine.flops[bit]).initial in (None, value) and (not flop.clear or flop.cleared == value)
    }
    while True:
        after = machine.next_state(kept)
        if all(after[bit] == value for bit, value in kept.items()):
            return kept
        kept = {bit: value for bit, value in kept.items() if after[bit] == value}


def flops_behind(machine: Machine, outputs: list[Pin], among: set[Bit]) -> set[Bit]:
    found: set[Bit] = set()
    bits = [machine.outputs[pin] for pin in outputs]
    while new := among.intersection(frozenset[Bit]().union(*machine.reads(bits))) - found:
        found |= new
        bits = [machine.flops[bit].next for bit in new]
    return found


def _control_delay(machine: Machine, flow: Flow, pin: Pin) -> int:
    """For an output that no word reaches, such as a valid: the longest chain of flip-flops behind it."""
    cycles, seen, bits = 0, set[Bit](), [machine.outputs[pin]]
    if machine.given(bits, flow.levels)[0] not in (ZERO, ONE):
        return 0
    while new := (flow.steady.keys() & frozenset[Bit]().union(*machine.reads(bits))) - seen:
        cycles, seen, bits = cycles + 1, seen | new, [machine.flops[bit].next for bit in new]
    return cycles


def _ranked(machine: Machine, flow: Flow) -> Pipeline:
    ages: dict[Bit, _Age] = {bit: frozenset([_Arrival(0, pin[0])]) for bit, pin in machine.pins.items()}

    def age(read: frozenset[Bit]) -> _Age:
        parts = {ages.get(bit) for bit in read}
        return None if None in parts else frozenset[_Arrival]().union(*filter(None, parts))

    reads = dict(zip(flow.next, machine.reads(list(flow.next.values())), strict=True))
    order = TopologicalSorter(reads)
    # The sorter still gives all that lies before a loop.
    with suppress(CycleError):
        order.prepare()
    while ready := order.get_ready():
        order.done(*ready)
        for bit in reads.keys() & ready:
            ages[bit] = frozenset(_Arrival(cycles + 1, port) for cycles, port in age(reads[bit]) or ())
    bits = machine.given(machine.outputs.values(), flow.levels)
    ranks, left_out = {}, {}
    for pin, read in zip(machine.outputs, machine.reads(bits), strict=True):
        arrivals = age(read)
        if arrivals is None:
            left_out[pin[0]] = _HISTORY
        elif len({cycles for cycles, _ in arrivals}) > 1:
            early, late = min(arrivals), max(arrivals)
            left_out[pin[0]] = (
                f"it mixes cycles, since {late.port} reaches it after {late.cycles} "
                f"and {early.port} after {early.cycles}"
            )
        else:
            ranks[pin] = max((cycles for cycles, _ in arrivals), default=0)
    outputs = {pin: bit for pin, bit in zip(machine.outputs, bits, strict=True) if pin[0] not in left_out}
    return Pipeline(machine, flow, outputs, {pin: ranks[pin] for pin in outputs}, left_out)


def _only_clears(pipeline: Pipeline, reset: Bit) -> bool:
    """Whether each output, while this reset lasts, is constant or as it would be anyway."""
    machine, controls = pipeline.machine, pipeline.flow.controls
    running = {bit: control.running for bit, control in controls.items()}
    results = []
    for levels in (running, running | {reset: 1 - running[reset]}):
        state = pipeline.flow.steady
        for _ in range(max(pipeline.ranks.values(), default=0)):
            state = machine.next_state(levels | state)
        results.append(machine.given((machine.outputs[pin] for pin in pipeline.outputs), levels | state))
    return all(held in (ZERO, ONE, free) for free, held in zip(*results, strict=True))
