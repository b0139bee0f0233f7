"""The input words that a simulation applies, in groups that say how much they cover."""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from math import comb
from random import Random

from hdlgen.algebra import gf2, words
from hdlgen.algebra.gf2 import split_fields
from hdlgen.algebra.words import Words
from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import bursts, patterns_of_weight, symbol_errors
from hdlgen.design.model import Model
from hdlgen.design.ports import word_ports
from hdlgen.model.stimulus import Coverage, Stimulus
from hdlgen.verify.simulation.burst_stimuli import burst_errors, dead_groups
from hdlgen.verify.simulation.erasure_stimuli import erasure_groups
from hdlgen.verify.simulation.width_stimuli import width_groups

MOST_EXHAUSTIVE = 110_000
"""Error patterns within the promise are all applied while there are at most this many."""

_SAMPLES_WITHIN_PROMISE = 10_000
_HEAVIER_WEIGHTS = 4
_MOST_BITS_EXHAUSTED = 12


def stimuli(model: Model, role: str, seed: int) -> Iterator[Stimulus]:
    """Each has a value for every input of the module but those that control a pipeline."""
    if companion := model.design.companions.get(role):
        yield from companion.stimuli(model.design, seed)
        return
    random = Random(seed)
    widths = {port.name: port.width for port in word_ports(model.design, role) if port.is_input}
    if model.design.codec.nested:
        for label, inputs, possible in width_groups(model.design, role, random):
            yield Stimulus(Coverage(label, len(inputs["width_i"]), possible), inputs)
    if role == "encoder":
        total = sum(widths.values())
        yield _side_by_side(widths, "one-hot input words", list(patterns_of_weight(total, 1)), total)
    else:
        yield from _decoder_stimuli(model, random)
    yield _any_words(widths, random)


def _decoder_stimuli(model: Model, random: Random) -> Iterator[Stimulus]:
    code, codec = model.design.code, model.design.codec
    for label, patterns, possible in _error_groups(model, random):
        inputs = _on_codewords(model, patterns, random)
        yield Stimulus(Coverage(label, len(patterns), possible), inputs)
        if codec.detect_only_input:
            detecting = inputs | {"detect_only_i": inputs["detect_only_i"] + 1}
            yield Stimulus(Coverage(f"{label}, only detecting", len(patterns), possible), detecting)
    if port := code.erasure_input:
        groups = (
            dead_groups(code.structure, random)
            if isinstance(code.structure, Burst)
            else erasure_groups(port, code.d - 1, random)
        )
        for label, patterns, marks in groups:
            inputs = _on_codewords(model, patterns, random) | {port.name: words.from_ints(marks, port.width)}
            yield Stimulus(Coverage(label, len(patterns)), inputs)
    if codec.address_bits:
        inputs = _on_codewords(model, [0] * codec.address_bits, random)
        inputs["addr_i"] = inputs["addr_i"] ^ words.from_ints(patterns_of_weight(codec.address_bits, 1), 64)
        yield Stimulus(Coverage("wrong address bits", codec.address_bits, codec.address_bits), inputs)
    if codec.poison:
        count = _samples(code.n)
        yield Stimulus(
            Coverage("poisoned words", count),
            _on_codewords(model, [model.design.marks.poison] * count, random),
        )


def _error_groups(model: Model, random: Random) -> Iterator[tuple[str, list[int], int | None]]:
    code = model.design.code
    yield "words without error", [0] * _samples(code.n), None
    detecting = model.design.codec.detect_only or model.design.codec.detect_only_input
    limit, budget = code.d - 1 if detecting else code.promise.detects, MOST_EXHAUSTIVE
    for weight in range(1, min(code.n, limit + _HEAVIER_WEIGHTS) + 1):
        possible = comb(code.n, weight)
        wanted = _SAMPLES_WITHIN_PROMISE // max(1, limit) if weight <= limit else _samples(code.n) // 2
        if possible <= max(wanted, budget if weight <= limit else 0):
            patterns = list(patterns_of_weight(code.n, weight))
            budget -= possible
        else:
            patterns = _distinct_patterns(code.n, weight, wanted, random)
        yield f"{weight}-bit errors", patterns, possible
    yield from _cluster_groups(code, random)
    if isinstance(code.structure, Burst):
        yield from burst_errors(code.structure, random)
    if code.r <= _MOST_BITS_EXHAUSTED:
        yield "syndromes", [code.check_pattern(syndrome) for syndrome in range(1 << code.r)], 1 << code.r


def _cluster_groups(code: LinearCode, random: Random) -> Iterator[tuple[str, list[int], int | None]]:
    promise, n, width = code.promise, code.n, code.promise.symbol_bits

    def group(label: str, every: Iterator[int], one: Callable[[], int]) -> tuple[str, list[int], int | None]:
        patterns = list(islice(every, MOST_EXHAUSTIVE + 1))
        if len(patterns) <= MOST_EXHAUSTIVE:
            return label, patterns, len(patterns)
        return label, [one() % (1 << n) for _ in range(_SAMPLES_WITHIN_PROMISE // 2)], None

    def in_symbols(count: int) -> int:
        starts = random.sample(range(0, n, width), count)
        return sum(random.randrange(1, 1 << width) << start for start in starts)

    def burst() -> int:
        return (random.getrandbits(promise.burst) | 1) << random.randrange(n)

    if promise.burst:
        yield group(f"bursts of up to {promise.burst} bits", bursts(n, promise.burst), burst)
    if promise.detects_symbols:
        yield group("errors in one symbol", symbol_errors(n, width), lambda: in_symbols(1))
    if promise.detects_symbols > 1:
        singles = list(islice(symbol_errors(n, width), MOST_EXHAUSTIVE))
        pairs = (a | b for b in singles for a in singles[: (b.bit_length() - 1) // width * (2**width - 1)])
        yield group("errors in two symbols", pairs, lambda: in_symbols(2))
    for count in range(3, min(promise.detects_symbols + 1, n // width) + 1 if promise.detects_symbols else 0):
        yield f"errors in {count} symbols", [in_symbols(count) % (1 << n) for _ in range(_samples(n))], None


def _distinct_patterns(length: int, weight: int, count: int, random: Random) -> list[int]:
    patterns: set[int] = set()
    while len(patterns) < count:
        patterns.add(gf2.mask(random.sample(range(length), weight)))
    return sorted(patterns)


def _on_codewords(model: Model, patterns: list[int], random: Random) -> dict[str, Words]:
    """A new codeword switches half of the gates, so wide designs keep each for a while."""
    code, codec = model.design.code, model.design.codec
    run = 1 + code.k**2 // 16_384 if any(patterns) else 1

    def draw(width: int) -> Words:
        values = [random.getrandbits(width) for _ in range(len(patterns) // run + 1)]
        return words.from_ints(values, width).repeat(run, axis=0)[: len(patterns)]

    inputs = {"addr_i": draw(codec.address_bits)} if codec.address_bits else {}
    if codec.detect_only_input:
        inputs["detect_only_i"] = words.zeros(len(patterns), 1)
    if port := code.erasure_input:
        inputs[port.name] = words.zeros(len(patterns), port.width)
    if codec.nested:
        inputs["width_i"] = words.from_ints([code.k] * len(patterns), code.k)
    stored = model.encode_words(draw(code.k), inputs.get("addr_i"))
    return {"code_i": stored ^ words.from_ints(patterns, code.n), **inputs}


def _any_words(widths: Mapping[str, int], random: Random) -> Stimulus:
    total = sum(widths.values())
    if total <= _MOST_BITS_EXHAUSTED:
        return _side_by_side(widths, "input words", list(range(1 << total)), 1 << total)
    values = [0, (1 << total) - 1, *(random.getrandbits(total) for _ in range(2 * _samples(total) - 2))]
    return _side_by_side(widths, "random words, with all zeros and all ones", values, None)


def _samples(width: int) -> int:
    return min(1000, 150_000 // width)


def _side_by_side(widths: Mapping[str, int], label: str, values: list[int], possible: int | None) -> Stimulus:
    inputs = {
        port: words.from_ints(each, widths[port]) for port, each in split_fields(values, widths).items()
    }
    return Stimulus(Coverage(label, len(values), possible), inputs)
