"""The errors that faults make in an access, listed or drawn, and what the decoders make of them."""

from collections.abc import Sequence
from itertools import combinations, product

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import gf2, words
from hdlgen.algebra.chance import Chance
from hdlgen.algebra.words import Flags, Words
from hdlgen.analysis import patterns
from hdlgen.analysis.faults.access import Access, Spots
from hdlgen.codes.linear import LinearCode
from hdlgen.model.codec import Model
from hdlgen.model.rules import Codec, CodecOptions

CORRECTED, FLAGGED, SILENT = range(3)

Verdicts = NDArray[np.int64]


class Decoder:
    """The reference model, on errors in place of words."""

    def __init__(self, code: LinearCode, codec: CodecOptions) -> None:
        rule = CodecOptions(flags=codec.flags, detect_only=codec.detect_only)
        self._model = Model(Codec(code.family, code, codec=rule))

    def __call__(self, errors: Words) -> Verdicts:
        verdicts, struck = np.full(len(errors), CORRECTED), words.nonzero(errors)
        if struck.any():
            result = self._model.decode_words(errors[struck])
            verdicts[struck] = np.where(result.uncorrectable, FLAGGED, SILENT * words.nonzero(result.data))
        return verdicts


def judge(access: Access, decoder: Decoder, errors: Words) -> Verdicts:
    limbs = access.stride // 64
    each = decoder(errors[:, : access.copies * limbs].reshape(-1, limbs)).reshape(-1, access.copies)
    worst: Verdicts = each.max(axis=1)
    return worst if access.read_apart else np.where((each == FLAGGED).any(axis=1), FLAGGED, worst)


def placements(spots: Spots) -> list[tuple[int, ...]]:
    """Each as the masks of the spots that it takes."""
    masks = [[gf2.mask(spot) for spot in group] for group in spots.cells.tolist()]
    return [each for groups in combinations(masks, spots.picks) for each in product(*groups)]


def listed(access: Access, faults: Sequence[Spots]) -> Words:
    """Every error that these faults can make together, each as often as it can come about."""
    errors = words.zeros(1, access.positions)
    for spots in faults:
        own = [
            sum(parts)
            for masks in placements(spots)
            for parts in product(*([mask] if spots.solid else subsets(mask)[1:] for mask in masks))
        ]
        errors = (errors[:, None] ^ words.from_ints(own, access.positions)).reshape(-1, errors.shape[1])
    return errors


def subsets(mask: int) -> list[int]:
    return gf2.span([1 << position for position in gf2.ones(mask)])


def drawn(access: Access, faults: Sequence[Spots], count: int, chance: Chance) -> Words:
    errors, rows = words.zeros(count, access.positions), np.arange(count)
    for spots in faults:
        groups, choices, size = spots.cells.shape
        for group in patterns.random_of_weight(groups, spots.picks, count, chance).T:
            cells = spots.cells[group, chance.draw(count) % choices]
            wrong = np.ones(cells.shape, bool) if spots.solid or size == 1 else _some(count, size, chance)
            for positions, flips in zip(cells.T, wrong.T, strict=True):
                errors[rows, positions >> 6] ^= flips.astype(np.uint64) << (positions & 63).astype(np.uint64)
    return errors


def _some(count: int, size: int, chance: Chance) -> Flags:
    """Random rows of bits, none of them all zero."""
    octets = chance.draw(count * -(-size // 8)).astype(np.uint8).reshape(count, -1)
    bits: Flags = np.unpackbits(octets, axis=1, count=size).astype(bool)
    if (empty := ~bits.any(axis=1)).any():
        bits[empty] = _some(int(empty.sum()), size, chance)
    return bits
