from dataclasses import replace
from itertools import count
from typing import Annotated

from hdlgen.codes.families.hsiao import fewest_check_bits
from hdlgen.codes.family import MAX_DATA_BITS, DataBits
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.search.bounded import bounded_columns, fits
from hdlgen.codes.search.columns import lightest_columns
from hdlgen.codes.structure import Bounded
from hdlgen.support.options import Option


def hamming(
    data_bits: DataBits,
    extended: Annotated[bool, Option("Add an overall parity bit, to detect two errors.")] = False,
    bounded: Annotated[
        int | None,
        Option("Keep miscorrection inside each aligned block of N data bits.", 2, MAX_DATA_BITS, metavar="N"),
    ] = None,
) -> LinearCode:
    """Hamming: corrects one bit with the fewest check bits; extended, it also detects two.

    The columns of H are distinct and non-zero; a shortened code keeps the lightest. The extended code's top
    bit makes every codeword even. Its row of H is the all-one row plus all the others, which keeps the
    syndrome equal to the stored check bits XOR the recomputed ones.

    A bounded code is for on-die ECC, as in DDR5: whatever goes wrong inside one block, the decoder flips no
    bit outside it. That can take more check bits.

    >>> hamming(4).n, hamming(4, extended=True).d, hamming(128, bounded=16).n
    (7, 4, 136)
    """
    rows = fewest = fewest_check_bits(data_bits) - 1
    if bounded:
        rows = next(more for more in count(fewest) if fits(more, data_bits, bounded))
        columns = bounded_columns(rows, data_bits, bounded)
    else:
        columns = list(lightest_columns(rows, data_bits, odd=False))
    if extended:
        columns = [column | (~column.bit_count() & 1) << rows for column in columns]
    code = systematic_code(columns, rows + extended, distance=3 + extended)
    if not bounded:
        return code
    notes = [
        f"No error inside one aligned block of {bounded} data bits makes the decoder flip a bit outside it."
    ]
    if rows > fewest:
        notes.append(f"That takes {code.r} check bits, where the plain code has {fewest + extended}.")
    return replace(code, structure=Bounded(bounded), notes=tuple(notes))
