import numpy as np
import pytest

from hdlgen.algebra.field import Field
from hdlgen.algebra.small_field import SmallField
from hdlgen.support.errors import InputError


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9, 16, 25, 27, 32, 49, 61])
def test_the_tables_make_a_field(q):
    plus, times = SmallField(q).plus, SmallField(q).times
    a, b, c = np.ix_(*[range(q)] * 3)
    for table in (plus, times):
        assert (table == table.T).all() and (table[table[a, b], c] == table[a, table[b, c]]).all()
    assert (times[a, plus[b, c]] == plus[times[a, b], times[a, c]]).all()
    assert (plus[0] == range(q)).all() and (times[1] == range(q)).all()
    assert (np.sort(plus) == range(q)).all() and (np.sort(times[1:]) == range(q)).all()


@pytest.mark.parametrize("bits", [2, 3, 4, 5])
def test_binary_fields_number_their_elements_as_the_codes_do(bits):
    elements = range(1 << bits)
    assert SmallField(1 << bits).times.tolist() == [
        [Field(bits).multiply(a, b) for b in elements] for a in elements
    ]


@pytest.mark.parametrize("q", [0, 1, 6, 64, 257, 2.0, "3", [2], True])
def test_other_sizes_are_refused(q):
    with pytest.raises(InputError, match="q cannot be"):
        SmallField(q)
