"""XOR logic as the circuit options ask for it."""

from collections.abc import Sequence
from dataclasses import replace

from hdlgen.algebra import gf2
from hdlgen.design.options import CircuitOptions
from hdlgen.logic.netlist import Bit, Netlist
from hdlgen.logic.xor.network import Guard, XorGoal, multiply, through
from hdlgen.support.progress import track

_MOST_ONES_AT_ONCE = 100_000
_SLICE_BITS = 128


def xor_rows(
    net: Netlist,
    rows: Sequence[int],
    bits: Sequence[Bit],
    options: CircuitOptions,
    *,
    last: bool = False,
    guard: Guard | None = None,
) -> list[Bit]:
    """Output i is the XOR of the bits that row i selects. The last network of a module feeds no logic."""
    fan_in = options.lut_inputs or options.xor_fan_in
    if options.style == "plain" and fan_in == 2:
        return [net.xor(*(bits[index] for index in gf2.ones(row))) for row in rows]
    goal = XorGoal(options.style == "shared", fan_in, options.extra_depth, options.effort or 0, last)
    # Lanes are separate problems, and equal ones are solved only once.
    sums: dict[int, Bit] = {}
    for block in gf2.blocks(rows):
        own = replace(goal, guard=through(guard, block))
        sums.update(zip(block, _in_slices(net, [rows[index] for index in block], bits, own), strict=True))
    return [sums[index] for index in range(len(rows))]


def _in_slices(net: Netlist, rows: Sequence[int], bits: Sequence[Bit], goal: XorGoal) -> list[Bit]:
    """The search for shared terms grows much faster than the matrix."""
    if sum(map(int.bit_count, rows)) <= _MOST_ONES_AT_ONCE:
        return multiply(net, rows, bits, goal)
    slices = [
        multiply(
            net, [row >> low & (1 << _SLICE_BITS) - 1 for row in rows], bits[low : low + _SLICE_BITS], goal
        )
        for low in track(range(0, len(bits), _SLICE_BITS), "slices of a large matrix")
    ]
    return list(map(net.xor_tree, zip(*slices, strict=True)))
