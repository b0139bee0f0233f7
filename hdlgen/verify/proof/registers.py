"""Reducing a pipelined module to the logic that one word passes through."""

from collections.abc import Mapping
from itertools import product

from hdlgen.design.options import TimingOptions
from hdlgen.design.ports import QUIET_OUTPUTS
from hdlgen.hdl.circuit import Cell, Circuit, Unsupported, Wire
from hdlgen.hdl.gates import Translation, Value, combinational, input_bits
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist
from hdlgen.logic.pipeline import CLOCK, STALL, VALID_IN, VALID_OUT
from hdlgen.verify.simulation.pins import control_levels

_NOT_ONE_WORD = "an output can depend on another cycle's word, or on an undefined value"


def check_control(circuit: Circuit, timing: TimingOptions, latency: int, quiet_flags: bool = False) -> None:
    """Clock, stall, reset, valid and the flags without a word, for every state and input."""
    net, registers = Netlist(), _registers(circuit)
    free = {wire: net.input(str(wire), 1)[0] for wires in circuit.inputs.values() for wire in wires}
    free |= {cell.output: net.input(str(cell.output), 1)[0] for cell in registers}
    modes = {
        (reset, stall): Translation(circuit, net, free | _controls(circuit, timing, reset, stall))
        for reset, stall in product((False, True), (False, True) if timing.stall else (False,))
    }
    running = modes[False, False]
    chain = _valid_chain(circuit, running, free, latency)
    if quiet_flags:
        idle = Translation(circuit, net, {**dict.fromkeys(free), chain[0].output: ZERO})
        for flag in QUIET_OUTPUTS:
            quiet = all(idle.value(wire) == ZERO for wire in circuit.outputs.get(flag, ()))
            _require(quiet, f"{flag} is not 0 while {VALID_OUT} is low")
    outputs = [wire for wires in circuit.outputs.values() for wire in wires]
    for (reset, stall), mode in modes.items():
        _require(
            all(mode.bit(w) == running.bit(w) for w in outputs), "reset or stall reaches an output directly"
        )
        for cell in registers:
            after, asynchronous = (
                mode.value(cell.inputs["D"]),
                cell in chain and timing.reset_style == "async",
            )
            kinds = ("$_DFF_PN0_", "$_DFF_PP0_") if asynchronous else ("$_DFF_P_",)
            _require(cell.kind in kinds, "a flip-flop has the wrong clock edge or style of reset")
            _require(
                mode.value(cell.inputs["C"]) == free[circuit.inputs[CLOCK][0]],
                "a flip-flop has another clock",
            )
            if asynchronous:
                level = reset == (cell.kind == "$_DFF_PP0_")
                _require(mode.value(cell.inputs["R"]) == int(level), "a valid bit has the wrong reset")
            elif reset and cell in chain:
                _require(after == ZERO, "reset does not clear a valid bit")
            if stall and not reset:
                _require(after == free[cell.output], "a flip-flop does not hold during a stall")


def word_logic(circuit: Circuit, timing: TimingOptions, latency: int, tied: Mapping[str, int]) -> Netlist:
    """The outputs `latency` cycles after a word goes in, with the first state and later words undefined."""
    if not latency:
        return combinational(circuit, tied)
    net, registers = Netlist(), _registers(circuit)
    controls = _controls(circuit, timing, reset=False, stall=False)
    control_ports = (CLOCK, STALL, VALID_IN, timing.reset_port)
    word = input_bits(net, {p: wires for p, wires in circuit.inputs.items() if p not in control_ports}, tied)
    state: dict[Wire, Value] = dict.fromkeys(cell.output for cell in registers)
    cycle = Translation(circuit, net, {**state, **word, **controls, circuit.inputs[VALID_IN][0]: ONE})
    for _ in range(latency):
        state = {cell.output: cycle.value(cell.inputs["D"]) for cell in registers}
        cycle = Translation(circuit, net, {**state, **controls})
    for port, wires in circuit.outputs.items():
        if port != VALID_OUT:
            net.output(port, [cycle.bit(wire, _NOT_ONE_WORD) for wire in wires])
    return net


def _registers(circuit: Circuit) -> list[Cell]:
    return [cell for cell in circuit.drivers.values() if cell.is_flip_flop]


def _controls(circuit: Circuit, timing: TimingOptions, reset: bool, stall: bool) -> dict[Wire, Bit]:
    return {circuit.inputs[port][0]: level for port, level in control_levels(timing, reset, stall).items()}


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
