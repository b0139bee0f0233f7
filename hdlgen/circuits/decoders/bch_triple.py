"""The BCH decoder for three errors: Peterson's equations without a division, at every position at once.

With A = S1^3 + S3 and B = S1^5 + S5, the error locator times A (X + S1) is

    A X^4 + B X^2 + A^2 X + K,    where K = A S1 S3 + B S1^2.

The extra factor removes X^3, which leaves a function that is affine in the bits of X. So each position only
compares a value for its low bits with one for its high bits. Two errors are three of which one is at X = 0.
A lone error has A = B = 0, and lies at S1.
"""

from collections.abc import Sequence
from itertools import combinations

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.circuits.field import Element, FieldLogic
from hdlgen.codes.power_sums import points_of, power_sum_rows
from hdlgen.codes.structure import TripleBch
from hdlgen.logic.netlist import ZERO, Bit, Netlist, invert
from hdlgen.logic.threshold import at_least

Grid = list[list[Bit]]
"""A signal for each point, in blocks that share their high bits."""

_SEALED_FIELD_BITS = 7
"""From here on corrections are so rare among random words that synthesis stalls without seals."""

_COEFFICIENTS = "Coefficients: A = S1^3 + S3, B = S1^5 + S5 and K = A S1 S3 + B S1^2, from the power sums."
_LOCATE = (
    "Locate: the errors and S1 are the roots of L(X) + K, where L(X) = A X^4 + B X^2 + A^2 X. As L is "
    "linear, a point is a root if L of its low bits equals K plus L of its high bits."
)
_COUNT = "Count: a word is correctable if three suspects lie inside it, or one while A and B are zero."


def locate_three_errors(syndrome: Syndrome) -> Location:
    net, code = syndrome.net, syndrome.code
    logic = FieldLogic(net, Field(code.structure.as_a(TripleBch).field_bits), syndrome.options)
    points = points_of(code)
    with net.section("coefficients", _COEFFICIENTS):
        s1, s3, s5 = (
            syndrome.sums([gf2.apply(code.check_patterns, row) for row in rows])
            for rows in power_sum_rows(code)
        )
        a = net.name_each(_power_plus(logic, s1, 3, s3), "coefficient_a")
        b = net.name_each(_power_plus(logic, s1, 5, s5), "coefficient_b")
        a_zero = net.name(invert(logic.nonzero(a)), "a_zero")
        lone = net.name(net.and_(a_zero, invert(logic.nonzero(b))), "lone_error", "or no error")
        b_0 = b[0]
        b[0] = net.name(net.or_(b_0, a_zero), "forced_b_0", "so that S1 is the only root if A is zero")
        s1_s3 = net.name_each(logic.multiply(s1, s3), "s1_times_s3")
        s1_squared = net.name_each(logic.square(s1), "s1_squared")
        k = net.name_each(logic.dot([(a, s1_s3), (b, s1_squared)]), "coefficient_k")
    used = max(points) + 1
    low_bits = (used - 1).bit_length() // 2
    with net.section("locate", _LOCATE):
        extra = [net.name(net.xor(s1[0], a_zero), "extra_root_0", "S1, unless that is the error"), *s1[1:]]
        roots = _roots(syndrome, logic.field, [*a, *b], k, low_bits, -(-used >> low_bits))
        grid = _without(net, roots, extra)
        suspects = [bit for block in grid for bit in block]
    with net.section("count", _COUNT):
        blocks = net.name_each(map(net.or_tree, grid), "suspect_in_block")
        offsets = net.name_each(map(net.or_tree, zip(*grid, strict=True)), "suspect_at_offset")
        found = _all_in_grid(net, blocks, offsets, s1, lone)
        spoilers = suspects[used:]
        if 0 in points:
            # The suspects are always odd, so an even word differs from them at X = 0.
            even = net.name(invert(syndrome.bits[-1]), "even_word")
            spoilers.append(
                net.name(net.and_tree([even, invert(suspects[0]), invert(a_zero)]), "four_errors")
            )
            suspects[0] = net.xor(suspects[0], even)
        found = net.name(net.and_(found, invert(net.or_tree(spoilers))), "correctable")
    if logic.field.bits >= _SEALED_FIELD_BITS:
        net.seal([*a, b_0, *b[1:], *k, *blocks, *offsets, found])
    errors = syndrome.name_errors(net.and_(suspects[point], found) for point in points)
    with flags_section(net):
        faulty = net.name(net.or_tree(syndrome.bits), "syndrome_nonzero")
        return Location(errors, net.and_(found, faulty), invert(found))


def _power_plus(logic: FieldLogic, base: Element, exponent: int, addend: Element) -> Element:
    """An exponent with two binary ones makes the power a sum of the base's bits and of their pairs."""
    net, field, units = logic.net, logic.field, logic.basis
    alone, pairs = [field.power(unit, exponent) for unit in units], list(combinations(range(len(units)), 2))
    together = [field.power(units[i] ^ units[j], exponent) ^ alone[i] ^ alone[j] for i, j in pairs]
    both = [net.hint(net.and_(base[i], base[j]), f"s1_{i}_and_{j}") for i, j in pairs]
    late = [0] * 2 * len(units) + [1] * len(pairs)
    return logic.weighted([*base, *addend, *both], [*alone, *units, *together], late)


def _roots(
    syndrome: Syndrome, field: Field, a_and_b: Sequence[Bit], k: Element, low_bits: int, blocks: int
) -> Grid:
    net, m = syndrome.net, field.bits
    units = [1 << index for index in range(low_bits + (blocks - 1).bit_length())]
    steps = syndrome.sums([row for unit in units for row in _linear_part(field, unit)], a_and_b)
    at_unit = [net.name_each(steps[i * m :][:m], f"l_of_{unit}_bit") for i, unit in enumerate(units)]

    def linear(point: int) -> list[Bit]:
        """By halves, which is shallow and shares gates among points."""
        ones = list(gf2.ones(point))
        if len(ones) < 2:
            return at_unit[ones[0]] if ones else [ZERO] * m
        half = gf2.mask(ones[: len(ones) // 2])
        return net.name_each(map(net.xor, linear(half), linear(point ^ half)), f"l_of_{point}_bit")

    lows = [linear(low) for low in range(1 << low_bits)]
    grid = []
    for start in range(0, blocks << low_bits, len(lows)):
        high = net.name_each(map(net.xor, linear(start), k), f"k_plus_l_of_{start}_bit")
        equal = (invert(net.or_tree(map(net.xor, low, high))) for low in lows)
        grid.append([net.name(bit, f"root_at_{point}") for point, bit in enumerate(equal, start)])
    return grid


def _without(net: Netlist, roots: Grid, extra: Element) -> Grid:
    size = len(roots[0])
    low, high = range(size.bit_length() - 1), range(size.bit_length() - 1, len(extra))

    def suspect(root: Bit, point: int) -> Bit:
        is_extra = net.and_(_is_value(net, extra, point, low), _is_value(net, extra, point, high))
        return net.name(net.and_(root, invert(is_extra)), f"suspect_at_{point}")

    return [[suspect(bit, point) for point, bit in enumerate(own, size * i)] for i, own in enumerate(roots)]


def _all_in_grid(net: Netlist, blocks: Sequence[Bit], offsets: Sequence[Bit], s1: Element, lone: Bit) -> Bit:
    """Two suspects imply a third, and the three sum to S1. So they fill three blocks, or one is S1's.

    Counting single suspects would take gates that are almost never 1, on which synthesis tools stall.
    """
    size = len(offsets)
    high = range(size.bit_length() - 1, len(s1))
    with_s1 = (net.and_(bit, _is_value(net, s1, size * index, high)) for index, bit in enumerate(blocks))
    beside_s1 = net.name(net.or_tree(with_s1), "suspect_in_block_of_s1")
    enough = net.name(
        net.or_tree([at_least(net, blocks, 2), at_least(net, offsets, 2), lone]), "enough_suspects"
    )
    return net.or_(net.name(at_least(net, blocks, 3), "three_blocks"), net.and_(beside_s1, enough))


def _linear_part(field: Field, x: int) -> list[int]:
    """The matrix that takes A and B to A x^4 + B x^2 + A^2 x."""
    units, multiply = field.images(1), field.multiply
    of_a = [multiply(unit, field.power(x, 4) ^ multiply(unit, x)) for unit in units]
    return gf2.transpose([*of_a, *field.images(field.power(x, 2))], field.bits)


def _is_value(net: Netlist, s1: Element, value: int, places: range) -> Bit:
    if len(places) == 1:
        return s1[places[0]] ^ (~value >> places[0] & 1)
    halves = places[: len(places) // 2], places[len(places) // 2 :]
    text = f"extra_root_{places[-1]}_to_{places[0]}_is_{gf2.gather(value, places)}"
    return net.hint(net.and_(*(_is_value(net, s1, value, half) for half in halves)), text)
