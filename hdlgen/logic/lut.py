"""Comparisons shaped for look-up tables, where a gate costs the same for any number of inputs that fit."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from hdlgen.algebra.gf2 import gather
from hdlgen.logic.netlist import Bit, Netlist
from hdlgen.logic.predecode import pattern_name


def equals(net: Netlist, bits: Sequence[Bit], value: int) -> Bit:
    """One wide gate."""
    return net.and_(*(bit ^ (~value >> index & 1) for index, bit in enumerate(bits)))


def match_in_luts(
    net: Netlist, bits: Sequence[Bit], values: Sequence[int], lut_inputs: int, stem: str
) -> list[Bit]:
    """For each value, whether the bits equal it: one AND, which leaves a LUT input free for its reader."""
    groups = _groups(len(bits), lut_inputs - 1)

    def term(group: range, value: int) -> Bit:
        pattern = gather(value, group)
        result = equals(net, [bits[index] for index in group], pattern)
        return net.name(result, pattern_name(stem, len(bits), group, pattern)) if len(group) > 1 else result

    return [net.and_(*(term(group, value) for group in groups)) for value in values]


def in_luts(join: Callable[..., Bit], bits: Sequence[Bit], lut_inputs: int) -> Bit:
    """Join the bits in even groups, so that two such trees over the same bits can end in one LUT."""
    groups = _groups(len(bits), -(-len(bits) // lut_inputs))
    return join(*(join(*(bits[index] for index in group)) for group in groups))


def _groups(width: int, count: int) -> list[range]:
    """Groups of even size have the fewest patterns in all."""
    edges = [-(-width * index // count) for index in range(count + 1)]
    return [range(start, end) for start, end in pairwise(edges) if start < end]
