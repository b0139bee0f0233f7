"""The logic that one word passes through while the controls let words flow."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from hdlgen.hdl.circuit import Circuit, Unsupported, Wire
from hdlgen.hdl.machine import input_rails, machine_of
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.rails import Rails
from hdlgen.hdl.reading.module import Control, Timing
from hdlgen.hdl.reading.ranks import find_pipeline, timing_of
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist

_WIDEST_SETTING = 4


def word_path(
    circuit: Circuit, tied: Mapping[Pin, int], controls: Sequence[Control] | None = None
) -> tuple[Netlist, dict[str, list[Bit]], Timing]:
    """The fields `net`, `undefined` and `timing` of an `OldModule`."""
    timing, steady = Timing(), dict[Wire, Bit]()
    if any(cell.holds_state for cell in circuit.drivers.values()):
        pipeline = find_pipeline(machine_of(circuit, tied), controls)
        if port := _lost_word(circuit, pipeline.left_out):
            reason = pipeline.left_out[port]
            raise Unsupported(
                f"its output {port} is no function of one word: {reason}; {_remedy(circuit, tied, port)}"
            )
        timing = timing_of(pipeline)
        steady = {pipeline.machine.flops[bit].wire: value for bit, value in pipeline.flow.steady.items()}
    net = Netlist()
    held = {**dict.fromkeys(timing.pins, 0), **tied, **{c.pin: c.running for c in timing.controls}}
    known = input_rails(circuit, net, held) | {wire: (value, ZERO) for wire, value in steady.items()}
    outputs = {port: wires for port, wires in circuit.outputs.items() if port not in timing.left_out}
    values = Rails(circuit, net, known).settle(wire for wires in outputs.values() for wire in wires)
    for port, wires in outputs.items():
        net.output(port, [values[wire][0] for wire in wires])
    return net, {port: [values[wire][1] for wire in wires] for port, wires in outputs.items()}, timing


def _lost_word(circuit: Circuit, left_out: Mapping[str, str]) -> str | None:
    """A counter beside the word can be left out, but not an output as wide as the word."""
    kept = max((len(wires) for port, wires in circuit.outputs.items() if port not in left_out), default=0)
    word = max(map(len, circuit.inputs.values()), default=0)
    return next((port for port in left_out if 2 * kept < min(word, 2 * len(circuit.outputs[port]))), None)


def _remedy(circuit: Circuit, tied: Mapping[Pin, int], lost: str) -> str:
    """Which value is the normal one, and so gives the right code, only the user knows."""
    settings = []
    for port, wires in circuit.inputs.items():
        if len(wires) <= _WIDEST_SETTING and (port, 0) not in tied:
            for level in (0, 1):
                with suppress(Unsupported):
                    pipeline = find_pipeline(
                        machine_of(circuit, {**tied, **{(port, bit): level for bit in range(len(wires))}})
                    )
                    if any(bit > ONE for (name, _), bit in pipeline.outputs.items() if name == lost):
                        settings.append(port)
    if settings:
        names = " or ".join(dict.fromkeys(settings))
        return f"hold {names} at its normal value, as in --tie {settings[0]}=VALUE"
    return "hold any input that is a setting with --tie PORT=VALUE, or name a module further in"
