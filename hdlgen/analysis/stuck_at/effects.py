"""The worst that each stuck wire does to a word, on clean words and on words with a promised error."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from random import Random

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.analysis.stuck_at.cases import Cases, encoder_cases, modes, promised_cases
from hdlgen.analysis.stuck_at.soundness import sound_simulation
from hdlgen.design.design import Design
from hdlgen.design.model import Model, expected_outputs
from hdlgen.logic.stuck import signals, tables
from hdlgen.logic.stuck.circuit import GateLevel
from hdlgen.logic.stuck.flips import Events, Simulation
from hdlgen.logic.stuck.signals import Signal, TooWide

_RANDOM_WORDS = 2048
_MOST_BITS_LISTED, _MOST_WORDS = 12, 1 << 18
_ERRORS_AT_ONCE = 512
_HIDES = 4
"""A label beside the effects."""


class Effect(IntEnum):
    NONE = 0
    CORRECTED = 1
    FLAGGED = 2
    WRONG = 3


@dataclass
class Fault:
    wire: str
    kind: str
    stuck_at: int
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
    faults = [[Fault(gate.name, gate.kind, value) for value in (0, 1)] for gate in circuit.gates]
    errors, all_errors = 0, True
    for code, held in modes(design):
        reads = promised_cases(model, code, held, most_errors, random)
        errors, all_errors = errors + len(reads) - reads.clean.bit_count(), all_errors and reads.whole
        cases = reads if role == "decoder" else encoder_cases(design, code, held, poisoned=False)
        reading = _reading(model, reads)
        left = set(range(len(faults)))
        # A wrong width changes many data bits at once, which is too slow to follow as symbols.
        if not design.codec.nested:
            with suppress(TooWide):
                left -= set(_grade(model, circuit, cases, reading, faults, left))
        elif cases.variable_count <= _MOST_BITS_LISTED and len(cases) << cases.variable_count <= _MOST_WORDS:
            left -= set(_grade(model, circuit, cases.on_all_data(), reading, faults, left))
        for node in left:
            faults[node][0].all_data = faults[node][1].all_data = False
        if left:
            list(_grade(model, circuit, cases.on_random_data(_RANDOM_WORDS, random), reading, faults, left))
    return Analysis([fault for pair in faults for fault in pair], errors, all_errors)


_Reading = Callable[[int], tuple[Effect, Effect]]
"""From the bits that an encoder stores wrongly to the worst effect, clean and with an error."""


def _grade(
    model: Model,
    circuit: GateLevel,
    cases: Cases,
    reading: _Reading,
    faults: list[list[Fault]],
    due: set[int],
) -> Iterator[int]:
    """Raise the faults of these nodes to what the cases show, and yield each node that is done."""
    simulation = sound_simulation(model, circuit, cases)
    judge = _DecoderJudge(simulation, cases) if cases.role == "decoder" else _EncoderJudge(simulation)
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
                if cases.role == "encoder":
                    clean, with_error = reading(label)
                elif label == _HIDES:
                    fault.hides_error = True
                    continue
                else:
                    clean, with_error = (
                        Effect(label * bool(plane & own)) for own in (cases.clean, ~cases.clean)
                    )
                fault.clean, fault.with_error = max(fault.clean, clean), max(fault.with_error, with_error)
        yield node


class _DecoderJudge:
    def __init__(self, simulation: Simulation, cases: Cases) -> None:
        self._simulation, self._ones = simulation, cases.ones
        images = [1 << bit for bit in range(cases.data_bits)]
        written = cases.signals([0] * len(cases), images, cases.widths["data_o"])
        self._written = dict(zip(simulation.circuit.outputs["data_o"], written, strict=True))
        self._sound_errors = {
            node: self._differ(simulation.sound[node], bit) for node, bit in self._written.items()
        }

    def __call__(self, changed: Mapping[int, Signal]) -> Events:
        simulation, ones = self._simulation, self._ones
        data = [node for node in changed if node in self._written]
        (corrected, flagged, alarm), (was_corrected, was_flagged, _) = self._flags(changed), self._flags({})
        differences = [self._differ(changed[node], simulation.sound[node]) for node in data]
        differences += [self._differ(corrected, was_corrected), self._differ(flagged, was_flagged)]
        differences += simulation.output("fault_o", changed)
        differing = signals.any_of(differences, ones)
        if not differing:
            return []
        errors = self._sound_errors | {
            node: self._differ(changed[node], self._written[node]) for node in data
        }
        quiet = signals.negated(alarm, ones)
        unreported = [was_flagged, signals.both(was_corrected, signals.negated(corrected, ones), ones)]
        conditions = (
            (Effect.WRONG, quiet, signals.any_of(errors.values(), ones)),
            (Effect.FLAGGED, alarm, differing),
            (Effect.CORRECTED, quiet, differing),
            (_HIDES, quiet, unreported),
        )
        return [
            (label, signals.both(each, gate, ones)) for label, gate, causes in conditions for each in causes
        ]

    def _flags(self, changed: Mapping[int, Signal]) -> tuple[Signal, Signal, Signal]:
        (corrected,), (flagged,), fault = (
            self._simulation.output(port, changed) for port in ("corrected_o", "uncorrectable_o", "fault_o")
        )
        return (
            corrected,
            flagged,
            signals.apply(tables.OR, (flagged, *fault), self._ones) if fault else flagged,
        )

    def _differ(self, first: Signal, second: Signal) -> Signal:
        return signals.differ(first, second, self._ones)


class _EncoderJudge:
    """Its labels are the bits that are stored wrongly."""

    def __init__(self, simulation: Simulation) -> None:
        self._simulation = simulation
        self._positions = {node: bit for bit, node in enumerate(simulation.circuit.outputs["code_o"])}

    def __call__(self, changed: Mapping[int, Signal]) -> Events:
        sound, ones = self._simulation.sound, self._simulation.ones
        nodes = [node for node in changed if node in self._positions]
        positions = [self._positions[node] for node in nodes]
        flips = [signals.differ(changed[node], sound[node], ones) for node in nodes]
        return [(gf2.scatter(word, positions), when) for word, when in signals.joint_values(flips, ones)]


def _reading(model: Model, reads: Cases) -> _Reading:
    @cache
    def groups() -> list[list[dict[str, words.Words]]]:
        """Mixed, so that the first batch nearly always holds the worst."""
        clean, batch = list(gf2.ones(reads.clean)), reads.batch()
        others = gf2.others(clean, len(reads))
        step = len(others) // _ERRORS_AT_ONCE + 1
        parts = [[clean], [others[low::step] for low in range(min(step, len(others)))]]
        return [[{port: each[part] for port, each in batch.items()} for part in own] for own in parts]

    def worst(wrong_bits: int, batches: list[dict[str, words.Words]]) -> Effect:
        effect = Effect.NONE
        for batch in batches:
            stored = batch["code_i"] ^ words.from_ints([wrong_bits], reads.widths["code_i"])
            outputs = expected_outputs(model, "decoder", batch | {"code_i": stored})
            flagged = words.nonzero(outputs["uncorrectable_o"])
            if np.any(words.nonzero(outputs["data_o"]) & ~flagged):
                return Effect.WRONG
            effect = max(effect, Effect.FLAGGED if flagged.any() else Effect.CORRECTED)
        return effect

    @cache
    def reading(wrong_bits: int) -> tuple[Effect, Effect]:
        return worst(wrong_bits, groups()[0]), worst(wrong_bits, groups()[1])

    return reading
