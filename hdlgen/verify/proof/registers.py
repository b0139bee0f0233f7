"""Reducing a pipelined module to the logic that one word passes through."""

from collections.abc import Mapping
from itertools import product

from hdlgen.design.options import TimingOptions
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist
from hdlgen.logic.pipeline import CLOCK, STALL, VALID_IN, VALID_OUT
from hdlgen.verify.proof.gates import UNDEFINED, Cell, Circuit, Translation, Unsupported, Wire, drop_undefined


def check_control(circuit: Circuit, timing: TimingOptions, latency: int) -> None:
    """Clock, stall, reset and valid, for every state and input."""
    net, registers = Netlist(), _registers(circuit)
    free = {wire: net.input(str(wire), 1)[0] for wires in circuit.inputs.values() for wire in wires}
    free |= {cell.output: net.input(str(cell.output), 1)[0] for cell in registers}
    modes = {
        (reset, stall): Translation(circuit, net, free | _controls(circuit, timing, reset, stall))
        for reset, stall in product((False, True), (False, True) if timing.stall else (False,))
    }
    running = modes[False, False]
    chain = _valid_chain(circuit, running, free, latency)
    outputs = [wire for wires in circuit.outputs.values() for wire in wires]
    for (reset, stall), mode in modes.items():
        _require(
            all(mode.bit(w) == running.bit(w) for w in outputs), "reset or stall reaches an output directly"
        )
        for cell in registers:
            after, asynchronous = mode.bit(cell.inputs["D"]), cell in chain and timing.reset_style == "async"
            kinds = ("$_DFF_PN0_", "$_DFF_PP0_") if asynchronous else ("$_DFF_P_",)
            _require(cell.kind in kinds, "a flip-flop has the wrong clock edge or style of reset")
            _require(
                mode.bit(cell.inputs["C"]) == free[circuit.inputs[CLOCK][0]], "a flip-flop has another clock"
            )
            if asynchronous:
                level = reset == (cell.kind == "$_DFF_PP0_")
                _require(mode.bit(cell.inputs["R"]) == int(level), "a valid bit has the wrong reset")
            elif reset and cell in chain:
                _require(after == ZERO, "reset does not clear a valid bit")
            if stall and not reset:
                _require(after == free[cell.output], "a flip-flop does not hold during a stall")


def unrolled(circuit: Circuit, timing: TimingOptions, latency: int, tied: Mapping[str, int]) -> Netlist:
    """The outputs `latency` cycles after a word goes in, with the first state and later words unknown."""
    net, registers = Netlist(), _registers(circuit)
    controls = _controls(circuit, timing, reset=False, stall=False)

    def unknown() -> Bit:
        return net.input(f"{UNDEFINED} {len(net.inputs)}", 1)[0]

    later = [wire for wires in circuit.inputs.values() for wire in wires]
    known = {wire: unknown() for wire in [*later, *(cell.output for cell in registers)]}
    for port, wires in circuit.inputs.items():
        if port in tied:
            known |= {wire: tied[port] >> index & 1 for index, wire in enumerate(wires)}
        elif port not in (CLOCK, STALL, VALID_IN, timing.reset_port):
            known |= dict(zip(wires, net.input(port, len(wires)), strict=True))
    cycle = Translation(circuit, net, known | controls | {circuit.inputs[VALID_IN][0]: ONE})
    for _ in range(latency):
        state = {cell.output: cycle.bit(cell.inputs["D"]) for cell in registers}
        cycle = Translation(circuit, net, {wire: unknown() for wire in later} | state | controls)
    for port, wires in circuit.outputs.items():
        if port != VALID_OUT:
            net.output(port, [cycle.bit(wire) for wire in wires])
    try:
        drop_undefined(net)
    except Unsupported:
        raise Unsupported("an output can depend on another cycle's word, or on an undefined value") from None
    return net


def _registers(circuit: Circuit) -> list[Cell]:
    return [cell for cell in circuit.drivers.values() if cell.is_flip_flop]


def _controls(circuit: Circuit, timing: TimingOptions, reset: bool, stall: bool) -> dict[Wire, Bit]:
    levels = {timing.reset_port: reset == (timing.reset_active == "high"), STALL: stall}
    return {circuit.inputs[port][0]: int(level) for port, level in levels.items() if port in circuit.inputs}


def _valid_chain(
    circuit: Circuit, running: Translation, free: Mapping[Wire, Bit], latency: int
) -> list[Cell]:
    by_output = {free[cell.output]: cell for cell in _registers(circuit)}
    chain: list[Cell] = []
    bit = running.bit(circuit.outputs[VALID_OUT][0])
    while bit in by_output and len(chain) < latency:
        chain.append(by_output[bit])
        bit = running.bit(by_output[bit].inputs["D"])
    aligned = len(chain) == latency and bit == free[circuit.inputs[VALID_IN][0]]
    _require(aligned, f"{VALID_OUT} is not {VALID_IN} delayed by {latency} cycles")
    return chain


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Unsupported(otherwise)
