from dataclasses import replace
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.family import check_size, code_option
from hdlgen.codes.general import check_usable, with_true_distance
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import Promise
from hdlgen.codes.structure import Product
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option


def product(
    rows: Annotated[LinearCode, code_option("The code of every row.")],
    columns: Annotated[LinearCode, code_option("The code of every column.")],
    incomplete: Annotated[bool, Option("Leave out the checks on checks.")] = False,
) -> LinearCode:
    """The product of two codes: an array whose rows and columns are codewords.

    The distance is d1 d2, or at least d1 + d2 - 1 without the checks on checks. The data fills the array row
    by row. The decoder corrects the rows and then the columns, which falls short of half the distance.

    >>> from hdlgen.codes.families.hamming import hamming
    >>> code = product(hamming(4), hamming(4))
    >>> code.n, code.k, code.d, code.promise.corrects
    (49, 16, 9, 3)
    """
    check_usable(rows)
    check_usable(columns)
    check_size(rows.n * columns.n, rows.k * columns.k)
    if not (rows.systematic and columns.systematic):
        raise InputError("a product needs systematic codes; leave out --nonsystematic")
    if rows.structure.named_devices or columns.structure.named_devices:
        raise InputError("a product would move a DRAM burst's bits off their pins; use the dram code alone")
    if rows.erasure_input or columns.erasure_input:
        raise InputError("a product's decoder takes no erasures; leave out the option that adds them")
    row_lines, column_lines = array_lines(rows, columns, incomplete)
    # The checks of the rows that hold no data follow from the others.
    data_rows = [row_lines[index] for index in range(columns.k)]
    h_rows = [gf2.scatter(row, line) for line in data_rows for row in rows.h_rows]
    h_rows += [gf2.scatter(row, line) for line in column_lines for row in columns.h_rows]
    k, distance = rows.k * columns.k, rows.d + columns.d - 1 if incomplete else rows.d * columns.d
    t1, t2 = rows.promise.corrects, columns.promise.corrects
    corrects = min(t1, t2) if incomplete else (t1 + 1) * (t2 + 1) - 1
    code = LinearCode(k + len(h_rows), distance, tuple(h_rows), tuple(range(k)), Promise(1, distance - 2))
    code = with_true_distance(code) if incomplete else code
    if not corrects:
        return replace(code, notes=("A single error is corrected where a failed row and column cross.",))
    note = (
        f"Decoding rows and then columns corrects any error of weight {corrects}, where the distance allows "
        f"{(code.d - 1) // 2}. It corrects many heavier errors too, and miscorrects some."
    )
    return replace(
        code,
        promise=Promise(corrects, corrects),
        structure=Product(incomplete),
        parts=(rows, columns),
        notes=(note,),
    )


def array_lines(
    rows: LinearCode, columns: LinearCode, incomplete: bool
) -> tuple[list[list[int]], list[list[int]]]:
    """The codeword positions of each row and of each column that is a codeword; those with data first."""
    blocks = [
        (columns.data_positions, rows.data_positions),
        (columns.data_positions, rows.check_positions),
        (columns.check_positions, rows.data_positions),
        (columns.check_positions, () if incomplete else rows.check_positions),
    ]
    cells = [(y, x) for ys, xs in blocks for y in ys for x in xs]
    position = {cell: index for index, cell in enumerate(cells)}
    ys, xs = (
        [*code.data_positions, *(() if incomplete else code.check_positions)] for code in (columns, rows)
    )
    return (
        [[position[y, x] for x in range(rows.n)] for y in ys],
        [[position[y, x] for y in range(columns.n)] for x in xs],
    )
