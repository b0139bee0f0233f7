"""The entry point: multiply signals by a matrix."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from hdlgen.algebra.gf2 import mask, scatter, transpose
from hdlgen.logic.netlist import ZERO, Bit, Netlist
from hdlgen.logic.xor.guarded import guarded_plan
from hdlgen.logic.xor.plan import Task, unshared
from hdlgen.logic.xor.portfolio import is_packed
from hdlgen.logic.xor.rewrite import rewritten_plan
from hdlgen.support.errors import InputError

_MOST_EXTRA_DEPTH = 16
"""More is accepted, but saves nothing and slows the search."""
_MOST_GUARDED_ROWS = 18

Guard = Callable[[Sequence[int]], bytes]
"""From masks of outputs to a table: for each choice among them, whether no gate should feed their sum."""


@dataclass(frozen=True)
class XorGoal:
    share: bool = True
    fan_in: int = 2
    """The most inputs of one XOR gate."""
    extra_depth: int = 0
    """Levels allowed beyond the least possible, to save gates."""
    effort: int = 0
    """Rounds of rewriting a finished network of two-input gates."""
    last: bool = False
    """No logic follows, so rewriting may make any output as late as the latest."""
    guard: Guard | None = None
    """Steers the search where the rows are few enough for a table. It promises nothing."""

    def __post_init__(self) -> None:
        if self.fan_in < 2:
            raise InputError(f"an XOR fan-in of {self.fan_in} is too small; use 2 or more")
        if self.extra_depth < 0:
            raise InputError(f"an extra depth of {self.extra_depth} is negative; use 0 or more")
        if self.effort < 0:
            raise InputError(f"an effort of {self.effort} is negative; use 0 or more")


def multiply(net: Netlist, rows: Sequence[int], bits: Sequence[Bit], goal: XorGoal) -> list[Bit]:
    """Output i is the XOR of the bits that row i selects. The bits may be constant, repeated or late.

    No output is later than the slowest row has to be, plus the goal's extra depth.

    >>> net = Netlist()
    >>> sums = multiply(net, [0b1011, 0b1101, 0b1110], net.input("x_i", 4), XorGoal())
    >>> len(net.live_gates(sums)), max(map(net.depth, sums))
    (5, 2)
    """
    columns: dict[Bit, int] = {}
    inverted_rows = 0
    for bit, column in zip(bits, transpose(rows, len(bits)), strict=True):
        columns[bit & ~1] = columns.get(bit & ~1, 0) ^ column
        inverted_rows ^= column * (bit & 1)
    columns.pop(ZERO, None)
    signals = list(columns)
    reduced = transpose(list(columns.values()), len(rows))
    distinct = list(dict.fromkeys(row for row in reduced if row.bit_count() > 1))
    forbidden = b""
    if goal.guard and goal.share and len(distinct) <= _MOST_GUARDED_ROWS:
        forbidden = goal.guard([mask(i for i, row in enumerate(reduced) if row == own) for own in distinct])
    sums = _sums(net, distinct, signals, goal, forbidden)
    sums |= {0: ZERO} | {row: signals[row.bit_length() - 1] for row in reduced if row.bit_count() == 1}
    return [sums[row] ^ (inverted_rows >> index & 1) for index, row in enumerate(reduced)]


def through(guard: Guard | None, places: Sequence[int]) -> Guard | None:
    """The guard for outputs that have these places among its own."""
    return guard and (lambda masks: guard([scatter(each, places) for each in masks]))


def is_dense(rows: Sequence[int]) -> bool:
    """Whether the columns are heavier than those of Hamming and Hsiao codes, which leave little to gain."""
    return bool(rows) and not is_packed(Task(tuple(rows), (0,) * max(rows).bit_length()))


def _sums(net: Netlist, rows: list[int], bits: list[Bit], goal: XorGoal, forbidden: bytes) -> dict[int, Bit]:
    """The signal of each row, for distinct bits and distinct rows of two or more ones."""
    if not rows:
        return {}
    used = [(bit, column) for bit, column in zip(bits, transpose(rows, len(bits)), strict=True) if column]
    earliest = min(net.depth(bit) for bit, _ in used)
    task = Task(
        rows=tuple(transpose([column for _, column in used], len(rows))),
        arrivals=tuple(net.depth(bit) - earliest for bit, _ in used),
        fan_in=goal.fan_in,
        extra_depth=min(goal.extra_depth, _MOST_EXTRA_DEPTH),
    )
    keeps_levels = not (goal.last or goal.extra_depth)
    if any(forbidden):
        plan = guarded_plan(replace(task, forbidden=forbidden), goal.effort)
    else:
        plan = rewritten_plan(task, goal.effort, keeps_levels) if goal.share else unshared(task)
    signals = {index: bit for index, (bit, _) in enumerate(used)}
    for signal, operands in plan.live_gates():
        signals[signal] = net.xor(*(signals[operand] for operand in operands))
    return {row: signals[output] for row, output in zip(rows, plan.outputs, strict=True)}
