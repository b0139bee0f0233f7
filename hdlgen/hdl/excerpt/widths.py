"""Declaring the signals that an excerpt only uses, as wide as their indices, masks and neighbours show."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pyslang import ast

from hdlgen.hdl.excerpt.parsed import Parsed, bare, nodes
from hdlgen.support.errors import InputError

_ROUNDS = 16
_BINARY, _UNARY = ast.BinaryOperator, ast.UnaryOperator
_BITWISE = (_BINARY.BinaryAnd, _BINARY.BinaryOr, _BINARY.BinaryXor, _BINARY.BinaryXnor, _BINARY.Add)
_REDUCTIONS = (_UNARY.BitwiseXor, _UNARY.BitwiseXnor)


class Declared(NamedTuple):
    module: Parsed
    inferred: dict[str, int]
    loose: set[str]
    """Those whose width is only a bound, so that unused top bits mean nothing."""


def declared(module: Parsed, limit: int, width: int | None) -> Declared:
    """`width` is for a vector that is reduced as a whole."""
    top = module.top
    header = top.definition.syntax.header.semi.location.offset + 1
    before, after = module.text.encode()[:header].decode(), module.text.encode()[header:].decode()
    widths: dict[str, int] = {}
    for _ in range(_ROUNDS):
        new = [name for name in module.undeclared() if re.fullmatch(r"[A-Za-z_]\w*", name, re.ASCII)]
        evidence = _Evidence(module, widths, width)
        wider = dict.fromkeys(new, 1) | widths | evidence.widths(limit)
        if wider == widths:
            module.check()
            evidence.check()
            return Declared(module, widths, evidence.loose)
        widths = wider
        module = Parsed(before + "".join(f" logic [{n - 1}:0] {name};" for name, n in widths.items()) + after)
    raise InputError(f"the widths of {', '.join(list(widths)[:4])} do not settle; declare them")


class _Evidence:
    def __init__(self, module: Parsed, known: Mapping[str, int], width: int | None) -> None:
        self._module, self._known = module, known
        self._least: dict[str, int] = {}
        self._counted: dict[str, int] = {}
        """Indexed by a variable, and the line."""
        self._whole: set[str] = set()
        self._reduced: dict[str, int] = {}
        self.loose: set[str] = set()
        for symbol, select in module.uses(module.top):
            self._note_use(symbol.name, select)
        for name in module.counters() & known.keys():
            self._raise(name, 32)
        assigned = set()
        for node in nodes(module.top, ast.AssignmentExpression):
            assigned |= {symbol.name for symbol, _ in module.uses(node.left)}
            self._note_assignment(node)
        module.top.visit(self._note_chain)
        for node in nodes(module.top, ast.CallExpression):
            if not node.isSystemCall:
                for actual, formal in zip(node.arguments, node.subroutine.arguments, strict=False):
                    self._at_least(actual, formal.type.bitWidth)
        for node in nodes(module.top, ast.UnaryExpression):
            for name in self._names(node.operand) if node.op in _REDUCTIONS else ():
                self._reduced.setdefault(name, module.line_of(node))
                if (
                    width
                    and name not in assigned
                    and isinstance(bare(node.operand), ast.NamedValueExpression)
                ):
                    self._raise(name, width)

    def widths(self, limit: int) -> dict[str, int]:
        for name, width in self._least.items():
            if width > limit:
                raise InputError(f"{name} has {width} bits, and the limit is {limit}; use a shorter code")
        unbounded = self._counted.keys() - self._whole
        self.loose |= unbounded
        least = {name: max(width, self._known[name]) for name, width in self._least.items()}
        return least | dict.fromkeys(unbounded, limit)

    def check(self) -> None:
        doubtful = {name: line for name, line in self._counted.items() if name in self._whole}
        for name, line in (self._reduced | doubtful).items():
            if self._known[name] == 1:
                raise InputError(f"line {line} uses {name}, and nothing says how wide it is; declare it")

    def _note_use(self, name: str, select: Any) -> None:
        if name not in self._known:
            return
        if select is None:
            self._whole.add(name)
        elif indices := self._module.indices(select):
            self._raise(name, indices.stop)
        else:
            self._counted.setdefault(name, self._module.line_of(select))

    def _note_chain(self, node: Any) -> Any:
        """The operands of a run of bitwise operators are all as wide as the widest."""
        if not isinstance(node, ast.BinaryExpression) or node.op not in _BITWISE:
            return ast.VisitAction.Advance
        self._at_least(node, _width(node))
        for operand in _operands(node):
            operand.visit(self._note_chain)
        return ast.VisitAction.Skip

    def _note_assignment(self, node: Any) -> None:
        self._at_least(node.left, _width(node.right))
        source = bare(node.right)
        source = source.operand if isinstance(source, ast.ConversionExpression) else source
        if isinstance(source, ast.NamedValueExpression):
            self._at_least(source, node.left.type.bitWidth)
            if isinstance(node.left, ast.NamedValueExpression):
                self.loose.update(self._names(source))

    def _at_least(self, expression: Any, width: int) -> None:
        for name in self._names(expression):
            self._raise(name, width)

    def _raise(self, name: str, width: int) -> None:
        self._least[name] = max(width, self._least.get(name, 1))

    def _names(self, expression: Any) -> Iterator[str]:
        """The undeclared vectors whose bits line up with those of the expression."""
        for each in _operands(expression):
            if isinstance(each, ast.NamedValueExpression) and each.symbol.name in self._known:
                yield each.symbol.name


def _operands(expression: Any) -> Iterator[Any]:
    pending = [expression]
    while pending:
        each = bare(pending.pop())
        if isinstance(each, ast.BinaryExpression) and each.op in _BITWISE:
            pending += [each.left, each.right]
        elif isinstance(each, ast.UnaryExpression) and each.op == _UNARY.BitwiseNot:
            pending.append(each.operand)
        elif isinstance(each, ast.ConditionalExpression):
            pending += [each.left, each.right]
        else:
            yield each


def _width(expression: Any) -> int:
    """As written: a number with no size is as wide as its top 1."""

    def of(each: Any) -> int:
        if isinstance(each, ast.IntegerLiteral) and each.isUnsizedInteger:
            return int(each.value.getActiveBits())
        if isinstance(each, ast.BinaryExpression) and each.op == _BINARY.Mod:
            return 1
        return 1 if isinstance(each, ast.UnbasedUnsizedIntegerLiteral) else int(each.type.bitWidth)

    return max(map(of, _operands(expression)))
