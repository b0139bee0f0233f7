"""Sharing terms under a rule: no gate may feed exactly a set of rows that the task forbids."""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import combinations

from hdlgen.algebra.chance import Chance
from hdlgen.algebra.gf2 import ones
from hdlgen.logic.xor.anneal import HOT, MILD, Annealer
from hdlgen.logic.xor.plan import Plan, Task, unshared
from hdlgen.logic.xor.portfolio import annealing_moves, best_paar, can_share, is_packed, with_wide_gates
from hdlgen.logic.xor.splits import ANY_PIECES, Split, Splits, build

_MOST_MOVES = 600_000
_FEW_ONES = 500
"""Beyond that, Paar's method is slow and loses to annealing."""


@lru_cache(maxsize=32)
def guarded_plan(task: Task, rounds: int) -> Plan:
    """The plan is cached: do not change it. It merges equal gates, so a few may break the rule after all."""
    if not can_share(task):
        return unshared(task)
    if task.fan_in > 2:
        return with_wide_gates(task, best_paar(task))
    splits = _annealed(task, rounds) if is_packed(task) else None
    if not splits:
        return best_paar(task)
    plan = build(task, splits)
    return min(plan, best_paar(task), key=Plan.size) if task.ones <= _FEW_ONES else plan


def _annealed(task: Task, rounds: int) -> Splits | None:
    """None if some column has no parents, as in a Hamming code, where every pair of rows is a column."""
    chance, moves = Chance(), min(annealing_moves(task), _MOST_MOVES)
    helpers, starts = _Helpers(task), max(1, min(6, 600 // task.width))
    if not all(map(helpers.choices, helpers.columns)):
        return None
    results = []
    for _ in range(starts):
        start = helpers.cover(chance)
        result = Annealer(task, start).run(moves // starts, MILD, chance)
        results.append((result.gates, start | result.splits))
    splits = min(results, key=lambda each: each[0])[1]
    for heat in (HOT, MILD) * (1 + rounds):
        splits |= Annealer(task, splits).run(moves // 2, heat, chance).splits
    return splits


class _Helpers:
    """A forbidden column can be no parent, so the columns need other nodes that are one or two rows less."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self.columns = sorted({column for column in task.columns if column.bit_count() > 1})
        self.choices = cache(lambda node: list(self._parents(node)))

    def _parents(self, node: int) -> Iterator[int]:
        """The larger of each pair of parents that the node can have."""
        units = [1 << row for row in ones(node)]
        rests = units + [a | b for a, b in combinations(units, 2) if len(units) > 3]
        return (
            node ^ rest for rest in rests if self._may_be_parent(rest) and self._may_be_parent(node ^ rest)
        )

    def _may_be_parent(self, node: int) -> bool:
        return node.bit_count() == 1 or (not self._task.forbids(node) and bool(self.choices(node)))

    def cover(self, chance: Chance) -> Splits:
        """Few helpers, chosen greedily for the heaviest nodes first, and spare ones for annealing to try."""
        units = chance.shuffled([1 << row for row in range(len(self._task.rows))])
        # The pairs within two halves of the rows cover all triples.
        pairs = (a | b for half in (units[::2], units[1::2]) for a, b in combinations(half, 2))
        known = {*units, *filter(self._may_be_parent, pairs)}
        needed, spare = set(self.columns), set[int]()
        splits: Splits = {}
        for weight in range(max(map(int.bit_count, needed)), 1, -1):
            nodes = sorted(node for node in needed if node.bit_count() == weight)
            children = defaultdict(set)
            for node in nodes:
                for parent in self.choices(node):
                    children[parent].add(node)
            spare |= {parent for parent, own in children.items() if len(own) > 1}
            for parent, served in _greedily(children, known | needed, chance):
                for node in served:
                    splits[node] = Split(parent, ANY_PIECES)
                    needed |= {parent, node ^ parent}
            for node in sorted(node for node in spare - needed if node.bit_count() == weight):
                parent = min(self.choices(node), key=lambda each: len({each, node ^ each} - known - needed))
                splits[node] = Split(parent, 1)
                spare |= {parent, node ^ parent}
        return splits


def _greedily(
    children: dict[int, set[int]], free: set[int], chance: Chance
) -> Iterator[tuple[int, list[int]]]:
    """Parents that are there anyway come first, and then the one that serves the most nodes."""
    done: set[int] = set()

    def rank(parent: int) -> tuple[bool, int]:
        return parent not in free, -len(children[parent] - done)

    heap = sorted((rank(parent), luck, parent) for luck, parent in enumerate(chance.shuffled([*children])))
    while heap:
        seen, luck, parent = heapq.heappop(heap)
        if rank(parent) != seen:
            heapq.heappush(heap, (rank(parent), luck, parent))
        elif served := sorted(children[parent] - done):
            done.update(served)
            yield parent, served
