"""Run every method that suits a matrix, within budgets set by its size alone, and keep the best plan."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from hdlgen.algebra.gf2 import transpose
from hdlgen.logic.xor import boyar_peralta
from hdlgen.logic.xor.anneal import HOT, MILD, Annealer, Result
from hdlgen.logic.xor.bounds import least_gates
from hdlgen.logic.xor.butterfly import butterfly
from hdlgen.logic.xor.chance import Chance
from hdlgen.logic.xor.cover import cover_by_halves, cover_by_paar
from hdlgen.logic.xor.paar import paar
from hdlgen.logic.xor.plan import Plan, Task, unshared
from hdlgen.logic.xor.splits import build, parts
from hdlgen.support.progress import track


@lru_cache(maxsize=256)
def best_plan(task: Task) -> Plan:
    """The fewest gates found within the depth limit. The plan is cached: do not change it."""
    enough = least_gates(task.rows, task.width) if task.fan_in == 2 else len(task.rows)
    best = unshared(task)
    best_size = (len(best.live_gates()), best.depth)
    plans = _plans(task)
    while best_size[0] > enough and (plan := next(plans, None)):
        size = (len(plan.live_gates()), plan.depth)
        if plan.depth <= task.depth_limit and size < best_size:
            best, best_size = plan, size
    return best


def _plans(task: Task) -> Iterator[Plan]:
    if not _can_share(task):
        return
    if task.extra_depth:
        yield best_plan(replace(task, extra_depth=0))
    if task.fan_in > 2:
        yield from _paar_plans(task, 8000)
        return
    if _is_packed(task):
        yield build(task, _annealed(task).splits)
        if task.ones <= 100:
            yield from _paar_plans(task, 400)
    else:
        yield butterfly(task)
        yield from _paar_plans(task, 2500)
        if task.ones <= 30_000:
            yield build(task, _annealed(task).splits)
    if boyar_peralta.suits(task):
        for attempt in range(min(task.ones**2 // 300 + 1, 24)):
            yield boyar_peralta.boyar_peralta(task, Chance(attempt))


def _can_share(task: Task) -> bool:
    """Whether two rows have two inputs in common."""
    return any((row & other).bit_count() > 1 for i, row in enumerate(task.rows) for other in task.rows[:i])


def _is_packed(task: Task) -> bool:
    """Whether most columns are another column and at most two more ones, as in Hamming and Hsiao codes."""
    if len(task.rows) > 16 or task.width < len(task.rows):
        return False
    known = set(task.columns)
    sample = [column for column in task.columns[:: task.width // 64 + 1] if column.bit_count() > 3]
    near = sum(any((column ^ part).bit_count() <= 2 for part in parts(column, known)) for column in sample)
    return 4 * near >= 3 * len(sample)


def _paar_plans(task: Task, budget: int) -> Iterator[Plan]:
    attempts = max(2, min(budget // task.ones, task.ones // 4))
    for attempt in track(range(attempts), "sharing XOR terms"):
        yield paar(task, Chance(attempt), thrifty=attempt % 2 == 1)


@lru_cache(maxsize=32)
def _annealed(task: Task) -> Result:
    """A syndrome's matrix is its encoder's plus unit columns, so it starts from the encoder's result."""
    core = _without_unit_columns(task)
    if core == task:
        return _search(task, 0)
    start = _annealed(core)
    # With the same depth limit the unit columns cost a gate each at best; with one more level, maybe less.
    enough = start.gates + task.width - core.width if task.depth_limit == core.depth_limit else 0
    repaired = Annealer(task, start.splits).run(_moves(task) // 3, MILD, Chance(), enough)
    if repaired.gates <= start.gates + task.width - core.width:
        return repaired
    return min(repaired, _search(task, enough), key=_gates)


def _search(task: Task, enough: int) -> Result:
    """Short runs from several starts, then longer runs from the best."""
    chance = Chance()
    enough = max(enough, least_gates(task.rows, task.width))
    moves = _moves(task)
    if not _is_packed(task):
        starts = (cover_by_paar(task, chance) for _ in range(max(1, min(4, 2000 // task.ones))))
        return min(
            (Annealer(task, start).run(moves // 8, MILD, chance, enough) for start in starts), key=_gates
        )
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


def _moves(task: Task) -> int:
    return min(task.ones**2 * 10, 50_000 + 800 * task.width, 1_500_000)


def _gates(result: Result) -> int:
    return result.gates


def _without_unit_columns(task: Task) -> Task:
    kept = [index for index, column in enumerate(task.columns) if column.bit_count() > 1]
    rows = transpose([task.columns[index] for index in kept], len(task.rows))
    if not all(rows):
        return task
    return replace(task, rows=tuple(rows), arrivals=tuple(task.arrivals[index] for index in kept))
