"""The BCH decoder for two errors: every position tests the error locator equation at once.

With the syndromes S1 = X + Y and S3 = X^3 + Y^3, both points solve

    S1 X^2 + S1^2 X = S1^3 + S3,

and a single error is the case Y = 0. For a fixed X the left side is linear in S1, so only the right side
needs AND gates. The points in use are the integers below some bound, and the other solution is X + S1; so
whether that is in use too follows from the high bits of S1, without counting solutions.
"""

from collections.abc import Sequence
from itertools import combinations

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.codes.structure import Bch
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.logic.threshold import number_at_least

_GATES_PER_TERM = 10
_LOCATE = (
    "Locate: test S1 X^2 + S1^2 X = S1^3 + S3 at the point X of every bit. For a fixed X each bit of the "
    "left side is an s1_sum, the XOR of the bits of S1 in the mask that ends its name."
)


def locate_two_errors(syndrome: Syndrome) -> Location:
    net, code = syndrome.net, syndrome.code
    field = Field(code.structure.as_a(Bch).field_bits)
    points = [column % field.size for column in code.columns]
    s1, used = syndrome.bits[: field.bits], max(points) + 1
    odd = syndrome.bits[-1] if code.r % 2 else None
    # Points come in blocks; those that fill up the last block are tested too, and spoil the word.
    shift = min(range(field.bits), key=lambda bits: -used % (1 << bits) * 2 * field.bits + 4 * (used >> bits))
    blocks = -(-used >> shift)
    with net.section("locate", _LOCATE):
        solves = _solutions(syndrome, field, blocks << shift)
        nonzero = net.name(
            net.or_tree(s1),
            "s1_nonzero",
            f"S1 is syndrome bits {field.bits - 1}:0, and S3 the next {field.bits}",
        )
        # An odd word has one error, so that zero is the other solution.
        plausible = ONE if odd is None else net.or_(invert(odd), solves[0])
        plausible = net.name(
            net.and_tree([plausible, *map(invert, solves[used:])]),
            "plausible",
            "no solution that rules the word out",
        )
        partnered = [net.and_(nonzero, _is_below(net, s1[shift:], block, blocks)) for block in range(blocks)]
        net.name_each(
            partnered,
            "has_partner",
            [f"X + S1 is in use, for X from {b << shift} to {(b + 1 << shift) - 1}" for b in range(blocks)],
        )
        usable = [net.hint(net.and_(plausible, bit), f"block_{b}_usable") for b, bit in enumerate(partnered)]
        wrong = [net.and_(solves[point], usable[point >> shift]) for point in range(used)]
        quiet = net.name(net.and_(solves[0], invert(nonzero)), "s1_and_s3_zero")
        if odd is not None:
            wrong[0] = net.mux(odd, quiet, wrong[0])
        errors = syndrome.name_errors(wrong[point] for point in points)
    with flags_section(net):
        by_block = (
            net.or_tree(solves[block << shift : min(used, block + 1 << shift)]) for block in range(blocks)
        )
        found = [net.and_(*pair) for pair in zip(by_block, usable, strict=True)]
        corrected = net.or_tree([*found, net.and_(quiet, odd or ZERO)])
        return Location(errors, corrected, invert(net.or_tree([*found, quiet])))


def _solutions(syndrome: Syndrome, field: Field, count: int) -> list[Bit]:
    """Whether each of the first points solves the equation."""
    net, m = syndrome.net, field.bits
    s1, s3 = syndrome.bits[:m], syndrome.bits[m : 2 * m]
    left = [_left_side(field, x) for x in range(count)]
    units, pairs = [1 << index for index in range(m)], list(combinations(range(m), 2))
    cubes = [field.power(unit, 3) for unit in units]
    cross = [field.power(units[i] ^ units[j], 3) ^ cubes[i] ^ cubes[j] for i, j in pairs]

    def price(mask: int) -> int:
        """Points that agree on a sum share its gate, and a long sum on the right is late."""
        terms = gf2.apply(cubes + cross + units, mask).bit_count()
        return len({gf2.combine(rows, mask) for rows in left}) + _GATES_PER_TERM * terms

    # Any m independent sums of the equation's bits will do.
    basis = gf2.Basis()
    masks = [mask for mask in sorted(range(1, field.size), key=price) if basis.add(mask)]
    signals = [*s1, *(net.hint(net.and_(s1[i], s1[j]), f"s1_{i}_and_{j}") for i, j in pairs), *s3]
    right = syndrome.sums([gf2.apply(cubes + cross + units, mask) for mask in masks], signals)
    net.name_each(right, "right_side", [f"the sum of bits 0b{mask:0{m}b} of S1^3 + S3" for mask in masks])

    forms = [[gf2.combine(rows, mask) for mask in masks] for rows in left]
    distinct = sorted({form for each in forms for form in each})
    value = dict(zip(distinct, syndrome.sums(distinct, s1), strict=True))
    for form in distinct:
        net.hint(value[form], f"s1_sum_{form:0{m}b}")

    def differs(index: int, form: int) -> Bit:
        stem = f"right_{index}_%s_s1_sum_{form:0{m}b}"
        return net.hint(net.xor(value[form], right[index]), stem % "is_not", stem % "is")

    differences = ([differs(index, form) for index, form in enumerate(each)] for each in forms)
    return net.name_each((invert(net.or_tree(bits)) for bits in differences), "solves_at")


def _left_side(field: Field, x: int) -> list[int]:
    """The matrix that takes S1 to S1 x^2 + S1^2 x."""
    units = [1 << index for index in range(field.bits)]
    return gf2.transpose([field.multiply(field.multiply(unit, x), unit ^ x) for unit in units], field.bits)


def _is_below(net: Netlist, bits: Sequence[Bit], offset: int, bound: int) -> Bit:
    """Whether the number that the bits and the offset XOR to is below the bound."""
    return invert(
        number_at_least(net, [bit ^ (offset >> index & 1) for index, bit in enumerate(bits)], bound)
    )
