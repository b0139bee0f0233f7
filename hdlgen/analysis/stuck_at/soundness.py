"""Checking that a circuit without a fault is the design's, since figures for another would mislead."""

from hdlgen.algebra import words
from hdlgen.analysis.stuck_at.cases import Cases
from hdlgen.design.model import Model, expected_outputs
from hdlgen.logic.stuck import signals
from hdlgen.logic.stuck.circuit import GateLevel
from hdlgen.logic.stuck.flips import Simulation


class Unsound(Exception):
    """The message names an output and a word for which it is not the model's."""


def sound_simulation(model: Model, circuit: GateLevel, cases: Cases) -> Simulation:
    simulation, ones = Simulation(circuit, cases.inputs(), cases.ones), cases.ones
    expected = expected_outputs(model, cases.role, cases.batch())
    for port, images in _images(model, cases).items():
        if port not in circuit.outputs:
            continue
        wanted = cases.signals(words.to_ints(expected[port]), images, cases.widths[port])
        for bit, pair in enumerate(zip(simulation.output(port), wanted, strict=True)):
            if (difference := signals.differ(*pair, ones)) != 0:
                case, variables = signals.witness(difference, ones)
                inputs = cases.word(case, cases.drawn[case] if cases.drawn else variables)
                shown = ", ".join(
                    f"{model.design.port_name(name)} = {value:#x}" for name, value in inputs.items()
                )
                raise Unsound(f"{circuit.gates[circuit.outputs[port][bit]].name} is wrong for {shown}")
    return simulation


def _images(model: Model, cases: Cases) -> dict[str, list[int]]:
    """What each free variable adds to each output. By linearity that is the same in every case."""
    probes = [cases.word(0, variables) for variables in (0, *(1 << v for v in range(cases.variable_count)))]
    inputs = {port: words.from_ints([row[port] for row in probes], cases.widths[port]) for port in probes[0]}
    outputs = {
        port: words.to_ints(each) for port, each in expected_outputs(model, cases.role, inputs).items()
    }
    return {port: [value ^ values[0] for value in values[1:]] for port, values in outputs.items()}
