"""A decoder that corrects any error in a few regions of the word, and flags every other syndrome."""

from dataclasses import dataclass

from hdlgen.algebra import gf2
from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.model.rules import CodecOptions


@dataclass(frozen=True)
class Regions:
    masks: tuple[int, ...]
    """Of the bits, symbols, pins or devices, which share the word among them."""
    corrected: int
    detected: int
    """An error in up to this many regions is corrected or flagged."""


def corrected_regions(code: LinearCode, codec: CodecOptions) -> Regions | None:
    """None if the decoder follows another rule."""
    promise = code.promise
    if codec.detect_only:
        return Regions(_runs(code.n, 1), 0, code.d - 1)
    if isinstance(burst := code.structure, Burst):
        return Regions(tuple(map(gf2.mask, burst.unit_positions)), burst.corrects, burst.detects_beside(0))
    if (
        codec.flags != "exact"
        or code.parts
        or promise.burst
        or promise.corrects > promise.corrects_symbol > 0
    ):
        return None
    if symbols := int(promise.corrects_symbol):
        return Regions(_runs(code.n, promise.symbol_bits), symbols, max(symbols, promise.detects_symbols))
    return Regions(_runs(code.n, 1), promise.corrects, promise.detects)


def _runs(length: int, bits: int) -> tuple[int, ...]:
    return tuple((1 << min(bits, length - start)) - 1 << start for start in range(0, length, bits))
