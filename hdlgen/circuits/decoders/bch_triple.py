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
        s1_s3 = net.name_each(logic.multiply(s1, s3), "s1_times_s3")
        s1_squared = net.name_each(logic.square(s1), "s1_squared")
        k = net.name_each(logic.dot([(a, s1_s3), (b, s1_squared)]), "coefficient_k")
        a_zero = net.name(invert(logic.nonzero(a)), "a_zero")
        lone = net.name(net.and_(a_zero, invert(logic.nonzero(b))), "lone_error", "or no error")
        # For a lone error all coefficients vanish, and every point would be a root.
        k[0] = net.name(net.or_(k[0], a_zero), "constant_0")
    with net.section("locate", _LOCATE):
        suspects = _suspects(syndrome, logic.field, [*a, *b], k, s1, max(points) + 1)
    with net.section("count", _COUNT):
        odd, several = _count(net, suspects)
        possible = invert(a_zero)
        if 0 in points:
            # The suspects are always odd, so an even word differs from them at X = 0.
            even = net.name(invert(syndrome.bits[-1]), "even_word")
            possible = net.and_(possible, net.or_(invert(even), suspects[0]))
            suspects[0] = net.xor(suspects[0], even)
        three = net.name(net.and_tree([possible, odd, several]), "three_suspects")
        found = net.name(net.or_(three, net.and_(lone, odd)), "correctable")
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


def _suspects(
    syndrome: Syndrome, field: Field, a_and_b: Sequence[Bit], k: Element, s1: Element, count: int
) -> list[Bit]:
    """For each of the first points: whether it is a root other than S1, or S1 where that is no root."""
    net, m = syndrome.net, field.bits
    low_bits = (count - 1).bit_length() // 2
    units = [1 << index for index in range((count - 1).bit_length())]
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
    suspects = []
    for start in range(0, count, len(lows)):
        high = net.name_each(map(net.xor, linear(start), k), f"k_plus_l_of_{start}_bit")
        in_block = _is_value(net, s1, start, range(low_bits, m))
        for offset, low in enumerate(lows[: count - start]):
            root = net.name(invert(net.or_tree(map(net.xor, low, high))), f"root_at_{start + offset}")
            is_s1 = net.and_(in_block, _is_value(net, s1, offset, range(low_bits)))
            suspects.append(net.name(net.xor(root, is_s1), f"suspect_at_{start + offset}"))
    return suspects


def _linear_part(field: Field, x: int) -> list[int]:
    """The matrix that takes A and B to A x^4 + B x^2 + A^2 x."""
    units, multiply = field.images(1), field.multiply
    of_a = [multiply(unit, field.power(x, 4) ^ multiply(unit, x)) for unit in units]
    return gf2.transpose([*of_a, *field.images(field.power(x, 2))], field.bits)


def _is_value(net: Netlist, s1: Element, value: int, places: range) -> Bit:
    if len(places) == 1:
        return s1[places[0]] ^ (~value >> places[0] & 1)
    halves = places[: len(places) // 2], places[len(places) // 2 :]
    text = f"s1_{places[-1]}_to_{places[0]}_is_{gf2.gather(value, places)}"
    return net.hint(net.and_(*(_is_value(net, s1, value, half) for half in halves)), text)


def _count(net: Netlist, bits: Sequence[Bit], start: int = 0) -> tuple[Bit, Bit]:
    """The two binary digits of the number of ones, which is at most three."""
    if len(bits) == 1:
        return bits[0], ZERO
    half = (len(bits) + 1) // 2
    (low_odd, low_two), (high_odd, high_two) = (
        _count(net, bits[:half], start),
        _count(net, bits[half:], start + half),
    )
    span = f"{start}_to_{start + len(bits) - 1}"
    two = net.or_tree([low_two, high_two, net.and_(low_odd, high_odd)])
    return net.hint(net.xor(low_odd, high_odd), f"odd_in_{span}"), net.hint(two, f"two_in_{span}")
