"""Matrices over GF(2). A vector is an integer whose bit j is coordinate j; a matrix is a sequence of rows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence


def ones(vector: int) -> Iterator[int]:
    """The positions of the set bits, lowest first."""
    while vector:
        lowest = vector & -vector
        yield lowest.bit_length() - 1
        vector ^= lowest


def mask(positions: Iterable[int]) -> int:
    return sum([1 << position for position in positions])


def others(positions: Iterable[int], length: int) -> list[int]:
    """The positions below `length` that are not among these, in rising order."""
    return sorted(set(range(length)).difference(positions))


def gather(vector: int, positions: Iterable[int]) -> int:
    """The vector whose bit i is the given vector's bit positions[i]."""
    return sum([(vector >> position & 1) << index for index, position in enumerate(positions)])


def scatter(vector: int, positions: Sequence[int]) -> int:
    """The inverse of `gather`."""
    return mask(positions[index] for index in ones(vector))


def transpose(rows: Sequence[int], width: int) -> list[int]:
    """
    >>> transpose([0b011, 0b110], 3)
    [1, 3, 2]
    """
    if not rows or not width:
        return [0] * width
    text = "".join(format(row, f"0{width}b") for row in reversed(rows))
    return [int(text[start::width], 2) for start in reversed(range(width))]


def apply(rows: Sequence[int], vector: int) -> int:
    """Matrix times column vector: bit i is the parity of the vector under row i."""
    return sum(((row & vector).bit_count() & 1) << index for index, row in enumerate(rows))


def combine(rows: Sequence[int], selection: int) -> int:
    """Row vector times matrix: the sum of the selected rows."""
    total = 0
    for index in ones(selection):
        total ^= rows[index]
    return total


def span(rows: Sequence[int]) -> list[int]:
    """Every sum of rows; entry i is `combine(rows, i)`."""
    vectors = [0]
    for row in rows:
        vectors += [vector ^ row for vector in vectors]
    return vectors


def blocks(rows: Sequence[int]) -> list[list[int]]:
    """The rows' indices in as many groups as possible such that no two groups share a column.

    >>> blocks([0b0101, 0b1010, 0b0100])
    [[0, 2], [1]]
    """
    groups: list[tuple[int, list[int]]] = []
    for index, row in enumerate(rows):
        touched = [group for group in groups if group[0] & row]
        members = sorted([index, *(member for _, each in touched for member in each)])
        columns = row | sum(columns for columns, _ in touched)
        groups = [group for group in groups if not group[0] & row] + [(columns, members)]
    return sorted(members for _, members in groups)


class Basis:
    """A growing subspace that can write its members as sums of the vectors offered to it.

    >>> basis = Basis([0b011, 0b110])
    >>> basis.solve(0b101), basis.solve(0b001)
    (3, None)
    """

    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self._by_top_bit: dict[int, tuple[int, int]] = {}
        self._offered = 0
        for vector in vectors:
            self.add(vector)

    def __len__(self) -> int:
        return len(self._by_top_bit)

    def __contains__(self, vector: int) -> bool:
        return self._reduce(vector)[0] == 0

    def add(self, vector: int) -> bool:
        """Offer a vector; true if it enlarged the subspace."""
        rest, selection = self._reduce(vector)
        if rest:
            self._by_top_bit[rest.bit_length()] = (rest, selection | 1 << self._offered)
        self._offered += 1
        return rest != 0

    def solve(self, vector: int) -> int | None:
        """Which of the offered vectors sum to this one, as a mask."""
        rest, selection = self._reduce(vector)
        return None if rest else selection

    def remainder(self, vector: int) -> int:
        """The same for all vectors that differ by a member, and linear in the vector."""
        rest = 0
        while vector := self._reduce(vector)[0]:
            top = 1 << vector.bit_length() - 1
            rest, vector = rest | top, vector ^ top
        return rest

    def _reduce(self, vector: int) -> tuple[int, int]:
        selection = 0
        while entry := self._by_top_bit.get(vector.bit_length()):
            vector ^= entry[0]
            selection ^= entry[1]
        return vector, selection


def rank(rows: Iterable[int]) -> int:
    return len(Basis(rows))


def row_reduce(rows: Sequence[int], columns: Iterable[int]) -> tuple[list[int], list[int]]:
    """The reduced rows and their pivots, taking the first of the columns that will do."""
    remaining = list(rows)
    reduced: list[int] = []
    pivots: list[int] = []
    for column in columns:
        if not remaining:
            break
        index = next((i for i, row in enumerate(remaining) if row >> column & 1), None)
        if index is not None:
            pivot_row = remaining.pop(index)
            remaining = [row ^ pivot_row if row >> column & 1 else row for row in remaining]
            reduced = [row ^ pivot_row if row >> column & 1 else row for row in reduced] + [pivot_row]
            pivots.append(column)
    return reduced, pivots


def null_space(rows: Sequence[int], width: int) -> list[int]:
    """A basis of the vectors orthogonal to every row: one for each column that is no pivot."""
    reduced, pivots = row_reduce(rows, range(width))
    columns = transpose(reduced, width)
    return [1 << column | scatter(columns[column], pivots) for column in others(pivots, width)]


def over_basis(vectors: Iterable[int], basis: Sequence[int]) -> list[int]:
    """Each vector as a mask of the basis vectors that sum to it."""
    inverted = inverse(basis)
    return [combine(inverted, vector) for vector in vectors]


def inverse(rows: Sequence[int]) -> list[int]:
    basis = Basis(rows)
    if len(basis) < len(rows):
        raise ValueError("the matrix is singular")
    return [basis.solve(1 << index) or 0 for index in range(len(rows))]


def split_fields(values: Sequence[int], widths: Mapping[str, int]) -> dict[str, list[int]]:
    """From words that hold all ports side by side, the first lowest, to words for each port."""
    fields, start = {}, 0
    for port, width in widths.items():
        fields[port] = [value >> start & (1 << width) - 1 for value in values]
        start += width
    return fields


def hex_word(value: int, width: int) -> str:
    return f"{value:0{(width + 3) // 4}x}"
