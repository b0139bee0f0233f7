"""Regrouping trees of one operator so that they fill LUTs, by bin packing level by level."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from hdlgen.logic.luts.copying import Copy
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of


class _Part(NamedTuple):
    level: int
    """The first level whose LUTs can take it."""
    inputs: int
    """How many inputs of that LUT it needs."""
    bit: Bit


def regrouped(net: Netlist, size: int, *, whole_trees: bool) -> Netlist:
    """No gate of the result has more than `size` inputs. Without `whole_trees`, only wider gates change."""
    gates = net.live_gates()
    readers = Counter(node_of(bit) for node in gates for bit in net.nodes[node].operands)
    readers.update(node_of(bit) for bits in net.outputs.values() for bit in bits)
    absorbed = {
        node_of(bit)
        for node in gates
        for bit in net.nodes[node].operands
        if whole_trees and readers[node_of(bit)] == 1 and _continues_tree(net, node, bit)
    }
    copy = Copy(net)
    parts: dict[int, _Part] = {}

    def leaves(node: int) -> list[_Part]:
        found, pending = [], list(net.nodes[node].operands)
        while pending:
            if node_of(bit := pending.pop()) in absorbed:
                pending += net.nodes[node_of(bit)].operands
            else:
                found.append(parts.get(node_of(bit), _Part(1, 1, 0))._replace(bit=copy.of(bit)))
        return found[::-1]

    def copy_gate(node: int) -> Bit | None:
        if node in absorbed:
            return None
        join = copy.net.xor if net.nodes[node].op is Op.XOR else copy.net.and_
        operands = leaves(node)
        whole = _packed(join, operands, size)
        parts[node] = whole if readers[node] == 1 else _closed(whole)
        return whole.bit if whole_trees or len(operands) > size else join(*(part.bit for part in operands))

    return copy.fill(copy_gate)


def _continues_tree(net: Netlist, reader: int, bit: Bit) -> bool:
    op = net.nodes[reader].op
    same = op is not Op.REGISTER and net.nodes[node_of(bit)].op is op
    return same and not bit & 1 and node_of(bit) not in net.notes


def _closed(part: _Part) -> _Part:
    return _Part(part.level + 1, 1, part.bit)


def _packed(join: Callable[..., Bit], parts: Sequence[_Part], size: int) -> _Part:
    while True:
        level = min(part.level for part in parts)
        later = [part for part in parts if part.level > level]
        bins: list[list[_Part]] = []
        for part in sorted((part for part in parts if part.level == level), key=lambda part: -part.inputs):
            room = (each for each in bins if sum(other.inputs for other in each) + part.inputs <= size)
            if (chosen := next(room, None)) is None:
                bins.append(chosen := [])
            chosen.append(part)
        joined = [
            _Part(level, sum(part.inputs for part in each), join(*(part.bit for part in each)))
            for each in bins
        ]
        if len(joined) == 1 and not later:
            return joined[0]
        parts = [*map(_closed, joined), *later]
