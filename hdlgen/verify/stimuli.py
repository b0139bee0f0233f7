"""The input words that a simulation applies, in groups that say how much they cover."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import comb
from random import Random

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Words
from hdlgen.codes.promise import patterns_of_weight
from hdlgen.model.codec import Model

MOST_EXHAUSTIVE = 110_000
"""Error patterns within the promise are all applied while there are at most this many."""

_SAMPLES_WITHIN_PROMISE = 10_000
_HEAVIER_WEIGHTS = 4
_MOST_BITS_EXHAUSTED = 12


@dataclass(frozen=True)
class Coverage:
    label: str
    applied: int
    possible: int | None = None

    def __str__(self) -> str:
        if self.applied == self.possible:
            return f"{self.label}: all {self.applied:,}"
        share = f" of {self.possible:,}" if self.possible and self.possible < 10**15 else ""
        return f"{self.label}: sampled {self.applied:,}{share}"


@dataclass(frozen=True)
class Stimulus:
    coverage: Coverage
    inputs: dict[str, Words]


def stimuli(model: Model, role: str, seed: int) -> Iterator[Stimulus]:
    code, random = model.design.code, Random(seed)
    if role == "encoder":
        yield _stimulus("data_i", code.k, "one-hot data words", list(patterns_of_weight(code.k, 1)), code.k)
        yield _any_words("data_i", code.k, random)
        return
    for label, patterns, possible in _error_groups(model, random):
        yield _stimulus("code_i", code.n, label, _on_codewords(model, patterns, random), possible)
    yield _any_words("code_i", code.n, random)


def _error_groups(model: Model, random: Random) -> Iterator[tuple[str, list[int], int | None]]:
    code = model.design.code
    yield "words without error", [0] * _samples(code.n), None
    limit, budget = code.promise.detects, MOST_EXHAUSTIVE
    for weight in range(1, min(code.n, limit + _HEAVIER_WEIGHTS) + 1):
        possible = comb(code.n, weight)
        wanted = _SAMPLES_WITHIN_PROMISE // limit if weight <= limit else _samples(code.n) // 2
        if possible <= max(wanted, budget if weight <= limit else 0):
            patterns = list(patterns_of_weight(code.n, weight))
            budget -= possible
        else:
            patterns = _distinct_patterns(code.n, weight, wanted, random)
        yield f"{weight}-bit errors", patterns, possible
    if code.r <= _MOST_BITS_EXHAUSTED:
        yield "syndromes", [code.check_pattern(syndrome) for syndrome in range(1 << code.r)], 1 << code.r


def _distinct_patterns(length: int, weight: int, count: int, random: Random) -> list[int]:
    patterns: set[int] = set()
    while len(patterns) < count:
        patterns.add(gf2.mask(random.sample(range(length), weight)))
    return sorted(patterns)


def _on_codewords(model: Model, patterns: list[int], random: Random) -> list[int]:
    """A new codeword switches half of the gates, so wide designs keep each for a while."""
    k = model.design.code.k
    run = 1 + k * k // 16_384 if any(patterns) else 1
    codewords = model.encode([random.getrandbits(k) for _ in range(len(patterns) // run + 1)])
    return [codewords[index // run] ^ pattern for index, pattern in enumerate(patterns)]


def _any_words(port: str, width: int, random: Random) -> Stimulus:
    if width <= _MOST_BITS_EXHAUSTED:
        return _stimulus(port, width, "input words", list(range(1 << width)), 1 << width)
    values = [0, (1 << width) - 1, *(random.getrandbits(width) for _ in range(2 * _samples(width) - 2))]
    return _stimulus(port, width, "random words, with all zeros and all ones", values, None)


def _samples(width: int) -> int:
    return min(1000, 150_000 // width)


def _stimulus(port: str, width: int, label: str, values: list[int], possible: int | None) -> Stimulus:
    return Stimulus(Coverage(label, len(values), possible), {port: words.from_ints(values, width)})
