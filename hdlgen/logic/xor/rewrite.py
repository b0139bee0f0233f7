"""Rounds of rewriting a finished plan. A round's steps follow from the matrix and the plan alone."""

from dataclasses import replace
from functools import lru_cache

from hdlgen.algebra.chance import Chance
from hdlgen.logic.xor.bounds import least_gates
from hdlgen.logic.xor.plan import Plan, Task, extended
from hdlgen.logic.xor.portfolio import best_plan, can_share
from hdlgen.logic.xor.walk_columns import walk_columns
from hdlgen.logic.xor.walk_rows import walk_rows

_MOST_ROWS = 512
"""The walks recurse along paths that can be as long as the matrix is high."""
_MOST_STEPS = 800_000
_STEPS_PER_WALK = 200_000
_SMALL = 300
"""Gates. A small network can afford more heat, and steps that seldom pay."""
_RUNGS = (0, 1, 2, 3, 4, 6, 8, 12)
"""The first round is made at each of these extra depths, on its way to the task's own."""


@lru_cache(maxsize=512)
def rewritten_plan(task: Task, rounds: int, keeps_levels: bool) -> Plan:
    """The portfolio's plan after so many rounds, each of which starts from the last. Do not change it.

    If it keeps levels, which needs a task without extra depth, no output comes later than in the portfolio's.
    """
    best = best_plan(task)
    if not rounds or task.fan_in > 2 or len(task.rows) > _MOST_ROWS or not can_share(task):
        return best
    deadlines = [best.levels[output] if keeps_levels else task.depth_limit for output in best.outputs]
    if rounds > 1:
        best = rewritten_plan(task, rounds - 1, keeps_levels)
    elif task.extra_depth:
        rung = max(depth for depth in _RUNGS if depth < task.extra_depth)
        best = min(best, rewritten_plan(replace(task, extra_depth=rung), 1, False), key=Plan.size)
    too_late = None
    if task.core != task:
        # A syndrome's matrix is its encoder's plus unit columns, so that work is done only once.
        plan = extended(rewritten_plan(task.core, rounds, False), task)
        if _is_on_time(plan, deadlines):
            best = min(best, plan, key=Plan.size)
            if task.depth_limit == task.core.depth_limit:
                return best
        elif plan.size()[0] < best.size()[0]:
            too_late = plan
    return _round(task, rounds, deadlines, best, too_late)


def _is_on_time(plan: Plan, deadlines: list[int]) -> bool:
    return all(plan.levels[output] <= level for output, level in zip(plan.outputs, deadlines, strict=True))


def _round(task: Task, number: int, deadlines: list[int], plan: Plan, too_late: Plan | None) -> Plan:
    """The plan or a better one. A smaller plan that misses its deadlines may be offered for repair."""
    gates = plan.size()[0]
    steps = _steps(task, number, gates)
    if not steps:
        return plan
    chance = Chance(number << 5 | task.extra_depth)
    heats = (140, 170, 130, 200) if gates <= _SMALL else (90,) if number == 1 else (130, 90)
    walks = max(2, steps // _STEPS_PER_WALK) if number == 1 else 2
    latest = plan
    if too_late is not None:
        repaired = walk_columns(task, deadlines, too_late, steps // walks // 2, heats[0], chance)
        latest = min(repaired or plan, plan, key=Plan.size)
    for turn in range(walks):
        # Sums coincide most often among short values, so the shape decides which view is used most.
        walk = walk_rows if turn % 2 == 0 and len(task.rows) > task.core.width else walk_columns
        heat = heats[(walks * (number - 1) + turn) % len(heats)]
        found = walk(task, deadlines, latest, steps // walks, heat, chance)
        if found is not None and found.size()[0] <= latest.size()[0]:
            latest = found
    return min(plan, latest, key=Plan.size)


def _steps(task: Task, number: int, gates: int) -> int:
    """The first round may be unasked for, so it is long only where there is much to gain."""
    bound = least_gates(task.rows, task.width)
    if gates == bound or (4 * gates <= 5 * bound and (number == 1 or gates > _SMALL)):
        return 0
    side = min(len(task.rows), task.core.width)
    wanted = (gates - bound) * side**3 // 3 if number == 1 else gates * min(100 * gates, 8000)
    # A step takes longer in a large network, and a few steps for each gate achieve nothing.
    steps = min(wanted, _MOST_STEPS * 1000 // (1000 + gates))
    return steps if steps >= 10 * gates else 0
