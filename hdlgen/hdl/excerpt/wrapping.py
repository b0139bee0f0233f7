"""Putting a module around an excerpt. Nothing that is added holds a line end, so lines keep their numbers."""

import re
from collections.abc import Iterator
from itertools import product
from typing import Any

from pyslang import ast, syntax

from hdlgen.hdl.excerpt.parsed import Parsed, nodes, unreadable
from hdlgen.support.errors import InputError

TOP = "hdlgen_excerpt"
LOOSE = "hdlgen_loose"
"""The block around statements that stood on their own."""
MAX_CONDITIONS = 3

_COMMENT = re.compile(r'("(?:\\.|[^"\\\n])*")|//[^\n]*|/\*.*?\*/', re.DOTALL)
_CONDITION = re.compile(r"`if(n?)def\s+(\w+)")
_PACKAGE = re.compile(r"\bpackage\s+\w+\s*;|\bendpackage\b(?:\s*:\s*\w+)?")
_TRIES = 20


def configurations(text: str) -> Iterator[tuple[str, int]]:
    """The text for each setting of the macros that it tests, with the line of the first test.

    Comments go, since a simulator does not obey the pragmas in them.
    """
    text = _COMMENT.sub(lambda found: found[1] or " " + "\n" * found[0].count("\n"), text)
    if found := re.search(r"`(include|elsif|line)\b", text):
        raise InputError(f"line {_line(text, found)} has `{found[1]}; remove it, or use hdlgen adopt")
    defined = re.findall(r"`define\s+(\w+)", text)
    tests = [found for found in _CONDITION.finditer(text) if found[2] not in defined]
    macros, line = sorted({found[2] for found in tests}), _line(text, tests[0]) if tests else 0
    if len(macros) > MAX_CONDITIONS:
        raise InputError(
            f"from line {line} on it tests over {MAX_CONDITIONS} macros; keep the branches in use"
        )
    for values in product((False, True), repeat=len(macros)):
        yield _configured(text, dict(zip(macros, values, strict=True))), line


def _configured(text: str, setting: dict[str, bool]) -> str:
    def decided(found: re.Match[str]) -> str:
        if found[2] not in setting:
            return found[0]
        return f"`if{'n' * (setting[found[2]] != bool(found[1]))}def hdlgen_undefined"

    return _CONDITION.sub(decided, text)


def _line(text: str, found: re.Match[str]) -> int:
    return text.count("\n", 0, found.start()) + 1


def as_module(text: str) -> Parsed:
    if re.search(r"\b(?:macro|end)?module\b", text):
        whole = Parsed(text)
        if error := whole.syntax_error():
            raise unreadable(*error)
        return whole
    wrapped = _wrapped(_PACKAGE.sub("", text).rstrip())
    ports = [
        declarator.name.valueText
        for port in _members(wrapped)
        if isinstance(port, syntax.PortDeclarationSyntax)
        for declarator in nodes(port, syntax.DeclaratorSyntax)
    ]
    return _with_call(Parsed(wrapped.text.replace(";", f"({', '.join(ports)});", 1)))


def _members(module: Parsed) -> list[Any]:
    return list(next(nodes(module.tree.root, syntax.ModuleDeclarationSyntax)).members)


def _wrapped(text: str) -> Parsed:
    """Statements may follow the declarations. They start at or shortly before the first complaint."""
    members = Parsed(f"module {TOP}; {text} endmodule")
    if not (error := members.syntax_error()):
        return members
    lines, errors = text.split("\n"), [error]
    for start in dict.fromkeys([*range(error[0] - 1, 0, -1)[:_TRIES], 0]):
        above, below = "".join(f"{line}\n" for line in lines[:start]), "\n".join(lines[start:])
        module = Parsed(f"module {TOP}; {above}always_comb begin : {LOOSE} {below} end endmodule")
        if not (other := module.syntax_error()):
            return module
        errors.append(other)
    raise unreadable(*max(errors, key=lambda each: each[0]))


def _with_call(module: Parsed) -> Parsed:
    """An excerpt that only defines a function means that function of its arguments."""
    members = _members(module)
    functions = [each for each in members if isinstance(each, syntax.FunctionDeclarationSyntax)]
    others = [each for each in members if not isinstance(each, syntax.FunctionDeclarationSyntax)]
    if not functions or any(_is_logic(each) for each in others):
        return module
    called = {call.subroutineName for call in nodes(module.top, ast.CallExpression)}
    unused = [each for each in nodes(module.top, ast.SubroutineSymbol) if each.name not in called]
    if len(unused) > 1:
        raise InputError(
            f"line {module.line(unused[1].location)} defines {unused[1].name} beside {unused[0].name}; "
            "keep the function that gives the matrix"
        )
    if not unused:
        return module
    function = unused[0]
    arguments = {f"{each.name}_": each.type.bitWidth for each in function.arguments}
    added = "".join(f"logic [{width - 1}:0] {name}; " for name, width in arguments.items())
    call = f"{function.name}({', '.join(arguments)});"
    if function.returnType.isVoid:
        added += f"always_comb {call}"
    else:
        added += f"wire [{function.returnType.bitWidth - 1}:0] {function.name}_ = {call}"
    return Parsed(module.text.removesuffix("endmodule") + f"{added} endmodule")


def _is_logic(member: Any) -> bool:
    if isinstance(member, syntax.NetDeclarationSyntax):
        return any(nodes(member, syntax.EqualsValueClauseSyntax))
    declarations = (
        syntax.ParameterDeclarationStatementSyntax,
        syntax.DataDeclarationSyntax,
        syntax.TypedefDeclarationSyntax,
        syntax.PortDeclarationSyntax,
    )
    return not isinstance(member, declarations)
