"""What is known of values while statements are followed: constants, and the bits that a select can reach."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product

from pyslang import ConstantValue, SVInt
from pyslang.ast import BinaryOperator, EvalContext, EvalFlags, ExpressionKind, RangeSelectionKind, SymbolKind

from hdlgen.hdl.portable.finding import Doubt, Node

SELECTS = (ExpressionKind.ElementSelect, ExpressionKind.RangeSelect)
SIGNALS = (SymbolKind.Net, SymbolKind.Variable, SymbolKind.FormalArgument)
_MOST_INDEX_BITS = 12
_AS_WIDE_AS_LEFT = (
    BinaryOperator.LogicalShiftLeft,
    BinaryOperator.LogicalShiftRight,
    BinaryOperator.ArithmeticShiftLeft,
    BinaryOperator.ArithmeticShiftRight,
    BinaryOperator.Power,
)


def all_bits(typed: Node) -> int:
    return (1 << int(typed.type.bitstreamWidth)) - 1


def without_widening(expression: Node) -> Node:
    """The unsigned operand that an expression only pads with zeros."""
    while expression.kind == ExpressionKind.Conversion:
        inner = expression.operand
        if inner.type.isSigned or inner.type.bitWidth > expression.type.bitWidth:
            break
        expression = inner
    return expression


def own_width(expression: Node) -> int:
    """Before its context widens or cuts it."""
    width, pending = 1, [expression]
    while pending:
        part = pending.pop()
        kind = part.kind
        if part.type.bitWidth == 1 and kind != ExpressionKind.Conversion:
            continue
        if kind == ExpressionKind.UnaryOp or (kind == ExpressionKind.Conversion and part.isImplicit):
            pending.append(part.operand)
        elif kind == ExpressionKind.BinaryOp and part.op in _AS_WIDE_AS_LEFT:
            pending.append(part.left)
        elif kind in (ExpressionKind.BinaryOp, ExpressionKind.ConditionalOp):
            pending += [part.left, part.right]
        elif kind != ExpressionKind.UnbasedUnsizedIntegerLiteral:
            width = max(width, part.type.bitstreamWidth)
    return width


@dataclass(frozen=True)
class Place:
    """The bits of `whole` that a chain of selects may reach."""

    whole: Node
    mask: int
    is_fixed: bool
    indices: list[Node]


class Values:
    def __init__(self, scope: Node) -> None:
        self._context = EvalContext(scope, EvalFlags.IsScript)
        self._context.pushEmptyFrame()
        self.known: dict[Node, Node] = {}

    def constant(self, expression: Node) -> Node | None:
        value = expression.eval(self._context)
        return value if isinstance(value.value, SVInt) and not value.hasUnknown() else None

    def pattern(self, expression: Node) -> str | None:
        """The digits of a constant, with any x and z, highest first."""
        value = expression.eval(self._context).value
        if not isinstance(value, SVInt):
            return None
        return "".join(str(value[bit]) for bit in reversed(range(value.bitWidth)))

    def set(self, symbol: Node, value: Node | None) -> None:
        if self.known.pop(symbol, None) is not None:
            self._context.deleteLocal(symbol)
        if value is not None:
            self.known[symbol] = value
            self._context.createLocal(symbol, value)

    def update(self, symbol: Node, step: Node) -> None:
        """Run a step such as i++ or i += 2."""
        if symbol in self.known:
            done = self.constant(step) is not None
            stored: Node = self._context.findLocal(symbol)
            self.set(symbol, ConstantValue(stored.value) if done else None)

    def restore(self, known: Mapping[Node, Node]) -> None:
        for symbol in {*self.known, *known}:
            self.set(symbol, known.get(symbol))

    def place(self, expression: Node) -> Place:
        width, offsets, indices, is_fixed = all_bits(expression), {0}, [], True
        while expression.kind in SELECTS:
            is_element = expression.kind == ExpressionKind.ElementSelect
            indices += [expression.selector] if is_element else [expression.left, expression.right]
            steps = set(self._offsets(expression))
            offsets = {offset + step for offset in offsets for step in steps}
            is_fixed &= len(steps) == 1
            expression = expression.value
        mask = 0
        for offset in offsets:
            mask |= width << offset
        return Place(expression, mask, is_fixed, indices)

    def _offsets(self, select: Node) -> Iterator[int]:
        bounds = select.value.type.fixedRange
        element = select.value.type.bitstreamWidth // bounds.width
        count = select.type.bitstreamWidth // element
        if select.kind == ExpressionKind.ElementSelect:
            index, downwards = select.selector, False
        elif select.selectionKind == RangeSelectionKind.Simple:
            index, downwards = select.left, bounds.left >= bounds.right
        else:
            index, downwards = select.left, select.selectionKind == RangeSelectionKind.IndexedDown
        for start in self._possible(index):
            low = None if start is None else start - (count - 1) * downwards
            if low is None or low < bounds.lower or low + count - 1 > bounds.upper:
                raise Doubt(select, "a select can fall out of range, where simulators give an x")
            yield element * (low - bounds.lower if bounds.isDescending else bounds.upper - low - count + 1)

    def _possible(self, index: Node) -> Iterator[int | None]:
        """Every value that an index can take, and perhaps more."""
        if (value := self.constant(index)) is not None:
            yield int(value.value)
            return
        names: list[Node] = []
        index.visit(lookup_table={ExpressionKind.NamedValue: lambda name: names.append(name.symbol)})
        free = [s for s in dict.fromkeys(names) if s.kind in SIGNALS and s not in self.known]
        if all(s.type.isIntegral for s in free) and sum(s.type.bitWidth for s in free) <= _MOST_INDEX_BITS:
            for numbers in product(*(range(all_bits(symbol) + 1) for symbol in free)):
                for symbol, number in zip(free, numbers, strict=True):
                    self.set(symbol, ConstantValue(SVInt(symbol.type.bitWidth, number, symbol.type.isSigned)))
                value = self.constant(index)
                yield None if value is None else int(value.value)
            for symbol in free:
                self.set(symbol, None)
        else:
            index = without_widening(index)
            yield from [None] if index.type.isSigned else range(all_bits(index) + 1)
