"""The decoder of a DRAM burst. In general each lane is decoded, and then their corrections are compared."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from hdlgen.circuits.decoders.dead_device import any_fault, dead_bits, locate_or_erase
from hdlgen.circuits.decoders.location import Locate, Location, Syndrome, flags_section
from hdlgen.circuits.decoders.one_device import locate_one_device
from hdlgen.circuits.notes import bit_list
from hdlgen.codes.burst import Burst
from hdlgen.logic.deal import more_than
from hdlgen.logic.netlist import ONE, ZERO, Bit, invert
from hdlgen.logic.threshold import at_least
from hdlgen.support.progress import track


def locate_in_burst(syndrome: Syndrome, locate: Locate) -> Location:
    burst = syndrome.code.structure.as_a(Burst)
    plain = locate_one_device if burst.check_units == 2 else partial(_locate_in_lanes, locate=locate)
    return locate_or_erase(syndrome, plain) if burst.dead_device and burst.erases_only else plain(syndrome)


def _locate_in_lanes(syndrome: Syndrome, locate: Locate) -> Location:
    net, code, burst = syndrome.net, syndrome.code, syndrome.code.structure.as_a(Burst)
    lanes = [_lane(syndrome, index, locate) for index in track(range(burst.lanes), "lanes")]
    with net.section("agree", f"Between them the lanes may name at most {burst.in_words(burst.corrects)}."):
        named = net.name_each(
            map(net.or_tree, zip(*(lane.wrong_symbols for lane in lanes), strict=True)), "named"
        )
        disagree = _too_many(syndrome, named) if len(lanes) > 1 else ZERO
        failed = net.or_tree([net.name(disagree, "lanes_disagree"), *(lane.uncorrectable for lane in lanes)])
        accepted = net.name(invert(failed), "accepted")
        # A lane that fails flips nothing, so one lane alone need not wait for the flags.
        passes = accepted if len(lanes) > 1 else ONE
        step = burst.units_per_device
        devices = [
            net.and_(net.or_tree(named[low : low + step]), passes) for low in range(0, burst.units, step)
        ]
        errors = [ZERO] * code.n
        for lane, positions in zip(lanes, burst.lane_positions, strict=True):
            for position, error in zip(positions, lane.errors, strict=True):
                errors[position] = net.and_(error, passes)
        errors = syndrome.name_errors(errors)
    with flags_section(net):
        return Location(errors, net.and_(any_fault(syndrome), accepted), failed, devices=devices)


def _too_many(syndrome: Syndrome, named: Sequence[Bit]) -> Bit:
    """Erased units do not count, but every two of them take away one correction."""
    net, burst, dead = syndrome.net, syndrome.code.structure.as_a(Burst), dead_bits(syndrome)
    if not dead:
        return at_least(net, named, burst.corrects + 1)
    step = burst.units_per_device
    others = [net.and_(bit, invert(dead[unit // step])) for unit, bit in enumerate(named)]
    excesses = (
        net.and_(at_least(net, others, count), more_than(net, dead, (burst.check_units - 2 * count) // step))
        for count in range(1, burst.corrects + 1)
    )
    return net.or_tree([at_least(net, others, burst.corrects + 1), *excesses])


def _lane(syndrome: Syndrome, index: int, locate: Locate) -> Location:
    net, lane, name = syndrome.net, syndrome.code.parts[index], f"lane{index}"
    own = slice(index * lane.r, (index + 1) * lane.r)
    comment = (
        f"Lane {index}: syndrome bits {bit_list(range(own.start, own.stop))}. "
        f"Names that start with {name} count its bits and symbols from 0."
    )
    positions = syndrome.code.structure.as_a(Burst).lane_positions[index]
    erased = [syndrome.erased[position] for position in positions if syndrome.erased]
    with net.section(name, comment), net.scope(f"{name}_", name):
        bits, rows = syndrome.bits[own], syndrome.rows[own]
        found = locate(replace(syndrome, code=lane, bits=bits, rows=rows, erased=erased))
        net.name_each(found.wrong_symbols, "wrong_symbol")
        net.name(found.uncorrectable, "uncorrectable")
    return found
