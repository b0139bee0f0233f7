"""The small checker, for a decoder that matches syndromes: the corrected word must be a codeword.

That misses only a fault that changes the flips by a whole codeword, and one gate cannot:

- In the syndrome, it makes the decoder correct for a syndrome that the word does not have.
- Among the matches, it is a test of some syndrome bits. The other bits leave one match that it can add or
  drop, and no part of a correctable error is a codeword.
- After them, it reaches one data bit, or only flags. The flags are held against the syndrome.

That leaves out matches that are shaped for LUTs, which test less than the whole syndrome, and a register
that feeds both the syndrome and the data. `trial` tries those.
"""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.checker.view import View
from hdlgen.circuits.decoders.match import locate_by_matching
from hdlgen.circuits.decoders.registry import architecture_for
from hdlgen.circuits.linear import xor_rows
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import Promise
from hdlgen.codes.structure import LatinSquares
from hdlgen.design.design import Design
from hdlgen.logic.match import classify, is_zero, match_values, parity
from hdlgen.logic.netlist import ZERO, Bit, Netlist, invert


def can_recheck(design: Design) -> bool:
    code = design.code
    if not code.systematic or design.codec.nested:
        return False
    return design.codec.detect_only or all(map(_matches_syndromes, code.lanes or [code]))


def _matches_syndromes(code: LinearCode) -> bool:
    """Votes on a single error are matches too, each with a gate of its own."""
    if isinstance(code.structure, LatinSquares):
        return code.promise == Promise.of_distance(3)
    return not code.corrects_any or architecture_for(code).locate is locate_by_matching


def recheck(view: View, doubled: int = 0) -> Netlist:
    """It also compares so many `doubled` signals with their `copies`."""
    net, design, code = view.net, view.design, view.design.code
    pairs = net.input("doubled", doubled), net.input("copies", doubled)
    syndrome, word = view.port("syndrome_o"), view.received
    for position, bit in zip(code.data_positions, view.data, strict=True):
        word[position] = bit
    rows = [row | gf2.apply(design.marks.address, row) << code.n for row in code.h_rows]
    with net.section("syndrome", "Checker: the syndrome of data_o with the check bits as they were read."):
        again = xor_rows(net, rows, [*word, *view.port("addr_i")], design.circuit)
        net.name_each(again, "syndrome")
    with net.section("verdict", "Checker: only wrong check bits may be left in it, and a flag must be set."):
        if design.codec.detect_only or not code.corrects_any:
            return view.finish(again)
        objections, errors = list(map(net.xor, *pairs)), []
        for part, own in zip(code.lanes or [code], code.lane_rows or [range(code.r)], strict=True):
            bits = [syndrome[row] for row in own]
            left = _left_in_check_bits(net, part, bits)
            errors.append(invert(is_zero(net, bits)))
            found = []
            if design.codec.flags == "parity":
                # An odd syndrome that is no column counts as corrected, and stays whole.
                stranger = classify(net, bits, part.columns).stranger
                left = [net.or_(each, net.and_(stranger, bit)) for each, bit in zip(left, bits, strict=True)]
                odd = parity(net, [bits[index] for index in gf2.ones(part.parity_mask or 0)])
                found.append(net.and_(errors[-1], invert(odd)))
            found += map(net.xor, (again[row] for row in own), left)
            objections.append(net.or_tree(found))
        return view.finish([*objections, view.unreported(net.or_tree(errors))])


def _left_in_check_bits(net: Netlist, code: LinearCode, syndrome: Sequence[Bit]) -> list[Bit]:
    """The syndrome of the check bits that a sound decoder finds wrong."""
    checks = gf2.mask(code.check_positions)
    patterns = [pattern for pattern in code.promise.correctable(code.n) if pattern & checks]
    if not patterns:
        return [ZERO] * code.r
    matches = match_values(net, syndrome, [gf2.combine(code.columns, each) for each in patterns], "was")
    left = gf2.transpose([gf2.combine(code.columns, pattern & checks) for pattern in patterns], code.r)
    return [net.or_tree(matches[index] for index in gf2.ones(row)) for row in left]
