"""The decoder for any code: match the syndrome against that of every correctable error."""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.flag_names import hint_flag_terms
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.circuits.linear import LUT_INPUTS
from hdlgen.logic.lut import equals, in_luts, match_in_luts
from hdlgen.logic.match import classify, is_one_of, is_zero, match_values, parity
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
        elif options.target in LUT_INPUTS:
            matches = match_in_luts(net, syndrome.bits, values, LUT_INPUTS[options.target], "syndrome")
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
    net, options = syndrome.net, syndrome.options
    if options.style == "plain" or options.target != "gates":
        return _wide_flags(syndrome, values, matches)
    if not syndrome.parity_flags:
        return classify(net, syndrome.bits, values)
    odd = net.name(parity(net, _parity_bits(syndrome)), "odd_errors")
    return odd, invert(net.or_(net.name(is_zero(net, syndrome.bits), "no_errors"), odd))


def _wide_flags(syndrome: Syndrome, values: Sequence[int], matches: Sequence[Bit]) -> tuple[Bit, Bit]:
    """In gates as wide as a LUT or, for the plain style, as the syndrome."""
    net, bits, plain = syndrome.net, syndrome.bits, syndrome.options.style == "plain"
    width = len(bits) if plain else LUT_INPUTS[syndrome.options.target]
    if syndrome.parity_flags:
        corrected = in_luts(net.xor, _parity_bits(syndrome), width)
    else:
        corrected = net.or_(*matches) if plain else is_one_of(net, bits, values)
    return corrected, net.and_(in_luts(net.or_, bits, width), invert(corrected))


def _parity_bits(syndrome: Syndrome) -> list[Bit]:
    return [syndrome.bits[index] for index in gf2.ones(syndrome.code.parity_mask or 0)]
