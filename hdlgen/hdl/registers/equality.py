"""Proving that a module's registers act as those of a schedule."""

from itertools import permutations

from hdlgen.algebra import gf2
from hdlgen.hdl.reading.module import OldModule
from hdlgen.hdl.registers.retiming import schedule_of
from hdlgen.hdl.registers.schedule import Schedule, Stage


def has_schedule(new: OldModule, schedule: Schedule | None) -> bool:
    """`new` has to be read with the schedule's controls. If its logic is equal too, so is every cycle."""
    found = schedule_of(new, input_rank=bool(schedule and schedule.inputs))
    return _same_schedule(schedule, found) if schedule and found else schedule is found


def _same_schedule(old: Schedule, new: Schedule) -> bool:
    """But for the order of the state bits, and for input flip-flops that the new logic does not read."""
    frames = [(s.clock, s.rising, s.controls, len(s.state), s.outputs.keys()) for s in (old, new)]
    if (
        frames[0] != frames[1]
        or bool(old.inputs) != bool(new.inputs)
        or new.inputs.keys() - old.inputs.keys()
    ):
        return False
    orders = permutations(range(len(old.state)))
    looks = [[(sorted(stage.actions), stage[1:]) for stage in s.state] for s in (old, new)]
    return any(
        _equal(old, new, order) for order in orders if [looks[1][index] for index in order] == looks[0]
    )


def _equal(old: Schedule, new: Schedule, order: tuple[int, ...]) -> bool:
    """State bit i of the old one is bit order[i] of the new one."""
    first = len(old.controls)
    places = [*range(first), *(first + index for index in order)]
    modes = [gf2.scatter(mode, places) for mode in range(1 << old.mode_bits)]

    def table(actions: str) -> str:
        return "".join(actions[mode] for mode in modes)

    def stage(own: Stage) -> Stage:
        return own._replace(actions=table(own.actions))

    return (
        all(stage(new.state[index]) == own for index, own in zip(order, old.state, strict=True))
        and all(stage(own) == old.inputs[pin] for pin, own in new.inputs.items())
        and all(tuple(map(stage, chain)) == old.outputs[pin] for pin, chain in new.outputs.items())
        and all(table(gate) == old.gates[pin] for pin, gate in new.gates.items())
    )
