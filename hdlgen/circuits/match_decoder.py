"""The decoder for any code: match the syndrome against that of every correctable error."""

from hdlgen.algebra import gf2
from hdlgen.circuits.location import Location, Syndrome, flags_section
from hdlgen.logic.match import classify, is_zero, match_values, parity
from hdlgen.logic.netlist import Bit, invert


def locate_by_matching(syndrome: Syndrome) -> Location:
    net, code, bits = syndrome.net, syndrome.code, syndrome.bits
    patterns = list(code.promise.correctable(code.n))
    values = [gf2.combine(code.columns, pattern) for pattern in patterns]
    with net.section("locate", "Locate: compare the syndrome with that of each correctable error."):
        matches = match_values(net, bits, values)
        causes: list[list[Bit]] = [[] for _ in range(code.n)]
        for pattern, match in zip(patterns, matches, strict=True):
            for position in gf2.ones(pattern):
                causes[position].append(match)
        errors = net.name_each(map(net.or_tree, causes), "error")
    with flags_section(net):
        if not syndrome.parity_flags:
            return Location(errors, *classify(net, bits, values))
        odd = net.name(parity(net, [bits[index] for index in gf2.ones(code.parity_mask or 0)]), "odd_errors")
        return Location(errors, odd, invert(net.or_(net.name(is_zero(net, bits), "no_errors"), odd)))
