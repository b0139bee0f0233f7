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


def fault(burst: Burst, units: Sequence[int], random: Random) -> int:
    """An error in each of the units. Half are in one lane alone, so that lanes often name different units."""

    def within(unit: int) -> int:
        positions = burst.unit_positions[unit]
        if random.getrandbits(1):
            positions = positions[SYMBOL_BITS * random.randrange(burst.lanes) :][:SYMBOL_BITS]
        return gf2.scatter(random.randrange(1, 1 << len(positions)), positions)

    return sum(map(within, units))
