"""Following statements bit by bit, with loops unrolled, to find what they read and write."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from pyslang.ast import (
    ArgumentDirection,
    BinaryOperator,
    ExpressionKind,
    StatementKind,
    UnaryOperator,
    VariableLifetime,
)

from hdlgen.hdl.portable.cases import case_branches
from hdlgen.hdl.portable.finding import Doubt, Node
from hdlgen.hdl.portable.values import SELECTS, SIGNALS, Values, all_bits

MOST_STEPS = 1_000_000

_STEPS = (
    UnaryOperator.Preincrement,
    UnaryOperator.Predecrement,
    UnaryOperator.Postincrement,
    UnaryOperator.Postdecrement,
)
_LITERALS = (ExpressionKind.IntegerLiteral, ExpressionKind.UnbasedUnsizedIntegerLiteral)


class Accesses:
    """A mask of bits for each signal, and where in the source each bit was first met."""

    def __init__(self) -> None:
        self.masks: dict[Node, int] = {}
        self._sites: list[tuple[Node, int, Node]] = []

    def add(self, symbol: Node, mask: int, site: Node) -> None:
        before = self.masks.get(symbol, 0)
        if mask & ~before:
            self.masks[symbol] = before | mask
            self._sites.append((symbol, mask & ~before, site))

    def __getitem__(self, symbol: Node) -> int:
        return self.masks.get(symbol, 0)

    def __iter__(self) -> Iterator[tuple[Node, int, Node]]:
        return iter(self._sites)


@dataclass
class Work:
    """What the flows of one compilation share."""

    steps: int = 0
    calls: dict[tuple[Node, ...], set[Node]] = field(default_factory=dict)
    """For a function and its constant arguments, once checked: the functions that the call enters."""


class Flow:
    """Raises Doubt at the first statement or expression that tools may read differently."""

    def __init__(self, scope: Node, work: Work, callers: Sequence[Node] = ()) -> None:
        self.reads = Accesses()
        """Of the bits that may not have been written yet."""
        self.blocking, self.nonblocking = Accesses(), Accesses()
        self.always_written: dict[Node, int] = {}
        self.values = Values(scope)
        self._scope, self._work, self._callers = scope, work, callers
        self._entered: list[Node] = []
        self._counters: list[Node] = []
        self._returned = False

    def read(self, expression: Node) -> None:
        pending = [expression]
        while pending:
            pending += self._operands(pending.pop())

    def write(self, target: Node, nonblocking: bool = False) -> None:
        if target.kind == ExpressionKind.Concatenation:
            for part in target.operands:
                self.write(part, nonblocking)
            return
        place = self.values.place(target)
        if place.whole.kind != ExpressionKind.NamedValue:
            raise Doubt(target, "tools differ on an assignment to this expression")
        for index in place.indices:
            self.read(index)
        symbol = place.whole.symbol
        if symbol in self._counters:
            raise Doubt(target, f"tools differ on a loop that changes its counter {symbol.name} in its body")
        (self.nonblocking if nonblocking else self.blocking).add(symbol, place.mask, target)
        if place.is_fixed and not nonblocking:
            self.always_written[symbol] = self.always_written.get(symbol, 0) | place.mask
        self.values.set(symbol, None)

    def run(self, statement: Node | None) -> None:
        if statement is None or self._returned:
            return
        self._work.steps += 1
        if self._work.steps > MOST_STEPS:
            raise Doubt(statement, f"the loops unroll to more than the limit of {MOST_STEPS:,} statements")
        match statement.kind:
            case StatementKind.Empty:
                pass
            case StatementKind.List:
                for each in statement.list:
                    self.run(each)
            case StatementKind.Block:
                self.run(statement.body)
            case StatementKind.VariableDeclaration:
                self._declare(statement.symbol)
            case StatementKind.ExpressionStatement:
                self._assign(statement.expr)
            case StatementKind.Conditional:
                condition = statement.conditions[0].expr
                self.read(condition)
                self._branch(self._choices(condition, statement.ifTrue, statement.ifFalse))
            case StatementKind.Case:
                self.read(statement.expr)
                branches, labels = case_branches(statement, self.values)
                for label in labels:
                    self.read(label)
                self._branch(branches)
            case StatementKind.ForLoop:
                for initializer in statement.initializers:
                    self._assign(initializer)
                self._loop(statement, statement.stopExpr, statement.steps)
            case StatementKind.WhileLoop:
                self._loop(statement, statement.cond, [])
            case StatementKind.Return if statement.expr is not None:
                self.read(statement.expr)
                self._returned = True
            case _:
                raise Doubt(statement, "simulation and synthesis may differ on this statement or its timing")

    def _operands(self, expression: Node) -> list[Node]:
        kind = expression.kind
        if kind == ExpressionKind.NamedValue:
            self._read_name(expression, all_bits(expression))
            return []
        if kind == ExpressionKind.BinaryOp:
            self._check_arithmetic(expression)
            return [expression.left, expression.right]
        if kind in SELECTS:
            place = self.values.place(expression)
            if place.whole.kind != ExpressionKind.NamedValue:
                return [place.whole, *place.indices]
            self._read_name(place.whole, place.mask)
            return place.indices
        if kind in _LITERALS:
            _check_literal(expression)
            return []
        match kind:
            case ExpressionKind.Conversion:
                return [expression.operand]
            case ExpressionKind.UnaryOp if expression.op not in _STEPS:
                return [expression.operand]
            case ExpressionKind.Concatenation:
                if any(operand.isUnsizedInteger for operand in expression.operands):
                    raise Doubt(
                        expression, "tools differ on the width of an unsized number in a concatenation"
                    )
                return list(expression.operands)
            case ExpressionKind.Replication:
                return [expression.count, expression.concat]
            case ExpressionKind.ConditionalOp:
                condition = expression.conditions[0].expr
                return [condition, *self._choices(condition, expression.left, expression.right)]
            case ExpressionKind.Call if expression.isSystemCall:
                return [] if expression.subroutineName == "$bits" else list(expression.arguments)
            case ExpressionKind.Call:
                self._call(expression)
                return []
            case ExpressionKind.LValueReference:
                return []
        raise Doubt(expression, "this expression has a side effect, or is not known to be read alike")

    def _read_name(self, name: Node, mask: int) -> None:
        symbol = name.symbol
        if symbol.kind in SIGNALS:
            self.reads.add(symbol, mask & ~self.always_written.get(symbol, 0), name)
        elif symbol.value.hasUnknown():
            raise Doubt(name, f"{symbol.name} holds an x or a z, for which synthesis chooses a value")

    def _check_arithmetic(self, operation: Node) -> None:
        operator = operation.op
        if operator in (BinaryOperator.Divide, BinaryOperator.Mod):
            divisor = self.values.constant(operation.right)
            if divisor is None or not divisor.isTrue():
                raise Doubt(operation, "the divisor may be zero, where simulators give an x")
        elif operator == BinaryOperator.Power and self.values.constant(operation) is None:
            raise Doubt(operation, "tools differ on a power that is not a constant")

    def _choices(self, condition: Node, if_true: Node, if_false: Node) -> list[Node]:
        value = self.values.constant(condition)
        return [if_true, if_false] if value is None else [if_true if value.isTrue() else if_false]

    def _declare(self, variable: Node) -> None:
        if variable.lifetime == VariableLifetime.Automatic:
            self.always_written.pop(variable, None)
            self.values.set(variable, None)
        if variable.initializer is not None:
            if variable.lifetime != VariableLifetime.Automatic:
                raise Doubt(variable, f"simulators give {variable.name} its initial value only once")
            self.read(variable.initializer)
            self._bind(variable, self.values.constant(variable.initializer))

    def _bind(self, variable: Node, value: Node | None) -> None:
        self.always_written[variable] = all_bits(variable)
        self.values.set(variable, value)

    def _assign(self, expression: Node) -> None:
        target = _target(expression)
        is_step = expression.kind == ExpressionKind.UnaryOp
        if not is_step:
            self.read(expression.right)
        nonblocking = not is_step and expression.isNonBlocking
        symbol = target.symbol if target.kind == ExpressionKind.NamedValue and not nonblocking else None
        if is_step or expression.isCompound:
            self.read(target)
            self.values.update(symbol, expression)
            value = self.values.known.get(symbol)
        else:
            value = self.values.constant(expression.right)
        self.write(target, nonblocking)
        if symbol is not None:
            self.values.set(symbol, value)

    def _branch(self, branches: Sequence[Node | None]) -> None:
        """One of the statements runs. Afterwards, only what holds for each of them is known."""
        if len(branches) == 1:
            self.run(branches[0])
            return
        written, known, ends = self.always_written, dict(self.values.known), []
        for branch in branches:
            self.always_written = dict(written)
            self.values.restore(known)
            self.run(branch)
            if not self._returned:
                ends.append((self.always_written, dict(self.values.known)))
            self._returned = False
        self._returned = not ends
        written, known = ends.pop() if ends else (written, known)
        for other_written, other_known in ends:
            written = {symbol: mask & other_written.get(symbol, 0) for symbol, mask in written.items()}
            known = {symbol: value for symbol, value in known.items() if other_known.get(symbol) is value}
        self.always_written = written
        self.values.restore(known)

    def _loop(self, loop: Node, condition: Node | None, steps: Sequence[Node]) -> None:
        outer, counters = self._counters, [_target(step).getSymbolReference() for step in steps]
        while not self._returned:
            if condition is None or (goes_on := self.values.constant(condition)) is None:
                raise Doubt(loop, "tools differ on a loop whose bounds are not constants")
            self.read(condition)
            if not goes_on.isTrue():
                return
            self._counters = outer + counters
            self.run(loop.body)
            self._counters = outer
            for step in steps:
                self._assign(step)

    def _call(self, call: Node) -> None:
        function, before = call.subroutine, len(self._entered)
        if function in self._callers:
            raise Doubt(call, f"tools differ on the recursive function {function.name}")
        if any(formal.direction != ArgumentDirection.In for formal in function.arguments):
            raise Doubt(call, f"tools differ on the output arguments of {function.name}")
        # A static function has one copy of its arguments, which a call in a later argument overwrites.
        for position, argument in enumerate(call.arguments):
            self.read(argument)
            if position == 0:
                before = len(self._entered)
        if function.defaultLifetime == VariableLifetime.Static and function in self._entered[before:]:
            raise Doubt(call, f"{function.name} is called in its own arguments; declare it automatic")
        constants = [self.values.constant(argument) for argument in call.arguments]
        key = (function, *(None if value is None else int(value.value) for value in constants))
        if key not in self._work.calls:
            body = Flow(self._scope, self._work, [*self._callers, function])
            body._run_function(function, constants)
            self._work.calls[key] = {function, *body._entered}
        self._entered += self._work.calls[key]

    def _run_function(self, function: Node, constants: Sequence[Node | None]) -> None:
        for formal, value in zip(function.arguments, constants, strict=True):
            self._bind(formal, value)
        self.run(function.body)
        name, result = function.name, function.returnValVar
        for symbol, _, site in self.nonblocking:
            raise Doubt(site, f"the function {name} assigns {symbol.name} with <=")
        for symbol, _, site in (*self.blocking, *self.reads):
            if symbol != result and not _is_inside(symbol, function):
                reason = (
                    f"the function {name} uses {symbol.name}, and a change of that does not call it again"
                )
                raise Doubt(site, f"{reason}; pass it as an argument")
        for symbol, _, site in self.reads:
            raise Doubt(site, f"{symbol.name} is read before it is written, so {name} can keep state")
        if not self._returned and self.always_written.get(result) != all_bits(result):
            raise Doubt(function, f"{name} does not always set its whole result, so it can keep state")


def _target(assignment: Node) -> Node:
    if assignment.kind == ExpressionKind.Assignment:
        return assignment.left
    if assignment.kind == ExpressionKind.UnaryOp and assignment.op in _STEPS:
        return assignment.operand
    raise Doubt(assignment, "tools differ on a call whose result is not used")


def _check_literal(literal: Node) -> None:
    if literal.value.hasUnknown:
        raise Doubt(literal, "simulators keep an x or a z, and synthesis chooses a value")
    if (
        literal.kind == ExpressionKind.IntegerLiteral
        and literal.isDeclaredUnsized
        and literal.value.bitWidth > 32
    ):
        raise Doubt(literal, "some tools cut an unsized number to 32 bits; give it a width")


def _is_inside(symbol: Node, function: Node) -> bool:
    span, location = function.syntax.sourceRange, symbol.location
    return bool(
        location.buffer == span.start.buffer and span.start.offset <= location.offset < span.end.offset
    )
