"""The old decoder: taking over its syndrome and its flags, and deciding whether each output is equal."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from hdlgen.adopt.exact.fallback import Functions
from hdlgen.adopt.matching.decoder_inputs import find_layout
from hdlgen.adopt.matching.description import behaviour_of, port_functions
from hdlgen.adopt.matching.differences import Difference, Severity, worst_difference
from hdlgen.adopt.matching.frame import Frame
from hdlgen.adopt.matching.layout import Layout
from hdlgen.adopt.matching.meanings import Matcher
from hdlgen.adopt.matching.pins import all_pins, by_port, describe, input_node, pins_behind, port_values
from hdlgen.adopt.matching.reference import (
    CORRECTED_ELSEWHERE,
    RECEIVED,
    RECEIVED_DATA,
    Reference,
    Signal,
    Weights,
)
from hdlgen.adopt.recovery import Recovered
from hdlgen.algebra import gf2
from hdlgen.codes.general import with_promise
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.hdl.behaviour import Behaviour
from hdlgen.hdl.reading.module import OldModule
from hdlgen.logic.planes import outputs_for
from hdlgen.model.rules import Marks
from hdlgen.support.errors import InputError
from hdlgen.verify.proof.verdict import Claim

MAX_CHECK_BITS = 16
_OPTIONAL_OUTPUTS = {"codeword_o": "codeword", "error_o": "mask", "position_o": "position"}
_KEEP = "; --drop-in keeps the old behaviour"
_CORRECTING = {"data_o", *_OPTIONAL_OUTPUTS}

MakeDesign = Callable[[LinearCode, Mapping[str, Any]], Design]


@dataclass(frozen=True)
class Output:
    """How one port of the old decoder compares."""

    claim: Claim
    meaning: str | None
    signals: Sequence[Signal] | None
    difference: Difference | None = None
    is_harmless: bool = False
    """Whether it differs in a way that loses no data and hides no promised detection."""


@dataclass(frozen=True)
class OldDecoder:
    module: OldModule
    design: Design
    """The new design that keeps most of it."""
    layout: Layout
    outputs: dict[str, Output]
    """The worst first."""
    warnings: list[str]

    def claims(self, *, reproduced: bool = False) -> list[Claim]:
        """Once a drop-in is proved to reproduce the module, what is harmless is no failure."""
        return [each.claim for each in self.outputs.values() if not (reproduced and each.is_harmless)]

    @property
    def harmless(self) -> list[str]:
        """The notes that stand in for the claims which a drop-in makes needless."""
        claims = [each.claim for each in self.outputs.values() if each.is_harmless]
        return [
            f"{claim.subject}: note: {claim.detail.replace(_KEEP, '; the drop-in does the same')}"
            for claim in claims
        ]

    @property
    def differences(self) -> list[dict[str, Any]]:
        return [
            {
                "port": port,
                "concerns": found.severity.name.lower().replace("_", " "),
                "summary": f"{self.module.name} {found.summary}",
                "error": f"{found.error:x}",
            }
            for port, each in self.outputs.items()
            if (found := each.difference)
        ]

    def behaviour(self, seconds: float) -> Behaviour:
        roles, running = self.layout.roles(self.module, self.design.code.r)
        signals: dict[str, Sequence[Signal | None]] = {
            port: self.outputs[port].signals or [None] * len(bits)
            for port, bits in self.module.net.outputs.items()
        }
        return behaviour_of(
            self.module, Frame(self.design.code, self.design.marks, roles), running, signals, seconds
        )


def old_decoder(
    module: OldModule,
    encoder: Recovered,
    make: MakeDesign,
    options: Mapping[str, Any],
    word: str | None,
    seconds: float,
    *,
    may_correct_less: bool,
) -> OldDecoder:
    code, marks = encoder.code, encoder.marks
    if code.r > MAX_CHECK_BITS:
        raise InputError(f"--decoder takes up to {MAX_CHECK_BITS} check bits, not {code.r}; leave it out")
    layout, warnings = find_layout(module, code, marks, encoder.shape, word)
    code = _with_old_syndrome(code, marks, module, layout)
    frame, weights = Frame(code, marks, *layout.roles(module, code.r)), Weights(code)
    found = port_functions(module, frame, weights.levels, seconds)

    def compared(code: LinearCode, options: Mapping[str, Any]) -> OldDecoder:
        design = make(code, options)
        outputs = _compare(module, layout, Reference(design, frame, weights), found)
        needed = {s.meaning.signal for each in outputs.values() for s in each.signals or ()}
        more = [name for port, name in _OPTIONAL_OUTPUTS.items() if port in needed]
        if set(more) - set(design.codec.outputs):
            design = make(code, {**options, "outputs": tuple(dict.fromkeys([*design.codec.outputs, *more]))})
        return OldDecoder(module, design, layout, outputs, warnings + _unreported(module, outputs))

    best = compared(code, options)
    for other, changed, must_fit in _alternatives(module.name, code, options, may_correct_less):
        if not any(_faults(best)):
            break
        with suppress(InputError):
            rival = compared(other, changed)
            if _faults(rival) < _faults(best) and not (
                must_fit and (any(_faults(rival)[:-1]) or _is_mute(rival))
            ):
                best = rival
    return best


def _alternatives(
    name: str, code: LinearCode, options: Mapping[str, Any], may_correct_less: bool
) -> Iterator[tuple[LinearCode, Mapping[str, Any], bool]]:
    """Other ways to decode the code, and whether each is taken only if it fits the old decoder."""
    if "flags" not in options:
        note = f"The flags are those of {name}: --flags parity."
        yield replace(code, notes=(*code.notes, note)), {**options, "flags": "parity"}, False
    for corrects in reversed(range(code.promise.corrects * may_correct_less)):
        note = f"{name} corrects less than the code could, and so does the new decoder: --correct {corrects}."
        yield replace(with_promise(code, corrects), notes=(*code.notes, note)), options, True


def _unreported(module: OldModule, outputs: Mapping[str, Output]) -> list[str]:
    meanings = {signal.meaning for each in outputs.values() for signal in each.signals or ()}
    told = {meaning.number for meaning in meanings if meaning.signal == "error_o"}
    if any(meaning.signal in ("corrected_o", "any_error", "check_error") for meaning in meanings):
        return []
    return [
        f"{module.name} raises no flag for an error in stored bit {meaning.number}, which is a check bit."
        for meaning in sorted(meanings)
        if meaning.signal == CORRECTED_ELSEWHERE and meaning.number not in told
    ]


def _faults(decoder: OldDecoder) -> tuple[int, ...]:
    """How many outputs fail, by severity."""
    failed = [each for each in decoder.outputs.values() if each.claim.verdict != "proved"]
    kinds = [each.difference.severity if each.difference else Severity.BEYOND_THE_PROMISE for each in failed]
    return sum(kind < Severity.BEYOND_THE_PROMISE for kind in kinds), len(kinds)


def _is_mute(decoder: OldDecoder) -> bool:
    """A decoder that neither corrects nor tells is broken, and no detector."""
    signals = [signal for each in decoder.outputs.values() for signal in each.signals or ()]
    telling = {"uncorrectable_o", "any_error"} | (set() if decoder.layout.syndrome else {"syndrome_o"})
    return not any(signal.meaning.signal in telling for signal in signals)


def _with_old_syndrome(code: LinearCode, marks: Marks, module: OldModule, layout: Layout) -> LinearCode:
    """H starts with the rows of the widest output that looks like a syndrome. The proof comes later."""
    if layout.syndrome:
        return replace(code, h_rows=layout.h_rows)
    everything = (1 << code.n) - 1
    lanes = {pin: everything * layout.held.get(pin, 0) for pin in all_pins(module.net.inputs)}
    lanes |= {pin: 1 << p ^ everything * (marks.invert >> p & 1) for p, pin in layout.stored.items()}
    nodes = {input_node(module, pin): lane for pin, lane in lanes.items()}
    for port, bits in sorted(module.net.outputs.items(), key=lambda pair: -len(pair[1])):
        rows = outputs_for(module.net, nodes, everything, bits) if len(bits) <= code.r else []
        checks = not any(gf2.apply(rows, word) for word in code.g_rows)
        if checks and gf2.rank(rows) == len(rows) > 1:
            basis = gf2.Basis(rows)
            rows += [row for row in code.h_rows if basis.add(row)]
            note = f"The syndrome is taken from {port} of {module.name}."
            return replace(code, h_rows=tuple(rows), notes=(*code.notes, note))
    return code


def _compare(
    module: OldModule, layout: Layout, reference: Reference, found: Mapping[str, Functions]
) -> dict[str, Output]:
    places = {pin: position for position, pin in layout.stored.items()}
    order = [places[pin] for pin in all_pins(module.net.inputs) if pin in places]
    aside = {port: pins for port in found if (pins := _only_held_pins(module, layout, port))}

    def matched(uncorrected: bool, active_low: bool = True) -> dict[str, list[Signal] | None]:
        matcher = Matcher(reference, order, uncorrected=uncorrected, active_low=active_low)
        widths = {port: len(bits) for port, bits in module.net.outputs.items() if port not in aside}
        return {port: matcher.match(port, found[port].polynomials[:width]) for port, width in widths.items()}

    def judged(signals: Mapping[str, list[Signal] | None]) -> dict[str, Output]:
        return {port: _output(module, layout, reference, port, found[port], s) for port, s in signals.items()}

    signals = matched(uncorrected=True)
    kinds = {signal.meaning.signal for each in signals.values() for signal in each or ()}
    if not (may_copy := bool(kinds & _CORRECTING or not kinds & {RECEIVED, RECEIVED_DATA})):
        signals = matched(uncorrected=False)
    outputs = judged(signals)
    # In a broken decoder with flags of both polarities, one that is high for a clean word is a false alarm.
    parity = [reference.syndrome(mask) for mask in [reference.design.code.parity_mask] if mask]
    flags = {signal.meaning for signal in (*reference.flags, *parity)}
    polarities = {s.meaning.inverted for each in signals.values() for s in each or () if s.meaning in flags}
    if len(polarities) == 2 and any(each.difference and not each.is_harmless for each in outputs.values()):
        outputs = judged(matched(may_copy, active_low=False))
    for port, pins in aside.items():
        claim = Claim(f"old {module.name}.{port}", "proved", f"it follows {pins} alone, and not the word")
        outputs[port] = Output(claim, f"a function of {pins}", None)

    def urgency(port: str) -> tuple[int, int]:
        if difference := outputs[port].difference:
            return difference.severity, difference.error.bit_count()
        return len(Severity), outputs[port].claim.verdict == "proved"

    return {port: outputs[port] for port in sorted(found, key=urgency)}


def _only_held_pins(module: OldModule, layout: Layout, port: str) -> str:
    """The inputs behind an output such as a valid or a tag, which the word does not reach."""
    behind = pins_behind(module, all_pins({port: module.net.outputs[port]}))
    return ", ".join(by_port(behind)) if set(behind) <= set(layout.held) else ""


def _output(
    module: OldModule,
    layout: Layout,
    reference: Reference,
    port: str,
    found: Functions,
    signals: list[Signal] | None,
) -> Output:
    subject, width = f"old {module.name}.{port}", len(module.net.outputs[port])
    if all(bit == {0: reference.frame.space.all_keys} for bit in found.polynomials[width:]):
        claim = Claim(subject, "not proved", "it is always x, or nothing drives it")
        return Output(claim, None, None, is_harmless=True)
    if signals is None:
        detail = f"the new decoder has no output like these {width} bits{_KEEP * found.exact}"
        return Output(Claim(subject, "not proved", detail), None, None, is_harmless=found.exact)
    name = reference.name([signal.meaning for signal in signals])
    bits, undefined = found.polynomials[:width], found.polynomials[width:]
    difference = worst_difference(module, port, bits, undefined, signals, reference)
    is_beyond = difference is not None and difference.severity is Severity.BEYOND_THE_PROMISE
    if difference and (found.decided or not is_beyond):
        claim = Claim(
            subject,
            "refuted",
            difference.detail + _KEEP * (is_beyond and found.exact),
            difference.counterexample,
        )
        return Output(claim, name, signals, difference, difference.is_tally and found.exact)
    if not found.exact:
        detail = f"it is like {name} on the words tried, but the solver ran out of time; raise --timeout"
        return Output(Claim(subject, "not proved", detail), name, signals)
    inputs, design = module.net.inputs, reference.design
    scope = f"all 2^{design.code.n} words" + " at every address" * bool(design.marks.address)
    terms = [f"{pins} = {value:#x}" for pins, value in port_values(inputs, layout.held).items()]
    terms += [f"their syndrome on {describe(inputs, layout.syndrome)}"] if layout.syndrome else []
    terms += ["detect-only off"] * design.codec.detect_only_input
    scope += f", with {' and '.join(terms)}" * bool(terms)
    return Output(Claim(subject, "proved", f"it equals the new {name} for {scope}"), name, signals)
