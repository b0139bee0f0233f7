"""Run every method that suits a matrix, within budgets set by its size alone, and keep the best plan."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

from hdlgen.algebra.chance import Chance
from hdlgen.logic.xor import boyar_peralta
from hdlgen.logic.xor.anneal import HOT, MILD, Annealer, Result
from hdlgen.logic.xor.bounds import least_gates
from hdlgen.logic.xor.butterfly import butterfly
from hdlgen.logic.xor.cover import cover_by_halves, cover_by_paar, cover_by_plan, with_spare_nodes
from hdlgen.logic.xor.paar import paar
from hdlgen.logic.xor.plan import Plan, Task, extended, unshared
from hdlgen.logic.xor.regroup import regrouped
from hdlgen.logic.xor.splits import Splits, build, parts
from hdlgen.support.progress import track

_MANY_ONES = 3500
_gates = attrgetter("gates")


@lru_cache(maxsize=256)
def best_plan(task: Task) -> Plan:
    """The fewest gates found within the depth limit. The plan is cached: do not change it."""
    enough = least_gates(task.rows, task.width) if task.fan_in == 2 else 0
    best = unshared(task)
    plans = _plans(task)
    while best.size()[0] > enough and (plan := next(plans, None)):
        if plan.depth <= task.depth_limit:
            best = min(best, plan, key=Plan.size)
    return with_wide_gates(task, best) if task.fan_in > 2 and can_share(task) else best


def with_wide_gates(task: Task, start: Plan) -> Plan:
    return regrouped(task, start, min(task.ones**2, 20_000 + 50 * task.ones, 100_000), Chance())


def _plans(task: Task) -> Iterator[Plan]:
    if not can_share(task):
        return
    if task.extra_depth:
        yield best_plan(replace(task, extra_depth=min(task.extra_depth - 1, 2)))
    if task.core != task:
        yield (plan := extended(best_plan(task.core), task))
        if task.fan_in == 2 and plan.depth <= task.depth_limit == task.core.depth_limit:
            return
    if task.fan_in > 2:
        yield best_paar(task)
        return
    packed = is_packed(task)
    if not packed:
        yield butterfly(task)
    if packed or task.ones <= (4 if len(task.rows) <= 32 else 1) * _MANY_ONES:
        yield build(task, _annealed(task).splits)
    if not packed or task.ones <= 100:
        yield best_paar(task)
    if boyar_peralta.suits(task):
        for attempt in range(min(task.ones**2 // 300 + 1, 24)):
            yield boyar_peralta.boyar_peralta(task, Chance(attempt))


def can_share(task: Task) -> bool:
    """Whether two rows have two inputs in common."""
    return any((row & other).bit_count() > 1 for i, row in enumerate(task.rows) for other in task.rows[:i])


def is_packed(task: Task) -> bool:
    """Whether most columns are another column and at most two more ones, as in Hamming and Hsiao codes."""
    if len(task.rows) > 16 or task.width < len(task.rows):
        return False
    known = set(task.columns)
    sample = [column for column in task.columns[:: task.width // 64 + 1] if column.bit_count() > 3]
    near = sum(any((column ^ part).bit_count() <= 2 for part in parts(column, known)) for column in sample)
    return 4 * near >= 3 * len(sample)


@lru_cache(maxsize=8)
def best_paar(task: Task) -> Plan:
    budget = 2500 if task.fan_in == 2 else 1000
    attempts = track(range(max(2, min(budget // task.ones, task.ones // 4))), "sharing XOR terms")
    return min((paar(task, Chance(attempt), thrifty=attempt % 2 == 1) for attempt in attempts), key=Plan.size)


@lru_cache(maxsize=32)
def _annealed(task: Task) -> Result:
    """A syndrome's matrix is its encoder's plus unit columns, so it starts from the encoder's result."""
    search = _search_packed if is_packed(task) else _search_dense
    if task.core == task:
        return search(task, least_gates(task.rows, task.width))
    start = _annealed(task.core)
    expected = start.gates + task.width - task.core.width
    enough = expected if task.depth_limit == task.core.depth_limit else 0
    repaired = Annealer(task, start.splits).run(annealing_moves(task) // 3, MILD, Chance(), enough)
    return repaired if repaired.gates <= expected else min(repaired, search(task, enough), key=_gates)


def _search_packed(task: Task, enough: int) -> Result:
    """Short runs from several starts, then longer runs from the best."""
    chance = Chance()
    moves = annealing_moves(task)
    count = max(1, min(12, 600 // task.width, task.width))
    results = []
    for attempt in range(count):
        cover = cover_by_paar if attempt % 4 == 3 else cover_by_halves
        annealer = Annealer(task, cover(task, chance))
        results.append(annealer.run(moves // (2 * count), HOT if attempt % 2 else MILD, chance, enough))
        if results[-1].gates <= enough:
            return results[-1]
    best = min(results, key=_gates)
    for heat in (HOT, MILD) if count > 1 else (MILD,):
        best = Annealer(task, best.splits).run(moves // 3, heat, chance, enough)
    return best


def _search_dense(task: Task, enough: int) -> Result:
    """Polish what the other methods find, in rounds that each offer new nodes."""
    chance = Chance()

    def polish(splits: Splits, rounds: int) -> Result:
        for _ in range(rounds):
            annealer = Annealer(task, with_spare_nodes(splits, len(task.rows)))
            result = annealer.run(100 * len(splits), MILD, chance, enough)
            splits = result.splits
        return result

    starts = [cover_by_plan(best_paar(task))]
    if task.ones <= _MANY_ONES:
        starts += [cover_by_plan(butterfly(task)), cover_by_paar(task, chance)]
    return polish(min((polish(start, 2) for start in starts), key=_gates).splits, 2)


def annealing_moves(task: Task) -> int:
    return min(10 * task.ones**2, 50_000 + 800 * task.width, 1_500_000)
