"""Reading a drop-in back from its file, and proving that it stands in for the old module."""

from pathlib import Path
from random import Random

from hdlgen.algebra.gf2 import hex_word
from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in.words import tie_texts
from hdlgen.hdl.behaviour import Behaviour
from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.reading.module import Header, OldModule
from hdlgen.hdl.reading.modules import read_modules
from hdlgen.hdl.registers.equality import has_schedule
from hdlgen.hdl.sources import gather_sources
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist
from hdlgen.support.errors import InputError, ToolError
from hdlgen.verify.proof.keyed import first_difference
from hdlgen.verify.proof.verdict import Claim, Counterexample

_SAMPLES = 256
_EVERY_CYCLE = (
    ", in every cycle and under any resets and enables, once it no longer depends on what a flip-flop "
    "without an initial value held at power-up"
)


def subject_of(drop_in: DropIn) -> str:
    return f"drop-in {drop_in.name}"


def drop_in_claim(drop_in: DropIn, folder: Path, seconds: float) -> Claim:
    subject, path = subject_of(drop_in), folder / drop_in.file
    if not path.is_file():
        raise InputError(f"{path} is missing; keep it beside its manifest, or build the design again")
    try:
        module = read_back(drop_in, path, seconds)
        if fault := _header_fault(module.header, drop_in.header) or _timing_fault(module, drop_in):
            return Claim(subject, "refuted", fault)
        for behaviour in drop_in.parts.values():
            if counterexample := _counterexample(module, drop_in, behaviour):
                return Claim(subject, "refuted", "an output differs from the old module's", counterexample)
    except (InputError, ToolError, Unsupported) as error:
        return Claim(subject, "not proved", str(error).replace(f"{folder}/", ""))
    return Claim(subject, "proved", _scope(drop_in))


def read_back(drop_in: DropIn, path: Path, seconds: float) -> OldModule:
    """With no ties: a drop-in ignores the pins that were tied."""
    settings = [f"{name}={value}" for name, value in drop_in.settings.items()]
    controls = drop_in.schedule.controls if drop_in.schedule else None
    return read_modules(
        gather_sources([path]), {"the drop-in": drop_in.name}, settings, (), seconds, controls
    )[0]


def _header_fault(found: Header, wanted: Header) -> str | None:
    if found.ports != wanted.ports:
        return "its ports differ from the old module's in name, order, direction or range"
    values = [[(each.name, each.value) for each in header.parameters] for header in (found, wanted)]
    return None if values[0] == values[1] else "its parameters differ from the old module's"


def _timing_fault(module: OldModule, drop_in: DropIn) -> str | None:
    if has_schedule(module, drop_in.schedule):
        return None
    if drop_in.schedule is None:
        return "it has registers that the old module had not"
    return "its registers differ from the old module's in clock, latency, reset, enable or initial value"


def _counterexample(module: OldModule, drop_in: DropIn, behaviour: Behaviour) -> Counterexample | None:
    net = module.net.with_outputs({port: module.net.outputs[port] for port in behaviour.outputs})
    undefined = {port: module.undefined[port] for port in behaviour.outputs}
    try:
        difference = first_difference(net, undefined, behaviour)
    except Unsupported:
        if not (inputs := _sampled_difference(net, behaviour)):
            raise
    else:
        if difference is None:
            return None
        inputs = difference.inputs
    words = {port: [inputs.get(port, 0)] for port in net.inputs}
    actual, unknown = evaluate(net, words), evaluate(net.with_outputs(undefined), words)
    widths = {port.name: port.width for port in drop_in.header.ports}
    return Counterexample(
        {port: hex_word(value, widths[port]) for port, value in inputs.items()},
        {port: "x" if unknown[port][0] else hex_word(actual[port][0], widths[port]) for port in actual},
        {port: hex_word(value, widths[port]) for port, value in behaviour.evaluate(inputs).items()},
    )


def _sampled_difference(net: Netlist, behaviour: Behaviour) -> dict[str, int] | None:
    """An edited file may be beyond the proof, and plainly wrong all the same."""
    random = Random(1)
    if _has_gaps(behaviour):
        return None
    words = {
        port: [random.getrandbits(len(bits)) for _ in range(_SAMPLES)] for port, bits in net.inputs.items()
    }
    outputs = evaluate(net, words)
    for index in range(_SAMPLES):
        inputs = {port: batch[index] for port, batch in words.items()}
        if behaviour.evaluate(inputs) != {port: batch[index] for port, batch in outputs.items()}:
            return inputs
    return None


def _has_gaps(behaviour: Behaviour) -> bool:
    return any(bit.undefined for bits in behaviour.outputs.values() for bit in bits)


def _scope(drop_in: DropIn) -> str:
    parts = drop_in.parts.values()
    controls = dict.fromkeys(pin.port for part in parts for pin in part.inputs if pin.kind == "control")
    text = "it has the old ports, and every output equals the old one for all inputs"
    text += f", with every value of {', '.join(controls)}" * bool(controls)
    text += _EVERY_CYCLE * bool(drop_in.schedule)
    text += ", wherever the old one was not x" * any(map(_has_gaps, parts))
    ties = tie_texts(drop_in)
    return text + f"; but only with {', '.join(ties)}, as tied: it ignores those pins" * bool(ties)
