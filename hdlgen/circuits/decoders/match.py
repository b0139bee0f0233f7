"""The decoder for any code: match the syndrome against that of every correctable error.

One circuit serves for both area and speed. Unshared syndrome trees, a second copy of the syndrome, other
predecoder groups and a multiplexer in place of the last XOR are at best 4% faster on one cell library, and
most are larger. Late syndrome bits already enter each match last.
"""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.flag_names import hint_flag_terms
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.logic.luts.match import equals, in_luts, match_in_luts
from hdlgen.logic.match import classify, is_zero, match_values, parity
from hdlgen.logic.netlist import Bit, invert


def locate_by_matching(syndrome: Syndrome) -> Location:
    net, code, options = syndrome.net, syndrome.code, syndrome.options
    patterns = list(code.promise.correctable(code.n))
    values = [gf2.combine(code.columns, pattern) for pattern in patterns]
    with net.section(
        "locate", "Locate: compare the syndrome with patterns, high bit first; an x matches anything."
    ):
        if options.style == "plain":
            matches = [equals(net, syndrome.bits, value) for value in values]
        elif options.lut_inputs and code.flips_one_bit:
            data = gf2.mask(code.data_positions) if code.systematic else -1
            needed = [value for pattern, value in zip(patterns, values, strict=True) if pattern & data]
            matches = match_in_luts(net, syndrome.bits, values, needed, options.lut_inputs, "syndrome")
        else:
            matches = match_values(net, syndrome.bits, values, "syndrome")
        causes: list[list[Bit]] = [[] for _ in range(code.n)]
        for pattern, match in zip(patterns, matches, strict=True):
            net.hint(match, f"wrong_{'_'.join(map(str, gf2.ones(pattern)))}")
            for position in gf2.ones(pattern):
                causes[position].append(match)
        errors = syndrome.name_errors(map(net.or_tree, causes))
    with flags_section(net):
        flags = _flags(syndrome, values, matches)
        hint_flag_terms(net, syndrome.bits, flags, values)
        return Location(errors, *flags)


def _flags(syndrome: Syndrome, values: Sequence[int], matches: Sequence[Bit]) -> tuple[Bit, Bit]:
    net, bits, options = syndrome.net, syndrome.bits, syndrome.options
    if options.style == "plain":
        corrected = net.xor(*_parity_bits(syndrome)) if syndrome.parity_flags else net.or_(*matches)
        return corrected, net.and_(net.or_(*bits), invert(corrected))
    if not syndrome.parity_flags:
        return classify(net, bits, values)
    if options.lut_inputs:
        odd = in_luts(net.xor, _parity_bits(syndrome), options.lut_inputs)
        return odd, invert(net.or_(is_zero(net, bits), odd))
    odd = net.name(parity(net, _parity_bits(syndrome)), "odd_errors")
    return odd, invert(net.or_(net.name(is_zero(net, bits), "no_errors"), odd))


def _parity_bits(syndrome: Syndrome) -> list[Bit]:
    return [syndrome.bits[index] for index in gf2.ones(syndrome.code.parity_mask or 0)]
