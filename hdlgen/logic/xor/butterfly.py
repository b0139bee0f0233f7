"""Divide and conquer over the inputs, which finds the butterfly of a Kronecker product."""

from hdlgen.logic.xor.plan import Plan, Task


def butterfly(task: Task) -> Plan:
    """Cut the inputs in two and sum each distinct half row once. The plan may exceed the depth limit."""
    plan = Plan(task)
    sums = {1 << index: index for index in range(task.width)}
    cuts = []
    pending = [sorted(task.rows)]
    while pending:
        if rows := [row for row in pending.pop() if row.bit_count() > 1]:
            half = _half(rows)
            cuts.append((rows, half))
            pending += [sorted({row & side for row in rows}) for side in (half, ~half)]
    for rows, half in reversed(cuts):
        for row in rows:
            if row not in sums:
                sums[row] = plan.gate((sums[row & half], sums[row & ~half]))
    plan.outputs = [sums[row] for row in task.rows]
    return plan


def _half(rows: list[int]) -> int:
    """The inputs of the heaviest row that lacks some: in a Kronecker product, in any order, one factor."""
    inputs = 0
    for row in rows:
        inputs |= row
    if partial := [row for row in rows if row != inputs]:
        return max(partial, key=int.bit_count)
    for _ in range(inputs.bit_count() // 2):
        inputs &= inputs - 1
    return inputs
