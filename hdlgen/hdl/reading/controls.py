"""Telling resets and enables from the other inputs, by what they do to the flip-flops."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.machine import Machine
from hdlgen.hdl.reading.module import ASYNCHRONOUS, ENABLE, SYNCHRONOUS, VALID, Control
from hdlgen.logic.netlist import ONE, ZERO, Bit

_CONSTANTS = (ZERO, ONE)
_SOUNDS_LIKE_RESET = re.compile("rst|reset|clr|clear|init", re.IGNORECASE)


@dataclass(frozen=True)
class Flow:
    """A machine while its controls let words through."""

    controls: dict[Bit, Control]
    steady: dict[Bit, Bit]
    """The flip-flops that reach a constant, as a valid bit does."""
    next: dict[Bit, Bit]

    @property
    def levels(self) -> dict[Bit, Bit]:
        return {bit: control.running for bit, control in self.controls.items()} | self.steady


def flow_with(machine: Machine, controls: Mapping[Bit, Control]) -> Flow:
    levels = {bit: control.running for bit, control in controls.items()}
    resets = {bit: 1 - control.running for bit, control in controls.items() if control.role != ENABLE}
    in_reset = machine.next_state(levels | resets)
    steady: dict[Bit, Bit] = {}
    while True:
        after = machine.next_state(levels | steady)
        reached = {bit: value for bit, value in after.items() if value in _CONSTANTS}
        for bit, flop in machine.flops.items():
            # One that never loads keeps what the reset or the power-up gave it.
            first = [flop.cleared] if flop.clear else [in_reset[bit], flop.initial]
            if after[bit] == bit and (kept := [value for value in first if value in _CONSTANTS]):
                reached[bit] = kept[0] or ZERO
        if reached.keys() <= steady.keys():
            return Flow(dict(controls), steady, after)
        steady = reached | steady


def find_flow(machine: Machine) -> Flow:
    flow = flow_with(machine, _asynchronous_resets(machine))
    single = [bit for bit, (port, _) in machine.pins.items() if len(machine.net.inputs[port]) == 1]
    while True:
        read = frozenset[Bit]().union(*machine.reads(list(flow.next.values())))
        trials = {
            (bit, level): _next_with(machine, flow, bit, level)
            for bit in single
            if bit in read
            for level in _CONSTANTS
        }
        found = _synchronous_reset(machine, flow, trials) or _enable(machine, flow, trials)
        found = found or _delayed_enable(machine, flow, trials)
        if not found:
            return _with_valids(machine, flow)
        flow = flow_with(machine, flow.controls | found)


def _with_valids(machine: Machine, flow: Flow) -> Flow:
    """A valid input that sets a valid bit looks like a reset to 1. Words flow where that bit leaves rest."""

    def active(flow: Flow) -> int:
        flops = machine.flops
        return sum(
            value != (flops[bit].cleared if flops[bit].clear else flops[bit].initial or ZERO)
            for bit, value in flow.steady.items()
        )

    for bit, control in list(flow.controls.items()):
        if control.role == SYNCHRONOUS:
            other = flow_with(
                machine, flow.controls | {bit: Control(control.pin, VALID, 1 - control.running)}
            )
            is_named_reset = _SOUNDS_LIKE_RESET.search(control.pin[0])
            if (
                other.steady.keys() == flow.steady.keys()
                and active(other) > active(flow)
                and not is_named_reset
            ):
                flow = other
    return flow


_Trials = Mapping[tuple[Bit, Bit], Mapping[Bit, Bit]]
"""The next state with one more input at one level."""


def _next_with(machine: Machine, flow: Flow, bit: Bit, level: Bit) -> dict[Bit, Bit]:
    return dict(zip(flow.next, machine.given(flow.next.values(), {bit: level}), strict=True))


def _asynchronous_resets(machine: Machine) -> dict[Bit, Control]:
    resets: dict[Bit, Control] = {}
    for flop in machine.flops.values():
        if flop.clear:
            bit, idle = flop.clear & ~1, flop.clear & 1
            if bit not in machine.pins or flop.cleared not in _CONSTANTS:
                raise Unsupported(
                    "a flip-flop has an asynchronous load, or an asynchronous reset that is no single input; "
                    "hold all but one of those inputs with --tie PORT=VALUE"
                )
            if resets.setdefault(bit, Control(machine.pins[bit], ASYNCHRONOUS, idle)).running != idle:
                raise Unsupported(
                    f"both levels of {machine.pins[bit][0]} reset flip-flops; correct the source"
                )
    return resets


def _synchronous_reset(machine: Machine, flow: Flow, trials: _Trials) -> dict[Bit, Control]:
    """In `valid & !reset` the two are alike, so where the structure leaves a tie, the name decides."""
    loops = _looping(machine, flow.next)

    def merit(trial: tuple[Bit, Bit]) -> tuple[int, bool]:
        bit, level = trial
        here, there = trials[trial], trials[bit, 1 - level]
        loading = loops - _looping(machine, here) | {flop for flop in loops if there[flop] == flop}
        if any(here[flop] not in _CONSTANTS and here[flop] != there[flop] for flop in loading):
            # An enable, which loads a constant into some flip-flops.
            return 0, False
        cleared = sum(here[flop] in _CONSTANTS and there[flop] not in _CONSTANTS for flop in flow.next)
        return cleared, bool(_SOUNDS_LIKE_RESET.search(machine.pins[bit][0]))

    best = max(trials, key=merit, default=None)
    if best is None or not merit(best)[0]:
        return {}
    return {best[0]: Control(machine.pins[best[0]], SYNCHRONOUS, 1 - best[1])}


def _enable(machine: Machine, flow: Flow, trials: _Trials) -> dict[Bit, Control]:
    """One level makes a flip-flop hold, or the other makes it stop reading itself."""

    loops = {bit for bit in _looping(machine, flow.next) if flow.next[bit] != bit}

    def merit(trial: tuple[Bit, Bit]) -> int:
        bit, level = trial
        freed = loops - _looping(machine, trials[trial])
        return sum(trials[bit, 1 - level][flop] == flop or flop in freed for flop in loops)

    best = max(trials, key=merit, default=None) if loops else None
    if best is None or not merit(best):
        return {}
    return {best[0]: Control(machine.pins[best[0]], ENABLE, best[1])}


def _delayed_enable(machine: Machine, flow: Flow, trials: _Trials) -> dict[Bit, Control]:
    """A valid that enables a later rank only, through flip-flops of its own."""
    loops = _looping(machine, flow.next)
    for bit, level in trials if loops else ():
        found = {bit: Control(machine.pins[bit], ENABLE, level)}
        after = flow_with(machine, flow.controls | found).next
        if any(after[flop] not in _CONSTANTS for flop in loops - _looping(machine, after)):
            return found
    return {}


def _looping(machine: Machine, state: Mapping[Bit, Bit]) -> set[Bit]:
    reads = machine.reads(list(state.values()))
    return {bit for bit, read in zip(state, reads, strict=True) if bit in read}
