"""The decoder of a DRAM burst whose lanes have two check symbols.

An error e in the unit at point x gives a lane the syndrome symbols (e, e x). So the first is its value,
and the unit at fault is the one whose point multiplies the first into the second in every lane at once. A
lane without an error fits every point, and lanes that name different units leave none that fits.
"""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.algebra.field import Field
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.codes.burst import SYMBOL_BITS, Burst
from hdlgen.logic.netlist import ZERO, Bit, invert

_FIELD = Field(SYMBOL_BITS)


def locate_one_device(syndrome: Syndrome) -> Location:
    net, code, burst = syndrome.net, syndrome.code, syndrome.code.structure.as_a(Burst)
    points = [column >> SYMBOL_BITS for column in code.parts[0].columns[::SYMBOL_BITS]]
    lanes = [syndrome.bits[low : low + 2 * SYMBOL_BITS] for low in range(0, code.r, 2 * SYMBOL_BITS)]
    misfits = [_misfits(syndrome, index, own, points) for index, own in enumerate(lanes)]
    with net.section("agree", f"Agree: {burst.in_words(1)} must fit the syndromes of all lanes."):
        notes = [f"point {x:#x}" for x in points]
        fits = net.name_each(
            (invert(net.or_tree(each)) for each in zip(*misfits, strict=True)), "fits", notes
        )
        faulty = net.name(net.or_tree(map(net.or_tree, lanes)), "faulty")
        errors = [ZERO] * code.n
        for own, positions in zip(lanes, burst.lane_positions, strict=True):
            for index, position in enumerate(positions):
                errors[position] = net.and_(fits[index // SYMBOL_BITS], own[index % SYMBOL_BITS])
        errors = syndrome.name_errors(errors)
    with flags_section(net):
        step = burst.units_per_device
        devices = [
            net.and_(net.or_tree(fits[low : low + step]), faulty) for low in range(0, burst.units, step)
        ]
        found = net.hint(net.or_tree(fits), "decodable")
        return Location(errors, net.and_(found, faulty), invert(found), devices=devices)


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
