"""Rewriting a finished network, by simulated annealing over its equivalent wirings.

A step moves one gate to another pair of operands, of which one may be new. Terms may cancel. Most steps gain
nothing, but they change which sums exist, and now and then one of those makes a gate needless.
"""

from abc import ABC, abstractmethod

from hdlgen.algebra.chance import Chance
from hdlgen.logic.xor.anneal import GATE, tolerances
from hdlgen.logic.xor.triangles import Network, Node, joined
from hdlgen.support.progress import track

_BATCH = 512
_COLD = 70
# Where each kind of step ends on a scale of 256. All the rest regroup.
_TUNE, _SWITCH, _LEAP = 32, 112, 144


Wiring = dict[int, tuple[int, int, int]]
"""For each gate's value, the values of its operands and the most pieces that it sends."""


class Walk(ABC):
    """A subclass keeps the account of depth. A tolerance is the rise in cost that a step may cause."""

    network: Network
    size: int | None
    """The gates, give or take a constant, or None while the network is too deep."""

    @abstractmethod
    def admit(self, node: Node, first: Node, second: Node, tolerance: int) -> bool:
        """Whether the gate is to take these operands. That must not close a loop. The first may be new."""

    @abstractmethod
    def rewired(self, node: Node) -> None:
        """Called when a step that was admitted has been made."""

    def tune(self, node: Node, tolerance: int) -> None:  # noqa: B027
        """A step that leaves the wiring as it is."""

    def review(self, best: Wiring | None) -> None:  # noqa: B027
        """Called between batches of steps. It may replace the network."""

    def run(self, steps: int, heat: int, chance: Chance) -> Wiring | None:
        """Cool once. The result is the smallest network seen that meets the depth limit."""
        nodes, width = self.network.nodes, self.network.width
        # A leap to just any node succeeds only if the sums of two nodes are a fair share of all values.
        crowded = 16 * len(nodes) ** 2 >> width
        best, least = None, 0
        batches = -(-steps // _BATCH)
        for batch in track(range(batches), "rewiring XOR gates"):
            numbers = chance.draw(4 * _BATCH).reshape(-1, 4)
            numbers[:, 3] = tolerances(numbers[:, 3], heat + (_COLD - heat) * batch // batches)
            self.review(best)
            nodes = self.network.nodes
            # Once in a batch an equal network replaces the best, so that the next walk starts further on.
            ties = 1
            for pick, way, turn, tolerance in numbers.tolist():
                if self.size is not None and (best is None or self.size < least + ties):
                    best, least, ties = self._wiring(), self.size, 0
                node = nodes[width + pick % (len(nodes) - width)]
                kind = way & 255
                if kind < _TUNE:
                    self.tune(node, tolerance)
                elif _SWITCH <= kind < _LEAP:
                    if node.frees():
                        others = nodes if crowded and way & 256 else self.network.parts(node) or nodes
                        self._leap(node, others[turn % len(others)], way >> 9, tolerance)
                else:
                    mate = list(node.mates)[(way >> 8) % len(node.mates)]
                    if kind >= _SWITCH:
                        self._regroup(node, mate, turn, tolerance)
                    elif mate not in node.operands:
                        self._switch(node, mate, node.mates[mate], tolerance)
        return best

    def _wiring(self) -> Wiring:
        gates = self.network.nodes[self.network.width :]
        return {gate.value: (gate.operands[0].value, gate.operands[1].value, gate.pieces) for gate in gates}

    def _switch(self, node: Node, first: Node, second: Node, tolerance: int) -> None:
        if self.admit(node, first, second, tolerance):
            self.network.rewire(node, first, second)
            self.rewired(node)

    def _regroup(self, node: Node, mate: Node, turn: int, tolerance: int) -> None:
        """If the node is a + b and a is c + d, make it (b + c) + d."""
        b, c = node.mates[mate], list(mate.mates)[turn % len(mate.mates)]
        if c is node or c is b:
            return
        d = mate.mates[c]
        if known := self.network.by_value.get(b.value ^ c.value):
            if d not in node.operands:
                self._switch(node, known, d, tolerance)
        elif tolerance >= GATE or node.frees((b, c, d)):
            self._insert(node, joined(b, c), d, tolerance)

    def _leap(self, node: Node, other: Node, turn: int, tolerance: int) -> None:
        """Make the node from any other one and two more, however far away they are."""
        rest = node.value ^ other.value
        if rest and rest not in self.network.by_value:
            pairs = [pair for pair in self.network.triangles(rest, node.key ^ other.key) if node not in pair]
            if pairs:
                self._insert(node, joined(*pairs[turn % len(pairs)]), other, tolerance)

    def _insert(self, node: Node, new: Node, other: Node, tolerance: int) -> None:
        """Rewire through a new gate, and offer that to every gate that it could relieve of an operand."""
        network = self.network
        if len(network.nodes) == network.room or not self.admit(node, new, other, tolerance):
            return
        network.add(new, network.triangles(new.value, new.key))
        network.rewire(node, new, other)
        self.rewired(node)
        for user, mate in list(new.mates.items()):
            if user is not node and user in new.mates and user.frees((new, mate)):
                self._switch(user, new, mate, 0)
