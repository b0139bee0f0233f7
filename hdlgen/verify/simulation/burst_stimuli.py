"""Errors that follow the devices and pins of a DRAM burst."""

from collections.abc import Iterator, Sequence
from random import Random

from hdlgen.algebra import gf2
from hdlgen.codes.burst import SYMBOL_BITS, Burst

_SAMPLES = 600
_BEYOND_PROMISE = 2


def burst_errors(burst: Burst, random: Random) -> Iterator[tuple[str, list[int], None]]:
    for count in range(1, min(burst.units, burst.corrects + _BEYOND_PROMISE) + 1):
        chosen = (random.sample(range(burst.units), count) for _ in range(_SAMPLES))
        yield f"faults of {burst.in_words(count)}", [fault(burst, each, random) for each in chosen], None
    if (step := burst.units_per_device) > 1:
        starts = (index * step % burst.units for index in range(_SAMPLES))
        yield "faults of 1 device", [fault(burst, range(low, low + step), random) for low in starts], None


def dead_groups(burst: Burst, random: Random) -> Iterator[tuple[str, list[int], list[int]]]:
    """A label, the errors and the values of `dead_i`: each mix that is promised, and the first beyond."""

    def draw(dead: int, wrong: int, turn: int) -> tuple[int, int]:
        """Each device has its turn, and one erased unit in four holds the right value."""
        first = turn % burst.devices
        erased = [first, *random.sample(gf2.others([first], burst.devices), dead - 1)]
        inside = [unit for unit in range(burst.units) if unit // burst.units_per_device in erased]
        others = gf2.others(inside, burst.units)
        bad = [unit for unit in inside if random.randrange(4)] + random.sample(
            others, min(wrong, len(others))
        )
        return fault(burst, bad, random), gf2.mask(erased)

    for dead in sorted({*range(1, burst.most_dead + 2), burst.devices}):
        for wrong in range(max(burst.corrects_beside(dead), -1) + 2):
            errors, marks = zip(*(draw(dead, wrong, turn) for turn in range(_SAMPLES // 3)), strict=True)
            yield f"{dead} marked in dead_i, and faults of {burst.in_words(wrong)} more", [*errors], [*marks]
    marks = tuple(random.getrandbits(burst.devices) for _ in range(_SAMPLES // 6))
    yield "words without error, marked in dead_i", [0] * len(marks), [*marks]


def fault(burst: Burst, units: Sequence[int], random: Random) -> int:
    """An error in each of the units. Half are in one lane alone, so that lanes often name different units."""

    def within(unit: int) -> int:
        positions = burst.unit_positions[unit]
        if random.getrandbits(1):
            positions = positions[SYMBOL_BITS * random.randrange(burst.lanes) :][:SYMBOL_BITS]
        return gf2.scatter(random.randrange(1, 1 << len(positions)), positions)

    return sum(map(within, units))
