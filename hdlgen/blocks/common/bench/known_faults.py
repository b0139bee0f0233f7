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

    Two faults are read where one is named, or the wrong one is, so that the input makes a difference.
    """
    code = design.code
    if design.named_devices:
        burst = code.structure.as_a(Burst)
        for positions in burst.unit_positions[:: burst.units_per_device]:
            yield 0, _noise(gf2.mask(positions), random)
    masks = code.erasure_input.masks if code.erasure_input else []
    for bit, mask in enumerate(masks):
        other = (bit + random.randrange(1, len(masks))) % len(masks)
        yield 1 << bit, _noise(mask, random)
        yield 1 << bit | random.getrandbits(1) << other, _noise(mask, random) | _noise(masks[other], random)


def _noise(mask: int, random: Random) -> int:
    return random.getrandbits(mask.bit_length()) & mask or mask
