"""The one type that every family builds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from operator import itemgetter
from typing import Any

from hdlgen.algebra import gf2
from hdlgen.codes.erasures import ErasureInput, of_lanes
from hdlgen.codes.promise import Promise
from hdlgen.codes.structure import Granules, Lanes, Structure


@dataclass(frozen=True, eq=False, repr=False)
class LinearCode:
    """A binary linear code with its bit order. Bit j of every row and word is codeword bit j."""

    n: int
    d: int
    h_rows: tuple[int, ...]
    data_positions: tuple[int, ...]
    """Where each data bit is stored; if the code is not systematic, positions that determine the data."""
    promise: Promise
    structure: Structure = field(default_factory=Structure)
    nonsystematic_rows: tuple[int, ...] | None = None
    parts: tuple["LinearCode", ...] = ()
    """The codes that are decoded to decode this one."""
    notes: tuple[str, ...] = ()
    """What was assumed or given up in making the code, as sentences for the user."""
    family: str = "linear"
    options: Mapping[str, Any] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<{self.family} code ({self.n},{self.k}), distance {self.d}>"

    @property
    def k(self) -> int:
        return len(self.data_positions)

    @property
    def r(self) -> int:
        return self.n - self.k

    @property
    def systematic(self) -> bool:
        return self.nonsystematic_rows is None

    @property
    def flips_one_bit(self) -> bool:
        """Whether the decoder corrects single errors and never more."""
        return self.promise.flips_one_bit and not self.parts and self.structure.data_waits

    @cached_property
    def voted_positions(self) -> tuple[int, ...]:
        """The bits that reach `data_o` flipped when more than half of their checks fail, flagged or not."""
        if not self.lanes:
            return () if self.structure.data_waits else self.data_positions
        placed = zip(self.lanes, self.lane_positions, strict=True)
        return tuple(positions[bit] for lane, positions in placed for bit in lane.voted_positions)

    @property
    def corrects_any(self) -> bool:
        """Whether the decoder is promised to correct some errors, if only in erased symbols."""
        return bool(self.promise.corrects or self.erasure_input)

    @property
    def lanes(self) -> tuple["LinearCode", ...]:
        """The codes that share no bit of this one and are decoded apart: interleaved ones, or granules."""
        return self.parts if isinstance(self.structure, Lanes | Granules) else ()

    @property
    def granules(self) -> tuple["LinearCode", ...]:
        """The lanes, if each guards a run of data bits."""
        return self.parts if isinstance(self.structure, Granules) else ()

    @cached_property
    def lane_positions(self) -> tuple[tuple[int, ...], ...]:
        """For each lane, where each of its own bits is stored."""
        return (
            granule_positions(self.parts) if self.granules else interleaved_positions(self.n, len(self.lanes))
        )

    @cached_property
    def lane_rows(self) -> tuple[tuple[int, ...], ...]:
        """For each lane, the syndrome bit that each of its own is."""
        numbers = {row: number for number, row in enumerate(self.h_rows)}
        return tuple(
            tuple(numbers[gf2.scatter(row, positions)] for row in lane.h_rows)
            for lane, positions in zip(self.lanes, self.lane_positions, strict=True)
        )

    @cached_property
    def lane_of(self) -> tuple[int, ...]:
        """For each codeword bit, the number of its lane."""
        owners = {position: lane for lane, own in enumerate(self.lane_positions) for position in own}
        return tuple(owners.get(position, 0) for position in range(self.n))

    @cached_property
    def erasure_input(self) -> ErasureInput | None:
        """The decoder's input that marks parts of the word as unreliable, if it has one."""
        own = self.structure.erasure_input(self.n)
        if own or not self.lanes:
            return own
        return of_lanes([lane.erasure_input for lane in self.lanes], self.lane_positions, not self.granules)

    @cached_property
    def check_positions(self) -> tuple[int, ...]:
        return tuple(gf2.others(self.data_positions, self.n))

    @cached_property
    def columns(self) -> tuple[int, ...]:
        """The syndrome of an error in each codeword bit."""
        return tuple(gf2.transpose(self.h_rows, self.n))

    @cached_property
    def g_rows(self) -> tuple[int, ...]:
        """The codeword of each data bit."""
        if self.nonsystematic_rows is not None:
            return self.nonsystematic_rows
        return tuple(1 << p | self.check_pattern(self.columns[p]) for p in self.data_positions)

    @cached_property
    def data_rows(self) -> tuple[int, ...]:
        """For each data bit, the codeword bits whose XOR it is."""
        if self.systematic:
            return tuple(1 << position for position in self.data_positions)
        stored = gf2.transpose(self.g_rows, self.n)
        inverse = gf2.inverse([stored[position] for position in self.data_positions])
        return tuple(gf2.scatter(row, self.data_positions) for row in inverse)

    @cached_property
    def parity_mask(self) -> int | None:
        """The syndrome bits whose XOR is the parity of the whole word, if there are such."""
        return gf2.Basis(self.h_rows).solve((1 << self.n) - 1)

    def check_pattern(self, syndrome: int) -> int:
        """The word that has this syndrome and zeros for data."""
        return gf2.combine(self.check_patterns, syndrome)

    @cached_property
    def check_patterns(self) -> tuple[int, ...]:
        """The `check_pattern` of each syndrome bit."""
        inverse = gf2.inverse([self.columns[position] for position in self.check_positions])
        return tuple(gf2.scatter(row, self.check_positions) for row in inverse)


def interleaved_positions(length: int, lanes: int) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(range(index, length, lanes)) for index in range(lanes))


def granule_positions(granules: Sequence[LinearCode]) -> tuple[tuple[int, ...], ...]:
    """All data bits come first, then all check bits, each in the order of the granules."""
    data, checks = count(), count(sum(granule.k for granule in granules))
    placed = (
        {bit: next(data) for bit in granule.data_positions}
        | {bit: next(checks) for bit in granule.check_positions}
        for granule in granules
    )
    return tuple(tuple(places[bit] for bit in sorted(places)) for places in placed)


def systematic_code(
    data_columns: Sequence[int],
    check_bits: int,
    distance: int,
    *,
    promise: Promise | None = None,
    structure: Structure | None = None,
) -> LinearCode:
    """The code with H = [data columns | identity].

    >>> systematic_code([0b011, 0b101, 0b110, 0b111], 3, distance=3)
    <linear code (7,4), distance 3>
    """
    columns = [*data_columns, *(1 << row for row in range(check_bits))]
    return LinearCode(
        n=len(columns),
        d=distance,
        h_rows=tuple(gf2.transpose(columns, check_bits)),
        data_positions=tuple(range(len(data_columns))),
        promise=promise or Promise.of_distance(distance),
        structure=structure or Structure(),
    )


def code_of_columns(columns: Sequence[int], distance: int) -> LinearCode:
    """The code whose H has these columns as they are. The first independent ones move up to be the checks."""
    basis = gf2.Basis()
    is_check = [basis.add(column) for column in columns]
    ordered = [column for _, column in sorted(zip(is_check, columns, strict=True), key=itemgetter(0))]
    return LinearCode(
        n=len(columns),
        d=distance,
        h_rows=tuple(gf2.transpose(ordered, len(basis))),
        data_positions=tuple(range(len(columns) - len(basis))),
        promise=Promise.of_distance(distance),
    )
