"""What a decoder must find in a word, as gates, for codes whose syndromes are too many for a table.

The rule does not decode. It takes the error that the decoder's own data implies, which has the word's
syndrome by construction, and tests whether that is a promised pattern. A decoder could pass that test by
finding nothing, so the words that pass are counted: there must be one syndrome for each promised pattern.
"""

from collections.abc import Sequence
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.constructions.product import array_lines
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.promise import Promise
from hdlgen.codes.structure import Product
from hdlgen.logic.netlist import ZERO, Bit, Netlist, invert
from hdlgen.verify.proof.plain_gates import equals, more_than, sums

_MOST_MATCHED_PATTERNS = 20_000


class NoRule(Exception):
    """Its text says what the gates of the rule cannot express."""


class Census(NamedTuple):
    """A signal that must be 1 for as many of a code's syndromes as it has promised patterns, and for zero."""

    found: Bit
    code: LinearCode
    positions: Sequence[int]
    """Where the code's bits are in the whole word."""


class Finding(NamedTuple):
    error: list[Bit]
    found: Bit
    """Whether flipping the error makes the word a codeword."""
    censuses: list[Census]


def finding(net: Netlist, code: LinearCode, word: Sequence[Bit], implied: Sequence[Bit] | None) -> Finding:
    """Without an implied error, as inside a product, each promised pattern is matched by its syndrome."""
    if code.lanes:
        return _in_lanes(net, code, word, implied)
    if isinstance(code.structure, Product):
        return _rows_then_columns(net, code, word)
    if code.parts:
        raise NoRule("the prover has no rule for this kind of code")
    if implied is None:
        return _by_matching(net, code, word)
    if code.voted_positions:  # its data is altered in an uncorrectable word too
        raise NoRule("the flags were not shown to follow the votes")
    found = _is_promised(net, code.promise, implied)
    return Finding([net.and_(bit, found) for bit in implied], found, [Census(found, code, range(code.n))])


def _is_promised(net: Netlist, promise: Promise, error: Sequence[Bit]) -> Bit:
    ways = []
    if promise.corrects > promise.corrects_symbol or not promise.corrects:
        ways.append(invert(more_than(net, error, promise.corrects)))
    if promise.corrects_symbol:
        ways.append(invert(more_than(net, wrong_symbols(net, promise, error), promise.corrects_symbol)))
    if promise.burst:
        earlier = too_long = ZERO
        for first, last in zip(error, error[promise.burst :], strict=False):
            earlier = net.or_(earlier, first)
            too_long = net.or_(too_long, net.and_(earlier, last))
        ways.append(invert(too_long))
    return net.or_(*ways)


def wrong_symbols(net: Netlist, promise: Promise, error: Sequence[Bit]) -> list[Bit]:
    width = promise.symbol_bits
    return [net.or_(*error[start : start + width]) for start in range(0, len(error), width)]


def _by_matching(net: Netlist, code: LinearCode, word: Sequence[Bit]) -> Finding:
    if code.promise.count_correctable(code.n) > _MOST_MATCHED_PATTERNS:
        raise NoRule(f"a code inside the product corrects more than {_MOST_MATCHED_PATTERNS:,} patterns")
    syndrome = sums(net, code.h_rows, word)
    patterns = [0, *code.promise.correctable(code.n)]
    matches = [equals(net, syndrome, gf2.combine(code.columns, pattern)) for pattern in patterns]
    error = [net.or_(*(matches[i] for i in gf2.ones(row))) for row in gf2.transpose(patterns, code.n)]
    return Finding(error, net.or_(*matches), [])


def _in_lanes(net: Netlist, code: LinearCode, word: Sequence[Bit], implied: Sequence[Bit] | None) -> Finding:
    error, found, censuses = [ZERO] * code.n, [], list[Census]()
    for lane, positions in zip(code.lanes, code.lane_positions, strict=True):
        own = finding(net, lane, [word[p] for p in positions], implied and [implied[p] for p in positions])
        for position, bit in zip(positions, own.error, strict=True):
            error[position] = bit
        found.append(own.found)
        censuses += [each._replace(positions=[positions[p] for p in each.positions]) for each in own.censuses]
    return Finding(error, net.and_(*found), censuses)


def _rows_then_columns(net: Netlist, code: LinearCode, word: Sequence[Bit]) -> Finding:
    rows, columns = code.parts
    passes = array_lines(rows, columns, code.structure.as_a(Product).incomplete)
    result = list(word)
    for part, lines in zip(code.parts, passes, strict=True):
        for line in lines:
            flips = finding(net, part, [result[position] for position in line], None).error
            for position, flip in zip(line, flips, strict=True):
                result[position] = net.xor(result[position], flip)
    found = equals(net, sums(net, code.h_rows, result), 0)
    return Finding([net.and_(net.xor(*pair), found) for pair in zip(word, result, strict=True)], found, [])
