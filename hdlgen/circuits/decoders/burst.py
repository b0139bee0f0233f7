"""The decoder of a DRAM burst whose lanes have three or more check symbols: decode each, then compare."""

from dataclasses import replace

from hdlgen.circuits.decoders.location import Locate, Location, Syndrome, flags_section
from hdlgen.circuits.decoders.one_device import locate_one_device
from hdlgen.circuits.notes import bit_list
from hdlgen.codes.burst import SYMBOL_BITS, Burst
from hdlgen.logic.netlist import ZERO, invert
from hdlgen.logic.threshold import at_least
from hdlgen.support.progress import track


def locate_in_burst(syndrome: Syndrome, locate: Locate) -> Location:
    net, code, burst = syndrome.net, syndrome.code, syndrome.code.structure.as_a(Burst)
    if burst.check_units == 2:
        return locate_one_device(syndrome)
    lanes = [_lane(syndrome, index, locate) for index in track(range(burst.lanes), "lanes")]
    with net.section("agree", f"Between them the lanes may name at most {burst.in_words(burst.corrects)}."):
        named = net.name_each(
            (
                net.or_tree(net.or_tree(lane.errors[low : low + SYMBOL_BITS]) for lane in lanes)
                for low in range(0, code.parts[0].n, SYMBOL_BITS)
            ),
            "named",
        )
        disagree = at_least(net, named, burst.corrects + 1) if len(lanes) > 1 else ZERO
        failed = net.or_tree([net.name(disagree, "lanes_disagree"), *(lane.uncorrectable for lane in lanes)])
        accepted = net.name(invert(failed), "accepted")
        # A lane that fails flips nothing, so one lane alone need not wait for the flags.
        passes = accepted if len(lanes) > 1 else invert(ZERO)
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
        return Location(errors, net.and_(net.or_tree(syndrome.bits), accepted), failed, devices=devices)


def _lane(syndrome: Syndrome, index: int, locate: Locate) -> Location:
    net, lane, name = syndrome.net, syndrome.code.parts[index], f"lane{index}"
    own = slice(index * lane.r, (index + 1) * lane.r)
    comment = (
        f"Lane {index}: syndrome bits {bit_list(range(own.start, own.stop))}. "
        f"Names that start with {name} count its bits and symbols from 0."
    )
    with net.section(name, comment), net.scope(f"{name}_", name):
        found = locate(replace(syndrome, code=lane, bits=syndrome.bits[own], rows=syndrome.rows[own]))
        net.name(found.uncorrectable, "uncorrectable")
    return found
