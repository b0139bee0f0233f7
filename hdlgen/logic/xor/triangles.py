"""A network of two-input XORs that can be rewired, and knows every way to make each of its sums.

Three values that add up to zero form a triangle, and any of them can be made from the other two.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from hdlgen.algebra.chance import Chance

Gates = list[tuple[int, int]]
"""The values of each gate's operands. Input i has the value 1 << i."""

_MOST_KEY_BITS = 22
_LOW_BITS = 2**63 - 1


class Node:
    __slots__ = (
        "kept",
        "key",
        "level",
        "load",
        "mates",
        "operands",
        "pieces",
        "place",
        "sent",
        "users",
        "value",
    )

    def __init__(self, value: int, key: int, operands: tuple["Node", ...] = ()) -> None:
        self.value = value
        self.key = key
        """A short hash that is linear in the value."""
        self.operands = operands
        self.users: list[Node] = []
        self.mates: dict[Node, Node] = {}
        """The other two corners of each triangle, both ways round."""
        self.kept = False
        """Inputs and outputs stay, whether or not a gate reads them."""
        self.place = 0
        # The walks' accounts of depth.
        self.level = self.load = self.sent = 0
        self.pieces = 1

    def frees(self, spared: tuple["Node", ...] = ()) -> bool:
        """Whether an operand, other than those spared, is there for this gate alone."""
        for operand in self.operands:
            if not operand.kept and len(operand.users) == 1 and operand not in spared:
                return True
        return False


class Network:
    """No two nodes have the same value. A gate that nothing reads vanishes."""

    def __init__(self, width: int, gates: Gates, outputs: Iterable[int], chance: Chance) -> None:
        """The gates come in topological order. Of those with one value, the first is taken."""
        self.width = width
        self.nodes: list[Node] = []
        """The inputs, and then the gates in no order."""
        self.by_value: dict[int, Node] = {}
        self.room = width + 2 * len(gates) + 64
        """The most nodes that it can hold."""
        key_bits = min(2 * self.room.bit_length(), _MOST_KEY_BITS)
        self._keys = np.zeros(self.room, np.int64)
        self._low_bits = np.zeros(self.room, np.int64)
        self._present = np.zeros(1 << key_bits, np.bool_)
        self._key_counts: dict[int, int] = {}
        for index, key in enumerate((chance.draw(width) >> 31 - key_bits).tolist()):
            self.add(Node(1 << index, key), [])
        for first, second in gates:
            if first != second and first ^ second not in self.by_value:
                node = joined(self.by_value[first], self.by_value[second])
                self.add(node, self.triangles(node.value, node.key))
        for node in [*self.nodes[:width], *(self.by_value[value] for value in outputs)]:
            node.kept = True
        for node in self.nodes[::-1]:
            self._drop_if_unread(node)

    def triangles(self, value: int, key: int) -> list[tuple[Node, Node]]:
        """The pairs of nodes with this sum. The keys rule out nearly all others at once."""
        nodes, by_value = self.nodes, self.by_value
        pairs = []
        for place in self._present.take(self._keys[: len(nodes)] ^ key).nonzero()[0].tolist():
            first = nodes[place]
            second = by_value.get(first.value ^ value)
            if second is not None and second.place > place:
                pairs.append((first, second))
        return pairs

    def parts(self, node: Node) -> list[Node]:
        """The gates whose inputs are all among this node's, and are at least a third of them."""
        outside, least = ~node.value, (node.value.bit_count() + 2) // 3
        places = ((self._low_bits[self.width : len(self.nodes)] & (outside & _LOW_BITS)) == 0).nonzero()[0]
        gates = (self.nodes[self.width + place] for place in places.tolist())
        return [gate for gate in gates if not gate.value & outside and gate.value.bit_count() >= least]

    def add(self, node: Node, triangles: Sequence[tuple[Node, Node]]) -> None:
        node.place = len(self.nodes)
        self.nodes.append(node)
        self.by_value[node.value] = node
        self._keys[node.place] = node.key
        self._low_bits[node.place] = node.value & _LOW_BITS
        self._present[node.key] = True
        self._key_counts[node.key] = self._key_counts.get(node.key, 0) + 1
        for operand in node.operands:
            operand.users.append(node)
        for first, second in triangles:
            node.mates[first], node.mates[second] = second, first
            first.mates[node], first.mates[second] = second, node
            second.mates[node], second.mates[first] = first, node

    def rewire(self, node: Node, first: Node, second: Node) -> None:
        former, node.operands = node.operands, (first, second)
        first.users.append(node)
        second.users.append(node)
        self._release(node, former)

    def _release(self, node: Node, operands: tuple[Node, ...]) -> None:
        for operand in operands:
            operand.users.remove(node)
            self._drop_if_unread(operand)

    def _drop_if_unread(self, node: Node) -> None:
        if node.users or node.kept or not node.operands:
            return
        last = self.nodes.pop()
        if last is not node:
            last.place = node.place
            self.nodes[node.place] = last
            self._keys[node.place] = last.key
            self._low_bits[node.place] = last.value & _LOW_BITS
        del self.by_value[node.value]
        if others := self._key_counts.pop(node.key) - 1:
            self._key_counts[node.key] = others
        else:
            self._present[node.key] = False
        for first, second in node.mates.items():
            del first.mates[node], first.mates[second]
        node.mates.clear()
        former, node.operands = node.operands, ()
        self._release(node, former)


def joined(first: Node, second: Node) -> Node:
    """A gate that is not yet in a network."""
    return Node(first.value ^ second.value, first.key ^ second.key, (first, second))
