from typing import Annotated

from hdlgen.codes.families.hsiao import fewest_check_bits
from hdlgen.codes.family import DataBits
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.search.columns import lightest_columns
from hdlgen.support.options import Option


def hamming(
    data_bits: DataBits,
    extended: Annotated[bool, Option("Add an overall parity bit, to detect two errors.")] = False,
) -> LinearCode:
    """Hamming: corrects one bit with the fewest check bits; extended, it also detects two.

    The columns of H are distinct and non-zero; a shortened code keeps the lightest. The extended code's top
    bit makes every codeword even. Its row of H is the all-one row plus all the others, which keeps the
    syndrome equal to the stored check bits XOR the recomputed ones.

    >>> hamming(4).n, hamming(4, extended=True).d
    (7, 4)
    """
    check_bits = fewest_check_bits(data_bits) - 1
    columns = lightest_columns(check_bits, data_bits, odd=False)
    if not extended:
        return systematic_code(columns, check_bits, distance=3)
    made_odd = [column | (~column.bit_count() & 1) << check_bits for column in columns]
    return systematic_code(made_odd, check_bits + 1, distance=4)
