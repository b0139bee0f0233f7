"""Simulated annealing for wide gates: which shared terms exist, what is in them, and who uses them.

Costs are integers, and one operand costs 100 on average.
"""

from bisect import bisect_left
from collections.abc import Iterator

from hdlgen.algebra.chance import Chance
from hdlgen.logic.xor.anneal import tolerances
from hdlgen.logic.xor.plan import Plan, Task
from hdlgen.logic.xor.term_moves import Move, adopt, create, dissolve, drop, exchange, rebuild, transfer
from hdlgen.logic.xor.terms import Changes, Terms, plan_of
from hdlgen.support.progress import track

_MOVES: list[Move] = [*[transfer] * 5, *[exchange, create, rebuild] * 3, adopt, adopt, drop]
_HOT, _COLD = 38, 20
_LEAST_FINE, _MOST_FINE = 8, 400
"""The cost of each unit of load beyond a node's capacity. It rises for as long as a node is overloaded."""
_ROW_REFUND, _TERM_REFUND = 65, 25
"""What an unused input of a gate takes off its cost, so that a row gains by each operand that it loses."""
_HALF_FULL = 40
"""The extra cost of a row's half-full gate. It drives such gates to fill up or to vanish."""
_BATCH = 250


def regrouped(task: Task, start: Plan, steps: int, chance: Chance) -> Plan:
    """The start meets the depth limit. The result has fewer gates, or as many and outputs no later."""
    search = _Search(task, start)
    batches = -(-steps // _BATCH)
    for batch in track(range(batches), "sharing XOR terms"):
        search.try_moves(_steps(_HOT + (_COLD - _HOT) * batch // batches, chance))
    return plan_of(task, *search.best)


def _steps(temperature: int, chance: Chance) -> Iterator[tuple[int, ...]]:
    """A move's index, the rise in cost that is accepted, and three random numbers."""
    first, *lucks = chance.draw(4 * _BATCH).reshape(4, -1)
    columns = [(first >> 12) % len(_MOVES), tolerances(first, temperature), *lucks]
    return zip(*(column.tolist() for column in columns), strict=True)


class _Search:
    def __init__(self, task: Task, start: Plan) -> None:
        self.terms = terms = Terms(task, start)
        self.capacities = [task.fan_in**level for level in range(task.depth_limit + 1)]
        self.gates_for: list[int] = []
        self.row_costs: list[int] = []
        self.term_costs: list[int] = []
        """All three are indexed by the number of operands."""
        self._cover_sizes()
        self.gates = sum(self.gates_for[operands.bit_count()] for operands in terms.operands)
        self.loads = {row: terms.load(terms.operands[row]) for row in terms.rows}
        self.excess: dict[int, int] = {}
        self.overload, self.fine = 0, _LEAST_FINE
        self.record = self._rank()
        self.best = terms.operands.copy(), terms.levels.copy()

    def try_moves(self, steps: Iterator[tuple[int, ...]]) -> None:
        terms, row_costs, term_costs = self.terms, self.row_costs, self.term_costs
        live, operands, users, first_term = terms.live, terms.operands, terms.users, terms.first_term
        self._cover_sizes()
        for move, tolerance, place, luck, more_luck in steps:
            if not live:
                changes = create(terms, 0, luck, more_luck)
            elif len(users[term := live[place % len(live)]]) < 2 or operands[term].bit_count() < 2:
                changes = dissolve(terms, term)
            else:
                changes = _MOVES[move](terms, term, luck, more_luck)
            if not changes:
                continue
            rise = 0
            for node, summed in changes.items():
                costs = row_costs if node < first_term else term_costs
                rise += costs[summed.bit_count()] - costs[operands[node].bit_count()]
            if rise - self.fine * self.overload <= tolerance:
                self._apply_if_shallow(changes, tolerance - rise)
        if self.overload:
            self.fine = min(self.fine * 5 // 4, _MOST_FINE)
        else:
            self.fine = max(self.fine * 3 // 4, _LEAST_FINE)

    def _apply_if_shallow(self, changes: Changes, tolerance: int) -> None:
        terms, gates_for = self.terms, self.gates_for
        loads, excess, growth = {}, {}, 0
        for node, summed in changes.items():
            loads[node] = load = terms.load(summed)
            excess[node] = over = max(0, load - self.capacities[terms.levels[node]])
            growth += over - self.excess.get(node, 0)
        if self.fine * growth > tolerance or not terms.admit(changes):
            return
        self.loads |= loads
        self.excess |= excess
        self.overload += growth
        for node, summed in changes.items():
            self.gates += gates_for[summed.bit_count()] - gates_for[terms.operands[node].bit_count()]
        terms.apply(changes)
        if self.gates <= self.record[0] and not self.overload and (rank := self._rank()) < self.record:
            self.record, self.best = rank, (terms.operands.copy(), terms.levels.copy())

    def _rank(self) -> tuple[int, int, int]:
        levels = [bisect_left(self.capacities, self.loads[row]) for row in self.terms.rows]
        return self.gates, max(levels), sum(levels)

    def _cover_sizes(self) -> None:
        """Extend the tables to the most operands that a node can have by the end of a batch."""
        full = self.terms.task.fan_in - 1
        for size in range(len(self.gates_for), len(self.terms.operands) + _BATCH + 1):
            additions = max(size - 1, 0)
            gates, unused = -(-additions // full), -additions % full
            self.gates_for.append(gates)
            cost = 100 * full * gates
            bulge = _HALF_FULL * 4 * unused * (full - unused) // full**2
            self.row_costs.append(cost - _ROW_REFUND * unused + bulge)
            self.term_costs.append(cost - _TERM_REFUND * unused)
