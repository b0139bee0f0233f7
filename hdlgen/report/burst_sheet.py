"""The data sheet's section on a DRAM burst: where its bits are, and the promise in devices and pins."""

from math import comb, log10

from hdlgen.codes.burst import SYMBOL_BITS, Burst
from hdlgen.design.design import Design
from hdlgen.support.document import Heading, Listing, Part, Table


def burst_section(design: Design) -> list[Part]:
    burst = design.code.structure
    if not isinstance(burst, Burst):
        return []
    lanes = (
        f"Every {SYMBOL_BITS} bits of {burst.in_words(1)}, in bus order, are a symbol. The burst has "
        f"{burst.lanes} lane{'s' * (burst.lanes > 1)} of "
        f"RS({burst.units},{burst.units - burst.check_units}), "
        f"and lane l gives syndrome bits [{design.code.parts[0].r}*l +: {design.code.parts[0].r}]."
    )
    return [
        Heading("The burst"),
        Listing(_one_beat(burst)),
        f"Each of the {burst.beats} beats has data on the pins marked d"
        f"{', metadata on those marked m' * bool(burst.metadata_units)} and checks on those marked c.",
        lanes,
        *([] if design.codec.detect_only else _promises(design, burst)),
    ]


def _one_beat(burst: Burst) -> list[str]:
    checks, metadata = (units * burst.unit_pins for units in (burst.check_units, burst.metadata_units))
    marks = "d" * (burst.data_devices * burst.pins) + "m" * metadata + "c" * checks
    width = max(2, burst.pins)
    cells = [marks[low : low + burst.pins].ljust(width) for low in range(0, len(marks), burst.pins)]
    numbers = (str(device).ljust(width) for device in range(burst.devices))
    return [f"device  {' '.join(numbers)}".rstrip(), f"pins    {' '.join(cells)}".rstrip()]


def _promises(design: Design, burst: Burst) -> list[Part]:
    def at_most(count: int) -> str:
        return f"any fault of {burst.in_words(count)}" if count else "nothing more"

    rows = [
        [dead, at_most(burst.corrects_beside(dead)), at_most(burst.detects_beside(dead)), _noise(burst, dead)]
        for dead in range(1 + burst.most_dead * burst.dead_device)
    ]
    headers = ["devices erased", "corrects", "corrects or flags", "share of random words not flagged"]
    first = 0 if burst.dead_device else 1
    parts: list[Part] = [Table(headers[first:], [row[first:] for row in rows]), _whole_device(burst)]
    if burst.dead_device:
        parts.append(
            "An erased device is corrected whatever it holds, and the table gives the promise beside it. "
            f"With more than {burst.most_dead} erased, every error is flagged. Erasing also weakens the "
            "flags for poison, wrong addresses and stuck words: where all random words pass, so do those."
        )
    return parts


def _whole_device(burst: Burst) -> str:
    if burst.units_per_device <= burst.corrects:
        fate = "corrected"
    elif burst.units_per_device <= burst.detects_beside(0):
        fate = "corrected or flagged"
    else:
        fate = "beyond the promise" + " until dead_i names it" * burst.dead_device
    return (
        f"Any fault of one whole device is {fate}. A word whose lanes name more than "
        f"{burst.in_words(burst.corrects)} between them is flagged and left as it is."
    )


def _noise(burst: Burst, dead: int) -> str:
    """Each error that is corrected has a syndrome of its own."""
    erased, values = dead * burst.units_per_device, 1 << burst.unit_bits
    patterns = sum(
        comb(burst.units - erased, count) * (values - 1) ** count
        for count in range(burst.corrects_beside(dead) + 1)
    )
    exponent, fraction = divmod(log10(patterns) - (burst.check_units - erased) * log10(values), 1)
    return "all" if erased == burst.check_units else f"{10**fraction:.1f}e{exponent:.0f}"
