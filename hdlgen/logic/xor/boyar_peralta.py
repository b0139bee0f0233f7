"""Boyar and Peralta's method with a depth limit, for few inputs. It finds sums in which terms cancel."""

import numpy as np

from hdlgen.algebra.chance import Chance
from hdlgen.logic.xor.plan import Plan, Task

MOST_INPUTS = 13
MOST_LEVELS = 13


def suits(task: Task) -> bool:
    return task.width <= MOST_INPUTS and task.depth_limit <= MOST_LEVELS and len(task.rows) <= 32


def boyar_peralta(task: Task, chance: Chance) -> Plan:
    """Keep adding the gate that brings the most rows one gate nearer."""
    plan = Plan(task)
    targets = np.array(task.rows)
    everything = np.arange(1 << task.width)
    # lightest[n, v] is the least load of at most n known signals whose sum is v.
    lightest = np.full((max(map(int.bit_count, task.rows)) + 1, len(everything)), task.capacity + 1, np.int16)
    lightest[:, 0] = 0
    values: list[int] = []

    def learn(value: int) -> None:
        load = 1 << plan.levels[len(values)]
        np.minimum(lightest[1:], lightest[:-1].take(everything ^ value, axis=1) + load, out=lightest[1:])
        values.append(value)

    for index in range(task.width):
        learn(1 << index)
    while True:
        terms = (lightest[:, targets] <= task.capacity).argmax(axis=0)
        targets, terms = targets[terms > 1], terms[terms > 1]
        if not len(targets):
            break
        lightest = lightest[: terms.max() + 1]
        known, levels = np.array(values), np.array(plan.levels)
        first, second = np.nonzero(np.tri(len(values), k=-1, dtype=bool))
        sums = known[first] ^ known[second]
        loads = 2 << np.maximum(levels[first], levels[second])
        nearer = lightest[terms - 2, sums[:, None] ^ targets] + loads[:, None] <= task.capacity
        # Finish a row where possible; otherwise help the most rows, and among those the nearest.
        merit = nearer @ (np.where(terms == 2, 1 << 16, 1 << 8) - terms)
        pick = ((merit << 31) + chance.draw(len(sums)) // loads).argmax()
        plan.gate((int(first[pick]), int(second[pick])))
        learn(int(sums[pick]))
    shallowest_last = sorted(range(len(values)), key=lambda signal: -plan.levels[signal])
    signals = {values[signal]: signal for signal in shallowest_last}
    plan.outputs = [signals[row] for row in task.rows]
    return plan
