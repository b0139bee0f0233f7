"""The error patterns that a design promises to correct or flag: all of them, or a sample of each kind."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, product
from math import comb
from random import Random
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.burst import Burst
from hdlgen.codes.erasures import ErasureInput
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import bursts


class _Kind(NamedTuple):
    size: int
    """No fewer than there are."""
    every: Callable[[], Iterable[int]]
    draw: Callable[[], int]


def promised_errors(code: LinearCode, detecting: bool, most: int, random: Random) -> tuple[list[int], bool]:
    """The patterns, and whether they are all. Small kinds come whole, and the others share what is left."""
    kinds = sorted(_kinds(code, detecting, random), key=lambda kind: kind.size)
    whole = sum(kind.size for kind in kinds) <= most
    errors: dict[int, None] = {}
    for done, kind in enumerate(kinds):
        share = max(1, (most - len(errors)) // (len(kinds) - done))
        chosen = kind.every() if whole or kind.size <= share else (kind.draw() for _ in range(share))
        errors |= dict.fromkeys(chosen)
    return list(errors), whole


def erasures_with_errors(
    code: LinearCode, port: ErasureInput, count: int, random: Random
) -> Iterator[tuple[int, int]]:
    """An error and a value of the port. Some are beyond the promise, which only the model knows."""
    parts = [list(gf2.ones(mask)) for mask in port.masks]
    for _ in range(count):
        erased = random.randint(1, min(len(parts), max(1, code.r // len(parts[0]))))
        wrong = random.randint(0, min(len(parts) - erased, max(0, code.r // len(parts[0]) - erased) // 2))
        chosen = random.sample(range(len(parts)), erased + wrong)
        error = sum(gf2.scatter(random.getrandbits(len(parts[part])), parts[part]) for part in chosen)
        yield error, gf2.mask(chosen[:erased])


def _kinds(code: LinearCode, detecting: bool, random: Random) -> Iterator[_Kind]:
    promise, n = code.promise, code.n
    for weight in range(1, min(n, code.d - 1 if detecting else promise.detects) + 1):
        yield _in_units([[bit] for bit in range(n)], weight, random)
    if span := promise.burst:

        def burst() -> int:
            return ((random.getrandbits(span) | 1) << random.randrange(n)) % (1 << n)

        yield _Kind(n << span - 1, lambda: bursts(n, span), burst)
    if isinstance(code.structure, Burst):
        for count in range(1, code.structure.detects_beside(0) + 1):
            yield _in_units(code.structure.unit_positions, count, random)
    elif width := promise.symbol_bits:
        symbols = [range(low, min(low + width, n)) for low in range(0, n, width)]
        for count in range(1, min(len(symbols), max(promise.corrects_symbol, promise.detects_symbols)) + 1):
            yield _in_units(symbols, count, random)


def _in_units(units: Sequence[Sequence[int]], count: int, random: Random) -> _Kind:
    """Errors in exactly so many of these groups of bits."""

    def every() -> Iterator[int]:
        values = [gf2.span([1 << bit for bit in unit])[1:] for unit in units]
        return (sum(each) for chosen in combinations(values, count) for each in product(*chosen))

    def draw() -> int:
        chosen = random.sample(units, count)
        return sum(gf2.scatter(random.randrange(1, 1 << len(unit)), unit) for unit in chosen)

    return _Kind(comb(len(units), count) * ((1 << len(units[0])) - 1) ** count, every, draw)
