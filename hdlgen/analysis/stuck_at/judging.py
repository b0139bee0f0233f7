"""From the outputs that a fault changes to its effect on the user's word."""

from collections.abc import Callable, Mapping
from enum import IntEnum
from functools import cache
from typing import NamedTuple

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.analysis.stuck_at.cases import Cases
from hdlgen.design.model import Model, expected_outputs
from hdlgen.logic.stuck import signals, tables
from hdlgen.logic.stuck.flips import Events, Simulation
from hdlgen.logic.stuck.signals import Signal

_ERRORS_AT_ONCE = 512
_HIDES = 4
"""A label beside the effects."""


class Effect(IntEnum):
    NONE = 0
    CORRECTED = 1
    FLAGGED = 2
    WRONG = 3


class Grade(NamedTuple):
    clean: Effect = Effect.NONE
    with_error: Effect = Effect.NONE
    hides_error: bool = False


Grading = Callable[[int, bool, bool], Grade]
"""Takes a judge's label, and whether it came up on a clean word and on one with an error."""


class DecoderJudge:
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
        differences = [signals.differ(changed[node], simulation.sound[node], ones) for node in data]
        differences += [self._differ(corrected, was_corrected), self._differ(flagged, was_flagged)]
        differences += simulation.output("fault_o", changed)
        differing = signals.any_of(differences, ones)
        if not differing:
            return []
        errors = self._sound_errors | {
            node: signals.differ(changed[node], self._written[node], ones) for node in data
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


class EncoderJudge:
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


def decoder_grading(label: int, on_clean: bool, with_error: bool) -> Grade:
    if label == _HIDES:
        return Grade(hides_error=True)
    return Grade(Effect(label * on_clean), Effect(label * with_error))


def encoder_grading(model: Model, reads: Cases, poisoned: bool) -> Grading:
    """By what a sound decoder makes of the stored word. A poisoned word is only promised to be flagged."""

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
    def grading(wrong_bits: int, on_clean: bool, with_error: bool) -> Grade:
        if not poisoned:
            return Grade(worst(wrong_bits, groups()[0]), worst(wrong_bits, groups()[1]))
        effect = worst(wrong_bits ^ model.design.marks.poison, groups()[0])
        return Grade() if effect is Effect.FLAGGED else Grade(effect, hides_error=True)

    return grading
