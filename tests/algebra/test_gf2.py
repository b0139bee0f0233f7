import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from hdlgen.algebra import gf2

matrices = st.lists(st.integers(0, 255), min_size=1, max_size=8)


def array(rows, width=8):
    return np.array([[row >> j & 1 for j in range(width)] for row in rows])


@given(matrices)
def test_transpose_agrees_with_numpy(rows):
    assert (array(gf2.transpose(rows, 8), len(rows)) == array(rows).T).all()


@given(matrices)
def test_rank_counts_the_distinct_sums(rows):
    assert 2 ** gf2.rank(rows) == len(set(gf2.span(rows)))


@given(matrices)
def test_null_space_is_all_that_the_matrix_sends_to_zero(rows):
    kernel = {vector for vector in range(256) if not (array(rows) @ array([vector])[0] % 2).any()}
    assert sorted(gf2.span(gf2.null_space(rows, 8))) == sorted(kernel)


def test_inverse_times_matrix_is_the_identity():
    matrix = np.kron([[1, 1], [0, 1]], np.tril(np.ones((4, 4), int)))
    rows = [gf2.mask(np.flatnonzero(row).tolist()) for row in matrix]
    assert (array(gf2.inverse(rows)) @ matrix % 2 == np.eye(8)).all()
