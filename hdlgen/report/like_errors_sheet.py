"""What the data sheet and `generate` say of one error in several devices or symbols."""

from hdlgen.analysis.like_errors import MOST_TRIED, like_errors
from hdlgen.analysis.outcomes import OUTCOMES
from hdlgen.codes.burst import Burst
from hdlgen.codes.structure import PowerSums
from hdlgen.design.design import Design
from hdlgen.support.document import Heading, Part, Table


def like_errors_section(design: Design) -> list[Part]:
    if not (kinds := like_errors(design.code, design.codec)):
        return []
    rows = [[kind.inverted, kind.tried, *(kind.outcomes[outcome] for outcome in OUTCOMES)] for kind in kinds]
    verdict = (
        "Those that are miscorrected or unseen give wrong data without uncorrectable_o. They are beyond the "
        f"promise, and figures for random faults do not show them.{_remedy(design)}"
        if any(kind.silent for kind in kinds)
        else "None of these gives wrong data without uncorrectable_o. Other errors beyond the promise can."
    )
    sampled = any(kind.tried < kind.patterns for kind in kinds)
    return [
        Heading(f"The same error in several {_parts(design)}"),
        "The model decoded each way to invert these bits"
        + f", or a sample where there are over {MOST_TRIED}" * sampled
        + ", with nothing erased" * bool(design.code.erasure_input)
        + "."
        + " The one beat is the first." * bool(design.named_devices),
        Table(["inverted", "tried", *OUTCOMES], rows),
        verdict,
    ]


def like_errors_warning(design: Design) -> list[str]:
    """Names the kind of which the largest share passes."""
    if not (kinds := [kind for kind in like_errors(design.code, design.codec) if kind.silent]):
        return []
    worst = max(kinds, key=lambda kind: kind.silent / kind.tried)
    return [
        f"Beyond the promise, the same error in several {_parts(design)} can pass as good data: inverting "
        f"{worst.inverted} does so in {worst.silent} of {worst.tried} cases. The data sheet has more."
        + _remedy(design)
    ]


def _parts(design: Design) -> str:
    return "devices" if design.named_devices else "symbols"


def _remedy(design: Design) -> str:
    burst = design.code.structure
    if not isinstance(burst, Burst) or (burst.check_units == 2 and not burst.could_protect_pins):
        return ""
    lane = design.code.parts[0].structure
    if isinstance(lane, PowerSums) and lane.multipliers:
        return ""
    options = "--protect pins " * (burst.check_units == 2) + "--multipliers"
    return f" With {options}, which stores other check bits, such errors pass far less often."
