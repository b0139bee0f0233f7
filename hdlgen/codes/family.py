"""What the families share: their width options."""

from typing import Annotated, NoReturn

from hdlgen.support.errors import InputError
from hdlgen.support.options import Option

MAX_DATA_BITS = 4096
MAX_LENGTH = 8192

DataBits = Annotated[int, Option("Width of the data word.", 1, MAX_DATA_BITS, short="k", metavar="K")]
ShortenedBits = Annotated[
    int | None,
    Option("Width of the data word, to shorten the code.", 1, MAX_DATA_BITS, short="k", metavar="K"),
]
Corrects = Annotated[
    int | None,
    Option("Bits to correct, if fewer than the distance allows; more are then detected.", 0, 64, metavar="T"),
]


def shortened_width(data_bits: int | None, most: int, code: str) -> int:
    if data_bits is not None and data_bits > most:
        raise InputError(
            f"{code} holds at most {most} data bits, not {data_bits}; "
            "lower -k, or split the word with --interleave"
        )
    return data_bits or most


def check_size(length: int, data_bits: int) -> None:
    """For codes that are built from others."""
    if length > MAX_LENGTH or data_bits > MAX_DATA_BITS:
        raise InputError(
            f"a ({length},{data_bits}) code passes the limit of {MAX_LENGTH} bits "
            f"with {MAX_DATA_BITS} of data; use smaller parts"
        )


def code_option(help: str, *, many: bool = False) -> Option:
    text = f'{help} A family with its options, in quotes: "hamming -k 4".' + " Repeat it for each." * many
    return Option(text, metavar="CODE", convert=described_code)


def described_code(value: object) -> NoReturn:
    """Marks an option whose values are codes. Reading one takes every family, so `make_code` steps in."""
    raise TypeError("only make_code reads codes")
