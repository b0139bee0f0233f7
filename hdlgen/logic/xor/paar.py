"""Paar's greedy method, with a depth limit and wide gates: make the term that most rows share, and repeat."""

import heapq
from bisect import bisect_right

from hdlgen.algebra.chance import Chance
from hdlgen.algebra.gf2 import mask, ones
from hdlgen.logic.xor.plan import Plan, Task


def paar(task: Task, chance: Chance, *, thrifty: bool = False) -> Plan:
    """A thrifty run first makes all terms that waste no depth, and only then the others."""
    search = _Search(task, chance)
    if thrifty:
        search.share(may_waste=False)
    search.share(may_waste=True)
    return search.finish()


class _Search:
    """Sets of rows and sets of terms are masks, so that one operation looks at every term."""

    def __init__(self, task: Task, chance: Chance) -> None:
        self.task = task
        self.plan = Plan(task)
        self.signals = list(range(task.width))
        self.users = [list(ones(column)) for column in task.columns]
        """For each term, the rows that still have to add it."""
        self.terms = list(task.rows)
        """For each row, the terms that it still has to add."""
        self.levels = list(task.arrivals)
        self.luck: list[int] = (chance.draw(task.width + task.ones // 2 + 1) & 0xFFFF).tolist()
        self.loads = [task.fan_in**level for level in range(task.depth_limit + 2)]
        self.below = [
            mask(term for term, level in enumerate(self.levels) if level < limit)
            for limit in range(len(self.loads) + 1)
        ]
        """For each level, the terms of lower levels."""
        self.slack = [task.capacity - load for load in task.row_loads]
        self._known_wastes: dict[tuple[int, int, int], tuple[list[int], list[int]]] = {}
        self._may_waste = True

    def share(self, *, may_waste: bool) -> None:
        """Savings only shrink, so each term waits in a heap under the last saving seen for it."""
        self._may_waste = may_waste
        heap = sorted(self._entry(term, self._most_saving(term)) for term in range(len(self.signals)))
        while heap and heap[0][0] < 0:
            term = heapq.heappop(heap)[-1]
            saving, group, rows = self._best_group(term)
            if saving > 0 and (not heap or saving >= -heap[0][0]):
                made = self._make(group, rows)
                heapq.heappush(heap, self._entry(made, self._most_saving(made)))
                saving = min(saving, self._most_saving(term))
            if saving > 0:
                heapq.heappush(heap, self._entry(term, saving))

    def finish(self) -> Plan:
        for terms in self.terms:
            self.plan.outputs.append(self.plan.tree(self.signals[term] for term in ones(terms)))
        return self.plan

    def _entry(self, term: int, saving: int) -> tuple[int, int, int, int]:
        return -saving, self.levels[term], self.luck[term], term

    def _most_saving(self, term: int) -> int:
        return (len(self.users[term]) - 1) * (self.task.fan_in - 1)

    def _best_group(self, term: int) -> tuple[int, list[int], list[int]]:
        """Grow a gate's operands from one term. The saving is counted in operands."""
        fan_in, below, terms = self.task.fan_in, self.below, self.terms
        slack = self.slack if self._may_waste else [0] * len(terms)
        group, rows, others = [term], self.users[term], ~(1 << term)
        top = self.levels[term]
        load = self.loads[top]
        best = (0, group, rows)
        for size in range(2, fan_in + 1):
            downwards, upwards = self._wastes(top, load, size)
            # In each row, the partners whose level it can afford.
            offers = [
                terms[row]
                & below[top + 1 + bisect_right(upwards, slack[row])]
                & ~below[top + 1 - bisect_right(downwards, slack[row])]
                for row in rows
            ]
            candidates = _most_shared(offers, others)
            if not candidates:
                break
            partner = self._preferred(term, candidates)
            group, others = [*group, partner], others ^ 1 << partner
            rows = [row for row, offer in zip(rows, offers, strict=True) if offer >> partner & 1]
            top, load = max(top, self.levels[partner]), load + self.loads[self.levels[partner]]
            waste = self.loads[top + 1] - load
            fitting = [row for row in rows if slack[row] >= waste]
            while self.task.forbidden and self.task.forbids(mask(fitting)):
                fitting.remove(
                    min(fitting, key=lambda row: (self.task.forbids(mask(fitting) ^ 1 << row), slack[row]))
                )
            saving = len(fitting) * (size - 1) - (fan_in - 1)
            if saving > best[0]:
                best = (saving, group, fitting)
        return best

    def _wastes(self, top: int, load: int, size: int) -> tuple[list[int], list[int]]:
        """The depth that a partner wastes if the gate's free inputs fill well. Both lists rise.

        One is for the levels from `top` down, and the other for those above it.
        """
        key = (top, load, size)
        if key not in self._known_wastes:
            wastes = [size * max(self.loads[top], other) - load - other for other in self.loads]
            self._known_wastes[key] = wastes[top::-1], wastes[top + 1 :]
        return self._known_wastes[key]

    def _preferred(self, term: int, candidates: int) -> int:
        """Of those nearest to the term in level, one at random."""
        below, luck = self.below, self.luck
        low, high = self.levels[term], self.levels[term] + 1
        while not (nearest := candidates & below[high] & ~below[low]):
            low, high = max(low - 1, 0), min(high + 1, len(below) - 1)
        own = luck[term]
        return max(ones(nearest), key=lambda other: luck[other] ^ own)

    def _make(self, group: list[int], rows: list[int]) -> int:
        made = len(self.signals)
        self.signals.append(self.plan.gate(self.signals[term] for term in group))
        level = self.plan.levels[self.signals[made]]
        self.levels.append(level)
        for limit in range(level + 1, len(self.below)):
            self.below[limit] |= 1 << made
        self.users.append(rows)
        served, exchanged = set(rows), mask([*group, made])
        for term in group:
            self.users[term] = [row for row in self.users[term] if row not in served]
        waste = self.loads[level] - sum(self.loads[self.levels[term]] for term in group)
        for row in rows:
            self.terms[row] ^= exchanged
            self.slack[row] -= waste
        return made


def _most_shared(sets: list[int], allowed: int) -> int:
    """The allowed members that are in the most sets, if that is at least two.

    >>> bin(_most_shared([0b0111, 0b1110, 0b0110, 0b1001], 0b1101))
    '0b100'
    """
    # Each member's count in binary, with a mask for each digit.
    digits = [0] * len(sets).bit_length()
    for carry in sets:
        place = 0
        while carry:
            digit = digits[place]
            digits[place] = digit ^ carry
            carry &= digit
            place += 1
    count = 0
    for digit in reversed(digits):
        count *= 2
        if allowed & digit:
            allowed &= digit
            count += 1
    return allowed if count >= 2 else 0
