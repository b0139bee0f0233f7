"""The inputs that exercise a nested design at each value of `width_i`."""

from collections.abc import Iterator
from itertools import cycle, islice
from math import comb
from random import Random

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Words
from hdlgen.codes.nested import subcode, width_in_effect
from hdlgen.codes.promise import patterns_of_weight
from hdlgen.design.design import Design

_SAMPLES = 64
"""For each width and each number of errors."""

Group = tuple[str, dict[str, Words], int | None]
"""A label, the inputs, and how many such cases there are."""


def width_groups(design: Design, role: str, random: Random) -> Iterator[Group]:
    k = design.code.k
    values = range(1 << k.bit_length())
    if role == "encoder":
        data = words.from_ints([1 << bit for _ in values for bit in range(k)], k)
        width = words.from_ints(values, k).repeat(k, axis=0)
        yield "one-hot data words at each value of width_i", {"data_i": data, "width_i": width}, len(data)
        return
    for value in values:
        for label, stored, possible in _stored_words(design, width_in_effect(design.code, value), random):
            inputs = {
                "code_i": words.from_ints([word ^ design.invert for word in stored], design.code.n),
                "width_i": words.from_ints([value] * len(stored), k),
            }
            if not design.codec.detect_only_input:
                yield f"width_i = {value}, {label}", inputs, possible
                continue
            for mode, suffix in enumerate(("", ", only detecting")):
                detect_only = {"detect_only_i": words.from_ints([mode] * len(stored), 1)}
                yield f"width_i = {value}, {label}{suffix}", inputs | detect_only, possible


def _stored_words(design: Design, width: int, random: Random) -> Iterator[tuple[str, list[int], int | None]]:
    code = subcode(design.code, width)

    def errors(weights: range) -> list[int]:
        patterns: list[int] = []
        for weight in weights:
            if comb(code.n, weight) <= _SAMPLES:
                patterns += islice(cycle(patterns_of_weight(code.n, weight)), _SAMPLES)
            else:
                patterns += [gf2.mask(random.sample(range(code.n), weight)) for _ in range(_SAMPLES)]
        return patterns

    def on_codewords(patterns: list[int], data_bits: int) -> list[int]:
        return [error ^ gf2.combine(design.code.g_rows, random.getrandbits(data_bits)) for error in patterns]

    heaviest = min(code.n, code.promise.detects + 2)
    yield f"errors of 0 to {heaviest} bits", on_codewords(errors(range(heaviest + 1)), width), None
    if width < design.code.k:
        # Each has a top bit of its own, so that every unused bit is seen to be checked.
        tops = cycle(design.code.g_rows[width:])
        light = on_codewords(errors(range(code.promise.corrects + 1)), width)
        yield "words of a greater width", [word ^ top for word, top in zip(light, tops, strict=False)], None
