"""What every reader returns, and the checks that they share."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from hdlgen.support.errors import InputError

MAX_COLUMNS = 4352
MAX_ROWS = 4096

MASKS = "masks"
EQUATIONS = "equations"


@dataclass(frozen=True)
class WrittenMatrix:
    rows: tuple[int, ...]
    """Bit 0 is the end that `bit_zero` names."""
    width: int
    notation: str
    bit_zero: str = "left"
    """The end of a row that this notation counts from."""
    order_doubt: str | None = None
    """Why the file seems to count from the other end."""
    width_stated: bool = True
    name: str | None = None
    """G or H, if the file calls the matrix so."""
    data_positions: tuple[int, ...] | None = None
    nonsystematic_rows: tuple[int, ...] | None = None
    notes: tuple[str, ...] = ()
    complete: bool = False
    """The equations show both the data and the check bits, so `--data-only` has nothing to add."""
    role_doubt: str | None = None
    """Why the rows may be a codeword's bits as well as check bits."""


def check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS:
        count, what, limit = (
            (rows, "rows", MAX_ROWS) if rows > MAX_ROWS else (columns, "columns", MAX_COLUMNS)
        )
        raise InputError(f"the matrix has {count} {what}, and the limit is {limit}; use a shorter code")


def common_width(widths: Sequence[int], places: Sequence[str], unit: str = "bits") -> int:
    """The width of every row; the row that is named is one that differs from most."""
    usual = Counter(widths).most_common(1)[0][0]
    for row, (width, place) in enumerate(zip(widths, places, strict=True)):
        if width != usual:
            raise InputError(
                f"row {row} ({place}) has {width} {unit}, but row {widths.index(usual)} has {usual}; "
                "make all rows equally long"
            )
    check_size(len(widths), usual)
    return usual
