"""Undoing the sharing that lets one wrong gate flip a harmful set of output bits."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from itertools import accumulate
from operator import xor
from typing import NamedTuple

from hdlgen.logic.draft import Draft, input_registers
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of
from hdlgen.logic.reach import Reach, summed

Harm = Callable[[Sequence[int]], set[int]]
"""The harmful ones among these masks of a port's bits. No single bit is. Few large calls are quickest."""


class _Read(NamedTuple):
    bits: list[Bit]
    place: int
    reach: Reach


Group = list[int]
"""Readers that share one gate."""


def unshared_where_harmful(net: Netlist, port: str, harm: Harm) -> Netlist:
    """From the outputs back, a harmful gate or LUT becomes several that divide its readers among them.

    That ends well, since a gate with one reader can do only what its reader can. No path gets longer.
    """
    draft = Draft(net)
    # For each node, its reads by the gate, LUT or output bit that makes them.
    reads: defaultdict[int, defaultdict[int, list[_Read]]] = defaultdict(lambda: defaultdict(list))
    for index, bit in enumerate(draft.outputs[port]):
        reads[node_of(bit)][~index].append(_Read(draft.outputs[port], index, 1 << index))
    for level in _levels_backwards(net, port):
        readers = {
            node: {
                reader: reduce(summed, (read.reach for read in own)) for reader, own in reads[node].items()
            }
            for node in level
        }
        groups = _harmless_groups(
            {node: own for node, own in readers.items() if not _in_lut(net, node)}, harm
        )
        for node in level:
            for number, group in enumerate(groups.get(node) or [[lut] for lut in readers[node]]):
                gate = draft.twin(node) if number else node
                for bits, place, _ in (read for reader in group for read in reads[node][reader]):
                    bits[place] = 2 * gate | bits[place] & 1
                reach = reduce(summed, (readers[node][reader] for reader in group))
                for place, bit in enumerate(draft.operands[gate]):
                    read = _Read(draft.operands[gate], place, None if net.nodes[node].op is Op.AND else reach)
                    reads[node_of(bit)][group[0] if _in_lut(net, node) else gate].append(read)
    return draft.netlist()


def _in_lut(net: Netlist, node: int) -> bool:
    return bool(net.luts) and node not in net.luts and net.nodes[node].op is not Op.REGISTER


def _levels_backwards(net: Netlist, port: str) -> list[list[int]]:
    """Each node after all its readers. No gate lies behind an input register, so one is always enough."""
    bare, heights, levels = input_registers(net), dict[int, int](), defaultdict(list)
    for node in net.live_gates(net.outputs[port]):
        if node not in bare:
            heights[node] = 1 + max(heights.get(node_of(bit), 0) for bit in net.nodes[node].operands)
            levels[heights[node]].append(node)
    return [levels[height] for height in sorted(levels, reverse=True)]


def _harmless_groups(readers: Mapping[int, Mapping[int, Reach]], harm: Harm) -> dict[int, list[Group]]:
    """In each round, every node gives up the largest harmless group on offer."""
    groups = {node: [[each] for each in own if own[each] is None] for node, own in readers.items()}
    left = {
        node: {each: reach for each, reach in own.items() if reach is not None}
        for node, own in readers.items()
    }
    while left := {node: own for node, own in left.items() if own}:
        offers = {node: _offers(own) for node, own in left.items()}
        harmful = harm([reach for own in offers.values() for _, reach in own])
        for node, own in offers.items():
            group = max(
                (each for each, reach in own if reach not in harmful), key=len, default=[*left[node]][:1]
            )
            groups[node].append(group)
            for each in group:
                del left[node][each]
    return groups


def _offers(readers: Mapping[int, int]) -> list[tuple[Group, int]]:
    """The first few, and all but one."""
    order, firsts = list(readers), list(accumulate(readers.values(), xor))
    offers = [(order[: count + 1], reach) for count, reach in enumerate(firsts)]
    offers += [([each for each in order if each != odd], firsts[-1] ^ readers[odd]) for odd in order]
    return [(group, reach) for group, reach in offers if len(group) > 1]
