"""A two-input network seen from its outputs.

A node is a set of rows. It sums the inputs whose column is that set and the signals of its children, and
hands the sum to two parents that partition the set. The nodes of one row are the outputs. A node may hand
its sum on unfinished, in several pieces, and

    gates = inputs + pieces - outputs.

A node of load L that leaves in one piece weighs L rounded up to a power of two, which wastes depth. In as
many pieces as L has binary ones it wastes none, so every choice of parents can meet the depth limit.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Set
from typing import NamedTuple

from hdlgen.algebra.gf2 import ones, transpose
from hdlgen.logic.xor.plan import Plan, Task

ANY_PIECES = 64


class Split(NamedTuple):
    parent: int
    """One parent; the node's other rows are the other."""
    most_pieces: int


Splits = dict[int, Split]


def round_up(load: int, pieces: int) -> int:
    """The least number from `load` up that is a sum of at most so many powers of two.

    >>> round_up(11, 1), round_up(11, 2), round_up(11, 3)
    (16, 12, 11)
    """
    while load.bit_count() > pieces:
        load += load & -load
    return load


def heaviest_first(nodes: Set[int]) -> list[int]:
    """Children come before their parents."""
    return sorted(nodes, key=lambda node: (-node.bit_count(), node))


def parts(node: int, known: Set[int]) -> Iterator[int]:
    """The proper subsets of a node that are known."""
    if _is_heavy(node, len(known)):
        yield from sorted(part for part in known if part & node == part != node)
        return
    part = node
    while part := (part - 1) & node:
        if part in known:
            yield part


def _is_heavy(node: int, known: int) -> bool:
    return 1 << node.bit_count() > 2 * known + 32


class PartIndex:
    """What `parts` gives, in the same order, for many questions about the same known nodes.

    >>> index = PartIndex({0b0001, 0b0110, 0b0111, 0b1001})
    >>> index.parts(0b0111)
    [6, 1]
    """

    def __init__(self, known: Set[int]) -> None:
        self._nodes = sorted(known)
        self._everything = (1 << len(known)) - 1
        holders = transpose(self._nodes, self._nodes[-1].bit_length())
        self._outside: list[list[int]] = []
        """For each four rows and each choice among them, the known nodes that hold one of the others."""
        for start in range(0, len(holders), 4):
            table = [0]
            for holder in (holders[start : start + 4] + [0] * 3)[:4]:
                table = [nodes | holder for nodes in table] + table
            self._outside.append(table)

    def parts(self, node: int) -> list[int]:
        outside, rows = 0, node
        for table in self._outside:
            outside |= table[rows & 15]
            rows >>= 4
        nodes = self._nodes
        found = [part for index in ones(self._everything ^ outside) if (part := nodes[index]) != node]
        return found if _is_heavy(node, len(nodes)) else found[::-1]


def build(task: Task, splits: Splits) -> Plan:
    plan = Plan(task)
    members: defaultdict[int, list[int]] = defaultdict(list)
    for index, column in enumerate(task.columns):
        members[column].append(index)
    for node in heaviest_first(splits.keys()):
        parent, most_pieces = splits[node]
        pieces = join(plan, members[node], most_pieces)
        members[parent] += pieces
        members[node ^ parent] += pieces
    plan.outputs = [plan.tree(members[1 << row]) for row in range(len(task.rows))]
    return plan


def join(plan: Plan, signals: list[int], most_pieces: int) -> list[int]:
    """Join signals of equal level, which wastes nothing, and then the shallowest until few enough remain."""
    heap = sorted((plan.levels[signal], signal) for signal in signals)
    pieces: list[int] = []
    while heap:
        level, signal = heapq.heappop(heap)
        if heap and heap[0][0] == level:
            heapq.heappush(heap, (level + 1, plan.gate((signal, heapq.heappop(heap)[1]))))
        else:
            pieces.append(signal)
    if len(pieces) > most_pieces:
        return join(plan, [plan.gate(pieces[:2]), *pieces[2:]], most_pieces)
    return pieces
