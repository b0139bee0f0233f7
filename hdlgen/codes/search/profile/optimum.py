"""The optimum distance profiles of Han Vinck and Luo, in dictionary and in inverse dictionary order.

The search decides the matrices of nested designs, so what it returns for a given budget must never change.
"""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.small_field import Elements, Numbers, SmallField
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.search.profile.chains import OutOfSteps, find_chain
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown
from hdlgen.support.progress import track

ORDERS = ("dictionary", "inverse")
MAX_CODEWORDS = 1 << 16
MAX_LENGTH = 512
STEPS = 20_000
MAX_STEPS = 10**9


@dataclass(frozen=True)
class Profile:
    order: str
    distances: tuple[int, ...]
    """Entry i is the distance without the last i rows, so the whole code comes first."""
    generator: tuple[tuple[int, ...], ...]
    unsettled: tuple[int, ...]
    """The dimensions at which a greater distance was neither found nor ruled out."""

    @property
    def proved(self) -> bool:
        """Whether no chain of subcodes is better. If not, this one was only found."""
        return not self.unsettled


def distance_profile(code: Any, q: int = 2, order: str = "dictionary", steps: int = STEPS) -> Profile:
    """For a code, or a generator matrix as rows of elements of GF(q). Each attempt to raise one distance
    gets `steps` steps.

    >>> from hdlgen.codes.families.hamming import hamming
    >>> distance_profile(hamming(4)).distances, distance_profile(hamming(4), order="inverse").distances
    ((3, 4, 4, 4), (3, 3, 3, 7))
    """
    if not isinstance(order, str) or order not in ORDERS:
        raise InputError(f"the order cannot be {shown(order)}; use {' or '.join(map(repr, ORDERS))}")
    if type(steps) is not int or not 1 <= steps <= MAX_STEPS:
        raise InputError(
            f"the number of steps cannot be {shown(steps)}; use a whole number from 1 to {MAX_STEPS}"
        )
    field = SmallField(q)
    basis = _basis(code, field)
    codewords = field.span(basis)
    weights, k = np.count_nonzero(codewords, axis=1), len(basis)
    length = int(basis.any(0).sum())
    rows = [q**place for place in range(k)]
    best, demands, unsettled = _distances(field, weights, rows), [1] * k, []
    for index in track(range(k - 1)[:: 1 if order == "inverse" else -1], "distance profile"):
        # In the inverse order the smaller subcodes are settled, and this one cannot pass them.
        while not (order == "inverse" and index and best[index] == best[index - 1]):
            raised = [max(each, best[index] + 1) for each in demands[: index + 1]] + demands[index + 1 :]
            try:
                better = _improved(field, length, weights, rows, raised, steps)
            except OutOfSteps:
                unsettled.append(index + 1)
                break
            if better is None:
                break
            rows, best = better, _distances(field, weights, better)
        demands[: index + 1] = [max(each, best[index]) for each in demands[: index + 1]]
    generator = tuple(map(tuple, codewords[rows].tolist()))
    return Profile(order, tuple(best[::-1]), generator, tuple(sorted(unsettled)))


def _improved(
    field: SmallField, length: int, weights: Numbers, rows: list[int], demands: list[int], steps: int
) -> list[int] | None:
    """Look first inside the next larger subcode that is good enough, where there is far less to search."""
    distances, k = _distances(field, weights, rows), len(rows)
    short = max(j for j in range(k) if distances[j] < demands[j])
    size = max(j + 1 for j in range(k) if demands[j] == demands[short + 1])
    if size < k:
        messages = _messages(field, rows)[: field.q**size]
        with suppress(OutOfSteps):
            if inner := find_chain(field, length, weights[messages], demands[:size], steps // 4):
                return [*messages[inner].tolist(), *rows[size:]]
    return find_chain(field, length, weights, demands, steps)


def _distances(field: SmallField, weights: Numbers, rows: list[int]) -> list[int]:
    """Of the first row, the first two, and so on."""
    ordered = weights[_messages(field, rows)]
    return [int(ordered[1 : field.q**j].min()) for j in range(1, len(rows) + 1)]


def _messages(field: SmallField, rows: list[int]) -> Numbers:
    digits = field.span(np.array([field.digits(row, len(rows)) for row in rows]))
    messages: Numbers = digits @ field.q ** np.arange(len(rows))
    return messages


def _basis(code: Any, field: SmallField) -> Elements:
    code = getattr(code, "code", code)  # a design stands for its code
    if isinstance(code, LinearCode):
        if field.q != 2:
            raise InputError(f"this code is binary, so q cannot be {field.q}; leave q out")
        if not code.k:
            raise InputError("the code has no data bits, so it has no profile; give one with some")
        _check_size(code.n, code.k, 2)
        return words.to_bits(words.from_ints(code.g_rows, code.n), code.n)
    try:
        matrix = np.asarray(code)
    except ValueError:
        raise InputError("the generator matrix has rows of unequal length; make them equal") from None
    if matrix.ndim != 2 or matrix.dtype.kind not in "biu" or not matrix.any():
        raise InputError(
            f"{' '.join(shown(code).split())} is neither a code nor a generator matrix; "
            "give rows of integers, not all zero"
        )
    if matrix.min() < 0 or matrix.max() >= field.q:
        raise InputError(f"the matrix has entries outside 0 to {field.q - 1}; reduce them, or give its q")
    if max(matrix.shape) > MAX_LENGTH:
        raise InputError(f"the matrix is too large to search; use at most {MAX_LENGTH} rows and columns")
    basis = matrix.astype(np.uint8)
    basis = basis[field.independent(basis)]
    _check_size(basis.shape[1], len(basis), field.q)
    return basis


def _check_size(length: int, dimension: int, q: int) -> None:
    if q**dimension > MAX_CODEWORDS or length > MAX_LENGTH:
        raise InputError(
            f"the ({length},{dimension}) code is too large for a distance profile; "
            f"use one of at most {MAX_CODEWORDS} codewords and length {MAX_LENGTH}"
        )
