"""What was read, for the report, its JSON and the notes of the manifest."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import OldModule, View

_MOST_PLACES = 6


def reading_notes(modules: Sequence[OldModule]) -> list[str]:
    notes = [note for module in modules for note in (*_view_notes(module), *_timing_notes(module))]
    return list(dict.fromkeys(notes))


def reading_facts(module: OldModule) -> dict[str, Any]:
    view, timing = module.view, module.timing
    return {
        "language": module.header.language,
        "parameters": {parameter.name: parameter.value for parameter in module.header.parameters},
        "macros": dict(view.macros),
        "defines": list(view.given),
        "translate_off": list(view.skipped),
        "clock": timing.clock and _named(module, timing.clock),
        "controls": [
            {"port": _named(module, control.pin), "role": control.role, "running": control.running}
            for control in timing.controls
        ],
        "latency": {port: max(_latencies(module, port)) for port in module.net.outputs},
        "left_out": dict(timing.left_out),
    }


def _view_notes(module: OldModule) -> list[str]:
    view: View = module.view
    notes = []
    sides = [
        f"{', '.join(names)} {state}"
        for state, wanted in (("defined", True), ("undefined", False))
        if (names := [name for name, defined in view.macros.items() if defined == wanted])
    ]
    if sides:
        notes.append(f"The sources were read with {' and '.join(sides)}. No other view was proved; see -D.")
    if view.given:
        notes.append(f"Macros given with -D: {', '.join(view.given)}.")
    if view.unused:
        notes.append(f"No source mentions {', '.join(view.unused)}; check the spelling after -D.")
    if view.skipped:
        places = ", ".join(view.skipped[:_MOST_PLACES]) + ", ..." * (len(view.skipped) > _MOST_PLACES)
        notes.append(f"As in synthesis, what follows translate_off was not read: {places}.")
    if view.architecture:
        notes.append(f"{module.name} has several architectures; the last, {view.architecture}, was read.")
    return [*notes, view.simulated] if view.simulated else notes


def _timing_notes(module: OldModule) -> list[str]:
    timing, notes = module.timing, []
    if timing.clock:
        ports = defaultdict(list)
        for port in module.net.outputs:
            ports[tuple(_latencies(module, port))].append(port)
        delays = [
            f"{' or '.join(map(str, cycles))} cycle{'s' * (cycles != (1,))}"
            + f" to {', '.join(names)}" * (len(ports) > 1)
            for cycles, names in ports.items()
        ]
        edge = f"{'rising' if timing.rising else 'falling'} edge of {_named(module, timing.clock)}"
        notes.append(
            f"The old {module.name} is clocked on the {edge}, with a latency of {'; '.join(delays)}."
        )
    if timing.controls:
        levels = [f"{_named(module, c.pin)} at {c.running} ({c.role})" for c in timing.controls]
        notes.append(f"Words were followed through {module.name} with {', '.join(levels)}.")
    if timing.settled and not timing.clock:
        notes.append(f"The flip-flops of {module.name} are taken as the constants that they settle to.")
    notes += [f"{module.name}.{port} was not compared: {reason}." for port, reason in timing.left_out.items()]
    return notes


def _latencies(module: OldModule, port: str) -> list[int]:
    """A constant bit has no latency of its own."""
    cycles = {
        (module.timing.latency.get((port, i), 0), bit > 1) for i, bit in enumerate(module.net.outputs[port])
    }
    return sorted({count for count, moves in cycles if moves}) or [max(cycles)[0]]


def _named(module: OldModule, pin: Pin) -> str:
    return pin[0] if len(module.net.inputs[pin[0]]) == 1 else f"{pin[0]}[{pin[1]}]"
