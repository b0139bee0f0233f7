"""The worst that each stuck wire does to a word, on clean words and on words with a promised error."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from random import Random

from hdlgen.analysis.stuck_at.cases import Cases, encoder_cases, modes, promised_cases
from hdlgen.analysis.stuck_at.judging import (
    DecoderJudge,
    Effect,
    EncoderJudge,
    Grading,
    decoder_grading,
    encoder_grading,
)
from hdlgen.analysis.stuck_at.soundness import sound_simulation
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.logic.stuck import signals
from hdlgen.logic.stuck.circuit import GateLevel
from hdlgen.logic.stuck.signals import TooWide

_RANDOM_WORDS = 2048
_MOST_BITS_LISTED, _MOST_WORDS = 12, 1 << 18


@dataclass
class Fault:
    wire: str
    kind: str
    stuck_at: int
    cell: str
    in_checker: bool
    """Whether the wire leads to `fault_o` alone."""
    clean: Effect = Effect.NONE
    with_error: Effect = Effect.NONE
    hides_error: bool = False
    all_data: bool = True
    """False if the data words were sampled."""


@dataclass(frozen=True)
class Analysis:
    faults: list[Fault]
    errors: int
    all_errors: bool


def analyse(design: Design, role: str, circuit: GateLevel, most_errors: int, seed: int) -> Analysis:
    model, random = Model(design), Random(seed)
    working = circuit.behind(circuit.outputs.keys() - {"fault_o"})
    checking = circuit.behind(circuit.outputs.keys() & {"fault_o"}) - working
    faults = [
        [Fault(gate.name, gate.kind, value, gate.library_name, node in checking) for value in (0, 1)]
        for node, gate in enumerate(circuit.gates)
    ]
    errors, all_errors = 0, True
    for code, held in modes(design):
        reads = promised_cases(model, code, held, most_errors, random)
        errors, all_errors = errors + len(reads) - reads.clean.bit_count(), all_errors and reads.whole
        if role == "decoder":
            _grade_all(model, circuit, reads, decoder_grading, faults, random)
            continue
        for poison in range(1 + design.codec.poison):
            writes = encoder_cases(design, code, {**held, "poison_i": poison})
            _grade_all(model, circuit, writes, encoder_grading(model, reads, bool(poison)), faults, random)
    return Analysis([fault for pair in faults for fault in pair], errors, all_errors)


def _grade_all(
    model: Model,
    circuit: GateLevel,
    cases: Cases,
    grading: Grading,
    faults: list[list[Fault]],
    random: Random,
) -> None:
    """On all data where that can be followed, and otherwise on random data."""
    left = set(range(len(faults)))
    # A wrong width changes many data bits at once, which is too slow to follow as symbols.
    if not model.design.codec.nested:
        with suppress(TooWide):
            left -= set(_grade(model, circuit, cases, grading, faults, left))
    elif cases.variable_count <= _MOST_BITS_LISTED and len(cases) << cases.variable_count <= _MOST_WORDS:
        left -= set(_grade(model, circuit, cases.on_all_data(), grading, faults, left))
    for node in left:
        faults[node][0].all_data = faults[node][1].all_data = False
    if left:
        list(_grade(model, circuit, cases.on_random_data(_RANDOM_WORDS, random), grading, faults, left))


def _grade(
    model: Model, circuit: GateLevel, cases: Cases, grading: Grading, faults: list[list[Fault]], due: set[int]
) -> Iterator[int]:
    """Raise the faults of these nodes to what the cases show, and yield each node that is done."""
    simulation = sound_simulation(model, circuit, cases)
    judge = DecoderJudge(simulation, cases) if cases.role == "decoder" else EncoderJudge(simulation)
    for node, events in simulation.flips(judge, f"faults of the {cases.role}", due):
        if events is None:
            continue
        try:
            stuck = [simulation.when_stuck(node, value, events) for value in (0, 1)]
            planes = [[(label, signals.cases_where(s, cases.ones)) for label, s in each] for each in stuck]
        except TooWide:
            continue
        for fault, found in zip(faults[node], planes, strict=True):
            for label, plane in found:
                grade = grading(label, bool(plane & cases.clean), bool(plane & ~cases.clean))
                fault.clean = max(fault.clean, grade.clean)
                fault.with_error = max(fault.with_error, grade.with_error)
                fault.hides_error |= grade.hides_error
        yield node
