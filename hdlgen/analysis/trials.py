"""What a design's decoder makes of given errors. An error is its few positions, so long words are quick."""

from collections import Counter
from functools import cached_property

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Flags
from hdlgen.analysis.patterns import Patterns
from hdlgen.codes.linear import LinearCode
from hdlgen.model.composite import Locator
from hdlgen.model.locators import locator_for
from hdlgen.model.rules import CodecOptions

BATCH = 1 << 14

_MOST_LISTED = 1 << 21
_MOST_DECODED_BITS = 1 << 26


class Trials:
    def __init__(self, code: LinearCode, codec: CodecOptions) -> None:
        self._code, self._codec = code, codec
        lanes = code.lanes
        distinct = {lane: Trials(lane, codec) for lane in dict.fromkeys(lanes)}
        self._lanes: list[Trials] = [distinct[lane] for lane in lanes]

    @property
    def most_listed(self) -> int:
        """The patterns of one kind that can be tried in a few seconds."""
        if self._lanes:
            return min(lane.most_listed for lane in self._lanes)
        bit_by_bit = not (self._code.structure.full_width.modelled_by_table or self._codec.detect_only)
        return min(_MOST_LISTED, _MOST_DECODED_BITS // self._code.n) if bit_by_bit else _MOST_LISTED

    def count(self, patterns: Patterns) -> Counter[str]:
        counts: Counter[str] = Counter()
        for start in range(0, len(patterns), BATCH):
            seen, flagged, wrong = self._decode(patterns[start : start + BATCH])
            counts.update(
                corrected=int((~flagged & ~wrong).sum()),
                flagged=int(flagged.sum()),
                miscorrected=int((seen & ~flagged & wrong).sum()),
                unseen=int((~seen).sum()),
            )
        return counts

    def _decode(self, patterns: Patterns) -> Flags:
        """Three rows: the syndrome is not zero, the word is called uncorrectable, the data is wrong."""
        code = self._code
        if self._lanes:
            result = np.zeros((3, len(patterns)), bool)
            owners, places = self._homes[:, patterns]
            for index in np.unique(owners[owners >= 0]).tolist():
                own = owners == index
                hit = own.any(axis=1)
                inside = np.where(own[hit], places[hit], code.parts[index].n)
                result[:, hit] |= self._lanes[index]._decode(inside)
            return result
        received, syndromes = words.zeros(len(patterns), code.n), words.zeros(len(patterns), code.r)
        for positions in patterns.T:
            syndromes ^= self._columns[positions]
            bits = (positions < code.n).astype(np.uint64) << (positions % 64).astype(np.uint64)
            received[np.arange(len(patterns)), positions % code.n // 64] ^= bits
        seen = words.nonzero(syndromes)
        if self._codec.detect_only:
            error, found = np.zeros_like(received), np.zeros_like(seen)
        else:
            error, found = self._locate(received, syndromes)
        if self._codec.flags == "parity":
            found = words.weights(received) % 2 == 1
        return np.array([seen, seen & ~found, words.nonzero((received ^ error) & self._data_mask)])

    @cached_property
    def _homes(self) -> Patterns:
        """Two rows: each bit's lane, and its place there. Position n stands for no bit, in no lane."""
        homes = np.full((2, self._code.n + 1), -1)
        for lane, positions in enumerate(self._code.lane_positions):
            homes[0, list(positions)], homes[1, list(positions)] = lane, range(len(positions))
        return homes

    @cached_property
    def _columns(self) -> words.Words:
        return words.from_ints([*self._code.columns, 0], self._code.r)

    @cached_property
    def _data_mask(self) -> words.Words:
        return words.from_ints([gf2.mask(self._code.data_positions)], self._code.n)

    @cached_property
    def _locate(self) -> Locator:
        return locator_for(self._code)
