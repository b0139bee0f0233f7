"""Choosing the constants for inversion, address and poison.

They decide stored bits, so, like a matrix, the choice must never change.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from hashlib import shake_128
from itertools import compress, cycle, islice

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Flags, LinearMap
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.nested import subcode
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
    return _completed(
        code, codec, replace(known, invert=_fixed_constant(code, codec, known.invert)), code.family
    )


def erased_data(code: LinearCode, constant: int) -> int:
    """What the all-one word holds, if it is clean."""
    return gf2.apply(code.data_rows, constant ^ (1 << code.n) - 1)


def _erased_constant(code: LinearCode, codec: CodecOptions) -> int:
    """Data of all ones is stored as all ones. With --nested only zero is the same data at every width."""
    data = 0 if codec.nested else (1 << code.k) - 1
    return gf2.combine(code.g_rows, data) ^ (1 << code.n) - 1


def _fixed_constant(code: LinearCode, codec: CodecOptions, known: int) -> int:
    """The constant, as far as it needs no search."""
    given = codec.given_constant
    if given is not None and given >> code.n:
        raise InputError(
            f"--invert-mask has {given.bit_length()} bits, and a codeword only {code.n}; shorten it"
        )
    if given is None and not known:
        return _erased_constant(code, codec) if codec.erased_valid else 0
    constant = known if given is None else given
    checks = (subcode(code, 1) if codec.nested else code).h_rows
    if codec.erased_valid and gf2.apply(checks, constant ^ (1 << code.n) - 1):
        promise = "make the all-one word clean" + " at every width" * codec.nested
        raise _broken_by_constant(codec, "--erased-valid", promise)
    return constant


def _broken_by_constant(codec: CodecOptions, option: str, promise: str) -> InputError:
    if codec.invert_mask is None:
        return InputError(f"this design's constant does not {promise}; leave out {option}")
    return InputError(
        f"this --invert-mask does not {promise}; leave out {option}, or the mask so that hdlgen chooses one"
    )


def _completed(code: LinearCode, codec: CodecOptions, known: Marks, family: str) -> Marks:
    """`family` is for messages."""
    if not (codec.invert or codec.address_bits or codec.poison):
        return Marks(known.invert)
    if code.granules:
        return _in_each_granule(code, codec, known)
    search = _search_in(code, family)
    given = codec.invert_mask is not None
    invert = known.invert or (search.inversion(codec.address_bits) if codec.invert and not given else 0)
    stuck = search.stuck_syndromes(invert) if codec.invert else ()
    if codec.invert and not search.flagged(stuck).all():
        raise _broken_by_constant(codec, "--invert", "flag both stuck words")
    if codec.flags == "parity" and codec.invert and code.n % 2:
        raise InputError(
            f"with --flags parity no constant flags both stuck words, as one of them has an odd syndrome "
            f"at length {code.n}; use --flags exact"
        )
    if codec.flags == "parity" and codec.invert and given and invert.bit_count() % 2:
        raise _broken_by_constant(codec, "--invert", "flag the stuck words with --flags parity, as it is odd")
    address = known.address or search.address_patterns(codec.address_bits, stuck)
    return Marks(invert, address, (known.poison or search.poison) if codec.poison else 0)


def _in_each_granule(code: LinearCode, codec: CodecOptions, known: Marks) -> Marks:
    """A granule can be written alone, so each has the marks that it would have as a word."""

    @cache
    def marks_of(granule: LinearCode, own: Marks) -> Marks:
        try:
            return _completed(granule, codec, own, code.family)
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


@lru_cache(maxsize=2)
def _search_in(code: LinearCode, family: str) -> "_Search":
    """Designs that differ in other options share a code, and need not search it again."""
    return _Search(code, family)


class _Search:
    def __init__(self, code: LinearCode, family: str) -> None:
        self._code, self._family, self._locate = code, family, locator_for(code)
        self.inversion, self._address_basis = cache(self._find_inversion), cache(self._find_address_basis)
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

    def stuck_syndromes(self, invert: int) -> tuple[int, ...]:
        return tuple(gf2.apply(self._code.h_rows, invert ^ word) for word in (0, (1 << self._code.n) - 1))

    def _find_inversion(self, address_bits: int) -> int:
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

    def address_patterns(self, count: int, stuck: tuple[int, ...]) -> tuple[int, ...]:
        basis = self._address_basis(count, stuck)
        if count and not basis:
            raise self._impossible("--address-bits", "spare syndrome to flag a wrong address with")
        sums = sorted(set(gf2.span(basis)) - {0, *basis}, key=_lightness)
        return tuple(map(self._code.check_pattern, islice(cycle(basis + sums), count)))

    def _find_address_basis(self, count: int, stuck: tuple[int, ...]) -> list[int]:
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

    @cached_property
    def poison(self) -> int:
        """The syndrome that the fewest single upsets turn into one that is not flagged."""
        columns = self._code.columns
        candidates = self._keeping_the_data()[: max(1, _POISON_TRIALS // len(columns))]
        if not candidates:
            raise self._impossible("--poison", "uncorrectable word")
        kept = self.flagged(candidate ^ column for candidate in candidates for column in columns)
        return self._code.check_pattern(candidates[int(kept.reshape(len(candidates), -1).sum(1).argmax())])

    def _keeping_the_data(self) -> list[int]:
        """Flagged syndromes that leave `data_o` alone, lightest first. Half of a bit's checks win no vote."""
        code = self._code
        if not code.voted_positions:
            return self._candidates
        deciding = 0
        for position in code.voted_positions:
            checks = list(gf2.ones(code.columns[position]))
            deciding |= gf2.mask(checks[len(checks) // 2 :])
        ordered = sorted({syndrome & ~deciding for syndrome in self._draws()}, key=_lightness)
        return list(compress(ordered, self.flagged(ordered)))

    def _draws(self) -> set[int]:
        bits = self._code.r
        if bits <= _CANDIDATE_BITS:
            return set(range(1 << bits))
        draws = (shake_128(b"%d" % index).digest(bits // 8 + 1) for index in range(1 << _CANDIDATE_BITS))
        return {int.from_bytes(draw, "little") % (1 << bits) for draw in draws}

    @cached_property
    def _candidates(self) -> list[int]:
        """Flagged syndromes, lightest first. For SEC-DED only even ones, which parity flags see too."""
        code, pool = self._code, self._draws()
        if code.r > _CANDIDATE_BITS:
            pool.update(islice(patterns_of_weight(code.r, 2), 1 << _CANDIDATE_BITS))
        odd_mask = (code.parity_mask or 0) if code.flips_one_bit else 0
        ordered = sorted((s for s in pool if not (s & odd_mask).bit_count() % 2), key=_lightness)
        return list(compress(ordered, self.flagged(ordered)))

    def _impossible(self, option: str, what: str) -> InputError:
        code = self._code
        return InputError(
            f"the ({code.n},{code.k}) {self._family} code has no {what}; "
            f"leave out {option}, or use a code with more check bits"
        )


def _lightness(syndrome: int) -> tuple[int, int]:
    return syndrome.bit_count(), syndrome
