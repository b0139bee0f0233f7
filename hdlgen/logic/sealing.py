"""Keeping synthesis from sharing a gate whose fault would flip a harmful set of output bits."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from hdlgen.algebra.gf2 import span
from hdlgen.logic.draft import APART, Draft
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of
from hdlgen.logic.reach import Reach, reaches
from hdlgen.logic.unshare import Harm

_COMMENT = (
    "Kept apart: signals on wires of their own, so that synthesis shares no gate that would be harmful."
)
_MOST_TREES_TOGETHER = 6
"""Every choice among them is tried."""


class _Tree(NamedTuple):
    """Logic that synthesis may arrange as it likes."""

    reach: Reach
    leaves: dict[int, list[tuple[list[Bit], int]]]
    """Each with the places at which it is read."""


_Fence = tuple[int, list[_Tree]]
"""A leaf, and the trees that read it through one fence."""


def sealed_against_sharing(net: Netlist, port: str, harm: Harm) -> Netlist:
    """Every shared gate is sealed, and a signal is fenced off from those readers that must share nothing."""
    draft, reach = Draft(net), reaches(net, port)
    gates = [node for node in reach if net.nodes[node].op is not Op.REGISTER]
    if net.luts:
        nested = set(gates).difference(net.luts)
        fences = _equal_luts([_tree(draft, node, reach[node], nested) for node in gates if node in net.luts])
    else:
        ends = [(draft.outputs[port], index, 1 << index) for index in range(len(net.outputs[port]))]
        registers = [(draft.operands[n], 0, reach[n]) for n in reach if net.nodes[n].op is Op.REGISTER]
        readers = Counter(node_of(bit) for node in reach for bit in net.nodes[node].operands)
        readers.update(map(node_of, net.outputs[port]))
        inner = {node_of(bit) for node in gates for bit in net.nodes[node].operands}.intersection(gates)
        draft.sealed = {node for node in inner if readers[node] > 1}
        nested, inverted = inner - draft.sealed, net.printed_inverted()
        inverters = [
            _Tree(own, {node: [(bits, place)]})
            for bits, place, own in ends + registers
            if (node := node_of(bits[place])) and readers[node] > 1 and bits[place] & 1 != (node in inverted)
        ]
        trees = [_tree(draft, node, reach[node], nested) for node in gates if node not in nested]
        fences = _common_leaves(inverters + trees, harm)
    for leaf, group in fences:
        fence = draft.fence(leaf)
        for bits, place in (read for tree in group for read in tree.leaves[leaf]):
            bits[place] = 2 * fence | bits[place] & 1
    result = draft.netlist()
    result.comments = {APART: "", **result.comments} | {APART: _COMMENT}
    return result


def _tree(draft: Draft, root: int, reach: Reach, nested: set[int]) -> _Tree:
    leaves, pending = defaultdict(list), [root]
    while pending:
        bits = draft.operands[pending.pop()]
        for place, bit in enumerate(bits):
            if node_of(bit) in nested:
                pending.append(node_of(bit))
            else:
                leaves[node_of(bit)].append((bits, place))
    return _Tree(reach, leaves)


def _equal_luts(luts: Sequence[_Tree]) -> Iterator[_Fence]:
    """An FPGA's synthesis makes one LUT of each, and so can only merge those with the same inputs."""
    seen: set[frozenset[int]] = set()
    for lut in luts:
        if frozenset(lut.leaves) in seen:
            yield min(lut.leaves), [lut]
        seen.add(frozenset(lut.leaves))


def _common_leaves(trees: Sequence[_Tree], harm: Harm) -> Iterator[_Fence]:
    """One leaf in common is enough to share a gate: ABC shares inverters, for any choice of the readers."""
    readers = defaultdict(list)
    for tree in trees:
        for leaf in tree.leaves:
            readers[leaf].append(tree)
    batches: Mapping[int, list[list[_Tree]]] = {
        leaf: [
            own[start : start + _MOST_TREES_TOGETHER] for start in range(0, len(own), _MOST_TREES_TOGETHER)
        ]
        for leaf, own in readers.items()
        if len(own) > 1
    }
    harmful = harm([flips for own in batches.values() for batch in own for flips in _choices(batch)])
    for leaf, own in batches.items():
        groups = [group for batch in own for group in _harmless_groups(batch, harmful)]
        yield from ((leaf, group) for group in groups[1:])


def _choices(trees: Sequence[_Tree]) -> list[int]:
    return span([tree.reach for tree in trees if tree.reach])


def _harmless_groups(trees: Sequence[_Tree], harmful: set[int]) -> list[list[_Tree]]:
    groups: list[list[_Tree]] = []
    for tree in trees:
        fits = (g for g in groups if tree.reach and g[0].reach and harmful.isdisjoint(_choices([*g, tree])))
        if (group := next(fits, None)) is None:
            groups.append(group := [])
        group.append(tree)
    return groups
