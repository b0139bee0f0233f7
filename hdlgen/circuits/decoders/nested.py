"""What `width_i` adds to a codec.

The widths that correct equally many errors share the decoder of the widest of them. Its codeword is the only
one that near, so it is right for a narrower width exactly if its data bits above that width are zero.
"""

from collections.abc import Sequence

from hdlgen.circuits.decoders.architecture import Architecture, Correction
from hdlgen.circuits.decoders.location import Locate, Location, Syndrome, flags_section, shared_section
from hdlgen.circuits.linear import xor_rows
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.nested import Tier, tiers
from hdlgen.design.design import Design
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.logic.threshold import number_at_least


class NestedDecoder(Architecture):
    """`locate` serves each tier of widths."""

    def stored_data(self, net: Netlist, data: list[Bit]) -> list[Bit]:
        used = _bits_in_use(net, len(data))
        with net.section("mask", "Mask: the other data bits count as zero."):
            return net.name_each(map(net.and_, used, data), "used_data")

    def flips_one_bit(self, code: LinearCode) -> bool:
        return False

    def decode(self, syndrome: Syndrome, design: Design, received: Sequence[Bit]) -> Correction:
        return _decode(syndrome, design, received, self.locate)


def _bits_in_use(net: Netlist, k: int) -> list[Bit]:
    """Adds `width_i`. For each data bit, whether it lies below the width."""
    width = net.input("width_i", k.bit_length())
    with net.section("width", "Width: the data bits in use. 0, and anything above the most, selects all."):
        zero = invert(net.or_tree(width))
        used = [net.or_(zero, number_at_least(net, width, index + 1)) for index in range(1, k)]
        return net.name_each([ONE, *used], "in_use")


def _decode(syndrome: Syndrome, design: Design, received: Sequence[Bit], locate: Locate) -> Correction:
    """The errors at the width in effect, the corrected word and its data."""
    net, code = syndrome.net, design.code
    used = _bits_in_use(net, code.k)
    correcting = ZERO if design.codec.detect_only else ONE
    if design.codec.detect_only_input:
        correcting = invert(net.scalar_input("detect_only_i"))
    with shared_section(net):
        raw = net.name_each(xor_rows(net, code.data_rows, received, design.circuit), "raw")
    syndrome.front.extend(raw)
    results = [_tier(syndrome, tier, raw, [*used, ZERO], correcting, locate) for tier in tiers(code)]
    with net.section("select", "Select: take this width's decoder, unless it sets a data bit not in use."):
        errors = [net.or_tree(net.and_(on, each.errors[j]) for on, each in results) for j in range(code.n)]
        located = net.or_tree(net.and_(on, each.corrected) for on, each in results)
        changes = net.name_each(syndrome.sums(code.data_rows, errors), "change")
        strays = [net.and_(invert(u), net.xor(a, b)) for u, a, b in zip(used, raw, changes, strict=True)]
        unexplained = net.and_(net.or_tree(syndrome.bits), invert(located))
        good = net.name(invert(net.or_tree([unexplained, *strays])), "decodable")
        errors = syndrome.name_errors(net.and_(bit, good) for bit in errors)
    with net.section("correct", "Correct: flip the located bits, and clear the data bits not in use."):
        word = list(map(net.xor, received, errors))
        data = [
            net.and_(u, net.xor(bit, net.and_(change, good)))
            for u, bit, change in zip(used, raw, changes, strict=True)
        ]
    with flags_section(net):
        return Correction(Location(errors, net.and_(located, good), invert(good)), word, data)


def _tier(
    syndrome: Syndrome, tier: Tier, raw: Sequence[Bit], used: Sequence[Bit], correcting: Bit, locate: Locate
) -> tuple[Bit, Location]:
    """Whether the tier is selected, and what its decoder finds."""
    net, first, last = syndrome.net, tier.widths[0], tier.widths[-1]
    section = f"upto{last}"
    comment = f"Widths {first} to {last}: locate errors of weight up to {tier.code.promise.corrects}."
    with net.section(section, comment), net.scope(f"{section}_", section):
        selected = net.name(net.and_tree([used[first - 1], invert(used[last]), correcting]), "selected")
        own = syndrome.alone(tier.code, [*syndrome.bits, *raw[last:]])
        return selected, locate(own)
