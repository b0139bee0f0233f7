"""What a drop-in's file and the data sheet say about it."""

from collections.abc import Iterable
from itertools import groupby

from hdlgen.design.design import Design
from hdlgen.design.drop_in import DropIn
from hdlgen.emit.header import layout_in_words, matrix_lines, origin_lines
from hdlgen.emit.lines import TIE, paragraph
from hdlgen.hdl.behaviour import Meaning, OutputBit

REGISTERS = "The registers, which load, hold and reset as the old ones did."
MOVED = (
    "The old registers inside the logic now lie behind it, which makes its path longer: "
    "check the timing, or let synthesis retime."
)

_INPUTS = {
    "data": "data to store",
    "stored": "word as read",
    "address": "address of the word",
    "syndrome": "syndrome, made elsewhere",
    "control": "control",
    "side": "beside the word",
    "tied": "ignored, since it was tied",
    "unused": "not used",
}
_OUTPUTS = {
    "code_o": "bits to store",
    "data_o": "corrected data",
    "codeword_o": "corrected word",
    "error_o": "the bits that were corrected",
    "position_o": "the lowest corrected bit",
    "corrected_o": "corrected",
    "uncorrectable_o": "uncorrectable",
    "syndrome_o": "syndrome",
    "any_error": "any error",
    "data_error": "data bit corrected",
    "check_error": "check bit corrected",
}


def header_lines(design: Design, drop_in: DropIn) -> list[str]:
    code = design.code
    summary = (
        f"Drop-in for the adopted {drop_in.job}{TIE}{drop_in.name}, with its ports, parameters and timing. "
        f"The ({code.n},{code.k}) code of distance {code.d} {code.promise}. {layout_in_words(design)}"
    )
    lines = [line for sentence in (summary, *conditions(drop_in)) for line in paragraph(sentence)]
    return [*lines, "", *matrix_lines(design), "", *origin_lines(design)]


def conditions(drop_in: DropIn) -> list[str]:
    """When it equals the old module. No user's word can start a line, where it might pass for a pragma."""
    sentences = [sentence.replace(" ", TIE) for sentence in drop_in.view]
    if values := [f"{each.name}={each.value}".replace(" ", TIE) for each in drop_in.header.parameters]:
        sentences.append(f"It elaborates only with{TIE}" + f" and{TIE}".join(values) + ".")
    if schedule := drop_in.schedule:
        behind = max(map(len, schedule.outputs.values()))
        ranks = ["a rank of registers before its logic"] * bool(schedule.inputs)
        ranks += [f"{behind} rank{'s' * (behind > 1)} of registers behind its logic"] * bool(behind)
        sentences += [f"It has {' and '.join(ranks)}."] * bool(ranks) + [MOVED] * schedule.moved
    if ties := tie_texts(drop_in):
        sentences.append(f"It ignores tied inputs, and acts as with{TIE}" + f" and{TIE}".join(ties) + ".")
    return sentences


def tie_texts(drop_in: DropIn) -> list[str]:
    """As --tie takes them."""
    tied, texts = drop_in.tied, []
    for port in drop_in.header.ports:
        held = [(port.name, bit) in tied for bit in range(port.width)]
        for is_tied, run in groupby(range(port.width), held.__getitem__):
            bits = list(run)
            if is_tied:
                value = sum(tied[port.name, bit] << place for place, bit in enumerate(bits))
                part = f"[{bits[-1]}:{bits[0]}]" * (len(bits) < port.width)
                texts.append(f"{port.name}{part}={value if value < 10 else hex(value)}")
    return texts


def port_meanings(drop_in: DropIn) -> dict[str, str]:
    parts = drop_in.parts.values()
    pins = sorted((pin for part in parts for pin in part.inputs), key=lambda pin: pin.kind != "unused")
    kinds = {(pin.port, pin.bit): _INPUTS[pin.kind] for pin in pins}
    outputs = {
        port: [_output(bit, (1 << (1 << len(part.controls))) - 1) for bit in bits]
        for part in parts
        for port, bits in part.outputs.items()
    }
    return {
        port.name: _side_by_side(
            outputs[port.name]
            if port.direction == "output"
            else [kinds.get((port.name, bit), "for the registers") for bit in range(port.width)]
        )
        for port in drop_in.header.ports
    }


def _output(bit: OutputBit, always: int) -> str:
    if bit.meaning is None:
        return "as before"
    return _meaning(bit.meaning) + " by the old rule" * (bool(bit.rest) or bit.when != always)


def _meaning(meaning: Meaning) -> str:
    return _OUTPUTS[meaning.signal] + " (inverted)" * meaning.inverted


def _side_by_side(bits: Iterable[str]) -> str:
    """
    >>> _side_by_side(["a", "a"]), _side_by_side(["a", "b", "b"]), _side_by_side(["a", "b", "a"])
    ('a', '{b; a}', 'a and b, mixed')
    """
    runs = [text for text, _ in groupby(bits)]
    if len(runs) > len(set(runs)):
        return " and ".join(dict.fromkeys(runs)) + ", mixed"
    return runs[0] if len(runs) == 1 else "{" + "; ".join(reversed(runs)) + "}"
