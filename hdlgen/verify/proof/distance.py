"""A code's distance: found from H or, for a long code, shown to be at least what is stated."""

from math import comb

import numpy as np

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.algebra.gf2 import hex_word
from hdlgen.codes.burst import Burst
from hdlgen.codes.distance import lightest_codeword, minimum_distance
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.structure import PowerSums
from hdlgen.verify.proof.verdict import Claim

_QUICK_DIMENSION = 25
"""Up to this many data bits or check bits, the distance itself is soon found."""
_MOST_SYNDROMES = 30_000_000


def distance_claim(code: LinearCode, subject: str = "distance") -> Claim:
    long = min(code.k, code.r) > _QUICK_DIMENSION
    if long and not code.lanes and (reason := _why_at_least(code, code.d)):
        return _bounded(code, subject, reason)
    distance = minimum_distance(code)
    if distance is None:
        if reason := _why_in_lanes(code):
            return _bounded(code, subject, reason)
        return Claim(subject, "not proved", "the code and its dual are too large to search")
    if distance >= code.d:
        return Claim(subject, "proved", f"the lightest codeword of H has {distance} ones")
    word = lightest_codeword(code)
    example = f", such as 0x{hex_word(word, code.n)}" if word else ""
    return Claim(subject, "refuted", f"{code.d} is claimed, but H has codewords of {distance} ones{example}")


def _bounded(code: LinearCode, subject: str, reason: str) -> Claim:
    return Claim(subject, "proved", f"every codeword of H has {code.d} ones or more, since {reason}")


def _why_in_lanes(code: LinearCode) -> str | None:
    places = code.structure.lane_positions if isinstance(code.structure, Burst) else code.lane_positions
    if not places:
        return None
    lanes = zip(code.parts, places, strict=True)
    rows = {gf2.scatter(row, positions) for lane, positions in lanes for row in lane.h_rows}
    each = (lane.d >= code.d and distance_claim(lane).verdict == "proved" for lane in set(code.parts))
    return "that holds in each lane" if rows <= set(code.h_rows) and all(each) else None


def _why_at_least(code: LinearCode, distance: int) -> str | None:
    if _vandermonde_rows(code) >= distance - 1:
        return "H holds the powers of distinct points, one for each symbol"
    weight, even = (distance - 1) // 2, code.parity_mask is not None
    if (distance % 2 or even) and _has_distinct_syndromes(code, weight):
        all_even = ", and all codewords are even" * (distance % 2 == 0)
        return f"no two errors of up to {weight} bits share a syndrome{all_even}"
    return None


def _vandermonde_rows(code: LinearCode) -> int:
    """Over the symbols' field, if H is such a matrix: that many of its columns are always independent."""
    if not isinstance(code.structure, PowerSums):
        return 0
    field, points, factors = Field(code.promise.symbol_bits), code.structure.points, code.structure.factors
    rows = code.r // field.bits
    columns = tuple(
        sum(field.multiply(unit, field.power(x, row)) << row * field.bits for row in range(rows))
        for x, factor in zip(points, factors, strict=True)
        for unit in field.images(factor)
    )
    return rows if columns == code.columns and len(set(points)) == len(points) and all(factors) else 0


def _has_distinct_syndromes(code: LinearCode, weight: int) -> bool:
    """False too where the errors of up to this weight are too many to list."""
    if code.r > 64 or sum(comb(code.n, each) for each in range(weight + 1)) > _MOST_SYNDROMES:
        return False
    columns = np.array(code.columns, np.uint32 if code.r <= 32 else np.uint64)
    by_weight = [np.zeros(1, columns.dtype)]
    for lighter in range(weight):
        # Errors are in the order of their highest bits, so those below a bit come first.
        own = [by_weight[-1][: comb(top, lighter)] ^ column for top, column in enumerate(columns)]
        by_weight.append(np.concatenate(own))
    syndromes = np.concatenate(by_weight)
    syndromes.sort()
    return bool((syndromes[1:] != syndromes[:-1]).all())
