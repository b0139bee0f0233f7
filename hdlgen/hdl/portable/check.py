"""The whole check, from source texts to findings."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from pyslang import Bag, DiagnosticEngine, SourceManager, TimeScale
from pyslang.ast import Compilation, CompilationFlags, CompilationOptions
from pyslang.syntax import SyntaxKind, SyntaxTree

from hdlgen.hdl.portable.constructs import construct_doubts
from hdlgen.hdl.portable.finding import Doubt, Finding, Node
from hdlgen.hdl.portable.processes import Hierarchy
from hdlgen.hdl.portable.races import race_doubts
from hdlgen.hdl.portable.tokens import as_ascii, byte_findings, token_findings

# Slang's warnings about code whose meaning the standard fixes, or which the checks here judge more exactly.
_MATTERS_OF_STYLE = (
    *("width-", "sign-", "signed-", "arith-", "bitwise-", "logical-", "comparison-", "consecutive-"),
    *("conditional-precedence", "constant-conversion", "int-bool-conv", "shift-", "negation-"),
    *("case-", "casez-", "unused-", "shadow-", "empty-", "unnamed-", "newline-eof", "dangling-else"),
    *(
        "misleading-indentation",
        "unconnected-",
        "index-oob",
        "range-oob",
        "range-width-oob",
        "useless-cast",
        "unsigned-arith-shift",
        "packed-array-conv",
    ),
)


def portability_findings(sources: Mapping[str, str | bytes], tops: Sequence[str] = ()) -> list[Finding]:
    """Where tools may read these texts, given by file name, differently. No file is opened.

    `tops` and every module that nothing instantiates are checked, with their parameters' default values.
    Text is checked before syntax and syntax before meaning, and a stage that finds something is the last.

    >>> print(*portability_findings({"m.v": "module m (input a, output y); assign #1 y = a; endmodule"}))
    m.v:1: simulators obey a delay, and synthesis drops it
    """
    texts = {name: as_ascii(content) for name, content in sources.items()}
    findings: list[Finding] = []
    for name, content in sources.items():
        odd = list(byte_findings(name, content))
        findings += odd if any(f.unreadable for f in odd) else [*odd, *token_findings(name, texts[name])]
    return sorted(set(findings or _Parsed(texts).findings(tops)))


class _Parsed:
    def __init__(self, texts: Mapping[str, str]) -> None:
        self._manager = SourceManager()
        buffers = {name: self._manager.assignText(text) for name, text in texts.items()}
        self._names = {buffer.id.id: name for name, buffer in buffers.items()}
        self._trees = [SyntaxTree.fromBuffer(buffer, self._manager) for buffer in buffers.values()]

    def findings(self, tops: Sequence[str]) -> list[Finding]:
        if errors := self._complaints(d for tree in self._trees for d in tree.diagnostics if d.isError()):
            return errors
        doubts = [doubt for tree in self._trees for doubt in construct_doubts(tree.root)]
        if doubts := doubts + list(self._repeated_modules()):
            return self._located(doubts)
        compilation = self._compiled([])
        roots = [instance.name for instance in compilation.getRoot().topInstances]
        if not set(tops) <= set(roots):
            compilation = self._compiled([*roots, *tops])
        if complaints := self._complaints(compilation.getAllDiagnostics()):
            return complaints
        for top in compilation.getRoot().topInstances:
            try:
                hierarchy = Hierarchy(top)
            except RecursionError:
                doubts.append(Doubt(top, "the statements are nested too deeply to check; use a case"))
            else:
                doubts += hierarchy.doubts or race_doubts(hierarchy.processes)
        return self._located(doubts)

    def _compiled(self, tops: Sequence[str]) -> Compilation:
        options = CompilationOptions()
        options.topModules = set(tops)
        options.defaultTimeScale = TimeScale.fromString("1ns/1ps")
        options.flags = CompilationFlags.DisableInstanceCaching
        compilation = Compilation(Bag([options]))
        for tree in self._trees:
            compilation.addSyntaxTree(tree)
        return compilation

    def _repeated_modules(self) -> Iterator[Doubt]:
        modules: list[Node] = []
        for tree in self._trees:
            tree.root.visit(lookup_table={SyntaxKind.ModuleDeclaration: modules.append})
        names = set()
        for module in modules:
            name = module.header.name.valueText
            if name in names:
                yield Doubt(module, f"the module {name} is defined twice, and tools differ on which counts")
            if module.parent is not None and module.parent.kind != SyntaxKind.CompilationUnit:
                yield Doubt(module, f"tools differ on the nested module {name}")
            names.add(name)

    def _complaints(self, diagnostics: Iterable[Node]) -> list[Finding]:
        engine, findings = DiagnosticEngine(self._manager), []
        for diagnostic in diagnostics:
            is_error = diagnostic.isError()
            if is_error or not engine.getOptionName(diagnostic.code).startswith(_MATTERS_OF_STYLE):
                reason = "syntax error or illegal Verilog" if is_error else "tools may differ here"
                message = f"{reason}: {engine.formatMessage(diagnostic)}"
                findings.append(Finding(*self._file_and_line(diagnostic.location), message, is_error))
        return findings

    def _located(self, doubts: Iterable[Doubt]) -> list[Finding]:
        return [Finding(*self._file_and_line(doubt.location), doubt.reason) for doubt in doubts]

    def _file_and_line(self, location: Node) -> tuple[str, int]:
        if location.buffer.id not in self._names:
            return next(iter(self._names.values())), 1
        return self._names[location.buffer.id], self._manager.getLineNumber(location)
