"""The reference model of a design: what every output must be, for every input."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import LinearMap, Words
from hdlgen.design.design import Design
from hdlgen.model import forms
from hdlgen.model.locators import Locator, locator_for


@dataclass(frozen=True)
class Decoded:
    """The decoder's outputs, in the form of the input: integers, lists or arrays."""

    data: Any
    syndrome: Any
    corrected: Any
    uncorrectable: Any
    error: Any
    """The codeword bits that were flipped back."""


class Model:
    def __init__(self, design: Design, locator: Locator | None = None) -> None:
        self.design, self._locator = design, locator

    def encode(self, data: Any) -> Any:
        batch, form = forms.take(data, self.design.code.k, "data")
        return form.give(self.encode_words(batch), self.design.code.n)

    def decode(self, word: Any) -> Decoded:
        code = self.design.code
        batch, form = forms.take(word, code.n, "codeword")
        result = self.decode_words(batch)
        return Decoded(
            data=form.give(result.data, code.k),
            syndrome=form.give(result.syndrome, code.r),
            corrected=form.give_flags(result.corrected),
            uncorrectable=form.give_flags(result.uncorrectable),
            error=form.give(result.error, code.n),
        )

    def encode_words(self, data: Words) -> Words:
        return self._generate(data) ^ self._invert

    def decode_words(self, stored: Words) -> Decoded:
        received = stored ^ self._invert
        syndrome = self._check(received)
        error, found = self._locate(received, syndrome)
        if self.design.codec.flags == "parity":
            corrected = words.weights(received) % 2 == 1
        else:
            corrected = found & words.nonzero(syndrome)
        uncorrectable = words.nonzero(syndrome) & ~corrected
        return Decoded(self._extract(received ^ error), syndrome, corrected, uncorrectable, error)

    @cached_property
    def _invert(self) -> Words:
        return words.from_ints([self.design.invert], self.design.code.n)

    @cached_property
    def _generate(self) -> LinearMap:
        return LinearMap(self.design.code.g_rows, self.design.code.n)

    @cached_property
    def _check(self) -> LinearMap:
        return LinearMap(self.design.code.columns, self.design.code.r)

    @cached_property
    def _extract(self) -> LinearMap:
        code = self.design.code
        return LinearMap(gf2.transpose(code.data_rows, code.n), code.k)

    @cached_property
    def _locate(self) -> Locator:
        return self._locator or locator_for(self.design.code)
