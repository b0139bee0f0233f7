"""Syndrome matching in wide gates: the plain style, and the form that fills an FPGA's LUTs."""

from hdlgen.algebra import gf2
from hdlgen.circuits.linear import LUT_INPUTS
from hdlgen.circuits.location import Location, Syndrome, flags_section
from hdlgen.logic.lut import equals, in_luts, match_in_luts
from hdlgen.logic.match import is_one_of
from hdlgen.logic.netlist import Bit, invert


def locate_flat(syndrome: Syndrome) -> Location:
    net, code, bits = syndrome.net, syndrome.code, syndrome.bits
    plain = syndrome.options.style == "plain"
    patterns = list(code.promise.correctable(code.n))
    values = [gf2.combine(code.columns, pattern) for pattern in patterns]
    with net.section("locate", "Locate: compare the syndrome with that of each correctable error."):
        if plain:
            matches = [equals(net, bits, value) for value in values]
        else:
            matches = match_in_luts(net, bits, values)
        causes: list[list[Bit]] = [[] for _ in range(code.n)]
        for pattern, match in zip(patterns, matches, strict=True):
            for position in gf2.ones(pattern):
                causes[position].append(match)
        errors = net.name_each(map(net.or_tree, causes), "error")
    with flags_section(net):
        width = len(bits) if plain else LUT_INPUTS[syndrome.options.target]
        if syndrome.parity_flags:
            corrected = in_luts(net.xor, [bits[index] for index in gf2.ones(code.parity_mask or 0)], width)
        else:
            corrected = net.or_(*matches) if plain else is_one_of(net, bits, values)
        return Location(errors, corrected, net.and_(in_luts(net.or_, bits, width), invert(corrected)))
