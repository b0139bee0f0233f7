"""Decoding a DRAM burst: each lane by its own model, and then a count of the units that were changed."""

from collections.abc import Callable

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import Flags, Words
from hdlgen.codes.burst import SYMBOL_BITS, Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.model.composite import Locator
from hdlgen.model.reed_solomon import SymbolDecoder


class BurstDecoder:
    def __init__(self, code: LinearCode, locator_for: Callable[[LinearCode], Locator]) -> None:
        self._code, self._burst, self._lane = code, code.structure.as_a(Burst), code.parts[0]
        self._locate_lane, self._with_erasures = locator_for(self._lane), SymbolDecoder(self._lane)
        self._word_of = words.LinearMap(self._lane.check_patterns, self._lane.n)
        self._bus_order = np.argsort(np.concatenate(self._burst.lane_positions))

    def __call__(self, received: Words, syndromes: Words, erased: Words | None = None) -> tuple[Words, Flags]:
        """`erased` has the bits of the dead devices set."""
        code, burst, lane = self._code, self._burst, self._lane
        own = words.from_bytes(words.to_bytes(syndromes, code.r).reshape(-1, burst.check_units), lane.r)
        if erased is None:
            marked = np.zeros((1, burst.units), bool)
            errors, found = self._locate_lane(self._word_of(own), own)
        else:
            bits = words.to_bits(erased, code.n)[:, burst.lane_positions[0]]
            marked = bits[:, ::SYMBOL_BITS] == 1
            marks = words.from_bits(bits).repeat(burst.lanes, axis=0)
            errors, found = self._with_erasures(self._word_of(own), own, marks)
        symbols = words.to_bytes(errors, lane.n).reshape(-1, burst.lanes, burst.units)
        allowed = np.clip((burst.check_units - marked.sum(axis=1)) // 2, 0, burst.corrects)
        agree = (symbols.any(axis=1) & ~marked).sum(axis=1) <= allowed
        found = found.reshape(-1, burst.lanes).all(axis=1) & agree
        bits = np.unpackbits(symbols.reshape(-1, code.n // 8) * found[:, None], axis=1, bitorder="little")
        return words.from_bits(bits.take(self._bus_order, axis=1)), found


def faulty_devices(code: LinearCode, errors: Words) -> Words:
    """A bit for each device in which the error has a one."""
    burst = code.structure.as_a(Burst)
    bits = words.to_bits(errors, code.n).reshape(-1, burst.beats, burst.devices * burst.pins)
    return words.from_bits(bits.max(axis=1).reshape(-1, burst.devices, burst.pins).max(axis=2))
