"""The decoder for a code of few codewords: measure the distance to each.

It runs on the word that has the received syndrome and zeros for data, so it depends on the syndrome alone.
"""

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.logic.netlist import invert
from hdlgen.logic.threshold import at_least


def locate_nearest(syndrome: Syndrome) -> Location:
    net, code = syndrome.net, syndrome.code
    columns = gf2.transpose(code.g_rows, code.n)
    # Neighbours with like columns show few patterns, so the codewords share their first adders.
    order = sorted(range(code.n), key=columns.__getitem__)
    with net.section("nearest", "Nearest codeword: at most one is within the correctable distance."):
        word = syndrome.sums(gf2.transpose(code.check_patterns, code.n))
        too_far = (
            at_least(net, [word[j] ^ (codeword >> j & 1) for j in order], code.promise.corrects + 1)
            for codeword in gf2.span(code.g_rows)
        )
        near = net.name_each(map(invert, too_far), "near_codeword")
        found = net.name(net.or_tree(near), "any_near")
        message = [net.or_tree(bit for m, bit in enumerate(near) if m >> i & 1) for i in range(code.k)]
        nearest = syndrome.sums(columns, message)
        errors = syndrome.name_errors(
            net.xor(net.and_(bit, found), right) for bit, right in zip(word, nearest, strict=True)
        )
    with flags_section(net):
        return Location(errors, net.and_(found, net.or_tree(syndrome.bits)), invert(found))
