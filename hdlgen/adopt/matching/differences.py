"""The worst way in which an old output differs from the new, with the lightest error that shows it."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from hdlgen.adopt.exact.polynomials import Polynomial, plus, support, value_at, witness
from hdlgen.adopt.matching.pins import all_pins, input_node
from hdlgen.adopt.matching.reference import RECEIVED, RECEIVED_DATA, RECODED, Reference, Signal
from hdlgen.algebra import gf2
from hdlgen.hdl.reading.module import OldModule
from hdlgen.logic.planes import outputs_for
from hdlgen.verify.proof.verdict import Counterexample

_WORD_SIGNALS = ("data_o", "codeword_o", "error_o", "position_o", RECODED)
"""Nothing is promised of these once an error is too heavy to correct."""


class Severity(IntEnum):
    CLEAN_WORDS = 0
    CORRECTABLE_ERRORS = 1
    DETECTABLE_ERRORS = 2
    BEYOND_THE_PROMISE = 3


@dataclass(frozen=True)
class Difference:
    severity: Severity
    error: int
    """The flipped bits of the stored word."""
    summary: str
    """What the old decoder does, as the rest of a sentence that starts with its name."""
    detail: str
    counterexample: Counterexample
    is_tally: bool = False
    """Whether all that differs within the promise is which errors count as corrected."""


def worst_difference(
    module: OldModule,
    port: str,
    bits: Sequence[Polynomial],
    undefined: Sequence[Polynomial],
    signals: Sequence[Signal],
    reference: Reference,
) -> Difference | None:
    cases = []
    for bit, open_, signal in zip(bits, undefined, signals, strict=True):
        for polynomial in open_, plus(bit, signal.polynomial):
            keys = support(polynomial)
            for weight, level in enumerate(reference.weights.levels):
                if keys & level:
                    severity = _severity(reference, signal, weight)
                    cases.append((severity, weight, next(gf2.ones(keys & level)), polynomial, signal))
                    break
    if not cases:
        return None
    severity, _, key, polynomial, signal = min(cases, key=lambda case: case[:3])
    error = reference.weights.lightest(key)
    on_zero = gf2.apply(reference.design.code.data_rows, error)
    # The data 0 makes the plainest example. The gates have the last word on whether it is one.
    for free in on_zero, witness(polynomial, key):
        inputs = reference.frame.inputs_at(key, free)
        old, unknown = _simulated(module, port, inputs)
        new = gf2.mask(index for index, s in enumerate(signals) if value_at(s.polynomial, key, free))
        if (old ^ new | unknown) >> signals.index(signal) & 1:
            break
    code, point = reference.design.code, reference.frame.space.point(key, free)
    word = gf2.apply(reference.frame.received, point)
    data = (free ^ on_zero) & (1 << code.k) - 1
    untouched = gf2.mask(index for index, s in enumerate(signals) if _uncorrected(reference, s, key, free))
    summary = _summary(severity, error.bit_count(), signal, bool(unknown), old == untouched)
    shown = "x" if unknown else f"{old:#x}"
    detail = (
        f"for the word {word:#x} it is {shown}, and the nearest new output, "
        f"{reference.name([s.meaning for s in signals])}, is {new:#x}. That word is {_story(data, error)}"
    )
    if severity is Severity.BEYOND_THE_PROMISE:
        detail += (
            "; they differ only for errors that the new decoder does not correct, beyond the code's promise"
        )
    else:
        detail += f": the old decoder {summary}"
    values = {name: f"{value:x}" for name, value in inputs.items()}
    example = Counterexample(values, {port: shown.removeprefix("0x")}, {port: f"{new:x}"})
    promised = [case for case in cases if case[0] < Severity.BEYOND_THE_PROMISE]
    is_tally = all(weight and each.meaning.signal == "corrected_o" for _, weight, _, _, each in promised)
    return Difference(severity, error, summary, detail, example, is_tally)


def _severity(reference: Reference, signal: Signal, weight: int) -> Severity:
    if weight <= reference.corrects:
        return Severity.CORRECTABLE_ERRORS if weight else Severity.CLEAN_WORDS
    is_promised = signal.meaning.signal not in _WORD_SIGNALS and weight <= reference.detects
    return Severity.DETECTABLE_ERRORS if is_promised else Severity.BEYOND_THE_PROMISE


def _uncorrected(reference: Reference, signal: Signal, key: int, free: int) -> int:
    name, number, inverted = signal.meaning
    if name == "data_o":
        return free >> number & 1
    if name in ("codeword_o", RECODED):
        return (
            reference.frame.received[number] & reference.frame.space.point(key, free)
        ).bit_count() + inverted & 1
    return 0 if name in _WORD_SIGNALS else value_at(signal.polynomial, key, free)


def _summary(severity: Severity, weight: int, signal: Signal, is_undefined: bool, is_untouched: bool) -> str:
    error = {0: "its own clean words", 1: "a single error", 2: "a double error"}.get(
        weight, f"a {weight}-bit error"
    )
    name = signal.meaning.signal
    if severity is Severity.BEYOND_THE_PROMISE:
        return f"differs only beyond the code's promise, first for {error}"
    if is_undefined:
        return f"gives x for {error}"
    if name == "syndrome_o":
        return f"gives a wrong syndrome for {error}"
    if name not in (*_WORD_SIGNALS, RECEIVED, RECEIVED_DATA):
        return f"gives the wrong flags for {error}" if weight else f"flags {error}"
    if not weight:
        return f"corrupts {error}"
    return f"does not correct {error}" if is_untouched else f"miscorrects {error}"


def _story(data: int, error: int) -> str:
    places = list(map(str, gf2.ones(error)))
    if not places:
        return f"the data {data:#x} with no error"
    listed = places[0] if len(places) == 1 else f"{', '.join(places[:-1])} and {places[-1]}"
    return f"the data {data:#x} with stored bit{'s' * (len(places) > 1)} {listed} flipped"


def _simulated(module: OldModule, port: str, inputs: dict[str, int]) -> tuple[int, int]:
    """The port's value, and its bits that are x."""
    nodes = {input_node(module, (p, i)): inputs.get(p, 0) >> i & 1 for p, i in all_pins(module.net.inputs)}
    value, unknown = (
        gf2.mask(index for index, bit in enumerate(outputs_for(module.net, nodes, 1, bits)) if bit)
        for bits in (module.net.outputs[port], module.undefined[port])
    )
    return value, unknown
