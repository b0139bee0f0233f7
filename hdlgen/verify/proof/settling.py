"""Faults that need not reach an output in the gates, and still stop a simulator or fill it with x."""

from collections.abc import Mapping

from hdlgen.hdl.circuit import Circuit, Unsupported, Wire
from hdlgen.hdl.gates import Translation, Value, input_bits
from hdlgen.logic.netlist import Netlist


def check_no_loop(circuit: Circuit) -> None:
    """Even among gates that drive nothing, since they can oscillate."""
    gates = {
        wire: cell
        for wire, cell in circuit.drivers.items()
        if "DFF" not in cell.kind and "LATCH" not in cell.kind
    }
    settled: dict[Wire, bool] = {}
    pending = list(gates)
    while pending:
        wire = pending[-1]
        if wire in settled:
            settled[pending.pop()] = True
            continue
        settled[wire] = False
        for source in gates[wire].inputs.values():
            if settled.get(source) is False:
                raise Unsupported("it has a combinational loop")
            if source in gates and source not in settled:
                pending.append(source)


def check_registers_fill(circuit: Circuit, running: Mapping[str, int], latency: int) -> None:
    """A register that stays x spoils a sum or a case in simulation, even where the gates ignore it."""
    net = Netlist()
    inputs = input_bits(net, circuit.inputs, running)
    registers = [cell for cell in circuit.drivers.values() if cell.is_flip_flop]
    state: dict[Wire, Value] = dict.fromkeys(cell.output for cell in registers)
    for _ in range(latency):
        cycle = Translation(circuit, net, {**state, **inputs})
        state = {cell.output: cycle.value(cell.inputs["D"]) for cell in registers}
    if None in state.values():
        raise Unsupported(f"a register can still hold its first, undefined value after {latency} cycles")
