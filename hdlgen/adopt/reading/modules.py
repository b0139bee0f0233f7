"""Reading the encoder and the decoder, each with the parameters and the ties that it has a name for."""

from collections.abc import Mapping, Sequence

from hdlgen.adopt.reading.module import Header, OldModule, Port, Timing, View
from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.pins import tied_pins
from hdlgen.hdl.rails import Rails
from hdlgen.hdl.reader import Original, read_original
from hdlgen.hdl.sources import Sources
from hdlgen.logic.netlist import ZERO, Netlist
from hdlgen.support.errors import InputError


def read_modules(
    sources: Sources, tops: Mapping[str, str], parameters: Sequence[str], ties: Sequence[str], seconds: float
) -> list[OldModule]:
    """`tops` gives the name of each module by the flag that chose it, such as --top."""
    try:
        originals = [read_original(sources, top, parameters, seconds, flag) for flag, top in tops.items()]
    except Unsupported as error:
        raise InputError(f"cannot read the modules: {error}") from None
    tied = tied_pins([original.circuit.inputs for original in originals], ties)
    return [_module(*pair) for pair in zip(originals, tied, strict=True)]


def _module(original: Original, tied: Mapping[tuple[str, int], int]) -> OldModule:
    circuit, net = original.circuit, Netlist()
    known = {
        wire: (tied.get((port, index), bit), ZERO)
        for port, wires in circuit.inputs.items()
        for index, (wire, bit) in enumerate(zip(wires, net.input(port, len(wires)), strict=True))
    }
    values = Rails(circuit, net, known).settle(wire for wires in circuit.outputs.values() for wire in wires)
    for port, wires in circuit.outputs.items():
        net.output(port, [values[wire][0] for wire in wires])
    undefined = {port: [values[wire][1] for wire in wires] for port, wires in circuit.outputs.items()}
    ports = [
        Port(name, direction, len(wires), (len(wires) - 1, 0) if len(wires) > 1 else None)
        for direction, side in (("input", circuit.inputs), ("output", circuit.outputs))
        for name, wires in side.items()
    ]
    header = Header(original.top, "verilog", tuple(ports))
    return OldModule(header, View(), net, undefined, tied, Timing(), original)
