"""An elaborated design as processes: always blocks, assignments, gates and port connections."""

from dataclasses import dataclass
from enum import Enum, auto

from pyslang.ast import ArgumentDirection, ExpressionKind, ProceduralBlockKind, SymbolKind

from hdlgen.hdl.portable.always import follow_always
from hdlgen.hdl.portable.finding import Doubt, Node
from hdlgen.hdl.portable.flow import Accesses, Flow, Work
from hdlgen.hdl.portable.values import all_bits, own_width

_INERT = (
    SymbolKind.Port,
    SymbolKind.Subroutine,
    SymbolKind.StatementBlock,
    SymbolKind.Genvar,
    SymbolKind.TypeAlias,
    SymbolKind.TransparentMember,
    SymbolKind.EmptyMember,
)


class Kind(Enum):
    OUTSIDE = auto()
    CONTINUOUS = auto()
    COMBINATIONAL = auto()
    CLOCKED = auto()


@dataclass(frozen=True, eq=False)
class Process:
    kind: Kind
    site: Node
    reads: Accesses
    blocking: Accesses
    nonblocking: Accesses
    always_written: dict[Node, int]

    @property
    def waits_for_a_change(self) -> bool:
        return self.kind == Kind.COMBINATIONAL and self.site.procedureKind != ProceduralBlockKind.AlwaysComb


class Hierarchy:
    """The processes below a top module, and the doubts that each raises on its own."""

    def __init__(self, top: Node) -> None:
        self.processes: list[Process] = []
        self.doubts: list[Doubt] = []
        self._work = Work()
        self._top_inputs: set[Node] = set()
        outside = Flow(top, self._work)
        for port in top.body.portList:
            if port.kind == SymbolKind.Port and (net := port.internalSymbol) is not None:
                is_input = port.direction == ArgumentDirection.In
                (outside.blocking if is_input else outside.reads).add(net, all_bits(net), port)
                self._top_inputs |= {net} if is_input else set()
        self._add(Kind.OUTSIDE, top, outside)
        self._scope(top.body)

    def _add(self, kind: Kind, site: Node, flow: Flow) -> None:
        self.processes.append(
            Process(kind, site, flow.reads, flow.blocking, flow.nonblocking, flow.always_written)
        )

    def _scope(self, scope: Node) -> None:
        for member in scope:
            try:
                self._member(member)
            except Doubt as doubt:
                self.doubts.append(doubt)

    def _member(self, member: Node) -> None:
        flow = Flow(member, self._work)
        match member.kind:
            case SymbolKind.Net:
                if member.initializer is not None:
                    flow.read(member.initializer)
                    flow.blocking.add(member, all_bits(member), member)
                    self._add(Kind.CONTINUOUS, member, flow)
            case SymbolKind.ContinuousAssign:
                flow.read(member.assignment.right)
                flow.write(member.assignment.left)
                self._add(Kind.CONTINUOUS, member, flow)
            case SymbolKind.ProceduralBlock:
                is_clocked = follow_always(member, flow, self._top_inputs)
                self._add(Kind.CLOCKED if is_clocked else Kind.COMBINATIONAL, member, flow)
            case SymbolKind.Variable | SymbolKind.Port if member.initializer is not None:
                raise Doubt(member, f"synthesis may drop the initial value of {member.name}")
            case SymbolKind.Port if member.direction not in (ArgumentDirection.In, ArgumentDirection.Out):
                raise Doubt(member, f"the port {member.name} is bidirectional")
            case SymbolKind.Parameter:
                if member.initializer is not None:
                    flow.read(member.initializer)
            case SymbolKind.GenerateBlock | SymbolKind.GenerateBlockArray:
                if not member.isUninstantiated:
                    self._scope(member)
            case SymbolKind.PrimitiveInstance:
                self._gate(member, flow)
            case SymbolKind.Instance:
                for connection in member.portConnections:
                    self._connect(member, connection.port, connection.expression)
                self._scope(member.body)
            case kind if kind not in (*_INERT, SymbolKind.Variable):
                raise Doubt(
                    member, f"{member.name or 'this item'} is not known to be read alike by every tool"
                )

    def _gate(self, gate: Node, flow: Flow) -> None:
        output, *inputs = gate.portConnections
        for terminal in inputs:
            if terminal.kind == ExpressionKind.Assignment:
                raise Doubt(gate, "tools differ on a gate with several outputs")
            flow.read(terminal)
        flow.write(output.left)
        self._add(Kind.CONTINUOUS, gate, flow)

    def _connect(self, instance: Node, port: Node, outer: Node | None) -> None:
        if outer is None:
            return
        flow, inner = Flow(instance, self._work), port.internalSymbol
        if outer.kind == ExpressionKind.Assignment:
            flow.reads.add(inner, all_bits(inner), outer.left)
            flow.write(outer.left)
        else:
            flow.read(outer)
            if own_width(outer) != inner.type.bitstreamWidth and not _is_plain_number(outer):
                raise Doubt(outer, f"tools differ on how to fit this to the width of the port {port.name}")
            flow.blocking.add(inner, all_bits(inner), outer)
            if outer.kind == ExpressionKind.NamedValue and outer.symbol in self._top_inputs:
                self._top_inputs.add(inner)
        self._add(Kind.CONTINUOUS, instance, flow)


def _is_plain_number(expression: Node) -> bool:
    while expression.kind == ExpressionKind.Conversion and expression.isImplicit:
        expression = expression.operand
    if expression.kind == ExpressionKind.UnbasedUnsizedIntegerLiteral:
        return int(expression.value) == 0
    return bool(expression.kind == ExpressionKind.IntegerLiteral and not expression.value.isNegative())
