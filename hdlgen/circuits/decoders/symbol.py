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


def locate_symbol(syndrome: Syndrome) -> Location:
    net, code = syndrome.net, syndrome.code
    width, points = code.promise.symbol_bits, code.structure.as_a(ReedSolomon).points
    field = Field(width)
    symbols = [syndrome.bits[start : start + width] for start in range(0, code.r, width)]
    value, others = symbols[0], syndrome.bits[width:]
    with net.section("locate", "Locate: the symbol whose point takes each syndrome symbol to the next."):
        factors = [field.power(x, power) for x in points for power in range(1, len(symbols))]
        multiples = syndrome.sums(
            [row for f in factors for row in gf2.transpose(field.images(f), width)], value
        )
        differences = [net.xor(bit, others[index % len(others)]) for index, bit in enumerate(multiples)]
        starts = range(0, len(differences), len(others))
        matches = [invert(net.or_tree(differences[start : start + len(others)])) for start in starts]
        nonzero = net.name_each(map(net.or_tree, symbols), "nonzero")
        in_checks = net.name(invert(at_least(net, nonzero, 2)), "no_data_error")
        errors = [net.and_(match, bit) for match in net.name_each(matches, "symbol") for bit in value]
        errors = net.name_each(errors + [net.and_(in_checks, bit) for bit in syndrome.bits], "error")
    with flags_section(net):
        found = net.or_tree([in_checks, *matches])
        return Location(errors, net.and_(found, net.or_tree(nonzero)), invert(found))
