import komm
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hdlgen.algebra import polynomials

nonzero = st.integers(1, 2**40)


@given(nonzero, nonzero, st.integers(1, 255))
def test_division_and_gcd_agree_with_komm(first, second, shared):
    a, b = (komm.BinaryPolynomial(value) * komm.BinaryPolynomial(shared) for value in (first, second))
    assert polynomials.divide(int(a), int(b)) == tuple(map(int, divmod(a, b)))
    assert polynomials.gcd([int(a), int(b)]) == int(komm.BinaryPolynomial.gcd(a, b))


def test_division_by_zero_is_refused():
    with pytest.raises(ZeroDivisionError):
        polynomials.divide(5, 0)


@given(st.integers(0, 2**13 - 1), st.integers(0, 13))
def test_rotation_multiplies_by_a_power_of_x(value, places):
    assert polynomials.rotated(value, places, 13) == polynomials.divide(value << places, 2**13 + 1)[1]


def test_length_23_has_the_two_golay_generators_and_none_of_degree_10():
    assert polynomials.cyclic_generators(23, 12) == [0o5343, 0o6165]
    assert polynomials.cyclic_generators(23, 13) == []
