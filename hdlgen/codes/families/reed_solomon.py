from typing import Annotated

from hdlgen.algebra.field import Field
from hdlgen.codes.family import DataBits
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.promise import Promise
from hdlgen.codes.structure import ReedSolomon
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option


def rs(
    data_bits: DataBits,
    symbol_bits: Annotated[int, Option("Width of one memory device.", choices=(4, 8))] = 8,
    check_symbols: Annotated[int, Option("3 also detects two bad symbols.", choices=(2, 3))] = 2,
) -> LinearCode:
    """Reed-Solomon: corrects one whole symbol, such as a dead chip.

    Data symbol i has a non-zero point x of GF(2^b) and the column (1, x) or (1, x, x^2); the check symbols
    have the identity. That is the extended Reed-Solomon code, in which any two or three columns are
    independent. Shortening keeps the points whose columns have the fewest ones as bits.

    >>> rs(64).n, rs(128).n, rs(32, symbol_bits=4, check_symbols=3).n
    (80, 144, 44)
    """
    field = Field(symbol_bits)
    count, spare = divmod(data_bits, symbol_bits)
    if spare:
        raise InputError(
            f"{data_bits} data bits are no whole number of {symbol_bits}-bit symbols; "
            f"use {(count + 1) * symbol_bits} and tie the spare bits to zero"
        )
    if count >= field.size:
        raise InputError(
            f"with {symbol_bits}-bit symbols a code holds at most {(field.size - 1) * symbol_bits} "
            f"data bits, not {data_bits}; use wider symbols, or split the word with --interleave"
        )

    def bit_columns(x: int) -> list[int]:
        blocks = [field.images(field.power(x, row)) for row in range(check_symbols)]
        return [
            sum(part << row * symbol_bits for row, part in enumerate(parts))
            for parts in zip(*blocks, strict=True)
        ]

    points = sorted(range(1, field.size), key=lambda x: sum(map(int.bit_count, bit_columns(x))))[:count]
    return systematic_code(
        [column for x in points for column in bit_columns(x)],
        check_symbols * symbol_bits,
        distance=check_symbols + 1,
        promise=Promise(1, check_symbols - 1, 0, symbol_bits, True, check_symbols - 1),
        structure=ReedSolomon(points),
    )
