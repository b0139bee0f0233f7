"""The parts of a stored word that can be written apart, and the byte enables that select them."""

from typing import NamedTuple

from hdlgen.codes.linear import LinearCode


class Granule(NamedTuple):
    enables: range
    """Its data's bytes."""
    stored: tuple[int, ...]
    """Its bits of the codeword."""


def byte_count(code: LinearCode) -> int:
    return -(-code.k // 8)


def granules(code: LinearCode) -> list[Granule]:
    """Without `--granule`, the whole word is the only one."""
    if not code.granules:
        return [Granule(range(byte_count(code)), tuple(range(code.n)))]
    found, low = [], 0
    for lane, positions in zip(code.lanes, code.lane_positions, strict=True):
        found.append(Granule(range(low // 8, (low + lane.k + 7) // 8), tuple(positions)))
        low += lane.k
    return found


def needs_merging(code: LinearCode) -> bool:
    """Whether byte enables can select a part of a granule."""
    return any(len(granule.enables) > 1 for granule in granules(code))
