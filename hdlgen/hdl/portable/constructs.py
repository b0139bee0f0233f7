"""The kinds of syntax that tools agree on. Any other is a doubt, even in code that is not elaborated."""

import re
from collections.abc import Callable

from pyslang.ast import VisitAction
from pyslang.syntax import SyntaxKind

from hdlgen.hdl.portable.attributes import STRUCTURAL
from hdlgen.hdl.portable.finding import Doubt, Node

_STRUCTURE = """
    CompilationUnit ModuleDeclaration ModuleHeader AnsiPortList ImplicitAnsiPort NonAnsiPortList
    ImplicitNonAnsiPort PortReference PortDeclaration NetPortHeader VariablePortHeader ParameterPortList
    ParameterDeclaration ParameterDeclarationStatement NetDeclaration DataDeclaration Declarator
    EqualsValueClause VariableDimension RangeDimensionSpecifier ContinuousAssign EmptyMember
    GenerateRegion GenerateBlock GenvarDeclaration LoopGenerate IfGenerate CaseGenerate NamedBlockClause
    NamedLabel HierarchyInstantiation PrimitiveInstantiation HierarchicalInstance InstanceName
    NamedPortConnection OrderedPortConnection EmptyPortConnection WildcardPortConnection
    ParameterValueAssignment NamedParamAssignment OrderedParamAssignment FunctionDeclaration
    FunctionPrototype FunctionPortList FunctionPort AttributeInstance AttributeSpec
    ImplicitType RegType LogicType BitType IntegerType IntType NamedType EnumType TypedefDeclaration
"""
_STATEMENTS = """
    AlwaysBlock AlwaysCombBlock AlwaysFFBlock TimingControlStatement ImplicitEventControl EventControl
    EventControlWithExpression ParenthesizedEventExpression BinaryEventExpression SignalEventExpression
    SequentialBlockStatement ExpressionStatement EmptyStatement ConditionalStatement ConditionalPredicate
    ConditionalPattern ElseClause CaseStatement StandardCaseItem DefaultCaseItem ForLoopStatement
    ForVariableDeclaration LoopStatement ReturnStatement
"""
_OPERANDS = """
    IdentifierName IdentifierSelectName ElementSelect BitSelect SimpleRangeSelect AscendingRangeSelect
    DescendingRangeSelect ArgumentList OrderedArgument SystemName SimplePropertyExpr SimpleSequenceExpr
"""
_EXPRESSIONS = """
    IntegerLiteral IntegerVector UnbasedUnsizedLiteral Parenthesized Concatenation MultipleConcatenation
    ElementSelect Conditional Invocation Cast SignedCast Assignment NonblockingAssignment AddAssignment
    SubtractAssignment AndAssignment OrAssignment XorAssignment Postincrement Postdecrement
    UnaryPreincrement UnaryPredecrement UnaryPlus UnaryMinus UnaryLogicalNot UnaryBitwiseNot UnaryBitwiseAnd
    UnaryBitwiseNand UnaryBitwiseOr UnaryBitwiseNor UnaryBitwiseXor UnaryBitwiseXnor BinaryAnd BinaryOr
    BinaryXor BinaryXnor LogicalAnd LogicalOr Equality Inequality LessThan LessThanEqual GreaterThan
    GreaterThanEqual Add Subtract Multiply Divide Mod Power LogicalShiftLeft LogicalShiftRight
    ArithmeticShiftLeft ArithmeticShiftRight
"""
_AGREED = {*(_STRUCTURE + _STATEMENTS + _OPERANDS).split(), *(f"{e}Expression" for e in _EXPRESSIONS.split())}
_GATES = ("and", "nand", "or", "nor", "xor", "xnor", "not", "buf")
_SYSTEM_FUNCTIONS = ("$signed", "$unsigned", "$clog2", "$bits", "$countones", "$onehot", "$onehot0")

_REASONS = {
    kind: reason
    for kinds, reason in {
        "DelayControl Delay3 CycleDelay OneStepDelay": "simulators obey a delay, and synthesis drops it",
        "TimingControlExpression": "simulators obey a delay inside an assignment, and synthesis drops it",
        "SpecifyBlock SpecparamDeclaration": "simulators obey a specify block, and synthesis drops it",
        "InitialBlock": "simulators run an initial block, and synthesis may drop it",
        "ProceduralForceStatement ProceduralReleaseStatement": "only simulators obey force and release",
        "DriveStrength PullStrength ChargeStrength": "only simulators obey a drive strength",
        "ScopedName MemberAccessExpression": "tools differ on a hierarchical or scoped name",
        "CaseEqualityExpression CaseInequalityExpression": "=== and !== see x and z, which gates cannot",
        "DefParam": "tools differ on defparam; set the parameter at the instance",
        "BindDirective": "only some tools obey bind",
    }.items()
    for kind in kinds.split()
}


def construct_doubts(root: Node) -> list[Doubt]:
    doubts = []

    def visit(node: Node) -> VisitAction:
        kind = node.kind.name
        if reason := _DETAILS[kind](node) if kind in _AGREED else _reason(kind):
            doubts.append(Doubt(node, reason))
            return VisitAction.Skip
        # The value of an attribute is no part of the logic.
        return VisitAction.Skip if kind == "AttributeSpec" else VisitAction.Advance

    watched = [kind for kind in SyntaxKind if kind.name not in _AGREED or kind.name in _DETAILS]
    root.visit(lookup_table=dict.fromkeys(watched, visit))
    return doubts


def _reason(kind: str) -> str:
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", kind).lower()
    return _REASONS.get(kind, f"this {words} is not known to be read alike by every tool")


def _net_type(node: Node) -> str:
    kind = node.netType.valueText if node.netType else ""
    return "" if kind in ("", "wire") else f"tools differ on a net of type {kind}; use wire"


def _attribute(node: Node) -> str:
    name = node.name.valueText
    return "" if name.lower() in STRUCTURAL else f"the attribute {name} may change what some tools build"


def _gate(node: Node) -> str:
    return "" if node.type.valueText in _GATES else f"the primitive {node.type.valueText} is no plain gate"


def _system_name(node: Node) -> str:
    name = node.systemIdentifier.valueText
    return "" if name in _SYSTEM_FUNCTIONS else f"simulation and synthesis differ on {name}"


def _case(node: Node) -> str:
    if node.caseKeyword.valueText == "casex":
        return "casex lets an x match any label in simulation; use case or casez"
    return "tools differ on case inside and case matches" if node.matchesOrInside else ""


def _conditional(node: Node) -> str:
    return "unique or priority lets synthesis drop a branch of an if" if node.uniqueOrPriority else ""


def _fill(node: Node) -> str:
    parent = node.parent
    is_net_value = (
        parent.kind == SyntaxKind.EqualsValueClause and parent.parent.parent.kind == SyntaxKind.NetDeclaration
    )
    is_assigned = parent.kind in (SyntaxKind.AssignmentExpression, SyntaxKind.NonblockingAssignmentExpression)
    if node.literal.rawText != "'1" or is_assigned or is_net_value:
        return ""
    return "tools differ on the width of '1 unless it is all that a signal is assigned; give it a width"


_DETAILS: dict[str, Callable[[Node], str]] = {
    "NetDeclaration": _net_type,
    "NetPortHeader": _net_type,
    "AttributeSpec": _attribute,
    "PrimitiveInstantiation": _gate,
    "UnbasedUnsizedLiteralExpression": _fill,
    "SystemName": _system_name,
    "CaseStatement": _case,
    "ConditionalStatement": _conditional,
}
