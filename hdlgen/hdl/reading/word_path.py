"""The logic that one word passes through while the controls let words flow."""

from collections.abc import Mapping, Sequence

from hdlgen.hdl.circuit import Circuit, Unsupported, Wire
from hdlgen.hdl.machine import input_rails, machine_of
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.rails import Rails
from hdlgen.hdl.reading.module import Control, Timing
from hdlgen.hdl.reading.ranks import find_pipeline, timing_of
from hdlgen.logic.netlist import ZERO, Bit, Netlist


def word_path(
    circuit: Circuit, tied: Mapping[Pin, int], controls: Sequence[Control] | None = None
) -> tuple[Netlist, dict[str, list[Bit]], Timing]:
    """The fields `net`, `undefined` and `timing` of an `OldModule`."""
    timing, steady = Timing(), dict[Wire, Bit]()
    if any(cell.holds_state for cell in circuit.drivers.values()):
        pipeline = find_pipeline(machine_of(circuit, tied), controls)
        _require_widest_output(circuit, pipeline.left_out)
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


def _require_widest_output(circuit: Circuit, left_out: Mapping[str, str]) -> None:
    """A counter beside the word can be left out, but not the word."""
    kept = [len(wires) for port, wires in circuit.outputs.items() if port not in left_out]
    word = max(map(len, circuit.inputs.values()), default=0)
    for port, reason in left_out.items():
        if 2 * max(kept, default=0) < min(word, 2 * len(circuit.outputs[port])):
            raise Unsupported(
                f"its output {port} is no function of one word: {reason}; hold any input that is a setting "
                "with --tie PORT=VALUE, or name a module further in"
            )
