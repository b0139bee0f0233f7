"""First choices of parents, for annealing to improve."""

from collections import Counter, defaultdict
from itertools import combinations

from hdlgen.algebra.chance import Chance
from hdlgen.logic.xor.paar import paar
from hdlgen.logic.xor.plan import Plan, Task
from hdlgen.logic.xor.splits import ANY_PIECES, PartIndex, Split, Splits, parts


def cover_by_halves(task: Task, chance: Chance) -> Splits:
    """For columns as light as they can be. The pairs within two halves of the rows cover all triples."""
    units = chance.shuffled([1 << row for row in range(len(task.rows))])
    halves = units[::2], units[1::2]
    known = {*task.columns, *units, *(a | b for half in halves for a, b in combinations(half, 2))}
    loads: Counter[int] = Counter()
    for column, level in zip(task.columns, task.arrivals, strict=True):
        loads[column] += 1 << level

    def harm(node: int, part: int) -> tuple[int, int, int]:
        """Use a large part, and bring its load towards a power of two."""
        more_pieces = (loads[part] + loads[node]).bit_count() - loads[part].bit_count()
        return -part.bit_count(), more_pieces, loads[part]

    splits = {}
    for weight in range(max(map(int.bit_count, loads)), 1, -1):
        for node in chance.shuffled([node for node in loads if loads[node] and node.bit_count() == weight]):
            inside = list(parts(node, known))
            whole = [part for part in inside if node ^ part in known]
            parent = min(whole or inside, key=lambda part: harm(node, part))
            known.add(node ^ parent)
            loads[parent] += loads[node]
            loads[node ^ parent] += loads[node]
            splits[node] = Split(parent, ANY_PIECES)
    return splits


def cover_by_paar(task: Task, chance: Chance) -> Splits:
    """For any columns. A network for the transposed matrix builds each column from two parents."""
    columns = tuple(sorted({column for column in task.columns if column.bit_count() > 1}))
    plan = paar(Task(columns, (0,) * len(task.rows), extra_depth=3), chance)
    nodes = {row: 1 << row for row in range(len(task.rows))}
    splits = {}
    for signal, (first, second) in plan.live_gates():
        nodes[signal] = nodes[first] | nodes[second]
        splits[nodes[signal]] = Split(nodes[first], ANY_PIECES)
    return splits


def cover_by_plan(plan: Plan) -> Splits:
    """The parents in a plan in which nothing cancels, however deep it is."""
    splits: Splits = {}
    readers: defaultdict[int, list[int]] = defaultdict(list)
    for row, signal in enumerate(plan.outputs):
        readers[signal].append(1 << row)
    inputs: list[tuple[int, tuple[int, ...]]] = [(index, ()) for index in range(plan.task.width)]
    for signal, operands in reversed(inputs + plan.live_gates()):
        node, *others = sorted(readers[signal], key=int.bit_count)
        for other in others:
            node |= other
            splits.setdefault(node, Split(other, ANY_PIECES))
        for operand in operands:
            readers[operand].append(node)
    return splits


def with_spare_nodes(splits: Splits, rows: int) -> Splits:
    """Add unused nodes that are one split from the known ones, and would give two of them a new choice."""
    known = {*splits, *(1 << row for row in range(rows))}
    inside = PartIndex(known).parts
    wanted = Counter([node ^ part for node in splits for part in inside(node)])
    spare: Splits = {}
    for node, count in wanted.most_common():
        if count < 2 or len(spare) > 2 * len(splits):
            break
        if node not in known and (parent := next((a for a in inside(node) if node ^ a in known), 0)):
            spare[node] = Split(parent, 1)
    return splits | spare
