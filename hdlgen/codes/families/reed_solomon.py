from collections.abc import Sequence
from dataclasses import replace
from hashlib import shake_128
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.algebra.tower import cantor_basis
from hdlgen.codes.family import DataBits
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.promise import Promise
from hdlgen.codes.structure import PowerSums, ReedSolomon
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option

MAX_CHECK_SYMBOLS = 8


def rs(
    data_bits: DataBits,
    symbol_bits: Annotated[
        int, Option("Width of one symbol, such as a memory device.", choices=(4, 8, 16))
    ] = 8,
    check_symbols: Annotated[
        int,
        Option("Two for each symbol to correct, one for each to detect.", 2, MAX_CHECK_SYMBOLS, metavar="R"),
    ] = 2,
    correct: Annotated[
        int | None,
        Option(
            "Symbols to correct, if fewer than half the check symbols; more are then detected.",
            0,
            MAX_CHECK_SYMBOLS // 2,
            metavar="T",
        ),
    ] = None,
    erasures: Annotated[
        bool, Option("Add erased_i: a symbol known to be bad takes one check symbol.")
    ] = False,
) -> LinearCode:
    """Reed-Solomon: corrects whole symbols, such as dead chips.

    Each symbol has a point x of GF(2^b) and the column (1, x, x^2, ...), so that any R columns are
    independent. The points are the sums of a Cantor basis in counting order, over which a polynomial is
    cheap to evaluate. With two or three check symbols of 4 or 8 bits the code is the extended one: the check
    symbols have the identity, and the data the non-zero points whose columns have the fewest ones as bits.

    >>> rs(64).n, rs(128).n, rs(32, symbol_bits=4, check_symbols=3).n
    (80, 144, 44)
    >>> print(rs(256, check_symbols=8, correct=3).promise)
    corrects any error in 3 aligned 8-bit symbols and detects any error in 5 aligned 8-bit symbols
    """
    field, extended = Field(symbol_bits), check_symbols <= 3 and symbol_bits <= 8
    count = _data_symbols(data_bits, symbol_bits, field.size - (1 if extended else check_symbols))
    corrects = check_symbols // 2 if correct is None else correct
    if 2 * corrects > check_symbols:
        raise InputError(
            f"{check_symbols} check symbols cannot correct {corrects} symbols; "
            f"lower --correct, or use --check-symbols {2 * corrects}"
        )
    code = (_extended if extended else _power_sums)(field, count, check_symbols, erasures)
    return _promising(code, symbol_bits, corrects)


def rs_with_multipliers(
    count: int, symbol_bits: int, checks: int, corrects: int, erasures: bool
) -> LinearCode:
    """The generalised code for `count` data symbols, whose columns are v (1, x, x^2, ...).

    Each symbol has another v, so that equal errors in several symbols no longer cancel. A hash orders them:
    the powers of one element would only move the weakness to errors that shift by a bit from one to the next.
    """
    field = Field(symbol_bits)
    shuffled = sorted(range(1, field.size), key=lambda v: shake_128(b"%d" % v).digest(8))
    code = _power_sums(field, count, checks, erasures, shuffled[: count + checks])
    return _promising(code, symbol_bits, corrects)


def _promising(code: LinearCode, symbol_bits: int, corrects: int) -> LinearCode:
    detects = code.r // symbol_bits - corrects
    symbols = corrects if corrects > 1 else bool(corrects)
    return replace(code, promise=Promise(corrects, detects, 0, symbol_bits, symbols, detects))


def _data_symbols(data_bits: int, symbol_bits: int, most: int) -> int:
    count, spare = divmod(data_bits, symbol_bits)
    if spare:
        raise InputError(
            f"{data_bits} data bits are no whole number of {symbol_bits}-bit symbols; "
            f"use {(count + 1) * symbol_bits} and tie the spare bits to zero"
        )
    if count > most:
        raise InputError(
            f"with {symbol_bits}-bit symbols this code holds at most {most * symbol_bits} "
            f"data bits, not {data_bits}; use wider symbols, or split the word with --interleave"
        )
    return count


def _extended(field: Field, count: int, checks: int, erasures: bool) -> LinearCode:
    def ones(x: int) -> int:
        return sum(map(int.bit_count, _bit_columns(field, x, checks)))

    points = sorted(range(1, field.size), key=ones)[:count]
    columns = [column for x in points for column in _bit_columns(field, x, checks)]
    return systematic_code(
        columns, checks * field.bits, checks + 1, structure=ReedSolomon(points, field.bits * erasures)
    )


def _power_sums(
    field: Field, count: int, checks: int, erasures: bool, multipliers: Sequence[int] = ()
) -> LinearCode:
    basis = cantor_basis(field.bits)
    points = [gf2.combine(basis, index) for index in range(count + checks)]
    structure = PowerSums(points, field.bits * erasures, multipliers)
    symbols = zip(points, structure.factors, strict=True)
    columns = [column for x, factor in symbols for column in _bit_columns(field, x, checks, factor)]
    return LinearCode(
        n=len(columns),
        d=checks + 1,
        h_rows=tuple(gf2.transpose(columns, checks * field.bits)),
        data_positions=tuple(range(count * field.bits)),
        promise=Promise.of_distance(checks + 1),
        structure=structure,
    )


def _bit_columns(field: Field, x: int, checks: int, factor: int = 1) -> list[int]:
    blocks = [field.images(field.multiply(factor, field.power(x, row))) for row in range(checks)]
    return [
        sum(part << row * field.bits for row, part in enumerate(parts)) for parts in zip(*blocks, strict=True)
    ]
