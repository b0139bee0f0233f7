from hdlgen.codes.family import DataBits
from hdlgen.codes.linear import LinearCode, systematic_code


def parity(data_bits: DataBits) -> LinearCode:
    """Even parity: one check bit detects any odd number of errors, and corrects none.

    >>> bin(parity(3).h_rows[0])
    '0b1111'
    """
    return systematic_code([1] * data_bits, check_bits=1, distance=2)
