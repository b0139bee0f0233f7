"""Erasing one device of a DRAM burst, where that leaves no checks to correct anything else with.

The device's error is then a linear function of the syndrome, and `dead_i` only chooses the matrix. That is
far smaller than a Reed-Solomon decoder for any mix of erasures and errors.
"""

from collections.abc import Sequence
from dataclasses import replace

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.location import Locate, Location, Syndrome, flags_section
from hdlgen.codes.burst import SYMBOL_BITS, Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.logic.deal import more_than
from hdlgen.logic.netlist import ZERO, Bit, Netlist, invert

_COMMENT = (
    "Dead device: a matrix that dead_i chooses turns each lane's syndrome into that device's error, and "
    "into a rest that is zero if nothing else is wrong."
)


def dead_bits(syndrome: Syndrome) -> Sequence[Bit]:
    """A bit for each device, or none without `dead_i`."""
    burst = syndrome.code.structure.as_a(Burst)
    return syndrome.erased[: burst.devices * burst.pins : burst.pins]


def lane_syndromes(syndrome: Syndrome) -> list[Sequence[Bit]]:
    size = syndrome.code.parts[0].r
    return [syndrome.bits[low : low + size] for low in range(0, len(syndrome.bits), size)]


def any_fault(syndrome: Syndrome) -> Bit:
    """Lane by lane, which lets the prover try the lanes apart."""
    net = syndrome.net
    lanes = net.name_each(map(net.or_tree, lane_syndromes(syndrome)), "faulty_lane")
    return net.name(net.or_tree(lanes), "faulty")


def chosen_matrix(net: Netlist, choices: Sequence[tuple[Bit, Sequence[int]]], width: int) -> list[list[Bit]]:
    """The rows of the matrix whose signal is set. At most one may be."""
    return [
        [
            net.role(net.or_tree(bit for bit, rows in choices if rows[row] >> column & 1), "entry")
            for column in range(width)
        ]
        for row in range(len(choices[0][1]))
    ]


def times(net: Netlist, matrix: Sequence[Sequence[Bit]], vector: Sequence[Bit]) -> list[Bit]:
    return [net.xor_tree(map(net.and_, row, vector)) for row in matrix]


def locate_or_erase(syndrome: Syndrome, locate_plainly: Locate) -> Location:
    net, burst, dead = syndrome.net, syndrome.code.structure.as_a(Burst), dead_bits(syndrome)
    plain = locate_plainly(replace(syndrome, erased=()))
    lane, width = syndrome.code.parts[0], burst.units_per_device * SYMBOL_BITS
    with net.section("dead", _COMMENT):
        none = net.name(invert(net.or_tree(dead)), "none_dead")
        one = net.name(net.and_(invert(none), invert(more_than(net, dead, 1))), "one_dead")
        matrix = chosen_matrix(net, [(bit, _solver(lane, d * width)) for d, bit in enumerate(dead)], lane.r)
        solutions = [
            net.name_each(times(net, matrix, own), f"lane{index}_solution")
            for index, own in enumerate(lane_syndromes(syndrome))
        ]
        rests = net.name_each((net.or_tree(each[width:]) for each in solutions), "rest_in_lane")
        solved = net.name(net.and_(one, invert(net.or_tree(rests))), "solved")
        erased = net.name_each((net.and_(bit, solved) for bit in dead), "erase")
        errors = [ZERO] * syndrome.code.n
        for solution, positions in zip(solutions, burst.lane_positions, strict=True):
            for index, position in enumerate(positions):
                found = net.and_(plain.errors[position], none)
                errors[position] = net.or_(found, net.and_(erased[index // width], solution[index % width]))
        errors = net.name_each(errors, "flip")
    with flags_section(net):
        faulty = any_fault(syndrome)
        good = net.name(net.or_(solved, net.and_(none, invert(plain.uncorrectable))), "explained")
        devices = [
            net.or_(net.and_(named, none), net.and_(bit, faulty))
            for named, bit in zip(plain.devices, erased, strict=True)
        ]
        return Location(errors, net.and_(faulty, good), net.and_(faulty, invert(good)), devices=devices)


def _solver(lane: LinearCode, first: int) -> list[int]:
    """The inverse of the columns of H that start at the device's, as many as make a square."""
    columns = [lane.columns[(first + offset) % lane.n] for offset in range(lane.r)]
    return gf2.transpose(gf2.inverse(columns), lane.r)
