"""The decoder of a DRAM burst whose lanes have two check symbols.

An error e in the unit at point x gives a lane the syndrome symbols (e, e x). So the first is its value,
and the unit at fault is the one whose point multiplies the first into the second in every lane at once. A
lane without an error fits every point, and lanes that name different units leave none that fits.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.circuits.decoders.dead_device import any_fault, chosen_matrix, dead_bits, lane_syndromes, times
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.codes.burst import SYMBOL_BITS, Burst
from hdlgen.logic.deal import deal, more_than
from hdlgen.logic.netlist import ZERO, Bit, Netlist, invert

_FIELD = Field(SYMBOL_BITS)
_DEAD = (
    "Dead devices: one takes all blame. With two, factors of the two syndrome symbols give the first's error."
)


class _Pair(NamedTuple):
    """Two erased devices. The first three are zero unless there are exactly two."""

    present: Bit
    first: list[Bit]
    second: list[Bit]
    values: list[list[Bit]]
    """For each lane, the error of the first."""


def locate_one_device(syndrome: Syndrome) -> Location:
    net, code, burst = syndrome.net, syndrome.code, syndrome.code.structure.as_a(Burst)
    points = [column >> SYMBOL_BITS for column in code.parts[0].columns[::SYMBOL_BITS]]
    lanes, dead = lane_syndromes(syndrome), dead_bits(syndrome)
    misfits = [_misfits(syndrome, index, own, points) for index, own in enumerate(lanes)]
    with net.section("agree", f"Agree: {burst.in_words(1)} must fit the syndromes of all lanes."):
        fits = [invert(net.or_tree(each)) for each in zip(*misfits, strict=True)]
        fits, faulty = net.name_each(fits, "fits", [f"point {x:#x}" for x in points]), any_fault(syndrome)
    pair = _Pair(ZERO, [ZERO] * burst.units, [ZERO] * burst.units, [[ZERO] * SYMBOL_BITS] * burst.lanes)
    if dead:
        with net.section("dead", _DEAD):
            none, several = net.name(invert(net.or_tree(dead)), "none_dead"), more_than(net, dead, 1)
            allowed = (net.or_(none, net.and_(bit, invert(several))) for bit in dead)
            fits = net.name_each(map(net.and_, fits, allowed), "blamed")
            pair = _solve_pair(syndrome, points)
    with net.section("apply", "Apply: each lane's value goes to the unit at fault."):
        errors = [ZERO] * code.n
        for own, value, positions in zip(lanes, pair.values, burst.lane_positions, strict=True):
            for index, position in enumerate(positions):
                unit, bit = divmod(index, SYMBOL_BITS)
                whole, part = (
                    net.or_(fits[unit], pair.second[unit]),
                    net.or_(pair.first[unit], pair.second[unit]),
                )
                errors[position] = net.xor(net.and_(whole, own[bit]), net.and_(part, value[bit]))
    errors = syndrome.name_errors(errors)
    with flags_section(net):
        named = [net.and_(fit, faulty) for fit in fits]
        if dead:
            named = list(map(net.or_, named, _named_in_pair(net, pair, lanes)))
        step = burst.units_per_device
        devices = [net.or_tree(named[low : low + step]) for low in range(0, burst.units, step)]
        found = net.hint(net.or_tree([*fits, pair.present]), "decodable")
        # A zero syndrome fits every point, but dead_i can forbid them all.
        failed = net.and_(invert(found), faulty) if dead else invert(found)
        return Location(errors, net.and_(found, faulty), failed, devices=devices)


def _solve_pair(syndrome: Syndrome, points: Sequence[int]) -> _Pair:
    """With points x and y erased, the error at x is (y S0 + S1) / (x + y), and that at y is S0 more."""
    net, dead = syndrome.net, dead_bits(syndrome)
    present = net.name(net.and_(more_than(net, dead, 1), invert(more_than(net, dead, 2))), "two_dead")
    first, second = (
        net.name_each((net.and_(bit, present) for bit in hand), stem)
        for hand, stem in zip(deal(net, dead, 2), ("first_dead", "second_dead"), strict=True)
    )
    choices = []
    for a, b in combinations(range(len(points)), 2):
        scale = _FIELD.power(points[a] ^ points[b], _FIELD.size - 2)
        both = net.hint(net.and_(dead[a], dead[b]), f"dead_{a}_and_{b}")
        choices.append((both, [_FIELD.multiply(points[b], scale), scale]))
    factors = chosen_matrix(net, choices, SYMBOL_BITS)
    # Column i of a factor's matrix is the factor times x^i.
    shifts = [row for i in range(SYMBOL_BITS) for row in gf2.transpose(_FIELD.images(1 << i), SYMBOL_BITS)]
    entries = [
        net.role(bit, "entry")
        for index, factor in enumerate(factors)
        for bit in syndrome.sums(shifts, net.name_each(factor, f"factor{index}"))
    ]
    matrix = [entries[row::SYMBOL_BITS] for row in range(SYMBOL_BITS)]
    values = [
        net.name_each(times(net, matrix, own), f"lane{index}_first_error")
        for index, own in enumerate(lane_syndromes(syndrome))
    ]
    return _Pair(present, first, second, values)


def _named_in_pair(net: Netlist, pair: _Pair, lanes: Sequence[Sequence[Bit]]) -> list[Bit]:
    others = [list(map(net.xor, value, own)) for value, own in zip(pair.values, lanes, strict=True)]
    first, second = (
        net.name(net.or_tree(net.name_each(map(net.or_tree, values), f"{stem}_in_lane")), stem)
        for values, stem in ((pair.values, "first_wrong"), (others, "second_wrong"))
    )
    return [
        net.or_(net.and_(a, first), net.and_(b, second)) for a, b in zip(pair.first, pair.second, strict=True)
    ]


def _misfits(syndrome: Syndrome, lane: int, own: Sequence[Bit], points: Sequence[int]) -> list[Bit]:
    net, name = syndrome.net, f"lane{lane}"
    comment = (
        f"Lane {lane}: which points do not fit. The error's value is syndrome bits {len(own) * lane + 7}:"
        f"{len(own) * lane}, and a value_sum is the XOR of its bits in the mask in the name."
    )
    with net.section(name, comment), net.scope(f"{name}_", name):
        rows = [row for x in points for row in gf2.transpose(_FIELD.images(x), SYMBOL_BITS)]
        differences = []
        for index, (row, multiple) in enumerate(
            zip(rows, syndrome.sums(rows, own[:SYMBOL_BITS]), strict=True)
        ):
            total, other = f"value_sum_{row:08b}", SYMBOL_BITS + index % SYMBOL_BITS
            difference = net.xor(net.hint(multiple, total), own[other])
            seen = f"syndrome_{len(own) * lane + other}"
            differences.append(net.hint(difference, f"{seen}_is_not_{total}", f"{seen}_is_{total}"))
        starts = range(0, len(rows), SYMBOL_BITS)
        return net.name_each((net.or_tree(differences[low : low + SYMBOL_BITS]) for low in starts), "misfit")
