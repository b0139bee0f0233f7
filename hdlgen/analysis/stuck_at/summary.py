"""The counts, shares and categories of a module's faults, as `hdlgen faults --json` prints them."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from hdlgen.analysis.stuck_at.effects import Analysis, Fault
from hdlgen.analysis.stuck_at.judging import Effect
from hdlgen.analysis.stuck_at.self_test import SelfTest, fault_name
from hdlgen.design.design import Design
from hdlgen.logic.stuck.circuit import GATE, PORT, REGISTER

EFFECTS = [effect.name.lower() for effect in Effect]
CATEGORIES = ["safe", "checker_latent", "dual_point_shown", "dual_point_latent", "single_point"]
KINDS = {GATE: "gates", REGISTER: "registers", PORT: "ports"}


def category(fault: Fault) -> str:
    """A dual-point fault gives wrong data only together with an error in the stored word."""
    if fault.clean is Effect.WRONG:
        return "single_point"
    if fault.with_error is not Effect.WRONG:
        return "checker_latent" if fault.in_checker and fault.clean is Effect.NONE else "safe"
    return "dual_point_latent" if fault.clean is Effect.NONE else "dual_point_shown"


def module_summary(analysis: Analysis) -> dict[str, Any]:
    faults = analysis.faults
    return {
        "exact": analysis.all_errors and all(fault.all_data for fault in faults),
        "compared_on_all_data": any(fault.all_data for fault in faults),
        "error_patterns": analysis.errors,
        "all_error_patterns": analysis.all_errors,
        "faults_on_sampled_data": sum(not fault.all_data for fault in faults),
        **{key: _totals([fault for fault in faults if fault.kind == kind]) for kind, key in KINDS.items()},
        "faults": [_record(fault) for fault in faults],
    }


def with_detection(faults: Sequence[Mapping[str, Any]], test: SelfTest) -> list[dict[str, Any]]:
    missed = {*test.undetectable, *test.undecided}
    return [
        {**fault, "self_test": fault_name(fault["wire"], fault["kind"], fault["stuck_at"]) not in missed}
        for fault in faults
    ]


def guard_results(design: Design, facts: Mapping[str, Any]) -> dict[str, list[str]]:
    """For each guard that the design has, the gates whose faults get past it."""

    def escaping(role: str, escapes: Callable[[Mapping[str, Any]], bool]) -> list[str]:
        gates = (fault for fault in facts[role]["faults"] if fault["kind"] == GATE)
        return list(dict.fromkeys(fault["wire"] for fault in gates if escapes(fault)))

    results = {}
    if design.circuit.fault_secure and "encoder" in facts:
        results["fault_secure"] = escaping("encoder", lambda fault: fault["category"] == "single_point")
    if design.codec.checker and "decoder" in facts:
        results["checker"] = escaping(
            "decoder", lambda f: f["with_error"] == "wrong" or f["clean"] == "wrong" or f["hides_error"]
        )
    return results


def self_test_summary(test: SelfTest) -> dict[str, Any]:
    return {
        "words": len(test.words),
        "faults": test.faults,
        "detected": test.detected,
        "undetectable": test.undetectable,
        "undecided": test.undecided,
    }


def _record(fault: Fault) -> dict[str, Any]:
    return {
        "wire": fault.wire,
        "kind": fault.kind,
        "cell": fault.cell,
        "stuck_at": fault.stuck_at,
        "clean": EFFECTS[fault.clean],
        "with_error": EFFECTS[fault.with_error],
        "category": category(fault),
        "hides_error": fault.hides_error,
        "all_data": fault.all_data,
    }


def _totals(faults: Sequence[Fault]) -> dict[str, Any]:
    def tally(keys: Sequence[str], values: Iterable[str]) -> dict[str, dict[str, float]]:
        counts = Counter(values)
        return {key: {"count": counts[key], "share": counts[key] / max(1, len(faults))} for key in keys}

    pairs = zip(faults[::2], faults[1::2], strict=True)
    return {
        "wires": len(faults) // 2,
        "harmful_wires": sum(Effect.WRONG in (low.clean, high.clean) for low, high in pairs),
        "faults": len(faults),
        "clean": tally(EFFECTS, (EFFECTS[fault.clean] for fault in faults)),
        "with_error": tally(EFFECTS, (EFFECTS[fault.with_error] for fault in faults)),
        "categories": tally(CATEGORIES, map(category, faults)),
        "hide_an_error": sum(fault.hides_error for fault in faults),
    }
