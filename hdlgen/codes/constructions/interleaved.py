from collections.abc import Sequence
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.family import check_size, code_option
from hdlgen.codes.general import check_usable
from hdlgen.codes.linear import LinearCode, interleaved_positions
from hdlgen.codes.promise import Promise
from hdlgen.codes.structure import Lanes
from hdlgen.support.errors import InputError

MAX_LANES = 64


def interleaved(
    lane: Annotated[tuple[LinearCode, ...], code_option("The code of one lane.", many=True)],
) -> LinearCode:
    """Different codes of one length, interleaved bit by bit. For one code, use --interleave.

    Bit j of lane i is stored as bit j N + i, so a burst is spread over the N lanes, which are decoded
    apart. The distance is that of the weakest lane.

    >>> from hdlgen.codes.families.hamming import hamming
    >>> print(interleaved((hamming(4), hamming(3, extended=True))).promise)
    corrects any 1-bit error or error within 2 adjacent bits
    """
    lanes, count = lane, len(lane)
    if not 2 <= count <= MAX_LANES:
        raise InputError(
            f"{count} lanes cannot be interleaved; give --lane for each of 2 to {MAX_LANES} codes"
        )
    if any(code.structure.named_devices for code in lanes):
        raise InputError(
            "interleaving would move a DRAM burst's bits off their pins; use the dram code alone"
        )
    n = sum(code.n for code in lanes)
    check_size(n, sum(code.k for code in lanes))
    places = interleaved_positions(n, count)
    if [code.n for code in lanes] != list(map(len, places)):
        lengths = ", ".join(map(str, dict.fromkeys(code.n for code in lanes)))
        raise InputError(f"lanes of lengths {lengths} do not interleave evenly; use lanes of one length")
    data, checks = [], []
    for index, code in enumerate(lanes):
        check_usable(code)
        positions = places[index]
        for bit, (position, row) in enumerate(zip(code.data_positions, code.g_rows, strict=True)):
            data.append((bit, index, positions[position], gf2.scatter(row, positions)))
        for position, row in zip(code.check_positions, code.h_rows, strict=True):
            checks.append((positions[position], gf2.scatter(row, positions)))
    _, _, data_positions, g_rows = zip(*sorted(data), strict=True)
    return LinearCode(
        n=n,
        d=min(code.d for code in lanes),
        h_rows=tuple(row for _, row in sorted(checks)),
        data_positions=data_positions,
        promise=_promise([code.promise for code in lanes]),
        structure=Lanes(),
        parts=lanes,
        nonsystematic_rows=None if all(code.systematic for code in lanes) else g_rows,
        notes=tuple(dict.fromkeys(f"In a lane: {note}" for code in lanes for note in code.notes)),
    )


def _promise(lanes: Sequence[Promise]) -> Promise:
    """What holds however an error falls on the lanes; they correct more when it is spread evenly."""
    count = len(lanes)
    same_symbols = len({promise.symbol_bits for promise in lanes}) == 1
    return Promise(
        corrects=min(promise.corrects for promise in lanes),
        detects=min(promise.detects for promise in lanes),
        burst=count * min(max(promise.corrects, promise.burst) for promise in lanes),
        symbol_bits=count * lanes[0].symbol_bits * same_symbols,
        corrects_symbol=same_symbols and min(promise.corrects_symbol for promise in lanes),
        detects_symbols=same_symbols * min(promise.detects_symbols for promise in lanes),
    )
