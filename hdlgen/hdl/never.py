"""Proving that a signal is never 1, where it depends on the inputs through a few sums only."""

from functools import reduce
from operator import xor
from random import Random

from hdlgen.algebra import gf2
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, Op, node_of
from hdlgen.logic.planes import bit_sets, propagate

_SAMPLES = 1 << 12
_MOST_SUMS = 18
_MOST_GATES_TRIED = 2_000_000


class Never:
    """False means only that there is no proof. The netlist may grow between calls."""

    def __init__(self, net: Netlist) -> None:
        self._net, self._random = net, Random(1)
        self._samples = [0]
        self._sums: dict[int, int] = {0: 0}
        """For a node that is an XOR of inputs: those inputs, with the constant as bit 0."""
        self._inputs, self._budget = 0, _MOST_GATES_TRIED
        self._answers = {ZERO: True, ONE: False}

    def __call__(self, bit: Bit) -> bool:
        if bit not in self._answers:
            self._catch_up()
            never_seen = self._samples[node_of(bit)] == ((1 << _SAMPLES) - 1) * (bit & 1)
            self._answers[bit] = never_seen and self._budget > 0 and self._exhausted(bit)
        return self._answers[bit]

    def _catch_up(self) -> None:
        ones, samples, sums = (1 << _SAMPLES) - 1, self._samples, self._sums
        for node in range(len(samples), len(self._net.nodes)):
            op, operands, _, _ = self._net.nodes[node]
            if not operands:
                self._inputs += 1
                samples.append(self._random.getrandbits(_SAMPLES))
                sums[node] = 1 << self._inputs
                continue
            samples.append(0)
            propagate(self._net, [node], samples, ones)
            if op is Op.XOR and all(node_of(bit) in sums for bit in operands):
                sums[node] = reduce(xor, (sums[node_of(bit)] ^ bit & 1 for bit in operands))

    def _exhausted(self, root: Bit) -> bool:
        """Tries every value that the sums behind the signal can take together."""
        nodes, behind, pending = self._net.nodes, set(), [node_of(root)]
        while pending:
            if (node := pending.pop()) not in behind:
                behind.add(node)
                if node not in self._sums:
                    pending += map(node_of, nodes[node].operands)
        self._budget -= len(behind)
        leaves = sorted(behind & self._sums.keys())
        span = gf2.Basis([])
        free = [self._sums[leaf] >> 1 for leaf in leaves if span.add(self._sums[leaf] >> 1)]
        if len(free) > _MOST_SUMS:
            return False
        self._budget -= len(behind) << len(free) >> 13
        basis, ones = gf2.Basis(free), (1 << (1 << len(free))) - 1
        counting, tables = bit_sets(len(free)), dict[int, int]()
        for node in sorted(behind):
            if node in self._sums:
                terms = gf2.ones(basis.solve(self._sums[node] >> 1) or 0)
                tables[node] = reduce(xor, (counting[term] for term in terms), ones * (self._sums[node] & 1))
            else:
                propagate(self._net, [node], tables, ones)
        return tables[node_of(root)] == ones * (root & 1)
