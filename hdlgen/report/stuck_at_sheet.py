"""The stuck-at analysis as a document, and its list of faults as CSV."""

import csv
import io
from collections.abc import Iterator, Mapping
from typing import Any

from hdlgen.analysis.stuck_at.summary import CATEGORIES, EFFECTS, KINDS
from hdlgen.design.ports import ROLES
from hdlgen.support.document import Heading, Listing, Part, Table
from hdlgen.support.options import flag

SOURCES = {"rtl": "as written", "netlist": "after synthesis"}
_EFFECT_HEADERS = ["none", "corrected", "flagged", "wrong data"]
_CATEGORY_HEADERS = ["safe", "checker, latent", "dual-point, shown", "dual-point, latent", "single-point"]
_CONDITIONS = {"clean": "clean words", "with_error": "a promised error"}
_MOST_NAMED = 16
_TERMS = (
    "Each wire has two faults, stuck at 0 and at 1, and each fault counts under its worst effect. Wrong data "
    "means that neither uncorrectable_o nor fault_o rises. A single-point fault gives wrong data on a clean "
    "word. A dual-point fault needs an error in the stored word too: it is shown if a flag can rise on clean "
    "words, and latent if none can. A safe fault never gives wrong data unflagged. Nor does a latent "
    "fault of the checker, but it may keep the checker from seeing a second fault."
)


def stuck_at_sheet(facts: Mapping[str, Any], *, listed: bool) -> list[Part]:
    source = SOURCES[facts["source"]]
    parts: list[Part] = [Heading(f"Stuck-at faults of {facts['name']}, {source}", 1)]
    for role in ROLES:
        if role not in facts:
            parts.append(f"The {role} is not in the netlist, and was not analysed.")
            continue
        module = facts[role]
        parts += [Heading(module["module"]), _scope(module), *_tables(module), *_findings(module)]
        parts += _self_test(module["self_test"], listed) if "self_test" in module else []
        parts += [_by_wire(module)] if listed else []
    return [*parts, _TERMS + " --list prints every wire." * (not listed), *_verdicts(facts)]


def _verdicts(facts: Mapping[str, Any]) -> Iterator[str]:
    for guard, escapes in facts["guards"].items():
        if not escapes:
            yield f"PASS {flag(guard)}: no fault of one gate gets past it"
            continue
        named = ", ".join(escapes[:_MOST_NAMED]) + ", ..." * (len(escapes) > _MOST_NAMED)
        yield (
            f"FAIL {flag(guard)}: faults of {named} get past it. If synthesis flattened the modules that "
            "end in _keep, tell it to keep them."
        )


def faults_as_csv(facts: Mapping[str, Any]) -> str:
    rows = [
        {
            "module": facts[role]["module"],
            **fault,
            **{key: _as_text(fault[key]) for key in ("wire", "cell")},
            "fingerprint": facts["fingerprint"],
        }
        for role in ROLES
        if role in facts
        for fault in facts[role]["faults"]
    ]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _as_text(name: str) -> str:
    """An escaped identifier may start like a spreadsheet's formula."""
    return "'" * name.startswith(("=", "+", "-", "@")) + name


def _scope(module: Mapping[str, Any]) -> str:
    count, sampled = module["error_patterns"], module["faults_on_sampled_data"]
    if module["exact"]:
        text = f"Exact: all data, and all {count:,} promised error patterns."
    else:
        errors = f"all {count:,}" if module["all_error_patterns"] else f"a sample of {count:,}"
        data = f"random data for {sampled:,} faults" if sampled else "all data"
        text = f"Sampled: {data}, and {errors} promised error patterns. A fault may be worse than is shown"
        text += "." if sampled else " with an error; the clean words are exact."
    if not module["compared_on_all_data"]:
        text += " The module was also compared with the design on random data only, so it may differ from it."
    if module["control_wires"]:
        text += " The clock, reset, stall and valid logic is not analysed."
    return text


def _tables(module: Mapping[str, Any]) -> list[Part]:
    kinds = {f"{module[key]['wires']} {key}": module[key] for key in KINDS.values() if module[key]["wires"]}

    def cells(tally: Mapping[str, Any], keys: list[str]) -> list[str]:
        return [f"{tally[key]['count']} ({tally[key]['share']:.1%})" for key in keys]

    effects = [
        [name, words, *cells(totals[condition], EFFECTS)]
        for name, totals in kinds.items()
        for condition, words in _CONDITIONS.items()
    ]
    headers = dict(zip(CATEGORIES, _CATEGORY_HEADERS, strict=True))
    if not any(totals["categories"]["checker_latent"]["count"] for totals in kinds.values()):
        del headers["checker_latent"]
    categories = [[name, *cells(totals["categories"], list(headers))] for name, totals in kinds.items()]
    return [
        Table(["faults of", "with", *_EFFECT_HEADERS], effects),
        Table(["faults of", *headers.values()], categories),
    ]


def _findings(module: Mapping[str, Any]) -> list[Part]:
    gates = module["gates"]
    own = (fault for fault in module["faults"] if fault["kind"] == "gate")
    names = list(dict.fromkeys(fault["wire"] for fault in own if fault["clean"] == "wrong"))
    text = f"Harmful gates, which can give wrong data on a clean word: {len(names)} of {gates['wires']}"
    text += f" ({', '.join(names)})." if 0 < len(names) <= _MOST_NAMED else "."
    if hiding := gates["hide_an_error"]:
        text += f" Faults of gates that can hide an error from the flags: {hiding}."
    return [text]


def _self_test(test: Mapping[str, Any], listed: bool) -> list[Part]:
    text = (
        f"Self-test: {test['words']} words detect {test['detected']:,} of the {test['faults']:,} faults of "
        f"wires and gate inputs. Undetectable by any word: {len(test['undetectable']):,}."
    )
    if test["undecided"]:
        text += f" No word was found for {len(test['undecided']):,}, though there may be one."
    lines = [f"{label}: {fault}" for label in ("undetectable", "undecided") for fault in test[label]]
    return [text, Listing(lines)] if lines and (listed or len(lines) <= _MOST_NAMED) else [text]


def _by_wire(module: Mapping[str, Any]) -> Table:
    headers = dict(zip(CATEGORIES, _CATEGORY_HEADERS, strict=True))
    rows = [
        [
            *(fault[key] for key in ("wire", "kind", "stuck_at", "clean", "with_error")),
            headers[fault["category"]],
            ", ".join(["hides an error"] * fault["hides_error"] + ["sampled data"] * (not fault["all_data"])),
        ]
        for fault in module["faults"]
    ]
    return Table(["wire", "kind", "stuck at", "clean", "with error", "category", "note"], rows)
