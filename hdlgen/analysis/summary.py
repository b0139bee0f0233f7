"""The analysis of a design, as the plain data that `analyze --json` prints."""

from decimal import localcontext
from typing import Any

from hdlgen.analysis import counting
from hdlgen.analysis.estimate import PRECISION, plain
from hdlgen.analysis.faults.memory import Memory, memory_of
from hdlgen.analysis.faults.summary import fault_notes, under_faults
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.analysis.outcomes import LISTED_WEIGHTS, Outcomes
from hdlgen.design.design import Design
from hdlgen.support.progress import track

BURST_SPANS = range(2, 9)
SYMBOL_BITS = (4, 8)


def analyze(design: Design, options: AnalysisOptions, memory: Memory | None = None) -> dict[str, Any]:
    """`memory` is that of the options, for a caller that has read its model already."""
    memory = memory or memory_of(options)
    code, outcomes = design.code, Outcomes(design, options.samples, options.seed)
    weights = counting.codewords(code)
    spans = [span for span in BURST_SPANS if span <= code.n]
    with localcontext(PRECISION):
        rates = under_faults(design, outcomes, memory, options.seed)
        return {
            "name": design.name,
            "family": code.family,
            "n": code.n,
            "k": code.k,
            "d": next(w for w, count in enumerate(weights) if w and count) if weights else code.d,
            "d_method": "counted" if weights else "construction",
            "promise": str(code.promise),
            "rule": _rule(design),
            "weight_distribution": weights and list(weights),
            "random_errors": [
                {"bits": weight, **tally.as_dict()}
                for weight, tally in enumerate(outcomes.by_weight[1 : LISTED_WEIGHTS + 1], 1)
            ],
            "bursts": [{"bits": s, **outcomes.of_bursts(s).as_dict()} for s in track(spans, "trying bursts")],
            "symbols": [{"bits": bits, **outcomes.of_symbols(bits).as_dict()} for bits in SYMBOL_BITS],
            "probabilities": [
                {"ber": plain(rate)}
                | {outcome: chance.as_dict() for outcome, chance in outcomes.probabilities(rate).items()}
                for rate in options.error_rates
            ],
            **rates,
            "samples": outcomes.samples,
            "seed": options.seed,
            "notes": _notes(design, outcomes) + fault_notes(rates["faults"]),
        }


def _rule(design: Design) -> str:
    if design.codec.detect_only:
        return "detect only"
    if design.code.granules:
        return f"granules corrected apart, {design.codec.flags} flags"
    if design.named_devices:
        return "lanes whose corrections must agree"
    if design.code.parts:
        return "lanes corrected apart" if design.code.lanes else "rows, then columns"
    return f"{design.codec.flags} flags"


def _notes(design: Design, outcomes: Outcomes) -> list[str]:
    notes = []
    if counting.codewords(design.code) is None:
        notes.append(
            "The code and its dual are both too large to count, so there is no weight distribution, the "
            "distance is that of the construction, and the undetected-error probability is not exact."
        )
    if sampled := [weight for weight, tally in enumerate(outcomes.by_weight) if tally.samples]:
        notes.append(
            f"Errors of {', '.join(map(str, sampled))} bits can be neither counted nor listed, and are "
            "sampled. Heavier ones enter only the upper end of a probability's interval."
        )
    if design.codec.detect_only_input:
        notes.append("The figures hold while detect_only_i is low.")
    if design.code.erasure_input:
        notes.append("The figures hold while nothing is marked as erased or dead.")
    if design.codec.nested:
        notes.append("The figures hold at the full width.")
    if design.codec.address_bits:
        notes.append("The address is taken to be right.")
    return notes
