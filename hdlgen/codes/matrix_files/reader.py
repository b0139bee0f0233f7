"""Telling the notations apart, and settling the width and the bit order."""

from dataclasses import replace

from hdlgen.codes.matrix_files.alist import read_alist
from hdlgen.codes.matrix_files.bit_rows import read_bit_rows
from hdlgen.codes.matrix_files.json_rows import read_json
from hdlgen.codes.matrix_files.lines import without_comments
from hdlgen.codes.matrix_files.masks import read_masks
from hdlgen.codes.matrix_files.written import WrittenMatrix
from hdlgen.support.errors import InputError


def read_matrix(
    text: str, wanted: str = "H", bit_zero: str | None = None, width: int | None = None
) -> WrittenMatrix:
    """The matrix, G or H as `wanted`, with bit j of each row for codeword bit j.

    >>> read_matrix("H = [1 1 0; 1 0 1]").rows, read_matrix("3'b011, 3'b101").rows
    ((3, 5), (3, 5))
    """
    matrix = _as_written(text, wanted)
    if matrix.name not in (None, wanted):
        remedy = "add --generator" if wanted == "H" else "drop --generator"
        raise InputError(f"it calls its matrix {matrix.name}; {remedy}, or rename the matrix to {wanted}")
    if width is not None:
        matrix = _with_width(matrix, width)
    if bit_zero is None and matrix.order_doubt:
        raise InputError(f"{matrix.order_doubt}; say where bit 0 is with --bit-zero right or left")
    return matrix if bit_zero in (None, matrix.bit_zero) else _mirrored(matrix)


def _as_written(text: str, wanted: str) -> WrittenMatrix:
    if matrix := read_json(text, wanted):
        return matrix
    text = without_comments(text)
    return read_json(text, wanted) or read_alist(text) or read_masks(text) or read_bit_rows(text, wanted)


def _with_width(matrix: WrittenMatrix, width: int) -> WrittenMatrix:
    if matrix.notation != "masks" and width != matrix.width:
        raise InputError(f"its rows have {matrix.width} bits, not {width}; drop --width, which is for masks")
    for index, row in enumerate(matrix.rows):
        if row >> width:
            raise InputError(f"row {index} has {row.bit_length()} bits; raise --width")
    return replace(matrix, width=width, width_stated=True)


def _mirrored(matrix: WrittenMatrix) -> WrittenMatrix:
    if matrix.data_positions is not None:
        raise InputError("a manifest fixes its bit order; drop --bit-zero")
    if not matrix.width_stated:
        raise InputError("its masks do not say how wide they are, so their left end is unknown; add --width")
    rows = tuple(int(format(row, f"0{matrix.width}b")[::-1], 2) for row in matrix.rows)
    return replace(matrix, rows=rows, bit_zero="left" if matrix.bit_zero == "right" else "right")
