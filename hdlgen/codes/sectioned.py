"""What the families share whose trellis needs a certain bit order."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

from hdlgen.algebra import gf2
from hdlgen.codes.family import shortened_width
from hdlgen.codes.general import from_generator, in_standard_form, with_true_distance
from hdlgen.codes.linear import LinearCode, systematic_code
from hdlgen.codes.structure import Sectioned
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option

Nonsystematic = Annotated[bool, Option("Store the published bit order, with the published generator matrix.")]


def sectioned_code(
    rows: Sequence[int], length: int, section_bits: int, data_bits: int | None, nonsystematic: bool
) -> LinearCode:
    """The code that the rows span. Its `structure` leads back to their bit order and their sections."""
    code = from_generator(rows, length)
    k = shortened_width(data_bits, code.k, f"the ({length},{code.k}) code")
    stored = list(range(length))
    if nonsystematic and k < code.k:
        raise InputError("the published matrix cannot be shortened; leave out -k or --nonsystematic")
    if not nonsystematic:
        stored = [*code.data_positions[:k], *code.check_positions]
        full = in_standard_form(code)
        code = with_true_distance(systematic_code(full.columns[:k], full.r, full.d, promise=full.promise))
    kept = gf2.mask(stored)
    lengths = [(kept >> at & (1 << section_bits) - 1).bit_count() for at in range(0, length, section_bits)]
    order = sorted(range(code.n), key=stored.__getitem__)
    return replace(code, structure=Sectioned(order, [bits for bits in lengths if bits]))
