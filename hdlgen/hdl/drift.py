"""How signals respond when the input moves along chosen directions.

A signal's drift is a mask over the directions. It says: adding direction i to any input word flips the
signal if bit i is set, and leaves it alone if not. An XOR's drift is the XOR of its operands' drifts, and any
gate whose operands have no drift has none. Where every output has a drift, one input word stands for all the
words that the directions lead to.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import xor

from hdlgen.algebra import gf2
from hdlgen.logic.netlist import Netlist, Op, node_of
from hdlgen.logic.planes import bit_sets, propagate

_MOST_WINDOW_LEAVES = 10
_MOST_WINDOW_GATES = 2000

Drifts = dict[int, int]
"""By node. A node is absent if its response may depend on the word."""


def node_drifts(net: Netlist, directions: Mapping[str, Sequence[int]]) -> Drifts:
    """Direction i is the word `directions[port][i]` on each port; a port that is not named stays put."""
    drifts = {0: 0}
    for port, bits in net.inputs.items():
        drifts.update(
            zip(map(node_of, bits), gf2.transpose(directions.get(port, ()), len(bits)), strict=True)
        )
    hopeless: set[int] = set()
    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        known = [drifts[node_of(bit)] for bit in operands if node_of(bit) in drifts]
        if len(known) == len(operands) and (op is Op.XOR or not any(known)):
            drifts[node] = reduce(xor, known)
        elif (window := _window(net, node, drifts, hopeless)) is None:
            hopeless.add(node)
        elif (drift := _window_drift(net, *window, drifts)) is not None:
            drifts[node] = drift
    return drifts


def output_drifts(net: Netlist, drifts: Drifts) -> dict[str, list[int | None]]:
    return {port: [drifts.get(node_of(bit)) for bit in bits] for port, bits in net.outputs.items()}


def _window(
    net: Netlist, root: int, drifts: Drifts, hopeless: set[int]
) -> tuple[list[int], list[int]] | None:
    """The gates from the nearest signals that have a drift up to the root, and those signals."""
    gates, leaves, pending = set(), set(), [root]
    while pending:
        node = pending.pop()
        if node in drifts:
            leaves.add(node)
        elif node not in gates:
            gates.add(node)
            pending += map(node_of, net.nodes[node].operands)
        if node in hopeless or len(leaves) > _MOST_WINDOW_LEAVES or len(gates) > _MOST_WINDOW_GATES:
            return None
    return sorted(gates), sorted(leaves)


def _window_drift(net: Netlist, gates: list[int], leaves: list[int], drifts: Drifts) -> int | None:
    """Sees an XOR that is written with AND, OR or a multiplexer, from its truth table."""
    everything = (1 << (1 << len(leaves))) - 1
    tables = {leaf: everything ^ ones for leaf, ones in zip(leaves, bit_sets(len(leaves)), strict=True)}
    propagate(net, gates, tables, everything)
    table, drift = tables[gates[-1]], 0
    for index, leaf in enumerate(leaves):
        change = (table ^ table >> (1 << index)) & tables[leaf]
        if change == tables[leaf]:
            drift ^= drifts[leaf]
        elif change and drifts[leaf]:
            return None
    return drift
