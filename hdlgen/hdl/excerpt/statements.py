"""What statements say beyond their gates: who feeds whom, and where a simulator parts from synthesis.

`hdl.portable` asks the same of whole modules, and doubts all that it does not know. An excerpt is only read
for its matrix, so it is refused only for a slip that is certain.
"""

from collections import defaultdict
from typing import Any

from pyslang import ast

from hdlgen.hdl.excerpt.parsed import Parsed, bare, nodes
from hdlgen.hdl.excerpt.wrapping import LOOSE
from hdlgen.support.errors import InputError

Lines = dict[tuple[str, int | None], int]


def flow(module: Parsed) -> tuple[dict[str, set[str]], Lines]:
    """For each signal the others that it feeds, and the line that assigns each signal and each bit."""
    feeds: dict[str, set[str]] = defaultdict(set)
    lines: Lines = {}
    steps = [
        (module.uses(node.left), node.right, module.line_of(node))
        for node in nodes(module.top, ast.AssignmentExpression)
    ]
    nets = [net for net in nodes(module.top, ast.NetSymbol) if net.initializer]
    steps += [([(net, None)], net.initializer, module.line(net.location)) for net in nets]
    for targets, source, line in steps:
        for target, select in targets:
            lines.setdefault((target.name, None), line)
            for index in (module.indices(select) or ()) if select else ():
                lines[target.name, index] = line
            for symbol, _ in module.uses(source):
                if symbol.name != target.name:
                    feeds[symbol.name].add(target.name)
    return dict(feeds), lines


def check_statements(module: Parsed) -> None:
    for node in nodes(module.top, ast.ProceduralAssignStatement):
        raise InputError(
            f"line {module.line_of(node)} has assign or force among statements; write all equations alike"
        )
    for variable in nodes(module.top, ast.VariableSymbol):
        starts = variable.initializer and variable.lifetime == ast.VariableLifetime.Static
        if starts and module.uses(variable.initializer):
            raise InputError(
                f"line {module.line(variable.location)} sets {variable.name} only once, at time 0; use assign"
            )
    drivers: dict[tuple[str, int], int] = {}
    for member in module.top.body:
        if isinstance(member, ast.ContinuousAssignSymbol):
            _check_one_driver(module, member.assignment, drivers)
    for block in nodes(module.top, ast.ProceduralBlockSymbol):
        assignments = list(nodes(block, ast.AssignmentExpression))
        line = module.line(block.location)
        if assignments and block.procedureKind in (
            ast.ProceduralBlockKind.Initial,
            ast.ProceduralBlockKind.Final,
        ):
            raise InputError(f"the block on line {line} runs only once; use assign or always_comb")
        _check_sensitivity(module, block, assignments)
        if LOOSE not in str(block.syntax):
            _check_order(module, assignments)
    for statements in nodes(module.top, ast.StatementList):
        _check_overwrites(module, statements)


def _bits(module: Parsed, symbol: Any, select: Any) -> set[tuple[str, int]] | None:
    """None if they depend on a variable."""
    whole = symbol.type.fixedRange if symbol.type.hasFixedRange else None
    indices = module.indices(select) if select else range(whole.lower, whole.upper + 1) if whole else None
    return None if indices is None else {(symbol.name, index) for index in indices}


def _all_bits(module: Parsed, node: Any) -> set[tuple[str, int]]:
    return {bit for use in module.uses(node) for bit in _bits(module, *use) or ()}


def _is_plain(target: Any) -> bool:
    """Not a part of an element, which `_bits` cannot tell from the element."""
    return isinstance(getattr(target, "value", target), ast.NamedValueExpression) and not isinstance(
        target, ast.MemberAccessExpression
    )


def _check_one_driver(module: Parsed, assignment: Any, drivers: dict[tuple[str, int], int]) -> None:
    for bit in sorted(_all_bits(module, assignment.left)) if _is_plain(assignment.left) else ():
        if bit in drivers:
            raise _assigned_twice(bit[0], drivers[bit], module.line_of(assignment))
        drivers[bit] = module.line_of(assignment)


def _assigned_twice(name: str, first: int, second: int) -> InputError:
    return InputError(f"line {second} assigns the same bit of {name} as line {first}; correct one of them")


def _check_overwrites(module: Parsed, statements: Any) -> None:
    """An equation whose result is overwritten unread is a slip, most often in an index."""
    unread: dict[frozenset[tuple[str, int]], int] = {}
    for statement in statements.list:
        node = getattr(statement, "expr", None)
        if not isinstance(node, ast.AssignmentExpression) or node.isCompound or not _is_plain(node.left):
            unread.clear()
            continue
        sources, bits = module.uses(node.right), frozenset(_all_bits(module, node.left))
        read = {bit for use in sources for bit in _bits(module, *use) or _bits(module, use[0], None) or ()}
        unread = {earlier: line for earlier, line in unread.items() if not earlier & read}
        if bits in unread:
            raise _assigned_twice(min(bits)[0], unread[bits], module.line_of(node))
        if bits and sources:
            unread[bits] = module.line_of(node)


def _check_sensitivity(module: Parsed, block: Any, assignments: list[Any]) -> None:
    events = list(nodes(block, ast.SignalEventControl))
    if not events or any(event.edge.name.endswith(("Edge", "Edges")) for event in events):
        return
    heard = {bit for event in events for bit in _all_bits(module, event.expr)}
    own = {symbol.name for node in assignments for symbol, _ in module.uses(node.left)}
    own |= {variable.name for loop in nodes(block, ast.ForLoopStatement) for variable in loop.loopVars}
    for symbol, select in module.uses(block):
        bits = _bits(module, symbol, select) or _bits(module, symbol, None) or set()
        if symbol.name not in own and not bits <= heard:
            raise InputError(
                f"the block on line {module.line(block.location)} does not wake on {symbol.name}; "
                "use always @*"
            )


def _check_order(module: Parsed, assignments: list[Any]) -> None:
    """A bit that is read above its assignment is stale in a simulator, and fresh in gates."""
    written: set[tuple[str, int]] = set()
    stale: dict[tuple[str, int], int] = {}
    for node in assignments:
        for bit in _unmasked_reads(module, node.right) - written:
            stale.setdefault(bit, module.line_of(node))
        for symbol, select in module.uses(node.left):
            exact = _bits(module, symbol, select)
            if late := sorted((exact or set()) & stale.keys()):
                raise InputError(
                    f"line {stale[late[0]]} reads {symbol.name} before line {module.line_of(node)} sets it; "
                    "assign it first, with ="
                )
            if not node.isNonBlocking:
                written |= exact or _bits(module, symbol, None) or set()


def _unmasked_reads(module: Parsed, source: Any) -> set[tuple[str, int]]:
    bits = _all_bits(module, source)
    for node in nodes(source, ast.BinaryExpression):
        for vector, other in ((node.left, node.right), (node.right, node.left)):
            if node.op == ast.BinaryOperator.BinaryAnd and isinstance(bare(vector), ast.NamedValueExpression):
                name, mask = bare(vector).symbol.name, module.constant(other) or 0
                bits = {(each, i) for each, i in bits if each != name or mask >> max(i, 0) & 1}
    return bits
