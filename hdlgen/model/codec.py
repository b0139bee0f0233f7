"""The reference model of a design: what every output must be, for every input."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Flags, LinearMap, Words
from hdlgen.model import forms
from hdlgen.model.burst import faulty_devices
from hdlgen.model.composite import Locator, odd_where_wrong
from hdlgen.model.erasures import ErasureLocator, erasure_locator
from hdlgen.model.locators import locator_for
from hdlgen.model.nested import NestedModel
from hdlgen.model.rules import Codec
from hdlgen.model.voting import Votes
from hdlgen.support.errors import InputError


@dataclass(frozen=True)
class Decoded:
    """The decoder's outputs, in the form of the input: integers, lists or arrays.

    Attributes
    ----------
    data
        The data, corrected where possible.
    syndrome
        H times the word.
    corrected
        Whether an error was corrected.
    uncorrectable
        Whether an error was found and not corrected.
    error
        The codeword bits that were flipped back.
    device
        A bit for each device in which bits were corrected. None unless the decoder has `device_o`.
    """

    data: Any
    syndrome: Any
    corrected: Any
    uncorrectable: Any
    error: Any
    device: Any = None


class Model:
    def __init__(self, design: Codec, locator: Locator | None = None) -> None:
        self.design, self._locator = design, locator

    def encode(self, data: Any, *, address: Any = None, poison: Any = None, width: Any = None) -> Any:
        """`address`, `poison` and `width` are one value for all words, or one for each."""
        codec = self.design.codec
        batch, form = forms.take(data, self.design.code.k, "data")
        poison = forms.take_beside(batch, poison, codec.poison, "poison")
        stored = self.encode_words(batch, self._address(batch, address), poison, self._width(batch, width))
        return form.give(stored, self.design.code.n)

    def decode(
        self,
        word: Any,
        *,
        address: Any = None,
        detect_only: Any = None,
        width: Any = None,
        erased: Any = None,
    ) -> Decoded:
        code, devices = self.design.code, self.design.named_devices
        batch, form = forms.take(word, code.n, "codeword")
        detect_only = forms.take_beside(
            batch, detect_only, self.design.codec.detect_only_input, "detect_only"
        )
        erased = forms.take_beside(
            batch, erased, code.erasure_input.width if code.erasure_input else 0, "erased"
        )
        result = self.decode_words(
            batch, self._address(batch, address), detect_only, self._width(batch, width), erased
        )
        return Decoded(
            data=form.give(result.data, code.k),
            syndrome=form.give(result.syndrome, code.r),
            corrected=form.give_flags(result.corrected),
            uncorrectable=form.give_flags(result.uncorrectable),
            error=form.give(result.error, code.n),
            device=form.give(faulty_devices(code, result.error), devices) if devices else None,
        )

    def encode_words(
        self,
        data: Words,
        address: Words | None = None,
        poison: Words | None = None,
        width: Words | None = None,
    ) -> Words:
        if width is not None:
            data = self._nested.masked(data, width)
        stored = self._generate(data) ^ self._mark(address)
        if poison is None:
            return stored
        return stored ^ poison * words.from_ints([self.design.marks.poison], self.design.code.n)

    def decode_words(
        self,
        stored: Words,
        address: Words | None = None,
        detect_only: Words | None = None,
        width: Words | None = None,
        erased: Words | None = None,
    ) -> Decoded:
        received = stored ^ self._mark(address)
        syndrome = self._check(received)
        if self.design.codec.nested:
            detecting = self.design.codec.detect_only or (
                detect_only is not None and words.nonzero(detect_only)
            )
            error, corrected, flagged = self._nested.locate(received, width, detecting)
            data = self._nested.masked(self._extract(received ^ error), width)
            return Decoded(data, syndrome, corrected, flagged, error)
        if self.design.codec.detect_only:
            error, found = np.zeros_like(received), np.zeros(len(received), bool)
        elif erased is not None and erased.any():
            error, found = self._locate_with_erasures(received, syndrome, self._erased_bits(erased))
        else:
            error, found = self._locate(received, syndrome)
        if self.design.codec.flags == "parity":
            found = odd_where_wrong(self.design.code, received, syndrome)
        if detect_only is not None:
            error, found = error * (detect_only == 0), found & ~words.nonzero(detect_only)
        faulty = words.nonzero(syndrome)
        data = self._extract(received ^ self._data_error(error, syndrome, found, detect_only))
        return Decoded(data, syndrome, faulty & found, faulty & ~found, error)

    def _data_error(self, error: Words, syndrome: Words, found: Flags, detect_only: Words | None) -> Words:
        """Data that does not wait for the flags follows its votes in an uncorrectable word too."""
        if self.design.codec.detect_only or not self.design.code.voted_positions:
            return error
        voting = ~found if detect_only is None else ~found & ~words.nonzero(detect_only)
        return error | self._votes(syndrome) * voting[:, None]

    @cached_property
    def _votes(self) -> Votes:
        return Votes(self.design.code)

    def _address(self, batch: Words, address: Any) -> Words | None:
        width = self.design.codec.address_bits
        if width and address is None:
            raise InputError(
                f"{self.design.name} stores {width} address bits in its checks; give the address"
            )
        return forms.take_beside(batch, address, width, "address")

    def _width(self, batch: Words, width: Any) -> Words | None:
        bits = self.design.code.k.bit_length() * self.design.codec.nested
        return forms.take_beside(batch, width, bits, "width")

    @cached_property
    def _nested(self) -> NestedModel:
        return NestedModel(self.design.code)

    def _mark(self, address: Words | None) -> Words:
        return self._invert if address is None else self._invert ^ self._address_patterns(address)

    @cached_property
    def _address_patterns(self) -> LinearMap:
        return LinearMap(self.design.marks.address, self.design.code.n)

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
    def _erased_bits(self) -> LinearMap:
        code = self.design.code
        return LinearMap(code.erasure_input.masks if code.erasure_input else [], code.n)

    @cached_property
    def _locate_with_erasures(self) -> ErasureLocator:
        return erasure_locator(self.design.code)

    @cached_property
    def _locate(self) -> Locator:
        return self._locator or locator_for(self.design.code)
