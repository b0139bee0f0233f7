"""The reference decoders for words with erasures."""

from collections.abc import Callable

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import Flags, LinearMap, Words
from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.model.burst import BurstDecoder
from hdlgen.model.locators import locator_for
from hdlgen.model.reed_solomon import SymbolDecoder

ErasureLocator = Callable[[Words, Words, Words], tuple[Words, Flags]]
"""A `Locator` that also takes the erased codeword bits."""


def erasure_locator(code: LinearCode) -> ErasureLocator:
    if not code.erasure_input:
        locate = locator_for(code)
        return lambda received, syndromes, erased: locate(received, syndromes)
    if isinstance(code.structure, Burst):
        return BurstDecoder(code, locator_for)
    return _in_lanes(code) if code.lanes else SymbolDecoder(code)


def _in_lanes(code: LinearCode) -> ErasureLocator:
    """A lane is corrected even if another one is not."""
    parts = {lane: (erasure_locator(lane), LinearMap(lane.columns, lane.r)) for lane in set(code.lanes)}

    def locate(received: Words, syndromes: Words, erased: Words) -> tuple[Words, Flags]:
        bits, marks = words.to_bits(received, code.n), words.to_bits(erased, code.n)
        errors, found = np.zeros_like(bits), np.ones(len(bits), bool)
        for lane, positions in zip(code.lanes, code.lane_positions, strict=True):
            (locate_lane, check), own = parts[lane], words.from_bits(bits[:, positions])
            error, decodable = locate_lane(own, check(own), words.from_bits(marks[:, positions]))
            errors[:, positions] = words.to_bits(error, lane.n)
            found &= decodable
        return words.from_bits(errors), found

    return locate
