"""Describing an old module's registers as ranks before and behind one block of logic.

For an output bit and a rank, take the value that the rank's flip-flops will give that bit once they have
flowed out. If in every mode that value next becomes the previous rank's, stays, or becomes a constant, then
one flip-flop that does the same holds it in every cycle, by induction. All of this is checked on identical
gates, never sampled.
"""

from collections.abc import Mapping, Sequence

from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.machine import machine_of
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import ASYNCHRONOUS, OldModule
from hdlgen.hdl.reading.ranks import Pipeline, constant_flops, find_pipeline, flops_behind
from hdlgen.hdl.registers.schedule import HOLD, LOAD, MAX_MODE_BITS, Schedule, Stage
from hdlgen.logic.netlist import ONE, ZERO, Bit

_CONSTANTS = {ZERO: "0", ONE: "1"}


def schedule_of(old: OldModule, *, input_rank: bool = True) -> Schedule | None:
    """None for a module without registers. `Unsupported` says why there can be no drop-in."""
    timing = old.timing
    for port, reason in timing.left_out.items():
        raise Unsupported(f"its output {port} is no function of one word: {reason}")
    if timing.clock is None:
        return None
    for port, _ in timing.pins:
        if len(old.net.inputs[port]) > 1:
            raise Unsupported(f"a clock or a reset is only one bit of {port}")
    pipeline = find_pipeline(machine_of(old.original.circuit, old.tied), timing.controls)
    if pipeline.machine.has_other_state:
        raise Unsupported("a latch or a loop can hold a value beside the flip-flops")
    modes = _Modes(pipeline)
    machine, ranks = pipeline.machine, pipeline.ranks
    front = _input_rank(pipeline) if input_rank else {}
    inputs = dict(zip(front, modes.stages(list(front.values()), list(front))[0], strict=True))
    chains: dict[Pin, tuple[Stage, ...]] = dict.fromkeys(ranks, ())
    values, moved = pipeline.outputs, False
    for passed in range(max(ranks.values()) - bool(front)):
        pins = [pin for pin in ranks if ranks[pin] - bool(front) > passed]
        moved |= any(values[pin] & ~1 not in machine.flops for pin in pins)
        stages, earlier = modes.stages([values[pin] for pin in pins], pins)
        chains |= {pin: (stage, *chains[pin]) for pin, stage in zip(pins, stages, strict=True)}
        values = dict(zip(pins, earlier, strict=True))
    shown = [machine.given((machine.outputs[pin] for pin in ranks), levels) for levels in modes.levels]
    gates = {
        pin: "".join(_action(row[index], {pipeline.outputs[pin]: LOAD}, pin) for row in shown)
        for index, pin in enumerate(ranks)
    }
    state = modes.stages(modes.state, [timing.clock] * len(modes.state))[0]
    return Schedule(timing.clock, timing.rising, timing.controls, tuple(state), inputs, chains, gates, moved)


class _Modes:
    def __init__(self, pipeline: Pipeline) -> None:
        self._machine, self._flow = machine, flow = pipeline.machine, pipeline.flow
        constant = constant_flops(machine, flow)
        live = flops_behind(machine, list(pipeline.outputs), machine.flops.keys() - constant.keys())
        self.state = sorted(live & flow.steady.keys())
        variables = [*flow.controls, *self.state]
        if len(variables) > MAX_MODE_BITS:
            raise Unsupported(
                f"it has {len(variables)} resets, enables and valid bits, and the limit is {MAX_MODE_BITS}"
            )
        self.levels = [
            constant | {bit: mode >> place & 1 for place, bit in enumerate(variables)}
            for mode in range(1 << len(variables))
        ]
        self._next = list(map(machine.next_state, self.levels))

    def stages(self, values: Sequence[Bit], pins: Sequence[Pin]) -> tuple[list[Stage], list[Bit]]:
        """The flip-flop that would hold each of these functions of a rank, and what it would load."""
        machine = self._machine
        loaded = machine.given(values, self._flow.next)
        rank = frozenset[Bit]().union(*machine.reads(values))
        changes = [tuple((bit, after[bit]) for bit in rank) for after in self._next]
        results = {change: machine.given(values, dict(change)) for change in set(changes)}
        known = {bit: first for bit in rank if (first := machine.flops[bit].initial) is not None}
        initial = machine.given(values, known)
        resets = self._resets(values, pins)
        stages = []
        for index, pin in enumerate(pins):
            reset, cleared = resets.get(index, (None, 0))
            meanings = {values[index]: HOLD, loaded[index]: LOAD}
            actions = "".join(
                str(cleared) if self._asserts(mode, reset) else _action(results[change][index], meanings, pin)
                for mode, change in enumerate(changes)
            )
            stages.append(Stage(actions, reset, cleared, initial[index] if initial[index] <= ONE else None))
        return stages, loaded

    def _asserts(self, mode: int, reset: int | None) -> bool:
        return reset is not None and mode >> reset & 1 != list(self._flow.controls.values())[reset].running

    def _resets(self, values: Sequence[Bit], pins: Sequence[Pin]) -> dict[int, tuple[int, Bit]]:
        """By the index of a value, the control that resets it asynchronously, and to what."""
        resets: dict[int, tuple[int, Bit]] = {}
        for place, (bit, control) in enumerate(self._flow.controls.items()):
            if control.role == ASYNCHRONOUS:
                cleared = {own: f.cleared for own, f in self._machine.flops.items() if f.clear & ~1 == bit}
                for index, value in enumerate(self._machine.given(values, cleared)):
                    if value != values[index]:
                        if value not in _CONSTANTS or index in resets:
                            raise _uneven(pins[index])
                        resets[index] = place, value
        return resets


def _action(value: Bit, meanings: Mapping[Bit, str], pin: Pin) -> str:
    if action := _CONSTANTS.get(value) or meanings.get(value):
        return action
    raise _uneven(pin)


def _uneven(pin: Pin) -> Unsupported:
    return Unsupported(f"the flip-flops of one rank behind {pin[0]} differ in their resets or enables")


def _input_rank(pipeline: Pipeline) -> dict[Pin, Bit]:
    """The flip-flop behind each input, if every word starts by entering such flip-flops and nothing else."""
    machine, flow = pipeline.machine, pipeline.flow
    rank: dict[Pin, Bit] = {}
    seen: set[Bit] = set()
    read = frozenset[Bit]().union(*machine.reads(list(pipeline.outputs.values())))
    while read:
        if not read <= machine.flops.keys():
            return {}
        seen |= read
        copies = {bit for bit in read if flow.next[bit] in machine.pins}
        if any(rank.setdefault(machine.pins[flow.next[bit]], bit) != bit for bit in copies):
            return {}
        read = frozenset[Bit]().union(*machine.reads([flow.next[bit] for bit in read - copies])) - seen
    return dict(sorted(rank.items()))
