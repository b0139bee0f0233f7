"""The two forms of an always block that simulation and synthesis agree on: combinational and clocked."""

from collections.abc import Container, Iterator

from pyslang.ast import (
    BinaryOperator,
    EdgeKind,
    ExpressionKind,
    ProceduralBlockKind,
    StatementKind,
    TimingControlKind,
    UnaryOperator,
)

from hdlgen.hdl.portable.finding import Doubt, Node
from hdlgen.hdl.portable.flow import Accesses, Flow
from hdlgen.hdl.portable.values import without_widening

_EDGES = (EdgeKind.PosEdge, EdgeKind.NegEdge, EdgeKind.BothEdges)


def follow_always(block: Node, flow: Flow, top_inputs: Container[Node]) -> bool:
    """Run the block through the flow, and say whether it is clocked.

    `top_inputs` are the nets that are inputs of the top module, or joined to one by ports alone.
    """
    body, events = block.body, None
    if block.procedureKind != ProceduralBlockKind.AlwaysComb:
        if body.kind != StatementKind.Timed:
            raise Doubt(block, "tools differ on an always block that does not begin with @")
        body, events = body.stmt, list(_events(body.timing)) or None
    flow.run(body)
    for symbol, mask, site in flow.reads:
        if mask & flow.blocking[symbol]:
            raise Doubt(site, f"{symbol.name} is read before it is written, so simulators use its old value")
    if events and any(event.edge in _EDGES for event in events):
        _check_edges(events, body, flow, top_inputs)
        for symbol, _, site in flow.blocking:
            if flow.nonblocking[symbol]:
                raise Doubt(site, f"tools differ on {symbol.name}, which is assigned with both = and <=")
        return True
    for symbol, _, site in flow.nonblocking:
        raise Doubt(site, f"{symbol.name} is assigned with <= in a combinational block; use =")
    if events:
        _check_sensitivity(events, flow)
    return False


def _events(timing: Node) -> Iterator[Node]:
    if timing.kind == TimingControlKind.EventList:
        for event in timing.events:
            yield from _events(event)
    elif timing.kind == TimingControlKind.SignalEvent:
        yield timing
    elif timing.kind != TimingControlKind.ImplicitEvent:
        raise Doubt(timing, "simulation and synthesis differ on this timing control")


def _check_sensitivity(events: list[Node], flow: Flow) -> None:
    listed = Accesses()
    flow.values.restore({})
    for event in events:
        place = flow.values.place(event.expr)
        is_constant = all(flow.values.constant(index) is not None for index in place.indices)
        if place.whole.kind != ExpressionKind.NamedValue or not is_constant:
            raise Doubt(event.expr, "the sensitivity list holds an expression; use @*")
        listed.add(place.whole.symbol, place.mask, event)
    for symbol, mask, _ in flow.reads:
        if mask & ~listed[symbol]:
            reason = f"the sensitivity list lacks {symbol.name}, so simulators hold a stale value; use @*"
            raise Doubt(events[0].expr, reason)


def _check_edges(events: list[Node], body: Node, flow: Flow, top_inputs: Container[Node]) -> None:
    levels = {}
    for event in events:
        signal = event.expr
        if event.edge not in (EdgeKind.PosEdge, EdgeKind.NegEdge):
            raise Doubt(signal, "a clocked block may wait only for posedge and negedge")
        is_port = signal.kind == ExpressionKind.NamedValue and signal.symbol in top_inputs
        if not is_port or signal.type.bitWidth != 1:
            reason = "a clock or reset that does not come straight from a port races the data in simulation"
            raise Doubt(signal, reason)
        levels[signal.symbol] = event.edge == EdgeKind.PosEdge
    if len(events) > 1:
        reset, level = _first_test(body, flow)
        if len(events) > 2 or len(levels) != 2 or levels.pop(reset, None) != level:
            reason = "a block with two edges must be one if that first tests the reset at its active level"
            raise Doubt(events[0].expr, reason)
    for symbol, _, site in flow.reads:
        if symbol in levels:
            raise Doubt(site, f"the clock {symbol.name} is read as data, which races its own edge")


def _first_test(statement: Node, flow: Flow) -> tuple[Node | None, bool]:
    """The signal that the block's one `if` tests, and the level at which the test holds."""
    while statement.kind == StatementKind.Block:
        statement = statement.body
    if statement.kind != StatementKind.Conditional:
        return None, False
    test, level = statement.conditions[0].expr, True
    if test.kind == ExpressionKind.UnaryOp and test.op in (
        UnaryOperator.LogicalNot,
        UnaryOperator.BitwiseNot,
    ):
        test, level = test.operand, False
    elif test.kind == ExpressionKind.BinaryOp and test.op == BinaryOperator.Equality:
        value = flow.values.constant(test.right)
        if value is not None and int(value.value) in (0, 1):
            test, level = without_widening(test.left), value.isTrue()
    return test.symbol if test.kind == ExpressionKind.NamedValue else None, level
