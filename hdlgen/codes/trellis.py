"""Trellises of binary linear codes, as products of one elementary trellis for each generator row."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from numbers import Integral
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.structure import Sectioned
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

MAX_EDGES = 1 << 18

Sections = int | Sequence[int] | None
"""A number of equal sections, or the length of each."""


class Edge(NamedTuple):
    start: int
    end: int
    label: int
    """The section's bits, the first in bit 0."""


@dataclass(frozen=True)
class Trellis:
    """A state holds the coefficients of the rows that have begun and not ended, the first row in bit 0.

    >>> even = minimal_trellis([0b0011, 0b0101, 0b1001], 4, sections=2)
    >>> even.rows, even.state_profile, len(even.edges(0))
    ((3, 6, 12), (0, 1, 0), 4)
    """

    rows: tuple[int, ...]
    sections: tuple[int, ...]
    """The length of each."""
    order: tuple[int, ...]
    """Bit j of a row or a path is codeword bit order[j]."""

    def __mul__(self, other: "Trellis") -> "Trellis":
        """The product: states are pairs of states, and labels add. Its paths are the sums of two paths."""
        if not isinstance(other, Trellis):
            return NotImplemented
        if (self.sections, self.order) != (other.sections, other.order):
            raise InputError("the trellises differ in their sections or bit order; give both the same")
        return replace(self, rows=self.rows + other.rows)

    @cached_property
    def boundaries(self) -> tuple[int, ...]:
        return (0, *accumulate(self.sections))

    @cached_property
    def spans(self) -> tuple[tuple[int, int], ...]:
        """The first and the last section of each row."""
        section_of = [index for index, length in enumerate(self.sections) for _ in range(length)]
        return tuple((section_of[_first(row)], section_of[row.bit_length() - 1]) for row in self.rows)

    @cached_property
    def state_profile(self) -> tuple[int, ...]:
        """The base-2 logarithm of the number of states at each boundary."""
        changes = [0] * len(self.boundaries)
        for first, last in self.spans:
            changes[first + 1] += 1
            changes[last + 1] -= 1
        return tuple(accumulate(changes))

    @property
    def state_complexity(self) -> int:
        return max(self.state_profile)

    @cached_property
    def edge_profile(self) -> tuple[int, ...]:
        """The base-2 logarithm of the number of edges in each section."""
        bits = list(self.state_profile[:-1])
        for first, _ in self.spans:
            bits[first] += 1
        return tuple(bits)

    @property
    def parallel_subtrellises(self) -> int:
        """The number of parts that meet only in the first and the last state."""
        last = len(self.sections) - 1
        return 1 << self.spans.count((0, last)) if last else 1

    def edges(self, section: int) -> list[Edge]:
        if section not in range(len(self.sections)):
            raise InputError(f"there is no section {shown(section)}; use 0 to {len(self.sections) - 1}")
        self.check_size(MAX_EDGES, "list")
        offset, ones = self.boundaries[section], (1 << self.sections[section]) - 1
        edges, before, after = [Edge(0, 0, 0)], 0, 0
        for row, (first, last) in zip(self.rows, self.spans, strict=True):
            if first <= section <= last:
                start, end = (first < section) << before, (section < last) << after
                label = row >> offset & ones
                edges += [Edge(e.start | start, e.end | end, e.label ^ label) for e in edges]
                before, after = before + (first < section), after + (section < last)
        return edges

    def check_size(self, most_edges: int, purpose: str) -> None:
        if sum(1 << bits for bits in self.edge_profile) > most_edges:
            raise InputError(
                f"the trellis has over {most_edges} edges (2^{max(self.edge_profile)} in one section), "
                f"too many to {purpose}; use other sections, or a code with fewer check bits"
            )


def trellis_of(code: LinearCode, sections: Sections = None) -> Trellis:
    """The minimal trellis, in the family's bit order and by default with its sections, if it has such."""
    order, structure, rows = trellis_order(code), code.structure.full_width, code.g_rows
    if isinstance(structure, Sectioned):
        rows = tuple(gf2.gather(row, order) for row in rows)
        sections = structure.trellis_sections if sections is None else sections
    return replace(minimal_trellis(rows, code.n, sections), order=order)


def trellis_order(code: LinearCode) -> tuple[int, ...]:
    structure = code.structure.full_width
    return tuple(structure.trellis_order if isinstance(structure, Sectioned) else range(code.n))


def minimal_trellis(rows: Iterable[int], length: int, sections: Sections = None) -> Trellis:
    return Trellis(trellis_oriented(rows), _section_lengths(length, sections), tuple(range(length)))


def trellis_oriented(rows: Iterable[int]) -> tuple[int, ...]:
    """A basis of the same code in which no two rows start, and no two end, in the same position."""
    by_start: dict[int, int] = {}
    for row in rows:
        while row and _first(row) in by_start:
            row ^= by_start[_first(row)]
        if row:
            by_start[_first(row)] = row
    # Adding a row that starts later leaves the start as it is.
    by_end: dict[int, int] = {}
    for _, row in sorted(by_start.items(), reverse=True):
        while row.bit_length() in by_end:
            row ^= by_end[row.bit_length()]
        by_end[row.bit_length()] = row
    return tuple(reversed(by_end.values()))


def _first(row: int) -> int:
    return (row & -row).bit_length() - 1


def _section_lengths(length: int, sections: Sections) -> tuple[int, ...]:
    if sections is None:
        return (1,) * length
    if isinstance(sections, Integral) and int(sections) > 0 and length % int(sections) == 0:
        return (length // int(sections),) * int(sections)
    positive = isinstance(sections, Sequence) and all(isinstance(s, Integral) and s > 0 for s in sections)
    if isinstance(sections, Sequence) and positive and sum(sections) == length:
        return tuple(map(int, sections))
    raise InputError(
        f"{length} bits cannot be cut into the sections {shown(sections)}; "
        f"give a count that divides {length}, or positive lengths that add up to it"
    )
