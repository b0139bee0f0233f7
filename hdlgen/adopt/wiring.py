"""Which pins of an encoder are the data, the address and the controls, and which are stored.

This only chooses, from a few trial words. The proofs come later, and hold for the choice that is printed.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product
from random import Random
from typing import NamedTuple

from hdlgen.adopt.matching.pins import (
    all_pins,
    by_port,
    concatenation,
    describe,
    free_pins,
    input_node,
    output_bits,
    pins_behind,
    port_values,
    sounds_like_address,
    sounds_like_fault,
    usual_level,
)
from hdlgen.algebra import gf2
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import OldModule
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.logic.planes import outputs_for
from hdlgen.support.errors import InputError

_WIDEST_CONTROL = 4
_MOST_CONTROL_PINS = 6
_RANDOM_WORDS = 32


@dataclass(frozen=True)
class Wiring:
    data: list[Pin]
    stored: list[Pin]
    tied: dict[Pin, int]
    """By the user, and with them the `held` pins."""
    notes: list[str]
    address: list[Pin] = field(default_factory=list)
    held: dict[Pin, int] = field(default_factory=dict)
    """The other inputs that reach an output, at their levels in normal use."""
    warnings: list[str] = field(default_factory=list)


class Response(NamedTuple):
    rows: dict[Pin, int]
    """For each output, the varied pins that flip it on their own, as a mask."""
    crooked: set[str]
    """The output ports that are no XOR of those pins."""


def find_wiring(module: OldModule, data: str | None, code: str | None, address: str | None = None) -> Wiring:
    inputs, outputs = module.net.inputs, module.net.outputs
    candidates = all_pins(outputs) if code is None else concatenation(code, outputs, "--code")
    free = free_pins(module)
    data_pins, address_pins = (
        [pin for pin in concatenation(text, inputs, flag) if pin in free] if text else []
        for text, flag in ((data, "--data"), (address, "--address"))
    )
    if set(data_pins) & set(address_pins):
        raise InputError("--data and --address name the same bits; remove them from one")
    used = by_port(pins_behind(module, all_pins(outputs)))
    others = [pin for pin in free if pin[0] in used and pin not in {*data_pins, *address_pins}]
    gating = _gating_levels(module, [*data_pins, *address_pins], others, candidates)
    varied = [*data_pins, *address_pins, *(pin for pin in others if pin not in gating)]
    response = _response(module, varied, gating, candidates)
    warnings = []
    found, entering = _data_and_address(module, varied, response, data_pins, address_pins)
    if moved := [pin for pin in data_pins if pin not in found]:
        warnings.append(
            f"{describe(inputs, moved)} enters the check bits but is not stored, so it is an address, "
            "though --data names it."
        )
    data_pins, address_pins = found, entering
    stored = _stored(response, varied, data_pins) if code is None else candidates
    if not (stored and data_pins):
        raise InputError(f"no output depends on the data in {module.name}; check --top, --tie and --data")
    if address is None:
        entering_stored = by_port(pins_behind(module, stored))
        address_pins = [pin for pin in address_pins if pin[0] in entering_stored]
    word = {*data_pins, *address_pins}
    held = {pin: gating.get(pin, usual_level(pin[0])) for pin in others if pin not in word}
    for port, pins in by_port(held).items() if data is None else ():
        reaches = set(pins).intersection(pins_behind(module, stored))
        if reaches and len(pins) > len(data_pins) and not sounds_like_fault(port):
            raise InputError(
                f"the widest input of {module.name}, {port}, enters no check bit; "
                "check that --top is the encoder, or name its data with --data"
            )
    wiring = Wiring(data_pins, stored, {**module.tied, **held}, [], address_pins, held, warnings)
    wiring.notes.extend(_notes(module, wiring))
    return wiring


def looks_linear(module: OldModule) -> bool:
    """Whether every output seems to be an XOR of the wide inputs, as a decoder's are not."""
    return not any(response.crooked for response in wide_responses(module))


def wide_pins(module: OldModule) -> list[Pin]:
    ports = by_port(free_pins(module))
    widest = max(map(len, ports.values()), default=0)
    return [pin for pins in ports.values() for pin in pins if len(pins) >= min(widest, _WIDEST_CONTROL)]


def wide_responses(module: OldModule) -> list[Response]:
    """To the wide inputs, with the others at their usual levels and then at the opposite ones."""
    wide = wide_pins(module)
    narrow = set(free_pins(module)).difference(wide)
    settings = [{pin: usual_level(pin[0]) ^ flip for pin in narrow} for flip in (0, 1)]
    return [_response(module, wide, each, all_pins(module.net.outputs)) for each in settings]


def netlist(module: OldModule, wiring: Wiring, *, undefined: bool = False) -> Netlist:
    """From the port "data", with any address above the data, to "stored", or to where that is undefined."""
    net, pins = Netlist(), [*wiring.data, *wiring.address]
    values = dict.fromkeys(all_pins(module.net.inputs), 0) | wiring.tied
    values.update(zip(pins, net.input("data", len(pins)), strict=True))
    bits = {0: 0} | {input_node(module, pin): bit for pin, bit in values.items()}
    roots = [(module.undefined if undefined else module.net.outputs)[port][i] for port, i in wiring.stored]
    for node in module.net.live_gates(roots):
        op, operands, _, _ = module.net.nodes[node]
        bits[node] = net.join(op, (bits[node_of(bit)] ^ bit & 1 for bit in operands))
    net.output("stored", [bits[node_of(bit)] ^ bit & 1 for bit in roots])
    return net


def _response(
    module: OldModule, varied: list[Pin], levels: Mapping[Pin, int], outputs: list[Pin]
) -> Response:
    random, count = Random(1), len(varied)
    everything = (1 << 1 + count + _RANDOM_WORDS) - 1
    noise = [random.getrandbits(_RANDOM_WORDS) for _ in varied]
    lanes = {pin: everything * levels.get(pin, 0) for pin in all_pins(module.net.inputs)}
    for index, pin in enumerate(varied):
        lanes[pin] = (noise[index] << count | 1 << index) << 1
    nodes = {input_node(module, pin): lane for pin, lane in lanes.items()}
    response = Response({}, set())
    for pin, lane in zip(
        outputs, outputs_for(module.net, nodes, everything, output_bits(module, outputs)), strict=True
    ):
        noisy, response.rows[pin] = divmod((lane ^ everything * (lane & 1)) >> 1, 1 << count)
        if noisy != gf2.combine(noise, response.rows[pin]):
            response.crooked.add(pin[0])
    return response


def _gating_levels(
    module: OldModule, word: list[Pin], others: list[Pin], outputs: list[Pin]
) -> dict[Pin, int]:
    """The pins that switch the code on or off, at the levels that switch it on."""
    ports = by_port(others)
    widest = max(map(len, [word, *ports.values()]))
    plain = max([len(word), *(len(pins) for port, pins in ports.items() if not sounds_like_fault(port))])
    fixed = {
        pin: usual_level(port)
        for port, pins in ports.items()
        for pin in pins
        if sounds_like_fault(port) and plain >= min(len(pins), _WIDEST_CONTROL)
    }
    narrow = [
        pin
        for pins in sorted(ports.values(), key=len)
        for pin in pins
        if len(pins) <= _WIDEST_CONTROL and (word or len(pins) < widest) and pin not in fixed
    ][:_MOST_CONTROL_PINS]
    varied = word + [pin for pin in others if pin not in narrow and pin not in fixed]
    responses = {
        levels: _response(module, varied, fixed | dict(zip(narrow, levels, strict=True)), outputs)
        for levels in product(*((usual_level(port), 1 - usual_level(port)) for port, _ in narrow))
    }

    def merit(levels: tuple[int, ...]) -> tuple[int, int]:
        rows = [row for pin, row in responses[levels].rows.items() if pin[0] not in responses[levels].crooked]
        return sum(row.bit_count() > 1 for row in rows), sum(map(bool, rows))

    best = max(responses, key=merit)
    for levels, response in responses.items():
        if merit(levels) == merit(best) and response.rows != responses[best].rows:
            names = by_port(pin for pin, a, b in zip(narrow, levels, best, strict=True) if a != b)
            raise InputError(
                f"{module.name} stores another code for another value of {', '.join(names)}; "
                "give the value that you use with --tie PORT=VALUE"
            )
    gating = {
        pin[0]
        for index, pin in enumerate(narrow)
        if responses[(*best[:index], 1 - best[index], *best[index + 1 :])] != responses[best]
    }
    return fixed | {pin: level for pin, level in zip(narrow, best, strict=True) if pin[0] in gating}


def _data_and_address(
    module: OldModule, varied: list[Pin], response: Response, data: list[Pin], address: list[Pin]
) -> tuple[list[Pin], list[Pin]]:
    """Data is stored and enters the check bits. An address only enters them."""
    rows = list(response.rows.values())
    mixed = {varied[index] for row in set(rows) if row.bit_count() > 1 for index in gf2.ones(row)}
    places = {varied[row.bit_length() - 1]: place for place, row in enumerate(rows) if row.bit_count() == 1}
    ports = by_port(pin for pin in varied if pin not in address)
    entering = [port for port, pins in ports.items() if mixed.intersection(pins)] or list(ports)
    copied = [port for port in entering if mixed.intersection(ports[port]) <= places.keys()]
    if data:
        named = list(by_port(data))
        hidden = [port for port in named if not places.keys() & ports[port]]
        if len(hidden) < len(named) and set(named) - set(hidden) <= set(copied):
            data = [pin for pin in data if pin[0] not in hidden]
    else:
        plain = [port for port in entering if not sounds_like_address(port)] or entering
        chosen = [port for port in plain if port in copied] or copied or plain
        if len(chosen) > 1 and chosen[0] not in copied:
            raise InputError(
                f"the outputs of {module.name} depend on the inputs {', '.join(chosen)}; name the data with "
                "--data and any address with --address, and hold spare ones with --tie PORT=VALUE"
            )
        chosen.sort(key=lambda port: min(places.get(pin, len(rows)) for pin in ports[port]))
        data = [pin for port in chosen for pin in ports[port]]
    spare = [pin for port in entering for pin in ports[port] if pin not in data and mixed]
    # What flips a stored data bit is there to inject errors.
    own = gf2.mask(map(varied.index, data))
    flips = {varied[i][0] for row in rows if (row & own).bit_count() == 1 for i in gf2.ones(row & ~own)}
    return data, address or [pin for pin in spare if sounds_like_address(pin[0]) or pin[0] not in flips]


def _stored(response: Response, varied: list[Pin], data: list[Pin]) -> list[Pin]:
    """Each output that says something of the data which no wider one says. The data bits come lowest."""
    own = gf2.mask(map(varied.index, data))
    ports = by_port(response.rows)
    rows = {port: [response.rows[pin] & own for pin in pins] for port, pins in ports.items()}
    moving = [port for port in ports if any(rows[port]) and port not in response.crooked]
    if not any(row.bit_count() > 1 for port in moving for row in rows[port]) and response.crooked:
        moving += [port for port in ports if port in response.crooked]
    kept: list[str] = []
    for port in sorted(moving, key=lambda port: -len(set(rows[port]))):
        if port in response.crooked or set(rows[port]) - {0, *(row for each in kept for row in rows[each])}:
            kept.append(port)

    def place(port: str) -> tuple[bool, int, bool]:
        copies = [row for row in rows[port] if row.bit_count() == 1 and port not in response.crooked]
        return not copies, min(copies, default=moving.index(port)), len(copies) < len(rows[port])

    return [pin for port in sorted(kept, key=place) for pin in ports[port]]


def _notes(module: OldModule, wiring: Wiring) -> list[str]:
    inputs, outputs = module.net.inputs, module.net.outputs
    notes = [
        f"The data is {describe(inputs, wiring.data)}, and the output is "
        f"{describe(outputs, wiring.stored)}. Bit 0 of each port is its least significant."
    ]
    if wiring.address:
        notes.append(f"{describe(inputs, wiring.address)} is an address: it enters the check bits.")
    notes += [f"{name} is tied to {value:#x}." for name, value in port_values(inputs, module.tied).items()]
    notes += [f"{name} is taken as {value:#x}." for name, value in port_values(inputs, wiring.held).items()]
    named = by_port([*wiring.data, *wiring.address, *wiring.stored, *wiring.tied, *module.timing.pins])
    if left := [port for port in inputs | outputs if port not in named]:
        notes.append(f"Ports left out: {', '.join(left)}.")
    return notes
