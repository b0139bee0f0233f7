"""What `analyze` prints."""

from collections.abc import Sequence
from decimal import Decimal

from hdlgen.analysis.outcomes import OUTCOMES
from hdlgen.report.estimates import MARKS, decimal, number, percent, show, years
from hdlgen.report.fault_sheet import Facts, class_tables, is_upsets, memory_text, model_text
from hdlgen.support.document import Heading, Part, Table

_MOST_WEIGHTS = 12
_KINDS = {"random_errors": "any {}", "bursts": "burst of {}", "symbols": "in a symbol of {}"}


def analysis_sheet(facts: Facts) -> list[Part]:
    source = "counted" if facts["d_method"] == "counted" else "by construction"
    return [
        Heading(facts["name"], 1),
        f"A ({facts['n']},{facts['k']}) code of minimum distance {facts['d']} ({source}). "
        f"It {facts['promise']}. Decoder: {facts['rule']}.",
        *facts["notes"],
        *_weights(facts["weight_distribution"]),
        Heading("Outcomes"),
        Table(
            ["wrong bits", "patterns", *OUTCOMES],
            [
                [
                    label.format(row["bits"]),
                    _count(row["patterns"]),
                    *(show(row[o], percent) for o in OUTCOMES),
                ]
                for kind, label in _KINDS.items()
                for row in facts[kind]
            ],
        ),
        "Corrected: right data and no uncorrectable flag. Miscorrected: wrong data, called corrected. "
        "Unseen: a zero syndrome. A burst's first and last bits are wrong; symbols are aligned.",
        Heading("Probability for one word, with independent bit errors"),
        Table(
            ["bit error rate", *OUTCOMES[:3], "unseen (undetected)"],
            [
                [number(decimal(row["ber"])), *(show(row[o]) for o in OUTCOMES)]
                for row in facts["probabilities"]
            ],
        ),
        *_reliability(facts),
        MARKS.format_map(facts),
    ]


def _reliability(facts: Facts) -> list[Part]:
    memory = facts["reliability"]
    rows = [
        [kind, show(memory[kind]["fit"]), show(memory[kind]["mttf_hours"], years)]
        for kind in ("uncorrectable", "silent")
    ]
    return [
        Heading("Reliability"),
        model_text(facts),
        memory_text(facts),
        Table(["failure", "FIT", "MTTF in years"], rows),
        *([] if is_upsets(facts) else class_tables(facts)),
        Heading("Assumptions"),
        *memory["assumptions"],
    ]


def _weights(distribution: Sequence[int] | None) -> list[Part]:
    if distribution is None:
        return []
    rows = [[weight, _count(count)] for weight, count in enumerate(distribution) if count]
    blocks: list[Part] = [
        Heading("Weight distribution"),
        Table(["weight", "codewords"], rows[:_MOST_WEIGHTS]),
    ]
    if len(rows) > _MOST_WEIGHTS:
        blocks.append(f"And {len(rows) - _MOST_WEIGHTS} more, up to weight {rows[-1][0]}; --json has all.")
    return blocks


def _count(count: int) -> str:
    return str(count) if count < 10**18 else number(Decimal(count))
