"""Which values the labels of a case statement cover."""

from collections.abc import Sequence

from pyslang.ast import CaseStatementCondition

from hdlgen.hdl.portable.finding import Doubt, Node
from hdlgen.hdl.portable.values import Values, without_widening

_MOST_SELECTOR_BITS = 20


def case_branches(case: Node, values: Values) -> tuple[list[Node | None], list[Node]]:
    """The statements that can run, with None for no statement, and the labels that are not constants."""
    wildcards = "z" if case.condition == CaseStatementCondition.WildcardJustZ else ""
    labels = [(label, values.pattern(label), item.stmt) for item in case.items for label in item.expressions]
    for label, pattern, _ in labels:
        if pattern and pattern.strip("01" + wildcards):
            raise Doubt(label, "simulation and synthesis differ on an x or a z in a case label")
    variable = [label for label, pattern, _ in labels if pattern is None]
    patterns = [pattern for _, pattern, _ in labels if pattern]
    complete, disjoint = _coverage(patterns, without_widening(case.expr).type.bitWidth)
    is_full = complete or case.defaultCase is not None
    if case.syntax.uniqueOrPriority and not (is_full and disjoint and not variable):
        raise Doubt(case, "unique or priority needs constant labels that cover each value once")
    if not variable and (selector := values.pattern(case.expr)):
        if "z" in "".join(patterns):
            raise Doubt(case, "tools differ on wildcards in a casez of a constant")
        taken = (statement for _, pattern, statement in labels if pattern == selector)
        return [next(taken, case.defaultCase)], []
    otherwise = [] if complete and case.defaultCase is None else [case.defaultCase]
    return [*(item.stmt for item in case.items), *otherwise], variable


def _coverage(patterns: Sequence[str], width: int) -> tuple[bool, bool]:
    """Whether every value of the selector matches a pattern, and whether none matches two."""
    if width > _MOST_SELECTOR_BITS:
        return False, len(set(patterns)) == len(patterns) and "z" not in "".join(patterns)
    covered, disjoint = 0, True
    for pattern in patterns:
        if "1" not in pattern[:-width]:
            matched = 1
            for bit, digit in enumerate(reversed(pattern[-width:])):
                matched = (matched if digit != "1" else 0) | (matched << (1 << bit) if digit != "0" else 0)
            disjoint &= not covered & matched
            covered |= matched
    return covered.bit_count() == 1 << width, disjoint
