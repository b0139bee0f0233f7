"""What a module's registers do, in terms that need none of its gates."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import ROLES, Control, Header

LOAD, HOLD = "L", "H"
MAX_MODE_BITS = 10


class Stage(NamedTuple):
    """One flip-flop."""

    actions: str
    """What it does at the clock edge in each mode: LOAD, HOLD, or become "0" or "1"."""
    reset: int | None = None
    """The index of the control that resets it asynchronously, to `cleared`."""
    cleared: int = 0
    initial: int | None = None


@dataclass(frozen=True)
class Schedule:
    """A mode is a number whose bits are the levels of `controls` and then of `state`, lowest first."""

    clock: Pin
    rising: bool
    controls: tuple[Control, ...]
    state: tuple[Stage, ...]
    """The flip-flops that only the controls feed, such as a chain of valid bits."""
    inputs: Mapping[Pin, Stage]
    """The rank in front of the logic, if there is one."""
    outputs: Mapping[Pin, tuple[Stage, ...]]
    """The ranks behind the logic, for every output bit."""
    gates: Mapping[Pin, str]
    """What each output bit shows in each mode: LOAD for its last rank, "0" or "1"."""
    moved: bool = False
    """Whether the old module had a rank inside its logic, which here lies behind it."""

    @property
    def mode_bits(self) -> int:
        return len(self.controls) + len(self.state)

    def fits(self, header: Header) -> bool:
        inputs, outputs = (
            {(port.name, bit) for port in header.ports if port.direction == side for bit in range(port.width)}
            for side in ("input", "output")
        )
        read = {self.clock, *self.inputs, *(control.pin for control in self.controls)}
        return read <= inputs and self.outputs.keys() == outputs

    def as_dict(self) -> dict[str, Any]:
        stages = [*self.inputs.values(), *(stage for chain in self.outputs.values() for stage in chain)]
        kinds = {stage: index for index, stage in enumerate(dict.fromkeys(stages))}
        gates = {gate: index for index, gate in enumerate(dict.fromkeys(self.gates.values()))}
        return {
            "clock": list(self.clock),
            "rising": self.rising,
            "moved": self.moved,
            "controls": [[*control.pin, control.role, control.running] for control in self.controls],
            "state": list(map(list, self.state)),
            "stages": list(map(list, kinds)),
            "gates": list(gates),
            "inputs": [[*pin, kinds[stage]] for pin, stage in self.inputs.items()],
            "outputs": [
                [*pin, gates[self.gates[pin]], *map(kinds.get, chain)] for pin, chain in self.outputs.items()
            ],
        }

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Schedule":
        """Raises KeyError, IndexError, TypeError or ValueError for a record that `as_dict` did not give."""
        stages = [Stage(*stage) for stage in record["stages"]]
        port, index = record["clock"]
        schedule = cls(
            (port, index),
            bool(record["rising"]),
            tuple(Control((port, index), role, level) for port, index, role, level in record["controls"]),
            tuple(Stage(*stage) for stage in record["state"]),
            {(port, index): stages[kind] for port, index, kind in record["inputs"]},
            {(port, index): tuple(stages[k] for k in kinds) for port, index, _, *kinds in record["outputs"]},
            {(port, index): record["gates"][gate] for port, index, gate, *_ in record["outputs"]},
            bool(record["moved"]),
        )
        tables = [(stage.actions, f"01{LOAD}{HOLD}") for stage in stages]
        tables += [(stage.actions, "01") for stage in schedule.state]
        tables += [(gate, f"01{LOAD}") for gate in schedule.gates.values()]
        sound = [schedule.mode_bits <= MAX_MODE_BITS]
        sound += [len(table) == 1 << schedule.mode_bits and not table.strip(known) for table, known in tables]
        sound += [c.role in ROLES and c.running in (0, 1) for c in schedule.controls]
        sound += [
            stage.reset in (None, *range(len(schedule.controls)))
            and stage.cleared in (0, 1)
            and stage.initial in (None, 0, 1)
            for stage in (*stages, *schedule.state)
        ]
        if not all(sound):
            raise ValueError("the registers are not described in full")
        return schedule
