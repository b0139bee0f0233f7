"""The part that each input pin of an old module plays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from hdlgen.adopt.matching.pins import all_pins, by_port
from hdlgen.hdl.behaviour import Role
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import OldModule

MOST_KEY_BITS = 19
_MOST_CONTROL_PINS = 8


@dataclass(frozen=True)
class Layout:
    stored: Mapping[int, Pin] = field(default_factory=dict)
    """By the position in the codeword."""
    syndrome: Sequence[Pin] = ()
    address: Sequence[Pin] = ()
    held: Mapping[Pin, int] = field(default_factory=dict)
    """The other pins that reach an output, at their levels in normal use."""
    data: Sequence[Pin] = ()
    h_rows: tuple[int, ...] = ()
    """With syndrome pins, the check that each one carries."""

    def controls(self, syndrome_bits: int) -> list[Pin]:
        """The held pins that join the key: the narrowest ports, as far as there is room."""
        room = min(_MOST_CONTROL_PINS, MOST_KEY_BITS - syndrome_bits)
        chosen: list[Pin] = []
        for pins in sorted(by_port(self.held).values(), key=len):
            chosen += pins if len(chosen) + len(pins) <= room else []
        return [pin for pin in self.held if pin in chosen]

    def roles(self, module: OldModule, syndrome_bits: int) -> tuple[tuple[Role, ...], int]:
        """The role of each pin of the word path, and the control value of normal use."""
        controls = [pin for pin in all_pins(module.net.inputs) if pin in self.controls(syndrome_bits)]
        parts = {pin: ("tied", level) for pin, level in module.tied.items()}
        parts |= {pin: ("side", level) for pin, level in self.held.items()}
        parts |= {pin: ("stored", position) for position, pin in self.stored.items()}
        lists = {"data": self.data, "address": self.address, "syndrome": self.syndrome, "control": controls}
        parts |= {pin: (kind, index) for kind, pins in lists.items() for index, pin in enumerate(pins)}
        steering = module.timing.pins
        pins = [pin for pin in all_pins(module.net.inputs) if pin not in steering]
        running = sum(self.held[pin] << index for index, pin in enumerate(controls))
        return tuple(Role(*pin, *parts.get(pin, ("unused", 0))) for pin in pins), running
