"""Slang's view of one text, with its complaints as errors that name the line."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from pyslang import DiagnosticEngine, Diags, SourceManager, ast, syntax

from hdlgen.support.errors import InputError

# Only warnings to slang, but each drops a bit or makes it x.
_LOSSES = (Diags.IndexOOB, Diags.RangeOOB, Diags.RangeWidthOOB, Diags.VectorLiteralOverflow)
_SELECTS = (ast.ElementSelectExpression, ast.RangeSelectExpression)


class Parsed:
    def __init__(self, text: str) -> None:
        self.text, self._sources = text, SourceManager()
        self.tree: Any = syntax.SyntaxTree.fromText(text, self._sources)

    @cached_property
    def compilation(self) -> Any:
        compilation = ast.Compilation()
        compilation.addSyntaxTree(self.tree)
        return compilation

    @cached_property
    def top(self) -> Any:
        tops = list(self.compilation.getRoot().topInstances)
        if len(tops) > 1:
            first, second = sorted(tops, key=lambda top: self.line(top.location))[:2]
            raise InputError(
                f"line {self.line(second.location)} starts the module {second.name} beside {first.name}; "
                "keep one, or use hdlgen adopt with --top"
            )
        if not tops:
            self.check()
            raise InputError("no module stands on its own; give each parameter a value, or use hdlgen adopt")
        return tops[0]

    def line(self, location: Any) -> int:
        return int(self._sources.getLineNumber(location))

    def line_of(self, node: Any) -> int:
        return self.line(node.sourceRange.start)

    def syntax_error(self) -> tuple[int, str] | None:
        return min((self._told(each) for each in self.tree.diagnostics if each.isError()), default=None)

    def undeclared(self) -> list[str]:
        codes = (Diags.UndeclaredIdentifier, Diags.TypoIdentifier, Diags.ImplicitNet)
        found = [each for each in self.compilation.getAllDiagnostics() if each.code in codes]
        return list(dict.fromkeys(str(each.args[0]) for each in found))

    def check(self) -> None:
        for each in self.compilation.getAllDiagnostics():
            if each.isError() or each.code in _LOSSES:
                raise unreadable(*self._told(each))

    def constant(self, expression: Any) -> int | None:
        value = expression.eval(ast.EvalContext(self.top.body))
        return int(value.value) if value and expression.type.isIntegral and not value.hasUnknown() else None

    def indices(self, select: Any) -> range | None:
        """Those that a select names, if they are constant."""
        if isinstance(select, ast.ElementSelectExpression):
            index = self.constant(select.selector)
            return None if index is None else range(index, index + 1)
        left, right = self.constant(select.left), self.constant(select.right)
        if left is None or right is None:
            return None
        if select.selectionKind == ast.RangeSelectionKind.IndexedUp:
            return range(left, left + right)
        if select.selectionKind == ast.RangeSelectionKind.IndexedDown:
            return range(left - right + 1, left + 1)
        return range(min(left, right), max(left, right) + 1)

    def uses(self, root: Any) -> list[tuple[Any, Any]]:
        """Each variable or net in the node, with the select that is applied to it, or None."""
        found = []

        def note(node: Any) -> Any:
            selected = node.value if isinstance(node, _SELECTS) else node
            if not isinstance(selected, ast.NamedValueExpression):
                return ast.VisitAction.Advance
            if isinstance(selected.symbol, ast.VariableSymbol | ast.NetSymbol):
                found.append((selected.symbol, None if selected is node else node))
            return ast.VisitAction.Skip

        root.visit(note)
        return found

    def counters(self) -> set[str]:
        """The variables that loops start with."""
        loops = nodes(self.top, ast.ForLoopStatement)
        starts = [start for loop in loops for start in loop.initializers]
        return {symbol.name for start in starts for symbol, _ in self.uses(getattr(start, "left", start))}

    def _told(self, diagnostic: Any) -> tuple[int, str]:
        message = DiagnosticEngine(self._sources).formatMessage(diagnostic)
        return self.line(diagnostic.location), " ".join(message.split())[:120]


def unreadable(line: int, cause: str) -> InputError:
    return InputError(f"line {line} cannot be read as Verilog: {cause}; correct it, or give the rows alone")


def nodes(root: Any, kind: Any) -> Iterator[Any]:
    """In the order of the text."""
    found: list[Any] = []
    root.visit(lambda node: found.append(node) if isinstance(node, kind) else None)
    return iter(found)


def bare(expression: Any) -> Any:
    """Without the conversions that slang added."""
    while isinstance(expression, ast.ConversionExpression) and expression.isImplicit:
        expression = expression.operand
    return expression
