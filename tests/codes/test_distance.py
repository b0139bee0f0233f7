import pytest

from hdlgen.algebra import gf2
from hdlgen.codes.distance import lightest_codeword, minimum_distance
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.promise import Promise


def double_error_bch(extended):
    """Columns (x, x^3) over GF(2^9): distance 5, or 6 with a parity bit."""
    powers = [1]
    for _ in range(510):
        powers.append(powers[-1] << 1 ^ (0x211 if powers[-1] >> 8 else 0))
    columns = [powers[i] | powers[3 * i % 511] << 9 for i in range(511)]
    columns = [column | 1 << 18 for column in [*columns, 0]] if extended else columns
    rows = gf2.transpose(columns, 18 + extended)
    data = set(range(len(columns))) - set(gf2.row_reduce(rows, range(len(columns)))[1])
    return LinearCode(len(columns), 0, tuple(rows), tuple(sorted(data)), Promise(0, 0))


@pytest.mark.parametrize(("extended", "distance"), [(False, 5), (True, 6)])
def test_long_bch_codes_have_their_designed_distance(extended, distance):
    code = double_error_bch(extended)
    word = lightest_codeword(code)
    assert (word.bit_count(), gf2.apply(code.h_rows, word)) == (distance, 0)
    assert minimum_distance(code) == distance


@pytest.mark.parametrize(("check_bits", "lightest"), [(29, 0b11), (29, 0b111), (70, 0b111)])
def test_long_codes_with_many_check_bits(check_bits, lightest):
    odd = [column for column in range(8, 1 << 12) if column.bit_count() in (3, 5)][:1000]
    code = systematic_code([*odd, lightest << check_bits - 3], check_bits, distance=0)
    assert minimum_distance(code) == lightest.bit_count() + 1
