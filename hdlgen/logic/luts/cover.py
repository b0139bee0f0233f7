"""Covering a netlist with LUTs: priority cuts, then area recovery within a deadline.

A cut of a gate is a set of signals that decide it. Choosing one makes the gate a LUT with those inputs.
"""

from collections import Counter
from collections.abc import Iterable, Mapping

from hdlgen.logic.netlist import Netlist, Op, node_of

Cut = frozenset[int]

_SMALLEST_CUTS = 7
_FASTEST_CUTS = 3
_MOST_PARTIAL_CUTS = 24
_MOST_LUTS_WEIGHED = 16
"""Exact area follows a chain of LUTs that nothing else reads no further than this."""
_NEVER = 1 << 20


class Cover:
    """No gate of the netlist may have more than `size` inputs."""

    def __init__(self, net: Netlist, size: int) -> None:
        self._net, self._size = net, size
        self._gates = [node for node in net.live_gates() if net.nodes[node].op is not Op.REGISTER]
        self.ends = list(map(node_of, net.ends()))
        readers = Counter(node_of(bit) for node in self._gates for bit in net.nodes[node].operands)
        readers.update(self.ends)
        self._readers = [max(1, readers[node]) for node in range(len(net.nodes))]
        self._cuts: dict[int, list[Cut]] = {}
        self._chosen: dict[int, Cut] = {}
        self._level = [0] * len(net.nodes)
        self._flow = [0.0] * len(net.nodes)
        self._uses = [0] * len(net.nodes)
        self._enumerate()
        self._fastest, self.least_levels = dict(self._chosen), list(self._level)

    def within(self, deadlines: Mapping[int, int]) -> dict[int, Cut]:
        """Few LUTs, with each of the ends ready by its deadline. None may be before its least level."""
        self._chosen, self._level = dict(self._fastest), list(self.least_levels)
        expected = list(map(float, self._readers))
        for _ in range(2):
            self._recover_by_flow(self._required(deadlines), expected)
            self._count_uses()
            expected = [
                max(1.0, (old + 2 * uses) / 3) for old, uses in zip(expected, self._uses, strict=True)
            ]
        for _ in range(2):
            self._recover_exactly(self._required(deadlines))
        return {node: self._chosen[node] for node in self._gates if self._uses[node]}

    def _enumerate(self) -> None:
        level, flow = self._level.__getitem__, self._flow.__getitem__
        for node in self._gates:
            operands = [node_of(bit) for bit in self._net.nodes[node].operands]
            rated = [
                (sum(map(flow, cut)), max(map(level, cut)), len(cut), cut) for cut in self._merged(operands)
            ]
            smallest = sorted(rated, key=lambda each: each[:3])[:_SMALLEST_CUTS]
            fastest = sorted(rated, key=lambda each: (each[1], each[2], each[0]))[:_FASTEST_CUTS]
            kept = [each[3] for each in fastest + smallest]
            self._cuts[node] = list(dict.fromkeys([*kept, frozenset(operands)]))
            self._chosen[node], self._level[node] = kept[0], fastest[0][1] + 1
            self._flow[node] = (smallest[0][0] + 1) / self._readers[node]

    def _merged(self, operands: list[int]) -> Iterable[Cut]:
        size, flow = self._size, self._flow.__getitem__
        partial: Iterable[Cut] = [frozenset()]
        for count, operand in enumerate(operands, 1):
            own = [frozenset([operand]), *self._cuts.get(operand, ())]
            partial = dict.fromkeys(
                both for cut in partial for more in own if len(both := cut | more) <= size
            )
            if count < len(operands) and len(partial) > _MOST_PARTIAL_CUTS:
                best = sorted(partial, key=lambda cut: (len(cut), sum(map(flow, cut))))
                partial = [*best[:_MOST_PARTIAL_CUTS], frozenset(operands[:count])]
        return partial

    def _count_uses(self) -> None:
        self._uses = uses = [0] * len(self._uses)
        for node in self.ends:
            uses[node] += 1
        for node in reversed(self._gates):
            for leaf in self._chosen[node] if uses[node] else ():
                uses[leaf] += 1

    def _required(self, deadlines: Mapping[int, int]) -> list[int]:
        self._count_uses()
        required = [deadlines.get(node, _NEVER) for node in range(len(self._uses))]
        for node in reversed(self._gates):
            for leaf in self._chosen[node] if self._uses[node] else ():
                required[leaf] = min(required[leaf], required[node] - 1)
        return required

    def _in_time(self, node: int, required: int) -> list[tuple[int, Cut]]:
        level = self._level.__getitem__
        return [(own, cut) for cut in self._cuts[node] if (own := max(map(level, cut)) + 1) <= required]

    def _recover_by_flow(self, required: list[int], expected: list[float]) -> None:
        """Each LUT's cost is shared among the readers that it is expected to have."""
        flow = self._flow.__getitem__
        for node in self._gates:
            self._level[node], cut = min(
                self._in_time(node, required[node]), key=lambda each: (sum(map(flow, each[1])), each[0])
            )
            self._chosen[node], self._flow[node] = cut, (sum(map(flow, cut)) + 1) / expected[node]

    def _recover_exactly(self, required: list[int]) -> None:
        """Each gate takes the cut that adds the fewest LUTs to those that the others need."""
        flow = self._flow.__getitem__
        for node in self._gates:
            choices = self._in_time(node, required[node])
            if len(choices) == 1 and choices[0][1] == self._chosen[node]:
                self._level[node] = choices[0][0]
                continue
            used = self._uses[node] > 0
            if used:
                self._use(self._chosen[node], -1)
            self._level[node], self._chosen[node] = min(
                choices, key=lambda each: (self._added(each[1]), sum(map(flow, each[1])), each[0])
            )
            if used:
                self._use(self._chosen[node], 1)

    def _added(self, cut: Cut) -> int:
        new: set[int] = set()
        pending = list(cut)
        while pending and len(new) < _MOST_LUTS_WEIGHED:
            if not self._uses[leaf := pending.pop()] and leaf in self._chosen and leaf not in new:
                new.add(leaf)
                pending += self._chosen[leaf]
        return len(new)

    def _use(self, cut: Cut, change: int) -> None:
        pending = list(cut)
        while pending:
            self._uses[leaf := pending.pop()] += change
            if self._uses[leaf] == (change > 0):
                pending += self._chosen.get(leaf, ())
