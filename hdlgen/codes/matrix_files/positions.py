"""Which columns of a user's parity-check matrix hold check bits."""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.support.errors import InputError
from hdlgen.support.positions import as_ranges


def evident_check_positions(rows: Sequence[int], length: int) -> list[int]:
    """For each row, the column that only it checks. A row of all ones does not count against the others."""
    columns = gf2.transpose(rows, length)
    overall = gf2.mask(index for index, row in enumerate(rows) if row.bit_count() == length)
    top = range(length - len(rows), length)
    if all(columns[position] == 1 << index for index, position in enumerate(top)):
        return list(top)
    positions = []
    for index in range(len(rows)):
        own = [position for position, column in enumerate(columns) if column == overall | 1 << index]
        if len(own) != 1:
            cause = f"columns {own[0]} and {own[1]} both belong" if own else "no column belongs"
            example = f" (the top bits would be {as_ranges(top)})"
            raise InputError(
                f"it is unclear which bits are data, since {cause} to row {index} alone; give "
                f"--check-positions{example if gf2.rank(columns[top.start :]) == len(rows) else ''}, "
                "or --data-only if the file leaves out the check bits"
            )
        positions += own
    return sorted(positions)


def check_solvable(rows: Sequence[int], length: int, checks: Sequence[int]) -> None:
    """An encoder exists only if the check bits' columns are independent."""
    if len(checks) != len(rows):
        raise InputError(
            f"the positions leave {len(checks)} check bits, but the matrix has {len(rows)} rows; "
            f"list {len(rows)} check positions or {length - len(rows)} data positions"
        )
    columns, basis = gf2.transpose(rows, length), gf2.Basis()
    for position in checks:
        if not basis.add(columns[position]):
            raise InputError(
                f"column {position} is a sum of other check columns, so the data does not determine the "
                "check bits; choose other positions"
            )
