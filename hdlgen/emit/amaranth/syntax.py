"""Amaranth's syntax tree as our values and statements. No other file uses Amaranth's private names."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any, NamedTuple

from amaranth.hdl import ClockSignal, Const, Fragment, MemoryInstance, ResetSignal, Shape, Signal, _ast, _ir

from hdlgen.emit.amaranth import values as v
from hdlgen.emit.amaranth.circuit import Clock, Memory, Part, ReadPort, UnprintableError, WritePort
from hdlgen.emit.amaranth.statements import Assign, Body, case, if_chain
from hdlgen.emit.amaranth.values import Bits, Net, Number, Value

_REDUCTIONS = {"b": "any", "r|": "any", "r&": "all", "r^": "parity"}
_LONGEST_CHAIN = 16
"""An Array with more elements becomes a tree of multiplexers."""


class _Typed(NamedTuple):
    value: Value
    signed: bool

    def at(self, width: int) -> Value:
        return v.resized(self.value, width, signed=self.signed)


def is_logic(fragment: Any) -> bool:
    """Not a foreign instance or an I/O buffer. Every clock here has the edge that RequirePosedge asks for."""
    return type(fragment) in (Fragment, MemoryInstance, getattr(_ir, "RequirePosedge", Fragment))


def is_one_assignment(statements: Sequence[Any]) -> bool:
    return len(statements) == 1 and isinstance(statements[0], _ast.Assign)


class Translator:
    """For one fragment, as the name of a domain means something only there."""

    def __init__(self, net_of: Callable[[Any], Net], clock_of: Callable[[str], Clock]) -> None:
        self._net_of, self._clock_of = net_of, clock_of
        self._done: dict[int, tuple[Any, _Typed]] = {}

    def body(self, statements: Iterable[Any]) -> Body:
        return tuple(each for statement in statements for each in self._statement(statement))

    def memory(self, fragment: Any, part: Part, name: str) -> Memory:
        data, shape = fragment._data, Shape.cast(fragment._data.shape)
        if not shape.width or not data.depth:
            raise UnprintableError(f"the memory '{name}' has no bits; leave it out")
        contents = tuple(word & v.ones(shape.width) for word in data.init._raw)
        words = Net(name, shape.width, attributes=fragment._attrs, depth=data.depth, contents=contents)
        readers = [
            ReadPort(
                None if port._domain == "comb" else self._clock_of(port._domain),
                self._value(port._addr),
                self._value(port._en),
                self._net_of(port._data),
                port._transparent_for,
            )
            for port in fragment._read_ports
        ]
        writers = [
            WritePort(self._clock_of(port._domain), *map(self._value, (port._addr, port._en, port._data)))
            for port in fragment._write_ports
        ]
        return Memory(part, words, readers, writers)

    def _statement(self, statement: Any) -> Body:
        if isinstance(statement, _ast.Assign):
            return self._assigned(statement.lhs, 0, self._typed(statement.rhs).at(len(statement.lhs)))
        if isinstance(statement, _ast.Switch):
            arms = [(patterns, self.body(body)) for patterns, body, _ in statement.cases]
            return self._switch(statement.test, arms)
        raise UnprintableError(f"{type(statement).__name__} statements cannot be printed; leave them out")

    def _switch(self, test: Any, arms: Sequence[tuple[Sequence[str] | None, Body]]) -> Body:
        subject = self._value(test)
        listed, otherwise = _until_default(arms, ())
        patterns = [pattern for each, _ in listed for pattern in each]
        # If and Elif come as a switch on all of their conditions, with patterns such as "-1-".
        if subject.width <= 1 or any("-" in pattern for pattern in patterns):
            return if_chain([(_matches(subject, each), body) for each, body in listed], otherwise)
        numbered = [([Number(int(p, 2), subject.width) for p in each], body) for each, body in listed]
        return case(subject, numbered, otherwise)

    def _assigned(self, target: Any, low: int, value: Value) -> Body:
        """Gives `value` to the bits of `target` from `low` up, as far as it has them."""
        width = min(value.width, len(target) - low)
        if width <= 0:
            return ()
        value = v.cut(value, 0, width)
        if isinstance(target, Signal | ClockSignal | ResetSignal):
            bits = self._value(target)
            if not isinstance(bits, Bits):
                raise UnprintableError(f"{target!r} is driven, but is a port or absent; use a local domain")
            return (Assign(Bits(bits.net, low, width), value),)
        if isinstance(target, _ast.Slice):
            return self._assigned(target.value, target.start + low, value)
        if isinstance(target, _ast.Operator) and target.operator in ("u", "s"):
            return self._assigned(target.operands[0], low, value)
        if isinstance(target, _ast.Concat):
            body: Body = ()
            start = 0
            for part in target.parts:
                first, last = max(low, start), min(low + width, start + len(part))
                if first < last:
                    body += self._assigned(part, first - start, v.cut(value, first - low, last - first))
                start += len(part)
            return body
        if isinstance(target, _ast.SwitchValue):
            arms = [(patterns, self._assigned(each, low, value)) for patterns, each in target.cases]
            return self._switch(target.test, arms)
        if isinstance(target, _ast.Part):
            offset = self._value(target.offset)
            places = range(min(1 << offset.width, -(-len(target.value) // target.stride)))
            bodies = [self._assigned(target.value, place * target.stride + low, value) for place in places]
            return case(offset, [([Number(place, offset.width)], bodies[place]) for place in places])
        raise UnprintableError(f"an assignment to {target!r} cannot be printed; assign to a signal")

    def _value(self, node: Any) -> Value:
        return self._typed(node).value

    def _typed(self, node: Any) -> _Typed:
        if id(node) not in self._done:
            shape = node.shape()
            self._done[id(node)] = node, _Typed(self._translated(node, shape.width), shape.signed)
        return self._done[id(node)][1]

    def _translated(self, node: Any, width: int) -> Value:
        if isinstance(node, Const) or not width:
            return v.number(node.value if width else 0, width)
        if isinstance(node, Signal):
            return v.whole(self._net_of(node))
        if isinstance(node, ClockSignal):
            return self._clock_of(node.domain).edge
        if isinstance(node, ResetSignal):
            in_reset = self._clock_of(node.domain).in_reset
            if in_reset == v.FALSE and not node.allow_reset_less:
                raise UnprintableError(f"the domain '{node.domain}' has no reset; pass allow_reset_less=True")
            return in_reset
        if isinstance(node, _ast.Slice):
            return v.cut(self._value(node.value), node.start, width)
        if isinstance(node, _ast.Concat):
            return v.joined([self._value(part) for part in node.parts])
        if isinstance(node, _ast.Part):
            return _part(self._typed(node.value), self._value(node.offset), width, node.stride)
        if isinstance(node, _ast.SwitchValue):
            arms = [(patterns, self._typed(each).at(width)) for patterns, each in node.cases]
            return _selected(self._value(node.test), *_until_default(arms, Number(0, width)))
        if isinstance(node, _ast.Operator):
            return _operation(node.operator, [self._typed(each) for each in node.operands], width)
        raise UnprintableError(f"{node!r} cannot be printed; use signals, constants and operators")


def _until_default(arms: Iterable[tuple[Any, Any]], otherwise: Any) -> tuple[list[Any], Any]:
    listed: list[Any] = []
    for patterns, arm in arms:
        if patterns is None:
            return listed, arm
        listed.append((patterns, arm))
    return listed, otherwise


def _matches(subject: Value, patterns: Iterable[str]) -> Value:
    result: Value = v.FALSE
    for pattern in patterns:
        cared = int("0" + pattern.replace("0", "1").replace("-", "0"), 2)
        bits = v.joined(v.cut(subject, low, width) for low, width in v.runs(cared))
        wanted = Number(int("0" + pattern.replace("-", ""), 2), bits.width)
        result = v.binary("|", result, v.compared("==", bits, wanted))
    return result


def _selected(subject: Value, arms: list[tuple[Sequence[str], Value]], otherwise: Value) -> Value:
    if len(arms) == 1 and arms[0][0] == ("0" * subject.width,):
        return v.mux(v.reduced("any", subject), otherwise, arms[0][1])
    exact = {each[0] for each, _ in arms if len(each) == 1 and "-" not in each[0]}
    if len(exact) == len(arms) > _LONGEST_CHAIN:
        rest = v.cut(subject, 0, subject.width - 1)
        high, low = (
            _selected(rest, [((each[0][1:],), arm) for each, arm in arms if each[0][0] == bit], otherwise)
            for bit in "10"
        )
        return v.mux(v.cut(subject, rest.width, 1), high, low)
    if len(exact) == len(arms) == 1 << subject.width:
        arms, otherwise = arms[:-1], arms[-1][1]
    return reduce(lambda rest, arm: v.mux(_matches(subject, arm[0]), arm[1], rest), arms[::-1], otherwise)


def _part(source: _Typed, offset: Value, width: int, stride: int) -> Value:
    """Past its end the source reads as its extension, where Verilog would give X."""
    needed = (max(source.value.width - 1, 0) // stride).bit_length()
    index = v.cut(offset, 0, min(needed, offset.width))
    padded = source.at(v.ones(index.width) * stride + width)
    bits = (padded.width - 1).bit_length()
    position = v.binary("*", v.resized(index, bits), v.number(stride, bits))
    beyond = v.reduced("any", v.cut(offset, index.width, offset.width - index.width))
    extension = v.cut(source.at(source.value.width + width), source.value.width, width)
    return v.mux(beyond, extension, v.picked(padded, position, width))


def _operation(kind: str, operands: Sequence[_Typed], width: int) -> Value:
    a, b = operands[0], operands[-1]
    if len(operands) == 1:
        if kind in _REDUCTIONS:
            return v.reduced(_REDUCTIONS[kind], a.value)
        if kind == "-":
            return v.binary("-", Number(0, width), a.at(width))
        if kind in ("~", "u", "s"):
            return v.inverted(a.value) if kind == "~" else a.value
    elif kind in ("&", "|", "^", "+", "-", "*"):
        return v.binary(kind, a.at(width), b.at(width))
    elif kind == "<<" or (kind == ">>" and not a.signed):
        return v.shifted(kind, a.at(width), b.value)
    elif not (a.signed or b.signed):
        common = max(a.value.width, b.value.width)
        if kind in v.COMPARISONS:
            return v.compared(kind, a.at(common), b.at(common))
        if kind in ("//", "%"):
            result = v.cut(v.binary(kind[0], a.at(common), b.at(common)), 0, width)
            return v.mux(v.reduced("any", b.value), result, Number(0, width))
    elif kind in ("==", "!="):
        common = max(each.value.width + (not each.signed) for each in operands)
        return v.compared(kind, a.at(common), b.at(common))
    raise UnprintableError(
        f"'{kind}' on a signed value cannot be printed; use as_unsigned(), also on a difference"
    )
