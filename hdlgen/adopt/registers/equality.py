"""Proving that a module's registers act as those of a schedule."""

from itertools import permutations

from hdlgen.adopt.registers.retiming import schedule_of
from hdlgen.adopt.registers.schedule import Schedule, Stage
from hdlgen.algebra import gf2
from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.reading.module import OldModule
from hdlgen.verify.proof.verdict import Claim

_EQUAL = (
    "with equal logic, its outputs equal the old ones in every cycle, for any sequence of inputs, resets and "
    "enables; what a flip-flop without an initial value holds before its first load or reset is not compared"
)


def registers_claim(schedule: Schedule, new: OldModule) -> Claim:
    """`new` has to be read with the schedule's controls. The caller compares its logic."""
    subject = f"{new.name} registers"
    try:
        found = schedule_of(new, input_rank=bool(schedule.inputs))
    except Unsupported as error:
        return Claim(subject, "not proved", str(error))
    if found is None or not same_schedule(schedule, found):
        return Claim(subject, "not proved", "their clock, latency, resets or enables are not the old ones")
    return Claim(subject, "proved", _EQUAL)


def same_schedule(old: Schedule, new: Schedule) -> bool:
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
