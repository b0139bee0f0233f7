"""The search for wide gates. Each plan is multiplied out here, apart from the code that made it."""

from functools import reduce
from operator import xor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hdlgen
from hdlgen.algebra.chance import Chance
from hdlgen.algebra.gf2 import gather, transpose
from hdlgen.logic.xor import term_moves
from hdlgen.logic.xor.paar import paar
from hdlgen.logic.xor.plan import Plan, Task, unshared
from hdlgen.logic.xor.portfolio import best_plan
from hdlgen.logic.xor.regroup import regrouped
from hdlgen.logic.xor.terms import Terms, plan_of


def checked(plan, task):
    """The gates and each output's level, if the plan makes the rows with gates that are narrow enough."""
    sums = {index: 1 << index for index in range(task.width)}
    levels = dict(enumerate(task.arrivals))
    for signal, operands in plan.live_gates():
        assert 2 <= len(set(operands)) == len(operands) <= task.fan_in
        sums[signal] = reduce(xor, (sums[operand] for operand in operands))
        levels[signal] = 1 + max(levels[operand] for operand in operands)
    assert tuple(sums[output] for output in plan.outputs) == task.rows
    return len(sums) - task.width, [levels[output] for output in plan.outputs]


@st.composite
def tasks(draw):
    rng = draw(st.randoms(use_true_random=True))
    height, width = rng.randint(2, 10), rng.randint(3, 30)
    rows = transpose([rng.randrange(1, 2**height) for _ in range(width)], height)
    arrivals = [rng.choice([0, 0, 0, 1, 2]) for _ in range(width)] if rng.random() < 0.4 else [0] * width
    return Task(tuple(filter(None, rows)), tuple(arrivals), rng.randint(3, 8), rng.choice([0, 0, 2]))


@settings(max_examples=60)
@given(tasks(), st.booleans())
def test_the_search_keeps_the_sums_and_the_depth_and_loses_no_gate(task, shared):
    start = paar(task, Chance()) if shared else unshared(task)
    gates, levels = checked(regrouped(task, start, 1500, Chance()), task)
    assert gates <= checked(start, task)[0] and max(levels) <= task.depth_limit


@settings(max_examples=40)
@given(tasks(), st.randoms(use_true_random=True))
def test_moves_keep_the_sums_even_if_every_one_is_taken(task, rng):
    names = ["exchange", "transfer", "adopt", "drop", "dissolve", "create", "rebuild"]
    terms = Terms(task, paar(task, Chance()))
    for _ in range(300):
        fit = [
            term for term in terms.live if min(len(terms.users[term]), terms.operands[term].bit_count()) > 1
        ]
        move = getattr(term_moves, rng.choice(names) if fit else "create")
        terms.apply(move(terms, rng.choice(fit or [0]), rng.getrandbits(31), rng.getrandbits(31)) or {})
    checked(plan_of(task, terms.operands, terms.levels), task)


def test_of_two_plans_of_one_size_the_earlier_wins():
    """The six inputs are one gate, alone or on top of the term that the other two rows share."""
    task = Task((0b0000111111, 0b0011001111 | 1 << 10, 0b1100001111 | 1 << 11), (0,) * 12, 6)
    late = Plan(task)
    term = late.gate(range(4))
    late.outputs = [late.gate([term, *others]) for others in ([4, 5], [6, 7, 10], [8, 9, 11])]
    assert checked(late, task) == (4, [2, 2, 2])
    assert checked(regrouped(task, late, 2000, Chance()), task) == (4, [1, 2, 2])


@pytest.mark.parametrize(
    ("family", "options", "fan_in", "encoder", "syndrome", "levels"),
    [
        ("hsiao", {"k": 32}, 4, 24, 27, 2),
        ("hsiao", {"k": 32}, 6, 17, 18, 2),
        ("hsiao", {"k": 64}, 4, 48, 50, 3),
        ("hsiao", {"k": 64}, 6, 29, 33, 2),
        ("hamming", {"k": 128}, 6, 51, 52, 3),
        ("bch", {"k": 32, "correct": 2}, 4, 38, 41, 3),
        ("golay", {}, 6, 16, 17, 2),
    ],
)
def test_ceilings(family, options, fan_in, encoder, syndrome, levels):
    code = getattr(hdlgen, family)(**options)
    rows = [gather(row, code.data_positions) for row in code.h_rows]
    with_checks = [row | 1 << code.k + index for index, row in enumerate(rows)]
    for matrix, width, most in (rows, code.k, encoder), (with_checks, code.n, syndrome):
        task = Task(tuple(matrix), (0,) * width, fan_in)
        gates, ready = checked(best_plan(task), task)
        assert gates <= most and max(ready) <= levels
