"""Choosing the constants for inversion, address and poison.

They decide stored bits, so, like a matrix, the choice must never change.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, cached_property
from hashlib import shake_128
from itertools import compress, cycle, islice

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Flags, LinearMap
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import patterns_of_weight
from hdlgen.model.locators import locator_for
from hdlgen.model.rules import CodecOptions, Marks
from hdlgen.support.errors import InputError
from hdlgen.support.progress import track

_CANDIDATE_BITS = 12
_MOST_ADDRESS_DIMENSIONS = 10
_ENOUGH_DIMENSIONS = 4
_INVERSION_TRIALS = 32
_POISON_TRIALS = 1 << 16
_BATCH = 1 << 10
"""Words for one call of the model. Unlike the figures above, it does not affect the result."""


def complete_marks(code: LinearCode, codec: CodecOptions, known: Marks) -> Marks:
    """The marks that the options call for; those that are known already stay."""
    if not (codec.invert or codec.address_bits or codec.poison):
        return Marks(known.invert)
    if code.granules:
        return _in_each_granule(code, codec, known)
    search = _Search(code)
    invert = known.invert or (search.inversion(codec.address_bits) if codec.invert else 0)
    stuck = search.stuck_syndromes(invert) if codec.invert else []
    if codec.invert and not search.flagged(stuck).all():
        raise InputError("this design's constant does not flag both stuck words; leave out --invert")
    if codec.flags == "parity" and codec.invert and code.n % 2:
        raise InputError(
            f"with --flags parity no constant flags both stuck words, as one of them has an odd syndrome "
            f"at length {code.n}; use --flags exact"
        )
    address = known.address or search.address_patterns(codec.address_bits, stuck)
    return Marks(invert, address, (known.poison or search.poison()) if codec.poison else 0)


def _in_each_granule(code: LinearCode, codec: CodecOptions, known: Marks) -> Marks:
    """A granule can be written alone, so each has the marks that it would have as a word."""

    @cache
    def marks_of(granule: LinearCode, own: Marks) -> Marks:
        try:
            return complete_marks(replace(granule, family=code.family), codec, own)
        except InputError as error:
            raise InputError(f"in a granule of {granule.k} data bits, {error}") from None

    invert, address, poison = 0, [0] * codec.address_bits, 0
    for granule, positions in zip(code.granules, code.lane_positions, strict=True):
        own = [gf2.gather(mark, positions) for mark in (known.invert, known.poison, *known.address)]
        marks = marks_of(granule, Marks(own[0], tuple(own[2:]), own[1]))
        invert |= gf2.scatter(marks.invert, positions)
        poison |= gf2.scatter(marks.poison, positions)
        for bit, pattern in enumerate(marks.address):
            address[bit] |= gf2.scatter(pattern, positions)
    return Marks(invert, tuple(address), poison)


class _Search:
    def __init__(self, code: LinearCode) -> None:
        self._code, self._locate = code, locator_for(code)
        self._word_of = LinearMap(code.check_patterns, code.n)

    def flagged(self, syndromes: Iterable[int]) -> Flags:
        """Whether the decoder calls each uncorrectable and changes no bit."""
        every = words.from_ints(syndromes, self._code.r)
        flagged = np.zeros(len(every), bool)
        for start in track(range(0, len(every), _BATCH), "choosing constants"):
            batch = every[start : start + _BATCH]
            error, found = self._locate(self._word_of(batch), batch)
            flagged[start : start + _BATCH] = ~found & ~words.nonzero(error)
        return flagged

    def stuck_syndromes(self, invert: int) -> list[int]:
        return [gf2.apply(self._code.h_rows, invert ^ word) for word in (0, (1 << self._code.n) - 1)]

    def inversion(self, address_bits: int) -> int:
        """Of the lightest constants that will do, the first that leaves the address most room."""
        _, all_ones = self.stuck_syndromes(0)
        fits = np.flatnonzero(self.flagged(syndrome ^ all_ones for syndrome in self._candidates))
        if not len(fits):
            raise self._impossible("--invert", "constant that flags both the all-zero and the all-one word")
        best, most = 0, -1
        for index in fits[:_INVERSION_TRIALS]:
            constant = self._code.check_pattern(self._candidates[index])
            room = len(self._address_basis(address_bits, self.stuck_syndromes(constant)))
            if room > most:
                best, most = constant, room
            if most >= min(address_bits, _ENOUGH_DIMENSIONS):
                break
        return best

    def address_patterns(self, count: int, stuck: Sequence[int]) -> tuple[int, ...]:
        basis = self._address_basis(count, stuck)
        if count and not basis:
            raise self._impossible("--address-bits", "spare syndrome to flag a wrong address with")
        sums = sorted(set(gf2.span(basis)) - {0, *basis}, key=_lightness)
        return tuple(map(self._code.check_pattern, islice(cycle(basis + sums), count)))

    def _address_basis(self, count: int, stuck: Sequence[int]) -> list[int]:
        """Of a space of flagged syndromes, so that no wrong address is ever "corrected".

        The stuck words stay flagged at every address as well. A dependent candidate fails, as zero is
        never flagged.
        """
        basis: list[int] = []
        left = self._candidates if count else []
        for offset in stuck:
            left = list(compress(left, self.flagged(candidate ^ offset for candidate in left)))
        start, step = 0, 1
        while start < len(left) and len(basis) < min(count, _MOST_ADDRESS_DIMENSIONS):
            # The first candidate that fits is taken. A call of the model is dear, so a miss doubles the step.
            members, tried = gf2.span(basis), left[start : start + step]
            sums = [member ^ offset for member in members for offset in (0, *stuck)]
            fits = self.flagged(each ^ s for each in tried for s in sums).reshape(len(tried), -1).all(axis=1)
            if fits.any():
                basis.append(tried[int(fits.argmax())])
                start, step = start + int(fits.argmax()) + 1, 1
            else:
                start, step = start + step, max(1, min(2 * step, _BATCH // len(sums)))
        return basis

    def poison(self) -> int:
        """The syndrome that the fewest single upsets turn into one that is not flagged."""
        columns = self._code.columns
        candidates = self._candidates[: max(1, _POISON_TRIALS // len(columns))]
        if not candidates:
            raise self._impossible("--poison", "uncorrectable word")
        kept = self.flagged(candidate ^ column for candidate in candidates for column in columns)
        return self._code.check_pattern(candidates[int(kept.reshape(len(candidates), -1).sum(1).argmax())])

    @cached_property
    def _candidates(self) -> list[int]:
        """Flagged syndromes, lightest first. For SEC-DED only even ones, which parity flags see too."""
        code = self._code
        if code.r <= _CANDIDATE_BITS:
            pool = set(range(1 << code.r))
        else:
            draws = (
                shake_128(b"%d" % index).digest(code.r // 8 + 1) for index in range(1 << _CANDIDATE_BITS)
            )
            pool = {int.from_bytes(draw, "little") % (1 << code.r) for draw in draws}
            pool.update(islice(patterns_of_weight(code.r, 2), 1 << _CANDIDATE_BITS))
        odd_mask = (code.parity_mask or 0) if code.flips_one_bit else 0
        ordered = sorted((s for s in pool if not (s & odd_mask).bit_count() % 2), key=_lightness)
        return list(compress(ordered, self.flagged(ordered)))

    def _impossible(self, option: str, what: str) -> InputError:
        code = self._code
        return InputError(
            f"the ({code.n},{code.k}) {code.family} code has no {what}; "
            f"leave out {option}, or use a code with more check bits"
        )


def _lightness(syndrome: int) -> tuple[int, int]:
    return syndrome.bit_count(), syndrome
