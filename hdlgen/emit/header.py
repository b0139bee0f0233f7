"""The comment that opens every generated source file."""

import shlex
import textwrap

from hdlgen.algebra import gf2
from hdlgen.codes.registry import family_options
from hdlgen.codes.spec import spec_of
from hdlgen.design.design import Design, design_options
from hdlgen.emit.lines import COMMENT_WIDTH, TIE, paragraph
from hdlgen.support.arguments import as_arguments

FINGERPRINT_LABEL = "Fingerprint of the stored bits:"
"""In every generated source file."""


def rebuild_command(design: Design) -> str:
    if spec_of(design.code) is None:
        return f"hdlgen build {design.name}.json"
    options = as_arguments(family_options(design.code.family) | design_options(), design.options)
    command = "ram" if design.ram else "generate"
    return shlex.join(["hdlgen", command, design.code.family, *options, "--name", design.name])


def hex_word(value: int, width: int) -> str:
    return f"{value:0{(width + 3) // 4}x}"


def layout_in_words(design: Design) -> str:
    code = design.code
    if not code.systematic:
        return "The code is not systematic: stored bits are sums of data bits."
    if code.data_positions == tuple(range(code.k)):
        return f"A codeword is {{check[{code.r - 1}:0], data[{code.k - 1}:0]}}."
    return f"The check bits are codeword bits {', '.join(map(str, code.check_positions))}."


def options_in_words(design: Design) -> list[str]:
    """A sentence for each option that changes what is stored or flagged."""
    codec, marks, n = design.codec, design.marks, design.code.n
    sentences = []
    if codec.nested:
        sentences.append(
            f"Only the low width_i data bits are stored, and the others read as 0; a width_i of 0 or above "
            f"{design.code.k} counts as {design.code.k}. From width 1 upwards the distances are "
            f"{', '.join(map(str, design.code.structure['profile']))}."
        )
    if codec.flags == "parity":
        sentences.append("Every odd syndrome is reported as corrected, also one that is no column of H.")
    if codec.detect_only or codec.detect_only_input:
        when = "This decoder" if codec.detect_only else "While detect_only_i is set, the decoder"
        sentences.append(f"{when} corrects nothing and flags every error of fewer than {design.code.d} bits.")
    if marks.invert:
        stuck = ", so that the all-zero and all-one words are uncorrectable" if codec.invert else ""
        sentences.append(f"Stored words are XORed with 0x{hex_word(marks.invert, n)}{stuck}.")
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
    return sentences


def soft_decoder_in_words(design: Design, space: str = " ") -> list[str]:
    bits, order = design.soft_bits, ", ".join(map(str, design.code.structure["trellis_order"]))
    inverted = (
        f"Stored words are XORed with 0x{hex_word(design.invert, design.code.n)}, which it undoes first."
    )
    return [
        f"The field{space}{design.port_name('soft_i')}[{bits}*j +: {bits}] is the level of stored bit j, "
        f"from 0 for a sure 0 to {2**bits - 1} for a sure 1; its top bit is the hard decision.",
        "The decoder gives the data of the codeword whose levels are nearest, by the sum of the differences, "
        f"after {design.latency('soft')} cycles, and never flags a word as uncorrectable.",
        *([inverted] if design.invert else []),
        f"Of equally near codewords it takes the first in dictionary order of the bits {order}.",
    ]


def header_lines(design: Design, title: str) -> list[str]:
    code = design.code
    summary = (
        f"{title} for the ({code.n},{code.k}) {code.family} code of distance {code.d}, which "
        f"{code.promise}. {layout_in_words(design)}"
    )
    sentences = [summary, *options_in_words(design)]
    if title == "Soft":
        summary = f"Soft-input decoder for the ({code.n},{code.k}) {code.family} code."
        sentences = [summary, layout_in_words(design), *soft_decoder_in_words(design, TIE)]
    lines = [*paragraph(" ".join(sentences)), ""]
    lines.append("Parity-check matrix H; bit j of a row is set when codeword bit j enters that syndrome bit:")
    for index, row in enumerate(code.h_rows):
        digits = hex_word(row, code.n)
        lines += textwrap.wrap(
            digits, COMMENT_WIDTH, initial_indent=f"{index:5}: ", subsequent_indent=" " * 7
        )
    return [*lines, "", *origin_lines(design)]


def origin_lines(design: Design) -> list[str]:
    return [
        f"{FINGERPRINT_LABEL} {design.fingerprint}",
        "Generated by hdlgen, and yours to use without restriction. To rebuild it:",
        f"  {rebuild_command(design)}",
    ]
