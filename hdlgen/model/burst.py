"""Decoding a DRAM burst: each lane by its own model, and then a count of the units that were changed."""

from collections.abc import Callable

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import Flags, Words
from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.model.composite import Locator


def burst_locator(code: LinearCode, locator_for: Callable[[LinearCode], Locator]) -> Locator:
    burst, lane = code.structure.as_a(Burst), code.parts[0]
    locate_lane = locator_for(lane)
    word_of = words.LinearMap(lane.check_patterns, lane.n)
    bus_order = np.argsort(np.concatenate(burst.lane_positions))

    def locate(received: Words, syndromes: Words) -> tuple[Words, Flags]:
        own = words.from_bytes(words.to_bytes(syndromes, code.r).reshape(-1, burst.check_units), lane.r)
        errors, found = locate_lane(word_of(own), own)
        symbols = words.to_bytes(errors, lane.n).reshape(-1, burst.lanes, burst.units)
        found = found.reshape(-1, burst.lanes).all(axis=1) & (
            symbols.any(axis=1).sum(axis=1) <= burst.corrects
        )
        bits = np.unpackbits(symbols.reshape(-1, code.n // 8) * found[:, None], axis=1, bitorder="little")
        return words.from_bits(bits.take(bus_order, axis=1)), found

    return locate


def faulty_devices(code: LinearCode, errors: Words) -> Words:
    """A bit for each device in which the error has a one."""
    burst = code.structure.as_a(Burst)
    bits = words.to_bits(errors, code.n).reshape(-1, burst.beats, burst.devices * burst.pins)
    return words.from_bits(bits.any(axis=1).reshape(-1, burst.devices, burst.pins).any(axis=2))
