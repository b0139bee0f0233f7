from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.family import MAX_DATA_BITS, Corrects
from hdlgen.codes.general import from_check_matrix, from_generator
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.matrix_files.positions import check_solvable, evident_check_positions
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option
from hdlgen.support.positions import as_ranges, parse_positions
from hdlgen.support.text import read_text

if TYPE_CHECKING:
    from hdlgen.codes.matrix_files.written import WrittenMatrix

MAX_CHECK_BITS = 256


def matrix(
    file: Annotated[Path, Option("The file that holds the matrix.", short="from", metavar="FILE")],
    generator: Annotated[bool, Option("It is a generator matrix: row i is data bit i's codeword.")] = False,
    bit_zero: Annotated[
        str | None,
        Option(
            "The end of a row that is bit 0, if not left for bits, right for masks.",
            choices=("left", "right"),
        ),
    ] = None,
    data_positions: Annotated[
        tuple[str, ...], Option("Where data bits 0, 1, ... are stored, as in 2,4-6.", metavar="LIST")
    ] = (),
    check_positions: Annotated[
        tuple[str, ...], Option("Where the check bits are stored, as in 0,1,3.", metavar="LIST")
    ] = (),
    width: Annotated[
        int | None, Option("Width of the masks.", 1, MAX_DATA_BITS + MAX_CHECK_BITS, metavar="N")
    ] = None,
    data_only: Annotated[bool, Option("The rows cover the data alone; add a check bit for each.")] = False,
    correct: Corrects = None,
) -> LinearCode:
    """Your own code, from a file with its parity-check or generator matrix.

    The file holds rows of 0 and 1, CSV, a numpy or MATLAB print-out, masks, HDL equations, alist or JSON.
    The bit positions and the syndrome stay as the file has them.
    """
    from hdlgen.codes.matrix_files.reader import read_matrix

    if sum(map(bool, (generator, data_positions, check_positions, data_only))) > 1:
        raise InputError(
            "--generator, --data-only, --data-positions and --check-positions each say where the data is; "
            "use one of them"
        )
    text = read_text(file)
    try:
        written = read_matrix(text, "G" if generator else "H", bit_zero, width, data_only)
        notes = [_reading(written, generator), *written.notes]
        if data_only and not written.complete:
            written = _with_check_bits(written, correct)
        _check_shape(written.rows, written.width, generator)
        if generator:
            code = _from_generator(written, correct)
        else:
            code = _from_check_matrix(written, data_positions, check_positions, correct)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    stated = generator or data_positions or check_positions or written.data_positions
    return replace(code, notes=(*notes, _layout(code, bool(stated)), *code.notes))


def _with_check_bits(written: "WrittenMatrix", correct: int | None) -> "WrittenMatrix":
    if written.data_positions is not None:
        raise InputError("a manifest has its check bits; drop --data-only")
    units = [1 << index for index in range(len(written.rows))]
    top = gf2.transpose(written.rows, written.width)[-len(units) :]
    if top == units and correct != 0:
        raise InputError("the top columns are the check bits already; drop --data-only")
    data_bits = written.width - len(units) * _leaves_room_for_checks(written.rows, written.width)
    rows = tuple(row | 1 << data_bits + index for index, row in enumerate(written.rows))
    return replace(written, rows=rows, width=data_bits + len(rows), data_positions=tuple(range(data_bits)))


def _leaves_room_for_checks(rows: Sequence[int], length: int) -> bool:
    """An encoder's masks are often as wide as the codeword, with zeros where the check bits go."""
    return 0 < max(rows).bit_length() == length - len(rows)


def _reading(written: "WrittenMatrix", generator: bool) -> str:
    kind, row = ("generator", "data") if generator else ("parity-check", "syndrome")
    end = "leftmost" if written.bit_zero == "left" else "rightmost"
    width = "" if written.width_stated else f" The top 1 makes the masks {written.width} bits wide."
    return (
        f"The file is read as a {kind} matrix in {written.notation}: the {end} bit of a row is "
        f"codeword bit 0, and the first row is {row} bit 0.{width}"
    )


def _layout(code: LinearCode, stated: bool) -> str:
    if not code.systematic:
        return "The data bits are not stored as they are."
    rising = list(code.data_positions) == sorted(code.data_positions)
    checks = as_ranges(code.check_positions)
    return (
        f"The check bits are {'' if stated else 'taken to be '}at {checks}; "
        f"the data fills the other bits in {'rising' if rising else 'the given'} order."
    )


def _check_shape(rows: Sequence[int], length: int, generator: bool) -> None:
    if len(rows) >= length:
        raise InputError(
            f"the matrix has {len(rows)} rows and only {length} columns; "
            "give one column for each codeword bit (is it transposed?)"
        )
    data_bits = len(rows) if generator else length - len(rows)
    if data_bits > MAX_DATA_BITS or length - data_bits > MAX_CHECK_BITS:
        raise InputError(
            f"the code has {data_bits} data bits and {length - data_bits} check bits, and the limits are "
            f"{MAX_DATA_BITS} and {MAX_CHECK_BITS}; use a shorter code, or check --generator"
        )
    basis = gf2.Basis()
    for index, row in enumerate(rows):
        if (selection := basis.solve(row)) is not None:
            terms = list(gf2.ones(selection))
            cause = f"is the sum of rows {as_ranges(terms)}" if terms else "is all zeros"
            cause = f"repeats row {terms[0]}" if len(terms) == 1 else cause
            raise InputError(f"row {index} {cause} (counted from 0); remove or correct it")
        basis.add(row)
    if not generator and _leaves_room_for_checks(rows, length):
        raise InputError(
            f"column {length - len(rows)} is all zeros, like any above it; "
            "if these are an encoder's masks, add --data-only"
        )
    if 0 in (columns := gf2.transpose(rows, length)):
        raise InputError(
            f"column {columns.index(0)} is all zeros, so that bit is "
            + (
                "always 0; remove it"
                if generator
                else "never checked; correct it, or see --width and --data-only"
            )
        )


def _from_generator(written: "WrittenMatrix", correct: int | None) -> LinearCode:
    basis = gf2.Basis(written.rows)
    for position in range(written.width):
        if 1 << position in basis:
            raise InputError(f"an error in column {position} gives another codeword; add a check on that bit")
    return from_generator(written.rows, written.width, correct)


def _from_check_matrix(
    written: "WrittenMatrix", data_items: Sequence[str], check_items: Sequence[str], correct: int | None
) -> LinearCode:
    rows, length = written.rows, written.width
    if correct != 0:
        _check_distinct(gf2.transpose(rows, length))
    if check_items:
        data = gf2.others(parse_positions(check_items, length, "--check-positions"), length)
    elif data_items:
        data = parse_positions(data_items, length, "--data-positions")
    elif written.data_positions is not None:
        data = parse_positions(list(map(str, written.data_positions)), length, "data_positions")
    else:
        data = gf2.others(evident_check_positions(rows, length), length)
    check_solvable(rows, length, gf2.others(data, length))
    code = from_check_matrix(rows, length, data, correct)
    if g_rows := written.nonsystematic_rows:
        if not len(g_rows) == gf2.rank(g_rows) == code.k or any(gf2.apply(rows, row) for row in g_rows):
            raise InputError("the manifest's g_rows do not fit its h_rows; restore the file")
        return replace(code, nonsystematic_rows=g_rows)
    return code


def _check_distinct(columns: Sequence[int]) -> None:
    first: dict[int, int] = {}
    for position, column in enumerate(columns):
        if first.setdefault(column, position) != position:
            raise InputError(
                f"columns {first[column]} and {position} are equal, so an error in them cannot be located; "
                "correct one, or add --correct 0 to detect only"
            )
