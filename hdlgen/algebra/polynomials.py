"""Polynomials over GF(2). A polynomial is an integer whose bit i is the coefficient of x^i."""

from collections.abc import Iterable


def degree(polynomial: int) -> int:
    return polynomial.bit_length() - 1


def divide(dividend: int, divisor: int) -> tuple[int, int]:
    """The quotient and the remainder.

    >>> divide(0b10000001, 0b1011)
    (23, 0)
    """
    if not divisor:
        raise ZeroDivisionError("division by the zero polynomial")
    quotient = 0
    while (shift := dividend.bit_length() - divisor.bit_length()) >= 0:
        dividend ^= divisor << shift
        quotient |= 1 << shift
    return quotient, dividend


def gcd(polynomials: Iterable[int]) -> int:
    common = 0
    for other in polynomials:
        while other:
            common, other = other, divide(common, other)[1]
    return common


def cyclic_modulus(size: int) -> int:
    """x^size - 1."""
    return 1 << size | 1


def rotated(polynomial: int, places: int, size: int) -> int:
    """The product with x^places modulo x^size - 1, for 0 <= places <= size."""
    return (polynomial << places | polynomial >> size - places) & (1 << size) - 1


def cyclic_generators(size: int, dimension: int) -> list[int]:
    """The divisors of x^size - 1 of degree size - dimension, by 2^(dimension - 1) trial divisions.

    >>> cyclic_generators(7, 4)
    [11, 13]
    """
    trials = range(1 << dimension | 1, 2 << dimension, 2)
    divisions = (divide(cyclic_modulus(size), trial) for trial in trials)
    return sorted(quotient for quotient, remainder in divisions if not remainder)
