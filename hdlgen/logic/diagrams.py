"""Reduced, ordered binary decision diagrams (Bryant, 1986): equal functions are equal integers."""

import sys
from collections.abc import Callable, Sequence

from hdlgen.logic.netlist import ONE, ZERO, Op, invert

Function = int
"""Twice the index of a node, plus one if it is inverted. ZERO, ONE and `invert` are the netlist's."""


class TooLarge(Exception):
    pass


class Diagrams:
    """Variable 0 is at the top. There is no recursion, as a diagram can be thousands of variables deep.

    >>> diagrams = Diagrams(most_steps=100)
    >>> a, b = diagrams.variable(0), diagrams.variable(1)
    >>> diagrams.xor(a, b, diagrams.and_(a, b)) == diagrams.or_(a, b)
    True
    """

    def __init__(self, most_steps: int) -> None:
        self._steps_left = most_steps
        self._nodes = [(sys.maxsize, ZERO, ZERO)]
        self._known: dict[tuple[int, Function, Function], Function] = {}

    def variable(self, number: int) -> Function:
        return self._node(number, ZERO, ONE)

    def is_trivial(self, function: Function) -> bool:
        """Whether it is a constant, a variable or its inverse."""
        return max(self._nodes[function >> 1][1:]) <= ONE

    def and_(self, *functions: Function) -> Function:
        return _in_a_tree(lambda a, b: self._apply(Op.AND, a, b), functions or [ONE])

    def xor(self, *functions: Function) -> Function:
        return _in_a_tree(lambda a, b: self._apply(Op.XOR, a, b), functions or [ZERO])

    def or_(self, *functions: Function) -> Function:
        return invert(self.and_(*map(invert, functions)))

    def mux(self, select: Function, when_one: Function, when_zero: Function) -> Function:
        return self.or_(self.and_(select, when_one), self.and_(invert(select), when_zero))

    def more_than(self, count: int, functions: Sequence[Function]) -> Function:
        """Quickest if the functions come in the order of their variables."""
        over = [ZERO] * (count + 1)
        for function in reversed(functions):
            over = [self.mux(function, *pair) for pair in zip([ONE, *over], over, strict=False)]
        return over[count]

    def _node(self, variable: int, low: Function, high: Function) -> Function:
        if low == high:
            return low
        inverted = low & 1
        key = (variable, low ^ inverted, high ^ inverted)
        if key not in self._known:
            self._known[key] = 2 * len(self._nodes)
            self._nodes.append(key)
        return self._known[key] ^ inverted

    def _halves(self, function: Function, variable: int) -> tuple[Function, Function]:
        top, low, high = self._nodes[function >> 1]
        return (low ^ function & 1, high ^ function & 1) if top == variable else (function, function)

    def _apply(self, op: Op, first: Function, second: Function) -> Function:
        done: dict[tuple[Function, Function], Function] = {}
        pending = [(first, second)]
        while pending:
            a, b = pair = pending[-1]
            if pair in done:
                pending.pop()
            elif (result := _at_a_glance(op, *sorted(pair))) is not None:
                done[pair] = result
            else:
                top = min(self._nodes[a >> 1][0], self._nodes[b >> 1][0])
                low, high = zip(self._halves(a, top), self._halves(b, top), strict=True)
                if low in done and high in done:
                    done[pair] = self._node(top, done[low], done[high])
                    self._steps_left -= 1
                    if self._steps_left < 0:
                        raise TooLarge
                else:
                    pending += (low, high)
        return done[first, second]


def _at_a_glance(op: Op, smaller: Function, larger: Function) -> Function | None:
    if op is Op.XOR:
        return smaller ^ larger if smaller <= ONE or smaller ^ larger <= ONE else None
    if smaller in (ZERO, invert(larger)):
        return ZERO
    return larger if smaller in (ONE, larger) else None


def _in_a_tree(join: Callable[[Function, Function], Function], functions: Sequence[Function]) -> Function:
    half = len(functions) // 2
    return (
        join(_in_a_tree(join, functions[:half]), _in_a_tree(join, functions[half:])) if half else functions[0]
    )
