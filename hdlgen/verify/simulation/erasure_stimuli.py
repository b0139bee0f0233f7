"""Error patterns with the erasures that go with them: each mix that is promised, and the first beyond."""

from collections.abc import Iterator
from random import Random

from hdlgen.algebra import gf2
from hdlgen.codes.erasures import ErasureInput

_SAMPLES = 150


def erasure_groups(
    port: ErasureInput, checks: int, random: Random
) -> Iterator[tuple[str, list[int], list[int]]]:
    """A label, the errors and the values of the port, for a code that can make up for `checks` erasures."""
    parts = [list(gf2.ones(mask)) for mask in port.masks]

    def spoilt(part: int) -> int:
        return gf2.scatter(random.randrange(1, 1 << len(parts[part])), parts[part])

    def draw(erased: int, wrong: int, turn: int) -> tuple[int, int]:
        """Each part has its turn, and one erased part in four holds the right value."""
        first = turn % len(parts)
        chosen = [first, *random.sample(gf2.others([first], len(parts)), erased + wrong - 1)]
        bad = [part for part in chosen[:erased] if random.randrange(4)] + chosen[erased:]
        return sum(map(spoilt, bad)), gf2.mask(chosen[:erased])

    for erased in sorted({*range(1, min(checks + 1, len(parts)) + 1), len(parts)}):
        for wrong in range(min(max(checks - erased, -2) // 2 + 1, len(parts) - erased) + 1):
            drawn = [draw(erased, wrong, turn) for turn in range(max(_SAMPLES, len(parts)))]
            label = f"{erased} marked in {port.name} and {wrong} more wrong"
            yield label, [error for error, _ in drawn], [marks for _, marks in drawn]
    marks = [random.getrandbits(len(parts)) >> random.randrange(len(parts)) for _ in range(_SAMPLES)]
    yield f"words without error, marked in {port.name}", [0] * _SAMPLES, marks
