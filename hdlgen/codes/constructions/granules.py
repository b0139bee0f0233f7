"""A code for each run of data bits, so that one run can be written without reading the others."""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.codes.family import check_size
from hdlgen.codes.general import check_usable
from hdlgen.codes.linear import LinearCode, granule_positions
from hdlgen.codes.promise import Promise
from hdlgen.codes.structure import Granules
from hdlgen.support.errors import InputError

MAX_GRANULES = 128


def granule_widths(data_bits: int, granule: int) -> list[int]:
    """
    >>> granule_widths(20, 8)
    [8, 8, 4]
    """
    widths = [min(granule, data_bits - start) for start in range(0, data_bits, granule)]
    if len(widths) > MAX_GRANULES:
        raise InputError(
            f"{len(widths)} granules pass the limit of {MAX_GRANULES}; "
            f"use --granule {-(-data_bits // MAX_GRANULES)} or more"
        )
    return widths


def side_by_side(parts: tuple[LinearCode, ...]) -> LinearCode:
    """Stored as {checks of the last part, ..., checks of part 0, data}."""
    n, k = sum(part.n for part in parts), sum(part.k for part in parts)
    check_size(n, k)
    for part in parts:
        check_usable(part)
        if not part.systematic:
            raise InputError("--granule stores the data bits as they are; use the code's systematic form")
    placed = list(zip(parts, granule_positions(parts), strict=True))
    return LinearCode(
        n=n,
        d=min(part.d for part in parts),
        h_rows=tuple(gf2.scatter(row, positions) for part, positions in placed for row in part.h_rows),
        data_positions=tuple(range(k)),
        promise=_promise(placed),
        structure=Granules(),
        parts=parts,
        notes=tuple(dict.fromkeys(f"In a granule: {note}" for part in parts for note in part.notes)),
    )


def _promise(placed: Sequence[tuple[LinearCode, Sequence[int]]]) -> Promise:
    """What holds wherever an error falls. A granule's bits are not all adjacent, so no burst is promised."""
    promises = [part.promise for part, _ in placed]
    symbol_bits = promises[0].symbol_bits if _symbols_stay_whole(placed) else 0
    return Promise(
        corrects=min(promise.corrects for promise in promises),
        detects=min(promise.detects for promise in promises),
        symbol_bits=symbol_bits,
        corrects_symbol=bool(symbol_bits) and min(promise.corrects_symbol for promise in promises),
        detects_symbols=bool(symbol_bits) * min(promise.detects_symbols for promise in promises),
    )


def _symbols_stay_whole(placed: Sequence[tuple[LinearCode, Sequence[int]]]) -> bool:
    """Whether each aligned symbol of the word lies within one aligned symbol of one granule."""
    width = placed[0][0].promise.symbol_bits
    if not width or any(part.promise.symbol_bits != width for part, _ in placed):
        return False
    overlaps = {
        (position // width, index, bit // width)
        for index, (_, positions) in enumerate(placed)
        for bit, position in enumerate(positions)
    }
    return len(overlaps) == len({symbol for symbol, _, _ in overlaps})
