"""The fields GF(2^m). An element is an integer whose bit i is the coefficient of x^i."""

from hdlgen.algebra import gf2

# Primitive polynomials. Codes are defined over them, so they must never change.
MODULI = {2: 0x7, 3: 0xB, 4: 0x13, 5: 0x25, 6: 0x43, 7: 0x89, 8: 0x11D, 9: 0x211, 10: 0x409, 16: 0x1002D}


class Field:
    """
    >>> Field(4).multiply(0b1000, 0b0010)
    3
    """

    def __init__(self, bits: int) -> None:
        self.bits, self.size, self.modulus = bits, 1 << bits, MODULI[bits]

    def images(self, factor: int) -> list[int]:
        """The factor times 1, x, x^2, ...: the columns of the matrix that multiplies by it."""
        products = []
        for _ in range(self.bits):
            products.append(factor)
            factor = factor << 1 ^ self.modulus * (factor >> self.bits - 1)
        return products

    def multiply(self, a: int, b: int) -> int:
        return gf2.combine(self.images(a), b)

    def power(self, base: int, exponent: int) -> int:
        result = 1
        for digit in f"{exponent:b}":
            result = self.multiply(self.multiply(result, result), base if digit == "1" else 1)
        return result
