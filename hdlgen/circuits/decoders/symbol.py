"""The Reed-Solomon decoder for one symbol.

An error e in the data symbol at point x gives the syndrome symbols (e, e x) or (e, e x, e x^2). So the first
is the error's value, and the symbol is the one for which each later syndrome is that multiple of the first.
"""

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.codes.structure import ReedSolomon
from hdlgen.logic.netlist import invert
from hdlgen.logic.threshold import at_least

_LOCATE = (
    "Locate: the first syndrome symbol is the error's value, and the wrong symbol's point multiplies each "
    "syndrome symbol into the next. A value_sum is the XOR of the value's bits in the mask in its name."
)


def locate_symbol(syndrome: Syndrome) -> Location:
    net, code = syndrome.net, syndrome.code
    width, points = code.promise.symbol_bits, code.structure.as_a(ReedSolomon).points
    field = Field(width)
    symbols = [syndrome.bits[start : start + width] for start in range(0, code.r, width)]
    value, others = symbols[0], syndrome.bits[width:]
    with net.section(
        "locate",
        _LOCATE,
    ):
        factors = [field.power(x, power) for x in points for power in range(1, len(symbols))]
        rows = [row for f in factors for row in gf2.transpose(field.images(f), width)]
        multiples = syndrome.sums(rows, value)
        differences = [net.xor(bit, others[index % len(others)]) for index, bit in enumerate(multiples)]
        for index, (row, multiple, difference) in enumerate(zip(rows, multiples, differences, strict=True)):
            total, other = f"value_sum_{row:0{width}b}", f"syndrome_{width + index % len(others)}"
            net.hint(multiple, total)
            net.hint(difference, f"{other}_is_not_{total}", f"{other}_is_{total}")
        starts = range(0, len(differences), len(others))
        matches = [invert(net.or_tree(differences[start : start + len(others)])) for start in starts]
        nonzero = net.name_each(map(net.or_tree, symbols), "nonzero_syndrome_symbol")
        in_checks = net.name(
            invert(at_least(net, nonzero, 2)), "no_data_error", "at most one syndrome symbol is not zero"
        )
        notes = [f"bits {width * (i + 1) - 1}:{width * i}, point {x:#x}" for i, x in enumerate(points)]
        errors = [
            net.and_(match, bit) for match in net.name_each(matches, "fits_symbol", notes) for bit in value
        ]
        errors = syndrome.name_errors(errors + [net.and_(in_checks, bit) for bit in syndrome.bits])
    with flags_section(net):
        found = net.hint(net.or_tree([in_checks, *matches]), "decodable")
        wrong = [net.and_(match, nonzero[0]) for match in matches] + [net.and_(in_checks, b) for b in nonzero]
        return Location(errors, net.and_(found, net.or_tree(nonzero)), invert(found), wrong_symbols=wrong)
