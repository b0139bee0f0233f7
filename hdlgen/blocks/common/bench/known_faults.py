"""Faults of whole devices and symbols, for a codec that names them or can be told of them."""

from collections.abc import Iterator
from random import Random

from hdlgen.algebra import gf2
from hdlgen.codes.burst import Burst
from hdlgen.design.design import Design

LABEL = "reads of a bad device or an erased symbol"


def has_known_faults(design: Design) -> bool:
    return bool(design.named_devices or design.code.erasure_input)


def known_faults(design: Design, random: Random) -> Iterator[tuple[int, int]]:
    """Values for the input that erases, each with an error. Every device and every bit of it has a turn.

    As many parts as can be are erased and wrong, and then the wrong one is erased, so that each bit matters.
    """
    code, most = design.code, design.code.d - 1
    if design.named_devices:
        burst = code.structure.as_a(Burst)
        most = burst.most_dead
        for positions in burst.unit_positions[:: burst.units_per_device]:
            yield 0, _noise(gf2.mask(positions), random)
    masks = code.erasure_input.masks if code.erasure_input else []
    for bit in range(len(masks)):
        others = random.sample(gf2.others([bit], len(masks)), len(masks) - 1)
        erased = [bit, *others[: most - 1]]
        yield gf2.mask(erased), sum(_noise(masks[each], random) for each in erased)
        yield 1 << bit, _noise(masks[others[0]], random)


def _noise(mask: int, random: Random) -> int:
    return random.getrandbits(mask.bit_length()) & mask or mask
