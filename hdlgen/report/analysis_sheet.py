"""What `analyze` prints."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from hdlgen.analysis.outcomes import OUTCOMES
from hdlgen.report.estimates import MARKS, decimal, number, percent, show, years
from hdlgen.support.document import Heading, Part, Table

Facts = Mapping[str, Any]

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
        *_reliability(facts["reliability"]),
        MARKS.format_map(facts),
    ]


def memory_text(memory: Facts) -> str:
    power = min(5, max(0, memory["memory_bits"].bit_length() - 4) // 10)
    size = (
        f"{memory['memory_bits'] / 8 / 1024**power:g} {('bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB')[power]}"
    )
    rate, hours, bare, ber = (
        number(decimal(memory[key]))
        for key in ("upset_rate_fit_per_mbit", "scrub_interval_hours", "unprotected_fit", "bit_error_rate")
    )
    return (
        f"The memory holds {size} of data in {memory['words']} words, suffers {rate} FIT per Mbit and is "
        f"scrubbed every {hours} h, when a bit is wrong with probability {ber}. "
        f"Without a code it fails at {bare} FIT."
    )


def _reliability(memory: Facts) -> list[Part]:
    rows = [
        [kind, show(memory[kind]["fit"]), show(memory[kind]["mttf_hours"], years)]
        for kind in ("uncorrectable", "silent")
    ]
    return [
        Heading("Reliability"),
        memory_text(memory),
        Table(["failure", "FIT", "MTTF in years"], rows),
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
