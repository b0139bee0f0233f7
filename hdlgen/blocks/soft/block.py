"""The soft decoder as a block."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self

from hdlgen.algebra.gf2 import hex_word
from hdlgen.algebra.words import Words
from hdlgen.blocks.soft.circuit import build_soft_decoder
from hdlgen.blocks.soft.stimuli import soft_stimuli
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.trellis import trellis_order
from hdlgen.design.block import Companion
from hdlgen.design.design import Design
from hdlgen.design.nesting import refuse_nested
from hdlgen.design.port import Port
from hdlgen.emit.lines import TIE
from hdlgen.logic.netlist import Netlist
from hdlgen.model.soft import soft_outputs
from hdlgen.model.stimulus import Stimulus
from hdlgen.support.document import Heading, Part, Table
from hdlgen.support.errors import InputError


@dataclass(frozen=True)
class SoftBlock(Companion[Design]):
    role, title = "soft", "the soft decoder"

    bits: int
    """Of the level of each stored bit."""
    stages: int

    @classmethod
    def of_code(cls, code: LinearCode) -> Self | None:
        bits = code.options.get("soft_bits")
        return cls(bits, code.options["soft_stages"]) if bits else None

    @property
    def latency(self) -> int:
        return self.stages

    def check(self, design: Design) -> None:
        refuse_nested(design.codec, "--soft-bits", "decodes the full width only")
        if design.code.parts:
            raise InputError("--soft-bits is for one e18 code on its own; generate that code apart")
        if design.marks.address or design.marks.poison:
            raise InputError(
                "the soft decoder flags nothing, so it would hide poison and wrong addresses; "
                "leave out --soft-bits, or --poison and --address-bits"
            )

    def ports(self, design: Design) -> list[Port]:
        return [
            Port("soft_i", design.code.n * self.bits, "a level for each bit of the word as read"),
            Port("data_o", design.code.k, "data of the most likely codeword"),
            Port("corrected_o", 1, "that codeword differs from the hard decisions"),
        ]

    def netlist(self, design: Design) -> Netlist:
        return build_soft_decoder(design, self.bits)

    def stimuli(self, design: Design, seed: int) -> Iterator[Stimulus]:
        return soft_stimuli(design, self.bits, seed)

    def expected(self, design: Design, inputs: Mapping[str, Words]) -> dict[str, Words]:
        return soft_outputs(design, self.bits, inputs["soft_i"])

    def in_words(self, design: Design, layout: str) -> list[str]:
        code = design.code
        summary = f"Soft-input decoder for the ({code.n},{code.k}) {code.family} code."
        return [summary, layout, *self._sentences(design, TIE)]

    def sheet(self, design: Design, facts: Mapping[str, Any]) -> list[Part]:
        return [
            Heading("Soft decoder"),
            " ".join(self._sentences(design, " ")),
            Table(
                ["module", "gates", "flip-flops", "latency in cycles", "deepest stage"],
                [[facts[key] for key in ("module", "gates", "flip_flops", "latency", "depth")]],
            ),
        ]

    def _sentences(self, design: Design, space: str) -> list[str]:
        bits, order = self.bits, ", ".join(map(str, trellis_order(design.code)))
        inverted = (
            f"Stored words are XORed with 0x{hex_word(design.invert, design.code.n)}, which it undoes first."
        )
        return [
            f"The field{space}{design.port_name('soft_i')}[{bits}*j +: {bits}] is the level of stored bit j, "
            f"from 0 for a sure 0 to {2**bits - 1} for a sure 1; its top bit is the hard decision.",
            "The decoder gives the data of the codeword whose levels are nearest, by the sum of the "
            f"differences, after {self.stages} cycles, and never flags a word as uncorrectable.",
            *([inverted] if design.invert else []),
            f"Of equally near codewords it takes the first in dictionary order of the bits {order}.",
        ]
