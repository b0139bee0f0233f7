"""What `compare` prints, as text and as a page."""

from collections.abc import Callable
from decimal import Decimal

from hdlgen.analysis.faults.shares import VERDICTS
from hdlgen.analysis.faults.summary import fault_notes
from hdlgen.analysis.outcomes import OUTCOMES
from hdlgen.report.comparison_plots import cost_plot, error_rate_plot
from hdlgen.report.estimates import MARKS, decimal, number, percent, show
from hdlgen.report.fault_sheet import Facts, is_upsets, memory_text, model_text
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
    """A page has room for the plots and for all the outcomes."""
    codes = facts["codes"]
    naming = (
        "A code is named by its arguments to hdlgen generate. One that is shorter than the burst is used "
        "several times, device by device, and its check bits and gates are those of the whole burst."
        if facts["layout"]
        else "A code is named by its arguments to hdlgen generate, less -k."
    )
    one_bus = len({str(code["faults"]["geometry"]) for code in codes}) == 1
    plot: list[Part] = [Heading("Cost against protection"), cost_plot(codes)] if page else []
    return [
        Heading(_title(facts), 1),
        model_text(codes[0]),
        f"{memory_text(codes[0], any_code=not one_bus)} {naming} Circuits are in two-input gates/levels, as "
        "written.",
        cost_table(facts),
        *dict.fromkeys(note for code in codes for note in fault_notes(code["faults"])),
        *plot,
        *(_kinds_of_error if is_upsets(codes[0]) else _classes_of_fault)(facts, page),
        MARKS.format(samples=f"at least {min(code['samples'] for code in codes)}", seed=codes[0]["seed"]),
        *[Heading("Left out")] * bool(facts["left_out"]),
        *(f"{each['label']}: {each['reason']}." for each in facts["left_out"]),
        Heading("Assumptions"),
        *codes[0]["reliability"]["assumptions"],
    ]


def _kinds_of_error(facts: Facts, page: bool) -> list[Part]:
    blocks: list[Part] = [Heading("Word error rate"), error_rate_plot(facts["codes"])] if page else []
    for outcome in OUTCOMES if page else ("corrected", "silent"):
        title, meaning = _SHARES[outcome]
        blocks += [
            Heading(f"{title}, as a share of each kind of error"),
            meaning,
            share_table(facts, outcome),
        ]
    return [
        *blocks,
        "Bits fall anywhere in the word. A burst's first and last bits are wrong. A symbol error is any "
        "error inside one aligned group of that many bits.",
    ]


def _classes_of_fault(facts: Facts, page: bool) -> list[Part]:
    def table(key: str, verdict: str, style: Callable[[Decimal], str]) -> Table:
        rows = [
            [code["label"], *(_short(c[key][verdict], style) for c in code["faults"]["classes"])]
            for code in facts["codes"]
        ]
        return Table(["code", *(each["name"] for each in facts["codes"][0]["faults"]["classes"])], rows)

    blocks: list[Part] = []
    for verdict in VERDICTS if page else ("corrected", "silent"):
        title = f"{_SHARES[verdict][0]}, as a share of each class of fault, alone in its word"
        blocks += [Heading(title), table("alone", verdict, percent)]
    for verdict in ("flagged", "silent"):
        title = f"{_SHARES[verdict][0]}, in FIT by the class of the last fault to come"
        blocks += [Heading(title), table("fit", verdict, number)]
    return blocks


def _short(figure: Facts, style: Callable[[Decimal], str]) -> str:
    """A wide interval is cut to its upper end."""
    text = show(figure, style, brief=True)
    return f"<{style(decimal(figure['high']))}" if " to " in text else text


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
    if name := facts["layout"]:
        return f"Codes for a {name} burst of {facts['k']} data bits"
    return f"Codes for {facts['k']}-bit words"
