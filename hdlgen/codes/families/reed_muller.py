from dataclasses import replace
from itertools import combinations
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.family import ShortenedBits, shortened_width
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.structure import ReedMuller
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option

MAX_LOG_LENGTH = 7


def rm(
    order: Annotated[int, Option("Highest degree; the distance is 2^(M-R).", 0, MAX_LOG_LENGTH, metavar="R")],
    log_length: Annotated[int, Option("The length is 2^M.", 1, MAX_LOG_LENGTH, metavar="M")],
    data_bits: ShortenedBits = None,
    nonsystematic: Annotated[bool, Option("Store the polynomial whose coefficients are the data.")] = False,
) -> LinearCode:
    """Reed-Muller: corrects many bits by majority logic.

    A codeword holds the values of a polynomial of degree at most R at the 2^M points of the binary cube.
    The points with at most R ones determine it, and carry the data. Shortening drops the first monomials,
    which makes the same points zero in every codeword, and leaves the distance as it is.

    >>> code = rm(order=2, log_length=5)
    >>> code.n, code.k, code.d
    (32, 16, 8)
    """
    if order >= log_length:
        raise InputError(
            f"--order {order} leaves no check bits; use an order below --log-length {log_length}"
        )
    terms = monomials(order, log_length)
    k = shortened_width(data_bits, len(terms), f"RM({order},{log_length})")
    kept = terms[-k:]
    check_points = [point for point in range(1 << log_length) if point.bit_count() > order]
    points = sorted(kept + check_points) if nonsystematic else kept + check_points

    # The polynomial that is 1 at one data point and 0 at the others sums every monomial above that point.
    values = [evaluations(term, check_points) for term in kept]
    columns = [gf2.combine(values, evaluations(point, kept)) for point in kept]
    structure = ReedMuller(order, log_length, points)
    code = systematic_code(columns, len(check_points), 1 << (log_length - order), structure=structure)
    if not nonsystematic:
        return code
    positions = [points.index(point) for point in kept + check_points]
    return replace(
        code,
        h_rows=tuple(gf2.scatter(row, positions) for row in code.h_rows),
        data_positions=tuple(positions[:k]),
        nonsystematic_rows=tuple(evaluations(term, points) for term in kept),
    )


def monomials(order: int, log_length: int) -> list[int]:
    """Masks of variables, in the order 1, v1, ..., vm, v1 v2, v1 v3, ..."""
    return [gf2.mask(c) for degree in range(order + 1) for c in combinations(range(log_length), degree)]


def evaluations(monomial: int, points: list[int]) -> int:
    return gf2.mask(index for index, point in enumerate(points) if point & monomial == monomial)
