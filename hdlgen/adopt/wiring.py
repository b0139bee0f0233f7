"""Which of the module's port bits are the data, which are tied, and which are stored."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from hdlgen.hdl.circuit import Circuit, Wire
from hdlgen.hdl.gates import Translation
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import shown

Pin = tuple[str, int]
"""A port and a bit of it, counted from the least significant."""

_BASES = {"b": 2, "o": 8, "d": 10, "h": 16}


@dataclass(frozen=True)
class Wiring:
    data: list[Pin]
    stored: list[Pin]
    tied: dict[Pin, int]
    notes: list[str]


def find_wiring(circuit: Circuit, data: str | None, code: str | None, ties: Sequence[str]) -> Wiring:
    tied = _tied_pins(circuit, ties)
    free = [pin for pin in _all_pins(circuit.inputs) if pin not in tied]
    stored = _all_pins(circuit.outputs) if code is None else _concatenation(code, circuit.outputs, "--code")
    if data is not None:
        data_pins = [pin for pin in _concatenation(data, circuit.inputs, "--data") if pin not in tied]
    net = netlist(circuit, free, stored, tied)
    bits = dict(zip(free, net.inputs["data"], strict=True))
    results = dict(zip(stored, net.outputs["stored"], strict=True))

    def inputs_behind(pins: Sequence[Pin]) -> list[Pin]:
        read = net.nodes_behind(results[pin] for pin in pins)
        return [pin for pin in free if node_of(bits[pin]) in read]

    if data is None:
        used = _ports(inputs_behind(stored))
        if len(used) > 1:
            raise InputError(
                f"the outputs depend on the inputs {', '.join(used)}; "
                "hold the spare ones with --tie PORT=VALUE, or name the data with --data PORT"
            )
        data_pins = [pin for pin in free if pin[0] in used]
    if code is None:
        by_port = {port: _all_pins({port: wires}) for port, wires in circuit.outputs.items()}
        moving = [pins for pins in by_port.values() if set(inputs_behind(pins)) & set(data_pins)]
        data_nodes = [node_of(bits[pin]) for pin in data_pins]
        copies = [pins for pins in moving if [node_of(results[pin]) for pin in pins] == data_nodes]
        if len(moving) == 2 and len(copies) == 1:
            rest = next(pins for pins in moving if pins not in copies)
            whole = set(data_nodes) <= {node_of(results[pin]) for pin in rest}
            moving = [rest if whole else copies[0] + rest]
        if len(moving) > 1:
            names = ",".join(pins[0][0] for pins in moving)
            raise InputError(
                f"the outputs {names.replace(',', ', ')} all depend on the data; "
                f"list the stored ones, most significant first, as in --code {names}"
            )
        stored = moving[0] if moving else []
    behind = set(inputs_behind(stored))
    if not behind & set(data_pins):
        raise InputError("no output depends on the data; check --top, --tie and --data")
    if loose := sorted(behind - set(data_pins)):
        raise InputError(
            f"the stored bits also depend on {describe(circuit.inputs, loose)}; use --tie PORT=VALUE"
        )
    return Wiring(data_pins, stored, tied, _notes(circuit, data_pins, stored, tied))


def netlist(circuit: Circuit, data: Sequence[Pin], stored: Sequence[Pin], tied: Mapping[Pin, int]) -> Netlist:
    """From the port "data" to the port "stored". Any other input that matters counts as undefined."""
    net = Netlist()
    values = {**tied, **dict(zip(data, net.input("data", len(data)), strict=True))}
    translation = Translation(circuit, net, {circuit.inputs[p][i]: bit for (p, i), bit in values.items()})
    net.output("stored", [translation.bit(circuit.outputs[port][index]) for port, index in stored])
    return net


def describe(ports: Mapping[str, Sequence[Wire]], pins: Sequence[Pin]) -> str:
    """As in a Verilog concatenation, most significant first."""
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


def _notes(circuit: Circuit, data: list[Pin], stored: list[Pin], tied: dict[Pin, int]) -> list[str]:
    notes = [
        f"The data is {describe(circuit.inputs, data)}, and the output is "
        f"{describe(circuit.outputs, stored)}. Bit 0 of each port is its least significant."
    ]
    for port in _ports(list(tied)):
        pins = sorted(pin for pin in tied if pin[0] == port)
        value = sum(tied[pin] << index for index, pin in enumerate(pins))
        notes.append(f"{describe(circuit.inputs, pins)} is tied to {value:#x}.")
    named = _ports([*data, *stored, *tied])
    if left := [port for port in circuit.inputs | circuit.outputs if port not in named]:
        notes.append(f"Ports left out: {', '.join(left)}.")
    return notes


def _ports(pins: Sequence[Pin]) -> list[str]:
    return list(dict.fromkeys(port for port, _ in pins))


def _all_pins(ports: Mapping[str, Sequence[Wire]]) -> list[Pin]:
    return [(port, index) for port, wires in ports.items() for index in range(len(wires))]


def _concatenation(text: str, ports: Mapping[str, Sequence[Wire]], flag: str) -> list[Pin]:
    pins = [pin for part in reversed(text.strip("{} ").split(",")) for pin in _slice(part, ports, flag)]
    if len(set(pins)) < len(pins):
        raise InputError(f"{flag} names a bit twice; remove one")
    return pins


def _slice(text: str, ports: Mapping[str, Sequence[Wire]], flag: str) -> list[Pin]:
    port = text.strip()
    match = None if port in ports else re.fullmatch(r"(.+?) *\[ *(\d{1,9}) *(?:: *(\d{1,9}) *)?\]", port)
    port = match[1] if match else port
    if port not in ports:
        side = "output" if flag == "--code" else "input"
        raise InputError(f"{flag}: the module has no {side} {shown(port)}; {suggest(port, ports)}")
    top = len(ports[port]) - 1
    high, low = (int(match[2]), int(match[3] or match[2])) if match else (top, 0)
    if not low <= high <= top:
        raise InputError(f"{flag}: {shown(text)} is not within {port}[{top}:0]; count from the lowest bit")
    return [(port, index) for index in range(low, high + 1)]


def _tied_pins(circuit: Circuit, ties: Sequence[str]) -> dict[Pin, int]:
    tied: dict[Pin, int] = {}
    for tie in ties:
        target, _, text = tie.partition("=")
        pins, value = _slice(target, circuit.inputs, "--tie"), _number(text.strip())
        if value is None or value >> len(pins):
            raise InputError(
                f"--tie {shown(tie)} needs a value that fits in {len(pins)} bits, such as 0, 0x1f or 4'b0101"
            )
        if tied.keys() & pins:
            raise InputError(f"--tie gives bits of {pins[0][0]} twice; remove one")
        tied |= {pin: value >> index & 1 for index, pin in enumerate(pins)}
    return tied


def _number(text: str) -> int | None:
    literal = re.fullmatch(r"(\d*)'([bodh])(\w+)", text.lower())
    try:
        if not literal:
            return int(text, 0)
        value = int(literal[3], _BASES[literal[2]])
        return None if literal[1] and value.bit_length() > int(literal[1]) else value
    except ValueError:
        return None
