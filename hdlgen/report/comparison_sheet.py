"""What `compare` prints, as text and as a page."""

from hdlgen.analysis.outcomes import OUTCOMES
from hdlgen.report.analysis_sheet import Facts, memory_text
from hdlgen.report.comparison_plots import cost_plot, error_rate_plot
from hdlgen.report.estimates import MARKS, percent, show
from hdlgen.report.html import print_html
from hdlgen.support.document import Heading, Part, Table

_ERRORS = [
    *(("random_errors", bits, f"{bits} bit" + "s" * (bits > 1)) for bits in range(1, 6)),
    *(("bursts", bits, f"burst {bits}") for bits in (2, 4)),
    *(("symbols", bits, f"symbol {bits}") for bits in (4, 8)),
]
_SHARES = {
    "corrected": ("Corrected", "Right data and no uncorrectable flag."),
    "flagged": ("Flagged", "Reported as uncorrectable."),
    "miscorrected": ("Miscorrected", "Wrong data, reported as corrected."),
    "unseen": ("Unseen", "Wrong data and a zero syndrome."),
    "silent": ("Silently wrong", "Miscorrected or unseen. What is in neither table is flagged."),
}


def comparison_sheet(facts: Facts, *, page: bool = False) -> list[Part]:
    """A page has room for the plots and for all four outcomes."""
    codes = facts["codes"]
    blocks: list[Part] = [
        Heading(_title(facts), 1),
        "A code is named by its arguments to hdlgen generate, less -k. Circuits are in two-input "
        "gates/levels, as written. " + memory_text(codes[0]["reliability"]),
        cost_table(facts),
    ]
    if page:
        blocks += [Heading("Cost against protection"), cost_plot(codes)]
        blocks += [Heading("Word error rate"), error_rate_plot(codes)]
    for outcome in OUTCOMES if page else ("corrected", "silent"):
        title, meaning = _SHARES[outcome]
        blocks += [
            Heading(f"{title}, as a share of each kind of error"),
            meaning,
            share_table(facts, outcome),
        ]
    blocks += [
        "Bits fall anywhere in the word. A burst's first and last bits are wrong. A symbol error is any "
        "error inside one aligned group of that many bits.",
        MARKS.format(samples=f"at least {min(code['samples'] for code in codes)}", seed=codes[0]["seed"]),
        Heading("Left out"),
        *(f"{each['label']}: {each['reason']}." for each in facts["left_out"]),
        Heading("Assumptions"),
        *codes[0]["reliability"]["assumptions"],
    ]
    return blocks


def comparison_page(facts: Facts) -> str:
    return print_html(_title(facts), comparison_sheet(facts, page=True), dense=True)


def cost_table(facts: Facts) -> Table:
    rows = [
        [
            code["label"],
            code["check_bits"],
            code["d"],
            *(f"{code[role]['gates']}/{code[role]['depth']}" for role in ("encoder", "decoder")),
            *(show(code["reliability"][kind]["fit"], brief=True) for kind in ("uncorrectable", "silent")),
        ]
        for code in facts["codes"]
    ]
    return Table(["code", "check bits", "d", "encoder", "decoder", "uncorrectable FIT", "silent FIT"], rows)


def share_table(facts: Facts, outcome: str) -> Table:
    def cell(code: Facts, kind: str, bits: int) -> str:
        return "".join(show(row[outcome], percent, brief=True) for row in code[kind] if row["bits"] == bits)

    rows = [
        [code["label"], *(cell(code, kind, bits) for kind, bits, _ in _ERRORS)] for code in facts["codes"]
    ]
    return Table(["code", *(title for _, _, title in _ERRORS)], rows)


def _title(facts: Facts) -> str:
    return f"Codes for {facts['k']}-bit words"
