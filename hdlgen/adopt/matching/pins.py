"""The pins of an old module, and what their names suggest where behaviour leaves a choice."""

import re
from collections.abc import Iterable, Mapping, Sequence, Sized

from hdlgen.hdl.pins import Pin, port_slice
from hdlgen.hdl.reading.module import OldModule
from hdlgen.logic.netlist import Bit, node_of
from hdlgen.support.errors import InputError

_ADDRESS = re.compile(r"addr|adr", re.IGNORECASE)
_FAULT = re.compile(r"inj|err|flip|poison|force|corrupt|fault|test", re.IGNORECASE)
_ENABLE = re.compile(r"(^|_)(en|ce|we|be)(_|$)|enable|ena\b|valid|vld|strb|^on$|correct", re.IGNORECASE)
_ACTIVE_LOW = re.compile(r"_(n|ni|b|l)(_i)?$|^n_", re.IGNORECASE)


def all_pins(ports: Mapping[str, Sized]) -> list[Pin]:
    return [(port, index) for port, bits in ports.items() for index in range(len(bits))]


def by_port(pins: Iterable[Pin]) -> dict[str, list[Pin]]:
    groups: dict[str, list[Pin]] = {}
    for pin in pins:
        groups.setdefault(pin[0], []).append(pin)
    return groups


def free_pins(module: OldModule) -> list[Pin]:
    """The inputs that are neither tied nor steer the registers."""
    taken = module.timing.pins | set(module.tied)
    return [pin for pin in all_pins(module.net.inputs) if pin not in taken]


def pins_behind(module: OldModule, outputs: Iterable[Pin]) -> list[Pin]:
    roots = [bit for port, i in outputs for bit in (module.net.outputs[port][i], module.undefined[port][i])]
    read = module.net.nodes_behind(roots)
    return [pin for pin in free_pins(module) if input_node(module, pin) in read]


def input_node(module: OldModule, pin: Pin) -> int:
    return node_of(module.net.inputs[pin[0]][pin[1]])


def output_bits(module: OldModule, pins: Iterable[Pin]) -> list[Bit]:
    return [module.net.outputs[port][index] for port, index in pins]


def sounds_like_address(port: str) -> bool:
    return bool(_ADDRESS.search(port))


def sounds_like_fault(port: str) -> bool:
    return bool(_FAULT.search(port))


def usual_level(port: str) -> int:
    """
    >>> [usual_level(port) for port in ("en_i", "enable_n", "bypass", "inject_en", "inject_n")]
    [1, 0, 0, 0, 1]
    """
    enables = _ENABLE.search(port) and not sounds_like_fault(port)
    return int(bool(enables) != bool(_ACTIVE_LOW.search(port)))


def concatenation(text: str, ports: Mapping[str, Sized], flag: str) -> list[Pin]:
    pins = [pin for part in reversed(text.strip("{} ").split(",")) for pin in port_slice(part, ports, flag)]
    if len(set(pins)) < len(pins):
        raise InputError(f"{flag} names a bit twice; remove one")
    return pins


def describe(ports: Mapping[str, Sized], pins: Sequence[Pin]) -> str:
    """As in a Verilog concatenation, most significant first.

    >>> describe({"a": range(4), "b": range(1)}, [("a", 2), ("a", 3), ("b", 0), ("a", 0)])
    '{a[0], b, a[3:2]}'
    """
    runs: list[tuple[str, int, int]] = []
    for port, index in pins:
        if runs and runs[-1][:2] == (port, index - 1):
            runs[-1] = (port, index, runs[-1][2])
        else:
            runs.append((port, index, index))
    parts = [
        port if high - low + 1 == len(ports[port]) else f"{port}[{high}{f':{low}' * (low < high)}]"
        for port, high, low in reversed(runs)
    ]
    return parts[0] if len(parts) == 1 else f"{{{', '.join(parts)}}}"


def port_values(ports: Mapping[str, Sized], levels: Mapping[Pin, int]) -> dict[str, int]:
    """By the name of each port or part of one, the value that these levels give it."""
    return {
        describe(ports, pins): sum(levels[pin] << index for index, pin in enumerate(pins))
        for pins in by_port(sorted(levels)).values()
    }
