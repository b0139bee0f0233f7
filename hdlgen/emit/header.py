"""The comment that opens every generated source file."""

import re
import shlex
import textwrap

from hdlgen.algebra import gf2
from hdlgen.algebra.gf2 import hex_word
from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.making import spec_of
from hdlgen.codes.nested import distances_by_width
from hdlgen.codes.registry import family_options
from hdlgen.design.design import Design, common_options
from hdlgen.design.marks import erased_data
from hdlgen.design.ports import ports
from hdlgen.emit.lines import COMMENT_WIDTH, paragraph
from hdlgen.support.arguments import as_arguments
from hdlgen.support.options import parameters

FINGERPRINT_LABEL = "Fingerprint of the stored bits:"
"""In every generated source file."""

_CHECKER = (
    "The decoder raises fault_o when one stuck gate of its own gives wrong data or hides an error, in a word "
    "that is clean or has a promised error. Synthesis deletes the checker if it flattens the _keep instances."
)


def rebuild_command(design: Design) -> str:
    if spec_of(design.code) is None:
        return f"hdlgen build {design.name}.json"
    wrapper = design.wrapper
    known = family_options(design.code.family) | (parameters(wrapper.option_type) if wrapper else {})
    options = as_arguments(known | common_options(), design.options)
    command = wrapper.role if wrapper else "generate"
    return shlex.join(["hdlgen", command, design.code.family, *options, "--name", design.name])


def layout_in_words(design: Design) -> str:
    code = design.code
    if isinstance(code.structure, Burst):
        return _burst_in_words(code.structure)
    if not code.systematic:
        return "The code is not systematic: stored bits are sums of data bits."
    if code.data_positions == tuple(range(code.k)):
        return f"A codeword is {{check[{code.r - 1}:0], data[{code.k - 1}:0]}}.{_granules_in_words(code)}"
    return f"The check bits are codeword bits {', '.join(map(str, code.check_positions))}."


def _burst_in_words(burst: Burst) -> str:
    layout = burst.layout
    metadata = f" Metadata follows from data bit {layout.data_bits}, in bus order." * bool(
        burst.metadata_units
    )
    return (
        f"A codeword is a burst of {layout}: bit (beat*{layout.devices} + device)*{layout.pins} + pin. "
        f"Data bit (beat*{layout.data_devices} + device)*{layout.pins} + pin is on that pin of the first "
        f"{layout.data_devices} devices.{metadata}"
    )


def _granules_in_words(code: LinearCode) -> str:
    if not code.granules:
        return ""
    first, last = code.granules[0], code.granules[-1]
    short = f"; the last has {last.k} data bits and {last.r} check bits" * (last.k != first.k)
    return (
        f" It has {len(code.granules)} granules that are decoded apart: granule g is "
        f"data[{first.k}*g +: {first.k}] with check[{first.r}*g +: {first.r}]{short}."
    )


def options_in_words(design: Design) -> list[str]:
    """A sentence for each option that changes what is stored or flagged."""
    codec, marks, n = design.codec, design.marks, design.code.n
    sentences = []
    if design.code.voted_positions and not codec.detect_only:
        sentences.append(
            "The data does not wait for the flags: a bit of data_o is flipped whenever more than half of its "
            "checks fail, so an uncorrectable word can come out with more errors than it had."
        )
    if codec.nested:
        sentences.append(
            f"Only the low width_i data bits are stored, and the others read as 0; a width_i of 0 or above "
            f"{design.code.k} counts as {design.code.k}. From width 1 upwards the distances are "
            f"{', '.join(map(str, distances_by_width(design.code)))}."
        )
    if codec.flags == "parity":
        whose = " of a granule" * bool(design.code.granules)
        sentences.append(
            f"Every odd syndrome{whose} is reported as corrected, also one that is no column of H."
        )
    if codec.detect_only or codec.detect_only_input:
        when = "This decoder" if codec.detect_only else "While detect_only_i is set, the decoder"
        sentences.append(f"{when} corrects nothing and flags every error of fewer than {design.code.d} bits.")
    if port := design.code.erasure_input:
        sentences += [port.rule] * bool(port.rule)
    if marks.invert:
        units = "granules" if design.code.granules else "words"
        stuck = f", so that the all-zero and all-one {units} are uncorrectable" if codec.invert else ""
        sentences.append(f"Stored words are XORed with 0x{hex_word(marks.invert, n)}{stuck}.")
    sentences += inverted_data_in_words(design)
    if codec.erased_valid:
        k, data = design.code.k, erased_data(design.code, marks.invert)
        value = "all ones" if data == (1 << k) - 1 else f"0x{hex_word(data, k)}"
        sentences.append(f"The all-one word of an erased memory is a clean codeword, whose data is {value}.")
    if marks.address:
        dimension = gf2.rank(marks.address)
        unseen = f"of addresses wrong in several bits, about 1 in {2**dimension} goes unseen"
        rest = "so is any other" if dimension == len(marks.address) else unseen
        sentences.append(f"An address that is wrong in one bit is flagged; {rest}. None is ever corrected.")
    if marks.poison:
        syndrome = hex_word(gf2.apply(design.code.h_rows, marks.poison), design.code.r)
        sentences.append(
            f"A poisoned word keeps its data and reads as uncorrectable, with syndrome 0x{syndrome}."
        )
    return sentences + [_CHECKER] * codec.checker


def inverted_data_in_words(design: Design) -> list[str]:
    """A mask that was meant for the check bits alone, and not shifted, lands on the data."""
    code, mask = design.code, design.codec.given_constant or 0
    count = gf2.gather(mask, code.data_positions).bit_count() * code.systematic
    if not count:
        return []
    sentence = f"The mask inverts {count} of the stored data bits, which the decoder undoes."
    if not mask >> code.r:
        sentence += f" On the check bits it would be {gf2.scatter(mask, code.check_positions):#x}."
    return [sentence]


def header_lines(design: Design, title: str) -> list[str]:
    code = design.code
    summary = (
        f"{title} for the ({code.n},{code.k}) {code.family} code of distance {code.d}, which "
        f"{code.promise}. {layout_in_words(design)}"
    )
    sentences = [
        summary,
        *(each for each in options_in_words(design) if each != _CHECKER or title == "Decoder"),
    ]
    if companion := design.companions.get(title.lower()):
        sentences = companion.in_words(design, layout_in_words(design))
    return [*paragraph(" ".join(sentences)), "", *matrix_lines(design), "", *origin_lines(design)]


def matrix_lines(design: Design) -> list[str]:
    code = design.code
    lines = ["Parity-check matrix H; bit j of a row is set when codeword bit j enters that syndrome bit:"]
    for index, row in enumerate(code.h_rows):
        digits = hex_word(row, code.n)
        lines += textwrap.wrap(
            digits, COMMENT_WIDTH, initial_indent=f"{index:5}: ", subsequent_indent=" " * 7
        )
    return lines


def port_meanings(design: Design, role: str) -> dict[str, str]:
    """By the user's names. A comment never starts with one of those, so a first word is not renamed."""
    return {
        design.port_name(port.name): re.sub(
            r"(?<= )\w+_[io]\b", lambda name: design.port_name(name[0]), port.meaning
        )
        for port in ports(design, role)
    }


def origin_lines(design: Design) -> list[str]:
    return [
        f"{FINGERPRINT_LABEL} {design.fingerprint}",
        "Generated by hdlgen, and yours to use without restriction. To rebuild it:",
        f"  {rebuild_command(design)}",
    ]
