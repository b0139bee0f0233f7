"""Telling the notations apart, and settling the width and the bit order."""

from dataclasses import replace

from hdlgen.codes.matrix_files.alist import read_alist
from hdlgen.codes.matrix_files.bit_rows import read_bit_rows
from hdlgen.codes.matrix_files.dialects import holds_equations
from hdlgen.codes.matrix_files.json_rows import read_json
from hdlgen.codes.matrix_files.lines import check_length, without_comments
from hdlgen.codes.matrix_files.masks import read_masks
from hdlgen.codes.matrix_files.notes_column import without_notes
from hdlgen.codes.matrix_files.written import EQUATIONS, MASKS, WrittenMatrix
from hdlgen.support.errors import InputError


def read_matrix(
    text: str,
    wanted: str = "H",
    bit_zero: str | None = None,
    width: int | None = None,
    data_only: bool = False,
) -> WrittenMatrix:
    """The matrix, G or H as `wanted`, with bit j of each row for codeword bit j.

    >>> read_matrix("H = [1 1 0; 1 0 1]").rows, read_matrix("3'b011, 3'b101").rows
    ((3, 5), (3, 5))
    """
    matrix = _as_written(text, wanted, width, data_only)
    if matrix.name not in (None, wanted):
        remedy = "add --generator" if wanted == "H" else "drop --generator"
        raise InputError(f"it calls its matrix {matrix.name}; {remedy}, or rename the matrix to {wanted}")
    if matrix.role_doubt and not data_only:
        raise InputError(f"{matrix.role_doubt}; add --generator for a codeword, --data-only for check bits")
    if width is not None:
        matrix = _with_width(matrix, width)
    if bit_zero is None and matrix.order_doubt:
        raise InputError(f"{matrix.order_doubt}; say where bit 0 is with --bit-zero right or left")
    return matrix if bit_zero in (None, matrix.bit_zero) else _mirrored(matrix)


def _as_written(text: str, wanted: str, width: int | None, data_only: bool) -> WrittenMatrix:
    if matrix := read_json(text, wanted, width):
        return matrix
    check_length(text)
    table, notes = without_notes(text)
    if not notes and holds_equations(text):
        # Late, since it loads slang.
        from hdlgen.codes.matrix_files.equations import read_equations

        return read_equations(text, wanted, width, data_only)
    table = without_comments(table)
    matrix = (
        read_json(table, wanted, width)
        or read_alist(table)
        or read_masks(table, width)
        or read_bit_rows(table, wanted)
    )
    return replace(matrix, notes=(*notes, *matrix.notes))


def _with_width(matrix: WrittenMatrix, width: int) -> WrittenMatrix:
    if matrix.complete and width in (matrix.width, matrix.width - len(matrix.rows)):
        return matrix
    if (matrix.complete or matrix.notation not in (MASKS, EQUATIONS)) and width != matrix.width:
        raise InputError(f"its rows have {matrix.width} bits, not {width}; drop --width, which is for masks")
    for index, row in enumerate(matrix.rows):
        if row >> width:
            raise InputError(f"row {index} has {row.bit_length()} bits; raise --width")
    return replace(matrix, width=width, width_stated=True)


def _mirrored(matrix: WrittenMatrix) -> WrittenMatrix:
    if matrix.data_positions is not None:
        source = "its equations fix" if matrix.complete else "a manifest fixes"
        raise InputError(f"{source} its bit order; drop --bit-zero")
    if not matrix.width_stated:
        raise InputError("its masks do not say how wide they are, so their left end is unknown; add --width")
    rows = tuple(int(format(row, f"0{matrix.width}b")[::-1], 2) for row in matrix.rows)
    return replace(matrix, rows=rows, bit_zero="left" if matrix.bit_zero == "right" else "right")
